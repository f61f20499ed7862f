"""Common routines of NumPy and SciPy give the host's values, shapes and errors, or are refused."""

import math

import jacmip
import numpy as np
import pytest
import scipy.linalg
import scipy.special
from jacmip.numpy import hessian, jacobian, value, value_and_jacobian
from numpy import inf, nan
from numpy_reference import differences

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")

SMOOTH = np.array([0.4, 0.9, 1.7, -1.3])
AWKWARD = [
    [1, 1, 0, 2],
    [0, 0, 0, 0],
    [nan, 1, 2, -1],
    [0.5, nan, 2, 1],
    [1.5, 2, -1, nan],
    [nan, nan, nan, nan],
    [inf, 1, 2, 0.5],
    [0.5, -inf, 2, inf],
]
C = np.array([[2, 1, 0.5], [1, 3, -1], [0.2, 1, 4]])


def matrix(x):
    return x[[[0, 1, 2], [3, 1, 0], [2, 3, 1]]] * C + C.T


def stack(x):
    return np.stack([matrix(x), 2 * matrix(x).T - 1])


def long(x):
    """Long enough for its sums to be split."""
    return np.outer(x, np.linspace(1, 2, 10)).ravel()[:37]


def assert_like_host(function, points=AWKWARD):
    ours = value_and_jacobian(function, np.abs(SMOOTH), effort=0)
    for x in np.array([SMOOTH, *points], float):
        try:
            expected = np.asarray(function(x), float)
        except (ValueError, ArithmeticError) as error:
            with pytest.raises(type(error)) as raised:
                ours(x)
            assert not isinstance(raised.value, jacmip.TraceError)
        else:
            np.testing.assert_allclose(
                ours(x)[0], expected, 1e-10, 1e-12, strict=True, err_msg=f"at {x}"
            )
    expected = differences(function, SMOOTH)
    is_finite = np.isfinite(expected)
    np.testing.assert_allclose(
        ours(SMOOTH)[1][is_finite], expected[is_finite], 1e-5, 1e-6
    )


ROUTINES = {
    "std": np.std,
    "std along axes": lambda x: stack(x).std((0, 2), ddof=1, keepdims=True),
    "std of a list": lambda x: np.std([x[0], x[1], 2.0]),
    "var": lambda x: np.var(matrix(x), axis=0),
    "real and imag": lambda x: [x.real, x.imag, np.real(x), np.imag(x), np.conj(x)],
    "average": lambda x: np.average(C[0], weights=x[:3]),
    "nansum": lambda x: [np.nansum(x), np.nanprod(x), *np.nancumsum(x)],
    "nanmean": np.nanmean,
    "nanmax": lambda x: [np.nanmax(x), np.nanmin(x)],
    "nanargmax": np.nanargmax,
    "argmax": lambda x: np.argmax(stack(x), axis=1),
    "take_along_axis": lambda x: np.take_along_axis(x, np.argmax(x, keepdims=True), 0),
    "logsumexp": lambda x: scipy.special.logsumexp(x),
    "logsumexp along an axis": lambda x: scipy.special.logsumexp(
        x.reshape(2, 2), 1, keepdims=True
    ),
    "gradient": lambda x: np.gradient(matrix(x), 0.5, axis=1),
    "trapezoid": lambda x: np.trapezoid(matrix(x), x[:3], axis=0),
    "cov": lambda x: np.cov(matrix(x), matrix(x).T, rowvar=False),
    "long sum": lambda x: np.outer(long(x), [1, 2]).sum(0),
    "long dot": lambda x: [
        long(x) @ long(x),
        np.inner(long(x), long(x)),
        np.vecdot(long(x), long(x)),
    ],
    "long matmul": lambda x: np.ones((2, 1, 37)) @ np.outer(long(x), [1, 2]),
    "long dot of stacks": lambda x: np.dot(long(x), np.ones((2, 37, 3))),
    "long count": lambda x: [
        (long(x) > 1.01) @ (long(x) < 9),
        (long(x) > 1.01) @ np.arange(37),
    ],
    "det": lambda x: np.linalg.det(matrix(x)),
    "det of a list": lambda x: np.linalg.det([[x[0], 1], [2, x[1]]]),
    "det of a stack": lambda x: np.array([1.0, 2.0]) * np.linalg.det(stack(x)),
    "det of empty matrices": lambda x: np.linalg.det(stack(x)[:, :0, :0]),
    "slogdet of a stack": lambda x: np.linalg.slogdet(stack(x))[1] * [1, 2],
    "solve with a stack": lambda x: np.linalg.solve(stack(x), C),
    "inv of a stack": lambda x: np.linalg.inv(stack(x)),
    "norms of a stack": lambda x: np.linalg.norm(stack(x), axis=(1, 2)) * [1, 2],
    "scipy norm": lambda x: scipy.linalg.norm(x),
    "scipy norm 1": lambda x: scipy.linalg.norm(x, 1),
    "scipy det": lambda x: scipy.linalg.det(matrix(x)),
    "scipy inv": lambda x: scipy.linalg.inv(matrix(x)),
    "scipy solve": lambda x: scipy.linalg.solve(matrix(x), C[0]),
    "scipy solve of scalars": lambda x: scipy.linalg.solve(x[0] + 5, 2.0),
    "solve_triangular": lambda x: scipy.linalg.solve_triangular(C, x[:3]),
    "cho_solve": lambda x: scipy.linalg.cho_solve(
        scipy.linalg.cho_factor(C @ C.T), x[:3]
    ),
    "toeplitz": lambda x: scipy.linalg.toeplitz(x) * math.atan(x[0]),
    "fsum": lambda x: math.fsum(x),
    "log to a base": lambda x: math.log(x[0], x[1]),
    "searchsorted": lambda x: [
        np.searchsorted([0, 1, 1, nan], x, side) for side in ("left", "right")
    ],
}


@pytest.mark.parametrize("name", ROUTINES)
def test_routines(name):
    assert_like_host(ROUTINES[name])


@pytest.mark.parametrize(
    ("knots", "heights", "options"),
    [
        ([0, 1, 2, 3], [5, 7, nan, 6], {}),
        ([0, 1, 2], [1, inf, 3], {}),
        ([0, 1, 2], [inf, inf, -inf], {}),
        ([0, 1, 1, 2], [1, 2, 5, 3], {}),
        ([-inf, 0, 1, inf], [1, 1, 3, 3], {}),
        ([-inf, 0, 1, inf], [0, 1, 3, 5], {}),
        ([1], [2], {}),
        ([0, 1], [1, 2], {"left": nan, "right": 9}),
        ([2, 0, 1], [1, 5, 3], {"left": 9, "period": -2.5}),
    ],
)
def test_interp_in_awkward_tables(knots, heights, options):
    assert_like_host(lambda x: np.interp(x, knots, heights, **options))


def test_interp_between_traced_heights():
    assert_like_host(lambda x: np.interp([0, 0.5, 1, 1.5, 2, 3], [0, 1, 2, 3], x))


@pytest.mark.parametrize(
    ("name", "lookup"),
    [
        ("interp", lambda table, x: np.interp(x, table, [1, 5, 3])),
        ("searchsorted", lambda table, x: np.searchsorted(table, x)),
    ],
)
def test_a_table_that_does_not_rise_is_refused(name, lookup):
    with pytest.raises(jacmip.TraceError, match=f"{name}.*does not rise"):
        value(lambda x: lookup([0, 2, 1], x), 1.0)
    ours = value(lookup, np.arange(3.0), 1.0)
    assert ours([0, 1, 4], 2.5) == lookup([0, 1, 4], 2.5)
    with pytest.raises(jacmip.TraceError, match=f"{name}.*does not rise"):
        ours([0, 4, 1], 2.5)


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (np.nanstd, "nanstd"),
        (lambda x: np.linalg.norm(matrix(x), "nuc"), "norm of order nuc"),
        (lambda x: np.dot(C, matrix(x), out=matrix(x)), "dot.*`out`"),
        (lambda x: np.take(x, [0], out=x[:1]), "take.*`out`"),
        (lambda x: scipy.special.logsumexp(x, b=x), "logsumexp.*`b`"),
    ],
)
def test_refusals_name_the_routine(function, words):
    with pytest.raises(jacmip.TraceError, match=words):
        value(function, SMOOTH)


@pytest.mark.parametrize("solve", [np.linalg.solve, scipy.linalg.solve])
@pytest.mark.filterwarnings("ignore::scipy.linalg.LinAlgWarning")
def test_a_solve_within_rounding_of_singular_is_not_refused(solve):
    ours = value(lambda a: solve(a, np.ones(3)), np.eye(3))
    random = np.random.default_rng(0)
    raised = 0
    for _ in range(30):
        a = 1.0 * random.integers(-3, 4, (3, 2)) @ random.integers(-3, 4, (2, 3))
        try:
            assert np.isfinite(ours(a)).all()
        except np.linalg.LinAlgError:
            raised += 1
    assert raised


CONSTANTS = {
    "gamma": lambda: scipy.special.gamma(np.array([1.0, 2.0, 3.0])),
    "bessel": lambda: scipy.special.jv(1, np.linspace(0, 1, 3)),
    "expm": lambda: scipy.linalg.expm(np.eye(3))[0],
    "eigenvalues": lambda: np.linalg.eigvalsh(
        np.diag([1.0, 2.0, 3.0]) + np.ones((3, 3))
    ),
    "fft": lambda: np.fft.fft(np.array([1.0, 2.0, 4.0])).real,
    "polyfit": lambda: np.polyfit(np.array([0.0, 1.0, 2.0]), np.ones(3), 2),
    "sort": lambda: np.sort(np.array([3.0, 1.0, 2.0])),
    "float": lambda: float(np.ones(3).sum()) * np.ones(3),
}


@pytest.mark.parametrize("name", CONSTANTS)
def test_compiled_code_takes_constants_beside_an_array_that_is_filled(name):
    def filled(x):
        y = np.zeros(3)
        y[:] = x
        return y * CONSTANTS[name]()

    np.testing.assert_allclose(value(filled, 1.0)(2.0), filled(2.0))


@pytest.mark.parametrize(
    "squared",
    [
        lambda r: np.sum(np.abs(r) ** 2),
        lambda r: np.sum(abs(r) * abs(r)),
        lambda r: np.square(np.fabs(r)).sum(),
        lambda r: abs(r) @ abs(r),
        lambda r: np.sum(2 * abs(r) * abs(r)) / 2,
        lambda r: np.sum(np.power(abs(r), 2.0) + abs(r - [0, -3]) ** 4),
        lambda r: math.pow(math.fabs(r[0]), 2) + r[1] ** 2,
    ],
)
def test_a_squared_size_has_its_hessian_at_0(squared):
    second = hessian(lambda x: squared(x - np.array([0.0, 3.0])), np.ones(2), effort=0)
    np.testing.assert_allclose(second(np.zeros(2)), 2 * np.eye(2))


def test_the_gradient_of_weighted_determinants():
    matrices = np.stack([np.eye(3)] * 2)
    weights = np.array([2.0, 3.0])
    gradient = jacobian(
        lambda a: (weights * np.linalg.det(a)).sum(), matrices, effort=0
    )
    np.testing.assert_allclose(gradient(matrices), weights[:, None, None] * matrices)


def test_the_optimiser_leaves_fsum_exact():
    y, gradient = value_and_jacobian(lambda x: math.fsum(x * x[1]), np.ones(3))(
        [1e16, 1, -1e16]
    )
    assert y == 1
    assert gradient[::2].tolist() == [1, 1]

"""A traced function has NumPy's values, also where they are surprising."""

import itertools
import pickle

import jacmip
import numpy as np
import pytest
import scipy.special
from jacmip._native import Operation
from jacmip._numpy.ufuncs import ON_REALS
from jacmip._trace.functions import BY_NUMPY_NAME
from jacmip._trace.integers import BITWISE
from jacmip.numpy import jacobian, trace, value_and_jacobian
from scipy.optimize import least_squares

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")

TABLE = {operation.numpy_name for operation in Operation.all()} - {None, "where"}
NAMES = sorted({*TABLE, *ON_REALS, *BY_NUMPY_NAME, *BITWISE, "absolute"})
UFUNCS = [getattr(np._core.umath, name, None) or getattr(scipy.special, name) for name in NAMES]  # fmt: skip


def assert_same(function, points):
    ours = value_and_jacobian(function, np.ones_like(points[0], float), effort=0)
    for x in np.array(points, float):
        expected = np.asarray(function(x), float)
        np.testing.assert_allclose(ours(x)[0], expected, 1e-13, 0, err_msg=f"at {x}")


@pytest.mark.parametrize("ufunc", UFUNCS, ids=NAMES)
def test_each_ufunc_on_reals(ufunc, awkward):
    if ufunc.__name__ in BITWISE:
        with pytest.raises(jacmip.TraceError, match=ufunc.__name__):
            trace(lambda x: ufunc(*x), np.ones(ufunc.nin))
        return
    values = awkward[::3] if ufunc.nin == 3 else [*awkward, 1e308, -1e308]
    points = [*itertools.product(values, repeat=ufunc.nin)]
    # NumPy's power has one value there for arrays, and another for scalars.
    assert_same(
        lambda x: ufunc(*x), [point for point in points if point != (-np.inf, 0.5)]
    )
    if ufunc.nin == 1:
        # The reciprocal shows the sign of a zero.
        assert_same(lambda x: np.sign(1 / ufunc(x)), [[0.0], [-0.0]])


@pytest.mark.parametrize("dtype", [bool, np.int8, np.int32, np.int64])
def test_each_ufunc_on_booleans_and_integers(dtype):
    values = [0, 1] if dtype is bool else [0, 1, -1, 2, -7, 127, -128]
    traced = 0
    for ufunc in UFUNCS:

        def function(x, ufunc=ufunc):
            return 1.0 * ufunc(*x.astype(dtype).reshape(-1, 1))

        try:
            ours = value_and_jacobian(function, np.ones(ufunc.nin), effort=0)
        except jacmip.TraceError as error:
            assert ufunc.__name__ in str(error) or ufunc.__name__ in BITWISE
            continue
        traced += 1
        for x in np.array([*itertools.product(values, repeat=ufunc.nin)], float):
            is_power = ufunc is np.power and dtype is not bool
            if is_power and not 0 <= x[1] < 8:
                continue  # NumPy raises, or the result has more digits than a real.
            expected = function(x)
            y, tolerance = ours(x)[0], 4 * np.finfo(expected.dtype).eps
            y = y.astype(expected.dtype)
            np.testing.assert_allclose(y, expected, tolerance, err_msg=f"{ufunc} {x}")
    assert traced > 0.85 * len(UFUNCS)


@pytest.mark.parametrize("dtype", [bool, "i1", "i2", "i4", "i8", "f2", "f4", "f8"])
def test_casts(dtype, awkward):
    points = [*awkward, 0.1, 300.7, -300.7, 65519.0, 65520.0, 3e9, 1e39, 1e-44]
    assert_same(lambda x: x.astype(dtype), [[point] for point in points])
    assert_same(lambda x: 1 / x.astype(dtype).astype(float), [[-0.5], [-0.0]])


def assigned(x):
    mask, whole, real = np.zeros_like(x > 0), np.zeros_like(x, int), np.zeros_like(x)
    mask[0], whole[:], real[:] = x[0], x, x > 0
    return [~mask, whole, real + real]


FUNCTIONS = {
    "diff": lambda x: [*np.diff(x > 0), *np.diff(x > 0, 2), *np.diff(x > 0, prepend=2)],
    "dot": lambda x: [(x > 0) @ (x < 5), np.dot(x > 0, x < 5), np.inner(x > 0, x < 5)],
    "einsum": lambda x: np.einsum("i,i", x > 0, x < 5),
    "sums": lambda x: [(x > 0).sum(), (x > 0).mean(), np.mean(x > 0), np.var(x > 0)],
    "running": lambda x: [np.cumsum(x > 0), np.logical_xor.accumulate(x > 0)],
    "joined": lambda x: np.concatenate([x > 0, x]) + np.concatenate([x > 0, x]),
    "diag": lambda x: ~np.diag(x > 0) + np.triu(np.outer(x > 0, x > 1)),
    "where": lambda x: np.where(x > 1, x > 2, x < 0) + np.where(x > 1, 1, x < 0),
    "assigned": assigned,
    "by zero": lambda x: [5 // x.astype(int), 5 % x.astype(int), 5 // x, 5 % x],
    "overflow": lambda x: (1e8 * x).astype(np.int32) * np.int32(1103515245) + 12345,
    "round": lambda x: [np.round(x * 1.25, 1), (15 * x).round(-1), x.round()],
    "cov": lambda x: np.cov(x, x * x) + np.cov(np.stack([x, -x], 1), rowvar=False),
    "corrcoef": lambda x: np.corrcoef(x, x * x),
    "lone": lambda x: [np.hypot.reduce(x[1:2]), np.hypot.reduce(x), x[:0].sum()],
    "order": lambda x: [f(np.outer(x, x + 1).T).ravel("K") for f in (np.sin, clipped)],
    "nan": lambda x: [f(np.log(x)) for f in (np.max, np.min, np.fmax.reduce, np.ptp)],
}


def clipped(a):
    return np.where(a > 1, a, 0)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_types_and_layouts(name):
    assert_same(FUNCTIONS[name], [[1, -2, 3], [2, 3, 0], [-0.5, 0.5, 7], [1, 2, 4]])


@pytest.mark.parametrize(
    "function",
    [
        lambda x: (
            (1.5 if isinstance(2.1e11 * x[0], float) else 1) * 2.1e11 * x / 2.35e8
        ),
        lambda x: [1e15 * x[0], x[0] * (1.0001 if isinstance(x[0], float) else 1)],
        lambda x: np.maximum(x, 3) ** (2 if isinstance(x[0], float) else 1) * (x > 3),
    ],
)
def test_the_check_judges_each_output_at_its_own_scale_at_several_points(function):
    with pytest.raises(jacmip.TraceError, match="test no type"):
        trace(function, np.full(1, 1e-3))


def test_the_check_allows_a_sum_in_another_order():
    weights = np.random.default_rng(0).normal(size=200) * 1e9
    both = np.r_[weights, -weights[::-1]]
    assert trace(lambda x: np.sum(both * x), 1.0).inputs == ["x"]


def test_the_check_allows_chaos():
    def function(x):
        for _ in range(1000):
            x = 9 * np.sin(x)
        return x

    assert trace(function, 1.0).inputs == ["x"]


def test_integer_parameters_are_refused_where_they_would_mean_something_else():
    def halved(x, p):
        half = np.zeros_like(p)
        half[:] = p / 2
        return half * x

    derivative = jacobian(halved, 1.0, np.array([3]), effort=0)
    assert derivative(1.0, np.array([3.0])) == 1.5
    with pytest.raises(jacmip.InputError, match="pass p as float"):
        derivative(1.0, np.array([3]))


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda x: np.cov(x, fweights=[1, 2, 3]), "cov"),
        (lambda x: np.average(x, returned=True)[0], "average"),
        (lambda x: np.median(x), "median"),
        (lambda x: np.frompyfunc(abs, 1, 1)(x), "abs"),
        (lambda x: np.frexp(x)[0], "frexp"),
        (
            lambda x: np.broadcast_to(1.0, (30_000, 30_000)) @ x.repeat(10_000),
            "too many",
        ),
        (lambda x: np.ones((400, 3000)) @ x.repeat(1000), "too many"),
        (lambda x: np.outer(x.repeat(10_000), x.repeat(10_000)), "too many"),
        (lambda x: x.repeat(10_000) * x.repeat(10_000)[:, None], "too many"),
    ],
)
def test_refusals_name_their_cause(function, words):
    with pytest.raises(jacmip.TraceError, match=words):
        trace(function, np.ones(3))


def test_an_error_that_numbers_meet_too_stays_the_users():
    with pytest.raises(IndexError):
        trace(lambda x: x[3], np.ones(3))


def test_a_maximum_is_one_vertex():
    graph = trace(lambda x: np.maximum(x[0], x[1]) * x[0], np.ones(2))
    assert jacmip.solve(graph).multiplications == 2


def test_keywords_and_pickles():
    def residuals(x, target, scale=2.0):
        return scale * (x**2 - target)

    derivative = jacobian(residuals, np.ones(2), np.ones(2), 1.0, effort=0)
    derivative = pickle.loads(pickle.dumps(derivative))
    fit = least_squares(
        residuals, [1, 1], derivative, kwargs={"target": np.array([4, 9])}
    )
    np.testing.assert_allclose(fit.x, [2, 3])
    assert derivative(scale=3, target=[0, 0], x=[1, 2]).tolist() == [[6, 0], [0, 12]]
    for keywords in ({}, {"target": [0, 0], "x": [1, 1]}, {"target": [0, 0], "z": 1}):
        with pytest.raises(jacmip.InputError, match="x, target, scale"):
            derivative([1, 1], **keywords)

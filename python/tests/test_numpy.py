"""What dispatches on traced values, and what is refused."""

import collections
import copy
import functools
import math

import jacmip
import numpy as np
import pytest
import scipy.linalg
import scipy.special
from jacmip.numpy import jacobian, trace, value_and_jacobian
from numpy_reference import A, X, check, differences

UNARY = """
    sin cos tan arcsin arccos arctan sinh cosh tanh arcsinh arctanh exp exp2 expm1 log1p cbrt square
    reciprocal negative positive absolute fabs sign floor ceil trunc rint radians degrees conj
"""
BINARY = """
    add subtract multiply divide arctan2 hypot copysign minimum maximum fmin fmax fmod remainder
    floor_divide logaddexp heaviside
"""


@pytest.mark.parametrize("name", UNARY.split())
def test_functions_of_one_number(name):
    function = getattr(np, name)
    check(lambda x: np.hstack([x * function(x / 2), function(x[0] / 2)]))


@pytest.mark.parametrize("name", BINARY.split())
def test_functions_of_two_numbers(name):
    f = getattr(np, name)
    check(lambda x: np.hstack([f(x, np.roll(x, 1)), f(0.77, x), f(x[0], 0.37)]))


def in_place(x):
    y = np.zeros_like(x, shape=(2, 3), dtype=float)
    y[0] = x
    y[1, 1:] = x[:2] * x[2]
    y[1, 0] = np.where(x[0] > 0, x[1], 2)
    row = y[0]
    row *= x[1]
    y += np.sin(y)
    x[0] = 5
    np.add.at(y, (0, [0, 0, 2]), x)
    np.multiply(y, x, out=y)
    return y


def aliases(x):
    a = b = x[0]
    a += x[1]
    kept, deep = x.copy(), copy.deepcopy(x)
    x *= 2
    return [a * b, *kept, *deep, *x]


ARRAYS = {
    "positive only": lambda x: [
        f(x * x + 1) for f in (np.sqrt, np.log, np.log2, np.log10, np.arccosh)
    ],
    "powers": lambda x: [x**2, x**-3, x**0, 2**x, abs(x) ** x, abs(x) ** 0.5, x**20],
    "special": lambda x: [
        scipy.special.erf(x),
        scipy.special.erfc(x),
        scipy.special.expit(x),
    ],
    "slices": lambda x: np.concatenate([x[::-1], x[[2, 2]], x[X > 0], [1.5, x[-1]]]),
    "broadcasting": lambda x: x[:, None] * x + A,
    "stacking": lambda x: np.vstack(
        [np.stack([x, X]), np.column_stack([x, x * x, X]), np.r_[x[1:], 1]]
    ),
    "products": lambda x: [
        A @ x,
        x @ A,
        np.dot(A, x),
        A.dot(x),
        np.outer(x, x) @ x,
        x * (x @ x),
    ],
    "einsum": lambda x: np.einsum("ij,j,k->ik", A, x, x) + np.multiply.outer(x, x).T,
    "sums": lambda x: [
        x.sum(),
        sum(x),
        np.mean(x),
        x.mean(),
        x.prod(),
        np.trace(np.diag(x)),
        np.var(x),
        x.std(),
    ],
    "axes": lambda x: (
        (A * x).sum(0) * np.sum(A * x, 1, keepdims=True) + (A * x).max((0, 1))
    ),
    "running": lambda x: [np.cumsum(x), x.cumprod(), np.diff(x * x, prepend=0)],
    "norms": lambda x: [
        np.linalg.norm(x, order) for order in (None, 1, 2, 3, np.inf, -np.inf)
    ],
    "matrix norms": lambda x: (
        np.linalg.norm(A * x, axis=1, keepdims=True) * np.linalg.norm(A * x)
    ),
    "cross": lambda x: [np.cross(x, x * x), np.cross(X, x), np.cross(A * x, x)[1]],
    "plain arrays": lambda x: (
        np.sin(np.array([x[0], x[1]])) * np.linalg.norm(np.asarray(x))
    ),
    "matrices": lambda x: np.array([[x[0], 1], [0, x[1]]]) @ np.array([x[2], 2]),
    "choices": lambda x: [
        np.where(x > 0, np.sqrt(abs(x)), x**3),
        np.clip(x, -0.5, 1),
        x.clip(0, None),
    ],
    "logic": lambda x: (
        x * ((x > 0) & ~(x > 1) | (x[0] < -1)) + np.any(x > 1) * x + np.all(x < 1)
    ),
    "counts": lambda x: (
        x * np.sum(x > 0) + sum(entry > 0 for entry in x) + (x > 0).astype(float)
    ),
    "integers": lambda x: (
        x * (3 * x).astype(int) + x[0] // 0.37 + x[0] % 0.37 + round(x[1] + 0.01, 1)
    ),
    "polynomials": lambda x: np.polyval([1, 2, 3], x) + np.polyval(x, 2),
    "scalars": lambda x: (
        x[0].sum() * x[1].real + x[2].astype(float) * np.isscalar(x[0])
    ),
    "constant booleans": lambda x: [
        np.where(~(entry > 0), x, 0) for entry in (*np.r_[x, 1.0], 0 * x[0] + 1)
    ],
    "lists": lambda x: [x[0] + [1, 2], (x[0] != [9, 2]) * x[1], divmod(x[0], 0.37)],
    "select": lambda x: np.select([x > 1, x > 0], [x * x, np.sin(x)], x[0]),
    "in place": in_place,
    "aliases": aliases,
    "copies": lambda x: (x[1], x[1], 7, math.pi),
    "constant": lambda x: [1.0, 2.0],
    "steps only": lambda x: np.floor(x),
}


@pytest.mark.parametrize("name", ARRAYS)
def test_arrays(name):
    check(ARRAYS[name])


def test_scalars_and_matrices_keep_their_shapes():
    check(lambda x: x * x, [np.array(1.5)])
    check(lambda x: [x, x * x], [np.array(1.5)])
    check(lambda x: x @ x.T, [A[:2]])


def test_an_untaken_branch_brings_no_nan():
    derivative = jacobian(lambda x: np.where(x > 0, np.sqrt(x), 2 * x), 1.0)
    assert derivative(-4.0) == 2


def test_the_examples_may_lie_outside_the_domain():
    assert jacobian(lambda x: np.log(x - 5), 0)(7) == 0.5


def test_a_tie_is_shared():
    derivative = jacobian(
        lambda x: np.maximum(x[0], x[1]) + np.minimum(x[0], x[1]), [0, 0]
    )
    assert derivative([1, 1]).tolist() == [1, 1]


Spring = collections.namedtuple("Spring", "stiffness rest")


def test_further_arguments_are_parameters():
    def force(t, y, spring, table, on):
        return (
            np.where(on, spring.stiffness * (y - spring.rest) ** 2, t * y)
            * table["a"][1]
        )

    derivative = jacobian(
        force, 0, [0, 0, 0], Spring(1, X), {"b": 0, "a": (0, 0)}, True, argnum=1
    )
    for on in (True, False):
        rest = Spring(2.5, -X), {"a": np.array([3, 4]), "b": 1}, on
        expected = differences(lambda y, rest=rest: force(0.5, y, *rest), X)
        np.testing.assert_allclose(derivative(0.5, X, *rest), expected, atol=1e-7)


def test_constant_results_still_follow_the_parameters():
    y, partials = value_and_jacobian(lambda x, p: [p * p, 1], X, 0)(X, 3)
    assert (y.tolist(), partials.tolist()) == ([9, 1], [[0, 0, 0]] * 2)
    with pytest.raises(
        jacmip.TraceError, match="no result of kernel depends on an input"
    ):
        trace(lambda x, p: [p * p, 1], X, 0)


def test_several_inputs():
    by_a, by_b = jacobian(lambda a, p, b: a * p * b, 0.0, 0.0, X, argnum=(0, 2))(
        2, 3, X
    )
    np.testing.assert_allclose(by_a, 3 * X)
    np.testing.assert_allclose(by_b, 6 * np.eye(3))


def test_narrow_types_are_worked_out_in_float64():
    both = value_and_jacobian(lambda x: x**-1 / 3, np.ones(1, np.float32))
    assert both(np.array([2], np.int8))[1].tolist() == [[-1 / 12]]


def test_the_graph_has_the_arguments_names(tmp_path):
    def rhs(t, y, sin, v1):
        return [np.sin(y[0]) * t * sin, 3, y[0] * v1]

    trace(rhs, 0, X, 0, 0, argnum=1).save_formulas(tmp_path / "rhs.yaml")
    code = jacmip.code(jacmip.Graph.read(tmp_path / "rhs.yaml"), effort=0)
    assert (code.name, code.inputs) == ("rhs", ["y[0]", "y[1]", "y[2]"])
    assert code.parameters == ["t", "sin_2", "v1"]
    assert (code.outputs, code.warnings) == (["out[0]", "out[1]", "out[2]"], [])


BUFFER = np.zeros(3)


def into_buffer(x):
    BUFFER[0] = x[0]
    return BUFFER


def swallowed(x):
    try:
        return float(x[0]) * x
    except Exception:  # noqa: BLE001
        return x


def from_another_trace(x):
    return trace(lambda z: z * x[0], 1.0)


NOISE = np.random.default_rng(0)

REFUSED = [
    (lambda x: x * float(x[0]), r"float\(\)"),
    (lambda x: x * np.float64(x[0]), r"float\(\)"),
    (lambda x: math.gamma(x[0]), "math.gamma"),
    (into_buffer, "make the array inside the function"),
    (swallowed, r"float\(\)"),
    (lambda x: x if isinstance(x[0], float) else 2 * x, "test no type"),
    (lambda x: x * NOISE.normal(size=3), "random numbers"),
    (lambda x: X[x > 0], "np.take"),
    (lambda x: X[x[0] > 0], "truth value cannot be an index"),
    (lambda x: scipy.linalg.expm(A * x), "scipy.linalg.expm"),
    (lambda x: np.linalg.eigvals(A * x), "numpy.linalg.eigvals"),
    (lambda x: x.copy().sort(), "numpy.sort"),
    (lambda x: (x[0] > 0) + (x[1] > 1), "truth values"),
    (lambda x: x.astype(int) & 1, "truth values"),
    (lambda x: np.linalg.norm(A * x, 2), "norm of order 2"),
    (lambda x: np.subtract.reduce(x, where=X > 0, initial=0), "`where`"),
    (np.nan_to_num, "nan_to_num"),
    (scipy.special.gamma, "`gamma`"),
    (lambda x: x * 1j, "no real number"),
    (lambda x: (x, x[0]), "np.hstack"),
    (lambda x: None, "None is no real number"),
    (lambda x: functools.cache(np.sin)(x[0]), "cache"),
    (from_another_trace, "another trace"),
]


@pytest.mark.parametrize(("function", "words"), REFUSED)
def test_what_cannot_be_traced_is_refused(function, words):
    with pytest.raises(jacmip.TraceError, match=words):
        value_and_jacobian(function, X)


def test_arguments_unlike_the_examples_are_refused():
    derivative = jacobian(lambda x, p, on: x * p[0] * on, X, (1, 2), True)
    for arguments in [
        (X[:2], (1, 2), True),
        (X, (1, 2, 3), True),
        (X, 1, True),
        (X, (1, 2), 2.0),
        (X, (1, 2)),
        (X * 1j, (1, 2), True),
    ]:
        with pytest.raises(jacmip.InputError):
            derivative(*arguments)
    with pytest.raises(jacmip.TraceError, match="mode.*functools.partial"):
        trace(lambda x, mode: x, X, "fast")
    with pytest.raises(jacmip.InputError, match="argnum=1"):
        trace(np.sin, X, argnum=1)

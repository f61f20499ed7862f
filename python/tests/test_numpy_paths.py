"""Python's own `if`, loops and errors."""

import math
import pickle
from concurrent.futures import ThreadPoolExecutor

import jacmip
import numpy as np
import pytest
from jacmip.numpy import hessian, jacobian, trace, value, value_and_jacobian
from numpy_reference import X, check, differences, generated

pytestmark = pytest.mark.filterwarnings("ignore:.*takes a new path at most points")

DRAWN = np.random.default_rng(0).uniform(-2, 2, (40, 3))


def regimes(x):
    if x[0] > 0 and x[1] > 0 or not x[2] < 1:
        return [np.sqrt(abs(x[0])), x[1] * x[2]]
    if -1 < x[0] < -0.5:
        return [np.log(-x[0]), 1]
    return [x[0] ** 2 if x[1] > x[2] else x[1], x[0] > 0]


def masked(x):
    x[x < 0] = 0
    x[x > 1] *= x[0]
    return x * x[x > 0.5].sum()


def caught(x):
    try:
        return math.sqrt(x[0]) * x
    except ValueError:
        return x * x


FEW_PATHS = [
    regimes,
    masked,
    caught,
    lambda x: sorted(x),
    lambda x: x if (x > 0).any() else -x * x,
]


@pytest.mark.parametrize("function", FEW_PATHS)
def test_all_paths_are_in_the_function_and_in_the_graph(function):
    ours = check(function, DRAWN)
    in_graph = generated(trace(function, X))
    for a, b in zip(ours(DRAWN), in_graph(DRAWN), strict=True):
        np.testing.assert_allclose(a, b, 1e-12)


def many(x):
    total = 0
    for k in range(1, 21):
        wave = np.sin(k * x[k % 3])
        if wave > 0:
            total += wave**3 * x[0]
    return np.array([total, x[1] * total])


def newton(x):
    root = 1 + x @ x
    while abs(root * root - x @ x) > 1e-13:
        root = (root + x @ x / root) / 2
    return root * x


def counted(x):
    return sum(
        (x**k for k in range(int(2 * abs(x[0])))), x * [1, 2, 3][math.floor(x[1]) % 3]
    )


@pytest.mark.parametrize("function", [many, newton, counted])
def test_further_paths_are_traced_when_they_are_met(function):
    ours = check(function, DRAWN[:10], X)
    with ThreadPoolExecutor(4) as pool:
        single = [*pool.map(ours, DRAWN)]
    fresh = pickle.loads(pickle.dumps(value_and_jacobian(function, X, effort=0)))
    for batch, parts in zip(
        fresh(DRAWN.reshape(8, 5, 3)), zip(*single, strict=True), strict=True
    ):
        np.testing.assert_allclose(batch.reshape(np.shape(parts)), parts, 1e-11, 1e-13)
    np.testing.assert_allclose([y for y, _ in single], [*map(function, DRAWN)], 1e-12)


def test_sparse_and_weighted_forms_follow_the_path_too():
    dense = jacobian(many, X, effort=0)
    sparse = jacobian(many, X, effort=0, sparse=True)
    np.testing.assert_allclose(sparse(DRAWN).toarray(), dense(DRAWN), 1e-12)
    weights = np.array([2.0, -1])
    second = hessian(many, X, effort=0, weighted=True)(DRAWN[:5], weights)
    for x, found in zip(DRAWN, second, strict=False):
        np.testing.assert_allclose(
            found, differences(lambda x: weights @ dense(x), x), 1e-6, 1e-5
        )


def test_a_graph_names_the_lines_of_too_many_paths():
    line = many.__code__.co_firstlineno + 4
    with pytest.raises(jacmip.TraceError, match=f"over 1,024 paths.*paths.py:{line};"):
        trace(many, X)
    with pytest.raises(jacmip.TraceError, match=r"paths.py:\d+ makes an int"):
        trace(counted, X)
    with pytest.raises(jacmip.TraceError, match="several shapes"):
        trace(lambda x: x[x > 0], X)
    assert value(lambda x: x[x > 0], X)(-X).tolist() == [0.7]


def picky(x):
    if x[0] <= 0:
        raise ValueError("%.1f is too small" % x[0])  # noqa: UP031
    assert x[1] != 5
    return np.log(x[0]) * x


def test_a_path_raises_only_where_it_is_taken():
    ours = check(picky, [X])
    for x in (-X, np.stack([X, -X])):
        with pytest.raises(ValueError, match="^-0.3 is too small$"):
            ours(x)
    with pytest.raises(AssertionError):
        ours([1, 5, 1])
    np.testing.assert_allclose(ours(X)[0], picky(X))


def test_a_graph_is_nan_where_the_function_raises():
    def root(x):
        if x > 0:
            return x * x
        if x < 0:
            raise ValueError

    y, _ = generated(trace(root, 0.0))([[3], [-3], [0]])
    np.testing.assert_equal(y.ravel(), [9, np.nan, np.nan])


def test_a_copy_without_its_source_says_so():
    copy = pickle.loads(pickle.dumps(value(lambda x: math.sqrt(x), 1.0)))
    assert copy(4) == 2
    with pytest.raises(jacmip.InputError, match="pickled without it"):
        copy(-4)


def test_a_loop_with_no_end_is_an_error():
    def doubling(x):
        while x < 1:
            x = 2 * x
        return x

    with pytest.raises(
        jacmip.TraceError, match=r"loop at .*paths.py:\d+ has not ended"
    ):
        value(doubling, 0.0)
    ours = value_and_jacobian(doubling, 0.3, effort=0)
    assert ours(0.1) == (1.6, 16)
    with pytest.raises(jacmip.TraceError, match="has not ended"):
        ours(-1.0)


def test_a_function_that_has_changed_is_not_mixed_with_its_old_self():
    factor = 2
    ours = value(lambda x: factor * many(x), X)
    factor = 3
    with pytest.raises(jacmip.TraceError, match="has changed"):
        ours(-X)


def test_a_quotient_by_a_zero_keeps_its_sign():
    ours = value(lambda x: np.arctan(1 / (x * 0)), -1.0)
    assert ours([2, -2]).tolist() == [math.pi / 2, -math.pi / 2]

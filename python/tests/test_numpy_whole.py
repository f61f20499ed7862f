"""Large arrays, on which each operation is traced once."""

import math
import sys

import jacmip
import numpy as np
import pytest
import scipy.sparse
from jacmip._numpy.call import Call
from jacmip._numpy.source import Source
from jacmip._trace import handles, recorder
from jacmip.numpy import jacobian, trace, value, value_and_jacobian
from numpy_reference import check
from test_numpy import ARRAYS
from whole_array_styles import STYLES, data, tridiagonal

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def as_kernels(monkeypatch):
    monkeypatch.setattr(recorder, "MOST_UNROLLED_NODES", 0)


def traced(function, *examples):
    return Call(Source(function, examples, 0))


def assert_right(function, shape, value_and_matrix=None):
    """Compares the values, and the derivative in one direction, away from the example."""
    if value_and_matrix is None:
        value_and_matrix = value_and_jacobian(
            function, data(*shape), effort=0, sparse=True
        )
    random = np.random.default_rng(1)
    x = random.uniform(0.5, 1.5, shape)
    step = 1e-7 * random.normal(size=shape)
    y, matrix = value_and_matrix(x)
    expected = np.ravel(function(x))
    np.testing.assert_allclose(np.ravel(y), expected, 1e-11, 1e-11 * max(abs(expected)))
    change = np.ravel(np.subtract(function(x + step), function(x - step))) / 2
    np.testing.assert_allclose(
        matrix @ step.ravel(), change, 0, 1e-5 * max(abs(change))
    )


@pytest.mark.parametrize("name", STYLES)
def test_styles(name, as_kernels):
    function, shape = STYLES[name](600)
    kernels = traced(function, data(*shape)).trace.function()
    loops, [(starts, columns)] = kernels.derivative(
        "jacobian", 0, sparse=True, weighted=False, with_lower_orders=True
    )

    def interpreted(x):
        y, nonzeros = loops.evaluate([x.ravel()])
        return y, scipy.sparse.csr_array((nonzeros, columns, starts), (y.size, x.size))

    assert_right(function, shape, interpreted)


def python_calls(function, shape):
    count = 0

    def on_event(frame, event, _):
        nonlocal count
        count += event == "call"

    example = data(*shape)
    sys.setprofile(on_event)
    try:
        traced(function, example)
    finally:
        sys.setprofile(None)
    return count


@pytest.mark.parametrize("name", STYLES)
def test_pythons_work_does_not_grow_with_the_size(name, as_kernels):
    # A loop over the elements would make three calls or more for each. A reduction in pairs adds levels.
    assert python_calls(*STYLES[name](2400)) < python_calls(*STYLES[name](800)) + 4500


@pytest.mark.parametrize("name", ARRAYS)
def test_the_functions_of_small_arrays_mean_the_same_on_handles(name, monkeypatch):
    monkeypatch.setattr(handles, "FEWEST_ELEMENTS", 1)
    monkeypatch.setattr(handles, "MOST_SINGLE_ELEMENTS", 0)
    monkeypatch.setattr(recorder, "_FREE_ACCESSES", math.inf)
    assert traced(ARRAYS[name], np.zeros(3)).trace.recorder
    check(ARRAYS[name])


@pytest.mark.parametrize(
    "name", ["masks", "masked_sum", "where_option", "scattered", "sparse_products"]
)
def test_small_arrays_take_these_too_and_fork_no_path(name):
    function, shape = STYLES[name](12)
    call = traced(function, data(*shape))
    assert not call.trace.recorder
    assert not call.forking_lines
    assert_right(function, shape)
    assert trace(function, data(*shape)).outputs


@pytest.mark.parametrize("size", [3, 600])
def test_a_selection_is_a_copy_and_has_its_length(size):
    def function(x):
        x = x * 1
        selected = x[x > 1]
        x *= 2
        return selected.sum() + len(selected) * x[0] + selected[::-1] @ selected

    assert_right(function, (size,))


def test_a_selection_does_not_go_under_another_mask():
    def function(x):
        result = np.zeros(2)
        result[x < 0] = x[x > 0] ** 2
        return result

    check(
        function, [np.array([2.0, -1.0]), np.array([-1.0, 3.0])], np.array([1.0, -1.0])
    )


def test_parameters_may_be_large_and_come_first():
    def residuals(t, data, p, is_used):
        return np.where(is_used, p[0] * np.exp(t * data["x"]) - p[1] * data["y"], 0)

    x = data(600)
    example = {"x": x, "y": 2 * x}
    ours = jacobian(residuals, 1.0, example, np.ones(2), x > 1, argnum=2, effort=0)
    found = ours(0.5, {"x": -x, "y": x * x}, np.ones(2), x < 1)
    expected = np.stack([np.exp(-0.5 * x), -x * x], 1) * (x < 1)[:, None]
    np.testing.assert_allclose(found, expected, 1e-14)


def test_a_loop_over_the_elements_is_traced_on_scalars():
    def function(x):
        return sum(x[index] * x[index - 1] for index in range(len(x)))

    assert not traced(function, data(600)).trace.recorder
    assert_right(function, (600,))


def test_a_function_may_swallow_the_change_to_handles():
    def function(p):
        try:
            return p * np.arange(600.0)
        except BaseException:  # noqa: BLE001
            return p

    assert traced(function, 1.0).shape == (600,)


@pytest.mark.parametrize(
    ("function", "error"),
    [
        (STYLES["guarded"](600)[0], ValueError),
        (lambda x: np.linalg.inv((x + 1).reshape(-1, 1, 1)), np.linalg.LinAlgError),
    ],
)
def test_one_element_makes_the_function_raise(function, error):
    x = data(600)
    ours = value(function, x)
    np.testing.assert_allclose(ours(x), function(x), 1e-14)
    x[123] = -1
    with pytest.raises(error):
        ours(x)


@pytest.mark.parametrize("function", [np.sin, np.sum, lambda x: x - x.mean()])
def test_the_check_sees_one_wrong_element(function, as_kernels, monkeypatch):
    monkeypatch.setattr(jacmip._native, "MOST_NODES", 0)

    def two_faced(x):
        shift = np.zeros(x.shape)
        shift[1234] = 1e-4 * (type(x) is np.ndarray)
        return function(x + shift)

    with pytest.raises(jacmip.TraceError, match="other values on numbers"):
        traced(two_faced, data(5000))


@pytest.mark.parametrize("size", [600, 5000])
def test_the_check_allows_for_sums_that_cancel(size, as_kernels):
    assert traced(lambda x: np.sum(x - x.mean()), data(size)).trace.recorder


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda x: x * x[:, None], "too many"),
        (lambda x: np.outer(x, x), "too many"),
        (lambda x: np.argmax(x * x * x * x * x * x), "one by one"),
        (lambda x: np.sort(x * x * x * x * x * x), "numpy.sort"),
    ],
)
def test_refusals_at_real_size(function, words):
    with pytest.raises(jacmip.TraceError, match=words):
        traced(function, np.ones(200_000))


def test_sparse_matrices_are_left_as_they_were():
    def methods():
        return [dict(vars(owner)) for owner in scipy.sparse.coo_array.__mro__]

    before = methods()
    matrix = tridiagonal(3)
    check(lambda x: matrix @ x**2)
    assert methods() == before


TIMES = np.linspace(0, 1, 600)


def distances(x):
    points = x.reshape(-1, 2)
    return np.linalg.norm(points[:, None] - points, axis=-1)


@pytest.mark.parametrize(
    ("function", "size"),
    [
        (lambda p: np.sqrt(p[0] * TIMES), 1),
        (lambda p: np.exp(-((TIMES / p[0]) ** (p[1] / 2))), 2),
        (lambda p: (1 - np.exp(-p[0] * TIMES)) ** 0.7, 1),
        (lambda x: np.sqrt(np.tri(40, k=-1) @ x), 40),
        (lambda x: np.exp(-distances(x)).sum(1), 60),
    ],
    ids=["diffusion", "weibull", "growth", "row_of_zeros", "distances"],
)
def test_the_root_of_an_element_that_is_always_0_has_no_derivative(
    function, size, as_kernels
):
    assert traced(function, data(size)).trace.recorder
    assert_right(function, (size,))


def test_strides_are_those_of_the_elements():
    def windows(x):
        strided = np.lib.stride_tricks.as_strided(x, (len(x) - 2, 3), x.strides * 2)
        return strided.prod(1)

    assert_right(windows, (600,))


def test_a_contiguous_array_of_a_strided_view_is_a_copy():
    def function(x):
        x = x * 1
        even = np.ascontiguousarray(x[::2])
        even *= 2
        return x[::2] * even

    assert_right(function, (1200,))

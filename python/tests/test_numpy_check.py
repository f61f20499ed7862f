"""A function that a trace would misread is refused or warned of, and one function has one meaning."""

import functools
import sys
import time
import warnings

import jacmip
import numpy as np
import pandas as pd
import pytest
from jacmip.numpy import jacobian, value

START = np.array([2.0, 1.0])


class RemembersLastPoint:
    last = None

    def __call__(self, x):
        if self.last is None or not np.all(x == self.last):
            self.last = x.copy()
            self.cost = (x[0] - 1) ** 2 + 3 * x[1] ** 2
        return self.cost


class RemembersBytes:
    def __init__(self):
        self.costs = {}

    def __call__(self, x):
        key = x.tobytes()
        if key not in self.costs:
            self.costs[key] = (x[0] - 1) ** 2 + 3 * x[1] ** 2
        return self.costs[key]


def cached_by_tuple():
    cost = functools.cache(lambda x: (x[0] - 1) ** 2 + 3 * x[1] ** 2)
    return lambda x: cost(tuple(x))


@pytest.mark.parametrize("make", [RemembersLastPoint, RemembersBytes, cached_by_tuple])
@pytest.mark.parametrize("was_called", [True, False])
def test_a_memoised_cost_never_gets_the_gradient_zero(make, was_called):
    cost = make()
    if was_called:
        cost(START)
    try:
        gradient = jacobian(cost, START, effort=0)
    except jacmip.TraceError:
        return
    assert gradient(START).tolist() == [2, 6]
    assert gradient(2 * START).tolist() == [6, 12]


def noisy_where(is_noisy):
    random = np.random.default_rng(1)
    return lambda t: random.normal() if is_noisy(t) else -t


@pytest.mark.parametrize(
    "is_noisy",
    [
        lambda t: t > 373,
        lambda t: t < -1e5,
        lambda t: 350 < t < 350.001,
        lambda t: t == 77.25,
        lambda t: np.exp(t / 100) > 1e4 and np.sin(t) > 0.9,
        lambda t: np.isnan(t),
    ],
)
def test_random_numbers_are_found_in_a_branch_far_from_the_example(is_noisy):
    with pytest.raises(jacmip.TraceError, match="random numbers"):
        value(noisy_where(is_noisy), 293.0)


@pytest.mark.parametrize(
    "function",
    [
        lambda t: np.where(t > 373, np.random.default_rng().normal(), t),
        lambda t: t + max(t - 373, 0) * np.random.default_rng().normal(),
        lambda t: t + time.time_ns() % 2**52 * 1e-30,
    ],
)
def test_what_no_point_shows_is_found_by_a_second_trace(function):
    with pytest.raises(jacmip.TraceError, match="random numbers"):
        value(function, 293.0)


def test_a_branch_that_no_point_reaches_is_named():
    def function(x):
        if x * x < -1:
            return 0.0
        return x

    line = function.__code__.co_firstlineno + 1
    with pytest.warns(RuntimeWarning, match=f"could not be compared.*:{line} is true"):
        assert value(function, 1.0)(3.0) == 3


def test_a_function_that_is_never_finite_is_warned_of():
    with pytest.warns(RuntimeWarning, match="at any point where it is finite"):
        value(lambda x: np.sqrt(-1 - x * x), 1.0)


@pytest.mark.parametrize(
    ("function", "parameter"),
    [
        (lambda v, drag: -2.5 * v if drag is True else -0.5 * v, True),
        (lambda v, drag: -2.5 * v if type(drag) is float else -0.5 * v, 1.5),
        (lambda v, data: (v - data) / data.std(), pd.Series([1.0, 2.0, 4.0])),
        (lambda v, data: v * data.std(), pd.Series([1.0, 1.0, 1.0])),
        (lambda v, data: v * data[0], pd.Series([1.0, 2.0], index=[1, 0])),
        (lambda v, data: v * data.sum(), pd.Series([1.0, np.nan])),
        (lambda v, data: v * data.mean(), pd.DataFrame([[1.0, 2.0], [3.0, 5.0]])),
    ],
)
def test_arguments_are_checked_as_they_were_given(function, parameter):
    with pytest.raises(jacmip.TraceError, match="other values on numbers"):
        value(function, 1.0, parameter)


def test_a_series_that_acts_like_an_array_is_taken():
    data = pd.Series([1.0, 2.0, 4.0])
    ours = jacobian(lambda v, data: np.exp(v * data), 0.0, data, effort=0)
    assert ours(0.0, data).tolist() == [1, 2, 4]


def test_integers_are_refused_where_the_function_tells_them_from_reals():
    ours = value(lambda v, n: v * (2 if isinstance(n, int) else 1) * n, 1.0, 3)
    assert ours(2.0, 3.0) == 6
    with pytest.raises(jacmip.TraceError, match="other values on integers"):
        ours(2.0, 3)


def test_an_input_whose_example_is_an_int_is_checked_as_one():
    ours = value(lambda v: 2 * v if isinstance(v, int) else v, 3)
    assert ours(3.0) == 3
    with pytest.raises(jacmip.TraceError, match="other values on integers"):
        ours(3)
    assert value(lambda v: v / 2, 3)(3) == 1.5


def test_the_order_of_a_dict_counts_only_if_the_function_reads_it():
    def line(x, coefficients):
        first, second = coefficients.values()
        return first * x + second

    example = {"a": 1.0, "b": 1.0}
    swapped = {"b": 10.0, "a": 3.0}
    ours = value(line, 1.0, example)
    assert ours(2.0, {"a": 10.0, "b": 3.0}) == 23
    with pytest.raises(jacmip.TraceError, match="order of the keys"):
        ours(2.0, swapped)
    assert value(lambda x, p: p["a"] * x + p["b"], 1.0, example)(2.0, swapped) == 16


GAIN = 1.0
SETTINGS = {"gains": [np.ones(2)]}


class Plant:
    gain = 1.0


def on_far_path(read):
    """Only a path that is traced later reads the variable, so no earlier value shows a change."""
    return lambda x: read() * x if int(x) >= 50 else x * int(x)


@pytest.mark.parametrize(
    ("read", "change"),
    [
        (lambda: GAIN, lambda patch: patch.setitem(globals(), "GAIN", 2.0)),
        (
            lambda: globals()["GAIN"],
            lambda patch: patch.setitem(globals(), "GAIN", 2.0),
        ),
        (lambda: Plant.gain, lambda patch: patch.setattr(Plant, "gain", 2.0)),
        (
            lambda: SETTINGS["gains"][0][1],
            lambda patch: patch.setitem(SETTINGS, "gains", [np.array([1.0, 2.0])]),
        ),
    ],
)
def test_a_new_path_never_sees_a_changed_variable(read, change, monkeypatch):
    ours = value(on_far_path(read), 1.5)
    assert ours(70.5) == 70.5
    change(monkeypatch)
    assert ours(70.25) == 70.25
    with pytest.raises(jacmip.TraceError, match="has changed since it was traced"):
        ours(60.5)


def test_a_function_may_count_its_own_calls():
    calls = [0]

    def counting(x):
        calls[0] += 1
        return x * int(x)

    ours = value(counting, 1.5)
    assert [ours(x) for x in (2.5, 60.5)] == [5, 3630]


def share_by_errstate(x):
    try:
        with np.errstate(over="raise"):
            return np.exp(x) / (1 + np.exp(x))
    except FloatingPointError:
        return 1.0


def share_by_warning(x):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        try:
            return np.exp(x) / (1 + np.exp(x))
        except RuntimeWarning:
            return 1.0


@pytest.mark.parametrize("share", [share_by_errstate, share_by_warning])
def test_an_overflow_that_the_function_would_catch_is_refused_there(share):
    ours = value(share, 1.0)
    assert ours(0.0) == 0.5
    with pytest.raises(jacmip.TraceError, match="floating-point error"):
        ours(1000.0)


def test_an_exit_ends_the_program_only_where_its_branch_is_taken():
    def rate(y):
        if y > 1e6:
            sys.exit("diverged")
        return -y * y

    ours = jacobian(rate, 1.0, effort=0)
    assert ours(3.0) == -6
    with pytest.raises(SystemExit, match="diverged"):
        ours(2e6)


def test_a_new_path_at_most_calls_is_warned_of_once():
    def stepped(x):
        return x * int(x)

    ours = value(stepped, 0.5)
    with pytest.warns(RuntimeWarning) as caught:
        results = [ours(whole + 0.5) for whole in range(24)]
    assert results == [stepped(whole + 0.5) for whole in range(24)]
    (warning,) = caught
    assert f"check.py:{stepped.__code__.co_firstlineno + 1}" in str(warning.message)
    assert warning.filename == __file__

"""Loops as machine code: reading their arguments, batches, and their stored form."""

import pickle
import random

import numpy as np
import pytest
from jacmip import InputError, _native


def words(*numbers):
    return np.array(numbers).astype("<u4").tobytes()


def run(buffer, first, step, length):
    return {"buffer": buffer, "runs": words(first, step, length)}


def stored(n):
    """Format 1, which every release must read: y = k x + 2, and z = 1 + [3, 4] · [x[-1] k + 2, k]."""
    scale = {
        "constants": [2.0],
        "operations": [("multiply", [0, 1]), ("add", [3, 2])],
        "results": [4],
        "instances": n,
        "reads": [run(0, 0, 1, n), run(2, 0, 0, n)],
        "writes": [(0, run(3, 0, 1, n), False)],
    }
    collect = {
        "constants": [1.0],
        "operations": [],
        "results": [0, 1, 2],
        "instances": 1,
        "reads": [{"buffer": 3, "table": words(n - 1)}, run(2, 0, 0, 1)],
        "writes": [
            (0, run(5, 0, 0, 1), False),
            (1, run(5, 1, 0, 1), False),
            (2, run(4, 0, 0, 1), False),
        ],
    }
    product = {
        "left": {
            "buffer": 6,
            "width": 2,
            "starts": words(0, 2),
            "columns": words(0, 1),
        },
        "right": {
            "buffer": 5,
            "width": 1,
            "starts": words(0, 1, 2),
            "columns": words(0, 0),
        },
        "result": {"buffer": 4, "width": 1, "starts": words(0, 1), "columns": words(0)},
        "skips_zeros": False,
    }
    buffers = [
        {"argument": 0, "size": n},
        {"argument": 1, "size": 0},
        {"argument": 2, "size": 1},
        {"result": 0, "size": n},
        {"result": 1, "size": 1},
        {"temporary": 2},
        {"data": np.array([3, 4], "<f8").tobytes()},
    ]
    return {"buffers": buffers, "steps": [scale, collect, product]}


def compiled(loops, n):
    """A function of `(k, {"x": x, "none": []})`, where x has two rows."""
    x, none, k = [
        _native.Slot(start, shape, False, True)
        for start, shape in [(0, (2, n // 2)), (n, (0,)), (n, ())]
    ]
    return _native.Compiled.of_loops(
        loops, [k, {"x": x, "none": none}], [(2, n // 2), ()]
    )


def wanted(k, x):
    y = k * np.array(x) + 2
    return y, 1 + 3 * y[-1, -1] + 4 * k


def test_loops_take_arrays_in_any_order_of_memory_and_lists():
    code = compiled(_native.Loops(1, stored(6)), 6)
    assert code.is_native
    function = _native.Callable(code, (1, 0))
    x = np.arange(6.0).reshape(2, 3)
    for given in [x, np.asfortranarray(x), x[:, ::-1], x.tolist()]:
        z, y = function(3, {"x": given, "none": np.zeros(0)})
        np.testing.assert_equal((y, z), wanted(3, given))
        assert isinstance(z, float)
    for declined in [x.T, x.astype(int), np.stack([x, x])]:
        assert code.call((3, {"x": declined, "none": np.zeros(0)})) is None


def test_a_batch_gives_what_its_points_give():
    code = compiled(_native.Loops(1, stored(6)), 6)
    x = np.arange(24.0).reshape(4, 6)
    y, z = code.call_batch((2, 2), [x, np.zeros(0), np.array([3.0])])
    for point, index in enumerate(np.ndindex(2, 2)):
        np.testing.assert_equal((y[index], z[index]), wanted(3, x[point].reshape(2, 3)))
    assert code.call_batch((0,), [x[:0], np.zeros(0), np.ones(1)])[0].shape == (0, 2, 3)
    with pytest.raises(ValueError, match="other sizes"):
        code.call_batch((3,), [x, np.zeros(0), np.ones(1)])


def test_long_loops_are_right_and_each_result_is_new():
    n = 1_000_000
    code = compiled(_native.Loops(1, stored(n)), n)
    x = np.random.default_rng(0).random((2, n // 2))
    results = [code.call((k, {"x": x, "none": np.zeros(0)})) for k in (2.0, 3.0)]
    np.testing.assert_equal(results, [wanted(2.0, x), wanted(3.0, x)])


def test_loops_need_the_slots_and_shapes_of_their_buffers():
    with pytest.raises(ValueError, match="other arguments or results"):
        compiled(_native.Loops(1, stored(6)), 8)


def test_loops_are_pickled_as_plain_data():
    loops = _native.Loops(1, stored(6))
    again = pickle.loads(pickle.dumps(loops))
    assert again.__reduce__() == loops.__reduce__()
    arguments = [np.arange(6.0), np.zeros(0), np.array([3.0])]
    np.testing.assert_equal(again.evaluate(arguments), loops.evaluate(arguments))
    with pytest.raises(InputError, match="format 2.*upgrade"):
        _native.Loops(2, None)


def damaged(data, choose):
    """A copy of plain data in which one thing is missing or different."""
    if isinstance(data, dict):
        key = choose(sorted(data))
        return {**data, key: damaged(data[key], choose)}
    if isinstance(data, (list, tuple)) and data:
        index = choose(range(len(data)))
        items = choose([[], *5 * [[damaged(data[index], choose)]]])
        return type(data)([*data[:index], *items, *data[index + 1 :]])
    if isinstance(data, bytes):
        index = choose(range(len(data)))
        return data[:index] + choose([b"", b"\0", b"\1", b"\xff"]) + data[index + 1 :]
    return choose([None, "sin", -1, 0, 1, 2, 3, 5, 7, 2**40, 2**64 - 1])


def test_a_damaged_pickle_is_an_error_or_still_runs():
    choose = random.Random(0).choice
    faults = set()
    for _ in range(2000):
        try:
            code = compiled(_native.Loops(1, damaged(stored(6), choose)), 6)
        except (InputError, ValueError) as error:
            faults.add(str(error))
        else:
            y, _ = code.call((3, {"x": np.ones((2, 3)), "none": np.zeros(0)}))
            assert y.shape == (2, 3)
    assert "the pickle is damaged: an index lies outside its buffer" in faults
    assert len(faults) > 15

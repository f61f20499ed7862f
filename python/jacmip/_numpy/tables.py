"""Looking up by a traced value.

A lookup in a table is a chain of choices. Any other index is fixed to numbers, which forks the path.
"""

import operator
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from typing import Any

import numpy as np
from numpy.lib.array_utils import normalize_axis_index, normalize_axis_tuple

from .._trace.choices import element_at, in_segment, index_of_best
from .._trace.elements import (
    along,
    as_array,
    check_size,
    each,
    elements,
    is_traced,
    objects,
)
from .._trace.functions import is_nan, where
from .._trace.handles import (
    HandleArray,
    check_whole_size,
    on_vectors,
    whole,
    whole_trace,
)
from .._trace.integers import range_of, within
from .._trace.linear import Vector, total
from .._trace.scalar import Value, any_scalar, apply, lift, refuse
from .dtypes import INTEGER, REAL, cast, dtype_of, typed
from .path import all_in, all_of, is_unusual, path_of, raise_if

_NO_INDEX = "arrays used as indices must be of integer (or boolean) type"


def fixed(key: Any) -> Any:
    """An index or a mask as numbers. Each traced element decides the path."""
    if isinstance(key, tuple):
        return tuple(map(fixed, key))
    if isinstance(key, HandleArray):
        if key.dtype == REAL:
            raise IndexError(_NO_INDEX)
        scalar = key.any_scalar()
        return key.constants() if scalar is None else path_of(scalar).numbers(key)
    if isinstance(key, list) and is_traced(objects(key)):
        key = objects(key)
    if not is_traced(key) and getattr(key, "dtype", None) != object:
        return key
    dtype = dtype_of(key)
    if dtype.kind == "b":
        return _one_by_one(bool, key).astype(bool)[()]
    if dtype.kind == "f" and np.ndim(objects(key)):
        raise IndexError(_NO_INDEX)
    return _one_by_one(operator.index, key).astype(int)[()]


def _one_by_one(function: Callable[[Any], Any], key: Any) -> Any:
    return objects(np.frompyfunc(function, 1, 1)(objects(key)))


def is_traced_integer(key: Any) -> bool:
    return is_traced(key) and dtype_of(key).kind in "iu"


def take(
    a: Any, indices: Any, axis: int | None = None, out: None = None, mode: str = "raise"
) -> Any:
    """`np.take`. Traced integers choose among the elements, and fork no path."""
    _refuse_out("take", out, (a, indices))
    dtype = dtype_of(a)
    table = elements(a)
    if not is_traced_integer(as_array(indices)):
        indices = fixed(indices)
        table = as_table_for(table, indices)
        if isinstance(table, HandleArray):
            return table.with_handles(table.handles.take(indices, axis, mode=mode))  # type: ignore[call-overload]
        return objects(table.take(indices, axis, mode=mode))
    if axis is None:
        table = table.ravel()
    axis = normalize_axis_index(axis or 0, table.ndim)
    indices = as_array(indices)
    if not isinstance(indices, HandleArray):
        check_size(0, indices, operations=indices.size * table.size)
    positions = each(partial(_position, table.shape[axis], mode), indices)
    if isinstance(positions, HandleArray):
        return _chosen_in_whole(table, positions, axis)
    table = objects(table)
    shape_before = table.shape[:axis]
    shape_after = table.shape[axis + 1 :]
    result = np.empty(shape_before + positions.shape + shape_after, object)
    for before in np.ndindex(shape_before):
        for index, position in np.ndenumerate(positions):
            for after in np.ndindex(shape_after):
                chosen = element_at(
                    position, list(table[(*before, slice(None), *after)])
                )
                result[(*before, *index, *after)] = typed(dtype, chosen)
    return result


def as_table_for(array: Any, key: Any) -> Any:
    """The array, as one of handles if `key` gathers many of its elements."""
    indices = key if isinstance(key, tuple) else (key,)
    size = max((getattr(index, "size", 0) for index in indices), default=0)
    trace = whole_trace(size, [array])
    return whole(trace, array) if trace else array


def _chosen_in_whole(table: Any, positions: Any, axis: int) -> Any:
    """`take` for a large array of traced positions."""
    dtype = dtype_of(table)
    _check_lookups(positions, table.shape[axis])
    shape_after = table.shape[axis + 1 :]
    spread = table.shape[:axis] + (1,) * positions.ndim + shape_after
    rows = np.moveaxis(table, axis, 0).reshape(-1, *spread)
    positions = positions.reshape(positions.shape + (1,) * len(shape_after))

    def chosen(position: Value, *entries: Value) -> list[Value]:
        return [typed(dtype, element_at(position, entries))]

    shape = np.broadcast_shapes(spread, positions.shape)
    return on_vectors(chosen, positions.owner, shape, [positions, *rows])[0]


def _check_lookups(keys: Any, choices: int, operands: Any = ()) -> None:
    """Refuses too many choices for all keys together, before they are recorded."""
    keys = as_array(keys)
    if trace := whole_trace(keys.size, [keys]):
        check_whole_size(trace, choices * keys.size)
    else:
        check_size(0, (keys, operands), operations=choices * keys.size)


def _refuse_out(name: str, out: Any, operands: Any) -> None:
    if out is not None:
        refuse(operands, f"np.{name} cannot be traced with `out`; assign its result")


def _position(length: int, mode: str, index: Any) -> Value:
    """An index counted from the start, by the `mode` of `np.take`. `element_at` does the clipping."""
    least, greatest = range_of(INTEGER, index)
    # The sum is a real, whose arithmetic needs no test for an overflow.
    position: Value = apply("add", index, 0)
    if mode == "wrap":
        return apply("modulo", position, length)
    if mode == "raise" and (least < -length or greatest >= length):
        is_outside = apply("logical_or", position < -length, position >= length)
        raise_if(is_outside, IndexError, f"an index is out of bounds for size {length}")
    if least >= 0 or mode == "clip":
        return position
    return where(position < 0, position + length, position)


def _take_along_axis(arr: Any, indices: Any, axis: int | None = -1) -> Any:
    if isinstance(arr, HandleArray):
        return arr.with_handles(np.take_along_axis(arr.handles, fixed(indices), axis))
    return np.take_along_axis(objects(arr), fixed(indices), axis)


def _require_rising(name: str, table: Any, *, may_end_in_nan: bool) -> None:
    """In a table that is not sorted, what NumPy finds depends on the course of its search."""

    def is_in_order(earlier: Value, later: Value) -> Value:
        rises = apply("less_equal", earlier, later)
        return apply("logical_or", rises, is_nan(later)) if may_end_in_nan else rises

    is_rising = each(is_in_order, table[:-1], table[1:])
    if is_unusual(apply("logical_not", all_in(is_rising))):
        refuse(
            table, f"np.{name} cannot be traced where its table does not rise; sort it"
        )


def _searchsorted(a: Any, v: Any, side: str = "left") -> Any:
    """The count of the entries before each value. A NaN sorts last."""
    if side not in ("left", "right"):
        raise ValueError(f"search side must be 'left' or 'right' (got {side!r})")
    table = list(cast(a, REAL))
    _check_lookups(v, len(table), a)
    _require_rising("searchsorted", table, may_end_in_nan=True)

    def is_before(entry: Value, value: Value) -> Value:
        if side == "left":
            return where(is_nan(entry), 0, where(value <= entry, 0, 1))
        return where(is_nan(entry), is_nan(value), where(value < entry, 0, 1))

    def position(value: Value) -> Any:
        count = total(is_before(entry, value) for entry in table)
        return typed(INTEGER, within(count, 0, len(table)))

    return each(position, cast(v, REAL))


def _digitize(x: Any, bins: Any, right: bool = False) -> Any:
    side: Any = "left" if right else "right"
    if len(bins) and bins[-1] < bins[0]:
        return np.subtract(len(bins), np.searchsorted(bins[::-1], x, side))
    return _searchsorted(bins, x, side)


def _interp(
    x: Any, xp: Any, fp: Any, left: Any = None, right: Any = None, period: Any = None
) -> Any:
    """At a knot the derivative is that of the segment on its right."""
    knots = cast(xp, REAL)
    heights = cast(fp, REAL)
    if len(knots) != len(heights) or not len(knots):
        raise ValueError("fp and xp are empty, or not of the same length")
    if period is not None:
        raise_if(
            apply("equal", period, 0), ValueError, "period must be a non-zero value"
        )
        x = np.remainder(x, abs(period))
        table = _over_one_period(list(knots), list(heights), abs(period))
        knots, heights = map(objects, table)
    x = cast(x, REAL)
    has_known_segments = isinstance(x, HandleArray) and any_scalar([x, knots]) is None
    if not has_known_segments:
        _check_lookups(x, 4 * len(knots), (xp, fp))
    _require_rising("interp", knots, may_end_in_nan=False)
    gradients = each(_gradient, knots[:-1], heights[:-1], knots[1:], heights[1:])
    # For each knot, the segment on its right.
    columns = [knots, heights, np.append(gradients, 0.0)]
    is_finite = any_scalar([gradients, knots]) is None and all(
        np.isfinite(np.array(array, float)).all() for array in (gradients, knots)
    )
    if not is_finite:
        columns += [np.append(array[1:], array[-1:]) for array in (knots, heights)]
    ends = [knots[0], knots[-1]]
    beyond = [
        heights[0] if left is None else left,
        heights[-1] if right is None else right,
    ]
    if has_known_segments:
        after = np.searchsorted(np.array(knots, float), np.asarray(x), "right")
        segments = np.maximum(after - 1, 0)
        rows = [as_table_for(column, segments)[segments] for column in columns]
        return each(lambda a, *row: _interpolated(a, iter(row), ends, beyond), x, *rows)
    lists = list(map(list, columns))

    def by_choices(a: Value) -> Value:
        row = (in_segment(a, lists[0], column) for column in lists)
        return _interpolated(a, row, ends, beyond)

    return each(by_choices, x)


def _gradient(
    knot: Value, height: Value, next_knot: Value, next_height: Value
) -> Value:
    return (lift(next_height) - height) / (lift(next_knot) - knot)


def _interpolated(
    a: Value, segment: Iterator[Value], ends: Vector, beyond: Vector
) -> Value:
    """`np.interp` at `a`, which has the heights `beyond` outside the knots at the `ends`.

    `segment` gives a knot, its height and the gradient. Unless those are known to be finite, the
    next knot and its height follow.
    """
    knot, height, gradient = islice(segment, 3)
    inside = gradient * (a - knot) + height
    if segment_end := list(segment):
        # Where an infinity or a NaN spoils that formula, NumPy starts from the segment's end.
        next_knot, next_height = segment_end
        from_end = gradient * (a - next_knot) + next_height
        is_level = all_of([height == next_height, apply("equal", a, a)])
        mended = where(apply("logical_or", a == knot, is_level), height, from_end)
        inside = where(is_nan(inside), mended, inside)
    return where(a < ends[0], beyond[0], where(a > ends[1], beyond[1], inside))


def _over_one_period(
    knots: Vector, heights: Vector, period: Any
) -> tuple[Vector, Vector]:
    """The table from 0 to `period`, sorted, with one more knot beyond each end."""
    wrapped = [knot % period for knot in knots]
    order = sorted(range(len(knots)), key=wrapped.__getitem__)
    knots = [wrapped[index] for index in order]
    heights = [heights[index] for index in order]
    return (
        [knots[-1] - period, *knots, knots[0] + period],
        [heights[-1], *heights, heights[0]],
    )


def _index_of_best(
    name: str, a: Any, axis: Any = None, out: None = None, *, keepdims: bool = False
) -> Any:
    """`np.argmax` or `np.argmin`, by its name."""
    _refuse_out(name, out, a)
    comparison = "greater" if name == "argmax" else "less"
    a = cast(a, REAL)
    axes = normalize_axis_tuple(range(a.ndim) if axis is None else axis, a.ndim)

    def index(values: Vector) -> Any:
        if not values:
            raise ValueError(f"attempt to get {name} of an empty sequence")
        return typed(INTEGER, index_of_best(comparison, values))

    indices = along(index, a, axes)
    return np.expand_dims(indices, axes) if keepdims else indices


ROUTINES: dict[Callable[..., Any], Callable[..., Any]] = {
    np.take: take,
    np.take_along_axis: _take_along_axis,
    np.searchsorted: _searchsorted,
    np.digitize: _digitize,
    np.interp: _interp,
    np.argmax: partial(_index_of_best, "argmax"),
    np.argmin: partial(_index_of_best, "argmin"),
}

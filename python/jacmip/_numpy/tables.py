"""Looking up by a traced value. A small table is a chain of choices, and the rest are paths."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.lib.array_utils import normalize_axis_tuple

from .._trace.choices import element_at, in_segment, index_of_best
from .._trace.elements import along, check_size, each, is_traced, objects
from .._trace.functions import is_nan, where
from .._trace.integers import range_of, within
from .._trace.linear import total
from .._trace.scalar import Scalar, Value, apply
from .dtypes import INTEGER, REAL, cast, dtype_of, typed
from .path import all_of, raise_if


def fixed(key: Any) -> Any:
    """An index or a mask as numbers. Each traced element decides the path."""
    if isinstance(key, tuple):
        return (*map(fixed, key),)
    if isinstance(key, list) and is_traced(objects(key)):
        key = objects(key)
    if not is_traced(key) and getattr(key, "dtype", None) != object:
        return key
    dtype = dtype_of(key)
    if dtype.kind == "f" and np.ndim(objects(key)):
        raise IndexError("arrays used as indices must be of integer (or boolean) type")
    convert = bool if dtype.kind == "b" else lambda it: it.__index__()
    return each(convert, key).astype(bool if dtype.kind == "b" else int)[()]


def is_traced_integer(key: Any) -> bool:
    return is_traced(key) and dtype_of(key).kind in "iu"


def take(
    a: Any, indices: Any, axis: int | None = None, out: None = None, mode: str = "raise"
) -> Any:
    dtype, table = dtype_of(a), objects(a)
    if not is_traced_integer(objects(indices)):
        return objects(table.take(fixed(indices), axis, mode=mode))  # type: ignore[call-overload]
    table, axis = (table.ravel(), 0) if axis is None else (table, axis % table.ndim)
    check_size(0, indices, operations=objects(indices).size * table.size)
    places = each(partial(_place, table.shape[axis], mode), indices)
    before, after = table.shape[:axis], table.shape[axis + 1 :]
    result = np.empty(before + places.shape + after, object)
    for at in np.ndindex(result.shape):
        outer, own, inner = (
            at[:axis],
            at[axis : axis + places.ndim],
            at[axis + places.ndim :],
        )
        elements = [*table[(*outer, slice(None), *inner)]]
        result[at] = typed(dtype, element_at(places.item(own), elements))
    return result


def _place(length: int, mode: str, index: Any) -> Value:
    least, greatest = range_of(INTEGER, index)
    place: Value = apply("add", index, 0)
    if mode == "wrap":
        return apply("modulo", place, length)
    if mode == "raise" and (least < -length or greatest >= length):
        is_outside = apply("logical_or", place < -length, place >= length)
        raise_if(is_outside, IndexError, f"an index is out of bounds for size {length}")
    return (
        place
        if least >= 0 or mode == "clip"
        else where(place < 0, place + length, place)
    )


def _searchsorted(a: Any, v: Any, side: str = "left") -> Any:
    table = [*cast(a, REAL)]
    check_size(0, (a, v), operations=len(table) * objects(v).size)
    # A NaN sorts last.
    is_before = partial(apply, "less_equal" if side == "left" else "less")

    def place(value: Value) -> Any:
        count = total(where(is_before(value, it), 0, 1) for it in table)
        return typed(INTEGER, within(count, 0, len(table)))

    return each(place, cast(v, REAL))


def _digitize(x: Any, bins: Any, right: bool = False) -> Any:
    side: Any = "left" if right else "right"
    if bins[-1] < bins[0]:
        return np.subtract(len(bins), np.searchsorted(bins[::-1], x, side))
    return _searchsorted(bins, x, side)


def _interp(
    x: Any, xp: Any, fp: Any, left: Any = None, right: Any = None, period: Any = None
) -> Any:
    """At a knot the slope is that on its right."""
    knots, heights = [*cast(xp, REAL)], [*cast(fp, REAL)]
    check_size(0, (x, xp, fp), operations=4 * len(knots) * objects(x).size)
    if period is not None:
        x, pairs = np.remainder(x, period), zip(knots, heights, strict=True)
        turn = sorted(((a % period, b) for a, b in pairs), key=lambda it: it[0])
        turn = [
            (turn[-1][0] - period, turn[-1][1]),
            *turn,
            (turn[0][0] + period, turn[0][1]),
        ]
        knots, heights = [a for a, _ in turn], [b for _, b in turn]
    if len(knots) != len(heights) or not knots:
        raise ValueError("fp and xp are empty, or not of the same length")
    steps = range(len(knots) - 1)
    slopes = [(heights[i + 1] - heights[i]) / (knots[i + 1] - knots[i]) for i in steps]
    left, right = (
        heights[0] if left is None else left,
        heights[-1] if right is None else right,
    )

    # An infinite or missing height spoils the slopes beside it, which NumPy works round.
    are_plain = all(not isinstance(it, Scalar) and np.isfinite(it) for it in slopes)

    def one(a: Value) -> Value:
        knot, height, slope = (
            in_segment(a, knots, it) for it in (knots, heights, [*slopes, 0.0])
        )
        inside = slope * (a - knot) + height
        if not are_plain:
            next_height = in_segment(a, knots, [*heights[1:], heights[-1]])
            # From an infinite height to a finite one, or to an equal one.
            is_infinite_start = apply(
                "logical_or",
                apply("absolute", next_height) < np.inf,
                height == next_height,
            )
            is_height = apply("logical_or", a == knot, is_infinite_start)
            is_spoilt = all_of(
                [is_nan(inside), is_height, apply("logical_not", is_nan(a))]
            )
            inside = where(is_spoilt, height, inside)
        return where(a < knots[0], left, where(a > knots[-1], right, inside))

    return each(one, cast(x, REAL))


def _index_of_best(
    beats: str, a: Any, axis: Any = None, out: None = None, *, keepdims: bool = False
) -> Any:
    a = cast(a, REAL)
    axes = normalize_axis_tuple(range(a.ndim) if axis is None else axis, a.ndim)
    places = along(lambda it: typed(INTEGER, index_of_best(beats, it)), a, axes)
    return np.expand_dims(places, axes) if keepdims else places


ROUTINES: dict[Callable[..., Any], Callable[..., Any]] = {
    np.take: take,
    np.searchsorted: _searchsorted,
    np.digitize: _digitize,
    np.interp: _interp,
    np.argmax: partial(_index_of_best, "greater"),
    np.argmin: partial(_index_of_best, "less"),
}

"""The methods `reduce`, `accumulate` and `at` of NumPy's ufuncs, and `np.bincount`."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.lib.array_utils import normalize_axis_index, normalize_axis_tuple

from .._trace.elements import (
    LONGEST_CHAIN,
    as_array,
    as_rows,
    each,
    elements,
    fold,
    objects,
)
from .._trace.functions import where
from .._trace.handles import HandleArray, short_axes, whole, whole_trace
from .._trace.scalar import apply, refuse
from .dtypes import BOOLEAN, REAL, cast, dtype_of, typed
from .tables import fixed
from .ufuncs import MAKE_IT_INSIDE, loop

# The most terms that are added from the left. A longer sum is split in halves, so that its rounding
# error grows with the logarithm of its length, as NumPy's does. A short one keeps the graph of a loop.
LONGEST_PLAIN_SUM = 16

# The ufuncs whose reduction may be grouped in any way.
_ASSOCIATIVE = {
    getattr(np, name)
    for name in """add multiply maximum minimum fmax fmin logaddexp logaddexp2 hypot logical_and
    logical_or logical_xor bitwise_and bitwise_or bitwise_xor""".split()  # noqa: SIM905
}


def along_axes(
    ufunc: np.ufunc, method: str, array: Any, dtype: Any, options: dict[str, Any]
) -> Any:
    """The method "reduce" or "accumulate" of a ufunc."""
    # NumPy shows on numbers which type it computes in. A sum of booleans is an integer.
    dtype = getattr(ufunc, method)(np.ones(2, dtype_of(array)), dtype=dtype).dtype
    terms = cast(array, dtype)
    if options.get("initial", np._NoValue) in (None, np._NoValue):
        options.pop("initial", None)
    else:
        options["initial"] = cast(options["initial"], dtype)[()]
    if (mask := options.pop("where", True)) is not True:
        terms = _neutral_outside(mask, ufunc, terms, options.get("initial"))
    function = loop(ufunc, (dtype, dtype))
    if isinstance(terms, HandleArray) and terms.size and ufunc in _ASSOCIATIVE:
        on_whole = _reduced if method == "reduce" else _accumulated
        result = on_whole(ufunc, function, terms, **options)
    else:
        terms = objects(terms)
        if ufunc is np.add and method == "reduce" and dtype.kind == "f":
            terms = _partial_sums(function, terms, options.get("axis", 0))
        on_objects = np.frompyfunc(function, 2, 1, identity=ufunc.identity)
        result = getattr(on_objects, method)(objects(terms), **options)
    result = cast(result, dtype)
    if ufunc is np.hypot and method == "reduce" and result.size == terms.size:
        # On numbers NumPy starts from the identity, and hypot(0, a) is |a|.
        return each(partial(apply, "absolute"), result)
    return result


def summed(terms: Any, axes: tuple[int, ...]) -> Any:
    """`np.sum` of reals, also in a plain array of objects."""
    return along_axes(np.add, "reduce", terms, REAL, {"axis": axes})


def _neutral_outside(mask: Any, ufunc: np.ufunc, terms: Any, initial: Any) -> Any:
    """The terms of a reduction, where those that its option `where` leaves out change nothing."""
    is_extreme = ufunc in (np.maximum, np.minimum, np.fmax, np.fmin)
    neutral = initial if is_extreme else ufunc.identity
    if neutral is None:
        message = f"`{ufunc.__name__}.reduce` cannot be traced with this `where`"
        refuse(terms, f"{message}; give `initial`, or write np.where")
    dtype = dtype_of(terms)
    return each(lambda *choice: typed(dtype, where(*choice)), mask, terms, neutral)


def _partial_sums(add: Callable[..., Any], terms: Any, axis: Any) -> Any:
    """`terms`, with each long axis among `axis` summed in pairs to the length 1."""
    if not terms.ndim:
        return terms
    axes = normalize_axis_tuple(range(terms.ndim) if axis is None else axis, terms.ndim)
    for summed_axis in axes:
        if terms.shape[summed_axis] > LONGEST_PLAIN_SUM:
            rows = np.moveaxis(terms, summed_axis, 0)
            while len(rows) > 1:
                pairs = each(add, rows[:-1:2], rows[1::2])
                rows = np.concatenate([pairs, rows[2 * len(pairs) :]])
            terms = np.moveaxis(rows, 0, summed_axis)
    return terms


def _reduced(
    ufunc: np.ufunc,
    function: Callable[..., Any],
    terms: Any,
    axis: Any = 0,
    keepdims: bool = False,
    initial: Any = None,
) -> Any:
    """A reduction of an array of handles. The components of an instance come first, in its kernel."""
    shape = terms.shape
    axes = normalize_axis_tuple(range(terms.ndim) if axis is None else axis, terms.ndim)
    short = tuple(sorted(set(axes).intersection(short_axes(shape))))
    long = tuple(sorted(set(axes).difference(short)))
    if short:
        terms = np.expand_dims(fold(function, terms, short, 0), short)
    if not long:
        result = terms
    elif not isinstance(terms, HandleArray) or (
        math.prod(shape[axis] for axis in long) <= LONGEST_CHAIN
    ):
        result = fold(function, terms, long, 0)
    elif ufunc is np.add and (terms.dtype == REAL or terms.dtype.itemsize == 8):
        result = _long_sums(terms, long)
    elif terms.dtype == BOOLEAN and ufunc is np.logical_or:
        result = each(partial(apply, "less", 0), _long_sums(terms, long))
    elif terms.dtype == BOOLEAN and ufunc is np.logical_and:
        length = math.prod(shape[axis] for axis in long)
        result = each(partial(apply, "equal", length), _long_sums(terms, long))
    else:
        result = fold(function, terms, long, 0)
    kept = [1 if axis in axes else length for axis, length in enumerate(shape)]
    result = result.reshape(kept) if keepdims else result.reshape(kept).squeeze(axes)
    return result if initial is None else each(function, initial, result)


def _long_sums(terms: HandleArray, axes: tuple[int, ...]) -> Any:
    """Sums as one block, whose terms the kernels add straight into memory. Booleans are counted."""
    kept = [1 if axis in axes else length for axis, length in enumerate(terms.shape)]
    targets = np.arange(math.prod(kept), dtype=np.uint32).reshape(kept)
    spread = np.broadcast_to(targets, terms.shape)
    sums = terms.recorder.sums(targets.size, terms.handles, spread)
    return type(terms)(
        terms.owner, sums, REAL if terms.dtype == BOOLEAN else terms.dtype
    )


def _accumulated(
    _: np.ufunc, function: Callable[..., Any], terms: Any, axis: int = 0
) -> Any:
    axis = normalize_axis_index(axis, terms.ndim)
    return np.moveaxis(_scanned(function, as_rows(terms, (axis,))), 0, axis)


def _scanned(function: Callable[..., Any], rows: Any) -> Any:
    """The reductions of all prefixes. Many rows are taken in pairs, as by Brent and Kung."""
    result = rows.copy()
    if len(rows) <= LONGEST_CHAIN:
        for index in range(1, len(rows)):
            result[index, ...] = each(function, result[index - 1], rows[index])
        return result
    result[1::2] = _scanned(function, each(function, rows[:-1:2], rows[1::2]))
    result[2::2] = each(function, result[1:-1:2], rows[2::2])
    return result


def at(ufunc: np.ufunc, array: Any, key: Any, *values: Any) -> None:
    """A ufunc's `at`, which works in place, once for each time that `key` names an element."""
    if array.dtype != object and not isinstance(array, HandleArray):
        refuse(
            values,
            f"np.{ufunc.__name__}.at needs an array that can hold traced values; {MAKE_IT_INSIDE}",
        )
    dtype = dtype_of(array)
    function = loop(ufunc, (dtype, *map(dtype_of, values)))

    def update(*operands: Any) -> Any:
        return cast(function(*operands), dtype)[()]

    key = fixed(key)
    operands = list(map(as_array, values))
    positions = np.arange(array.size).reshape(array.shape)[key]
    is_whole = isinstance(array, HandleArray)
    trace = array.owner if is_whole else whole_trace(np.size(positions), operands)
    if trace is None:
        on_objects = np.frompyfunc(update, ufunc.nin, 1)
        on_objects.at(objects(array), key, *map(objects, operands))
        return
    flat = whole(trace, array).flatten()
    spread = [
        np.broadcast_to(whole(trace, operand), np.shape(positions))
        for operand in operands
    ]
    if ufunc in (np.add, np.subtract) and dtype == REAL:
        terms = cast(spread[0], REAL)
        _add_at(flat, np.ravel(positions), terms if ufunc is np.add else -terms)
    else:
        _update_in_rounds(update, flat, np.ravel(positions), spread)
    elements(array)[...] = flat.reshape(array.shape)


def _add_at(flat: Any, positions: Any, terms: Any) -> None:
    is_named = np.zeros(flat.size, bool)
    is_named[positions] = True
    earlier = flat.handles[is_named]
    targets = (np.cumsum(is_named) - 1)[positions]
    flat.handles[is_named] = flat.recorder.sums(
        earlier.size,
        np.concatenate([earlier, whole(flat.owner, terms).handles.ravel()]),
        np.concatenate([np.arange(earlier.size), targets]),
    )


def _update_in_rounds(
    update: Callable[..., Any], flat: Any, positions: Any, operands: list[Any]
) -> None:
    """Each round takes the next mention of every position, so that none comes twice in a round."""
    order = np.argsort(positions, kind="stable")
    _, starts, counts = np.unique(
        positions[order], return_index=True, return_counts=True
    )
    operands = [operand.ravel() for operand in operands]
    for earlier_mentions in range(counts.max(initial=0)):
        starts = starts[counts > earlier_mentions]
        counts = counts[counts > earlier_mentions]
        mentions = order[starts + earlier_mentions]
        named = positions[mentions]
        given = [operand[mentions] for operand in operands]
        flat[named] = each(update, flat[named], *given)


def bincount(x: Any, /, weights: Any = None, minlength: int = 0) -> Any:
    bins = fixed(x)
    counts = np.bincount(bins, minlength=minlength)
    if weights is None:
        return counts
    weights = cast(weights, REAL)
    if weights.shape != np.shape(bins):
        raise ValueError("The weights and list don't have the same length.")
    sums = cast(np.zeros(len(counts)), REAL)
    if isinstance(weights, HandleArray):
        sums = whole(weights.owner, np.zeros(len(counts)))
    at(np.add, sums, bins, weights)
    return sums

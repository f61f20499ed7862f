"""Sums of products: `@`, `np.dot`, `np.einsum`, `np.convolve`, and SciPy's sparse matrices."""

import math
import sys
from functools import partial
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .._trace.elements import (
    LONGEST_CHAIN,
    as_array,
    check_product,
    each,
    first_whole,
    objects,
)
from .._trace.handles import HandleArray, whole, whole_trace
from .._trace.scalar import refuse
from .dtypes import INTEGER, REAL, cast, dtype_of
from .reductions import LONGEST_PLAIN_SUM, along_axes, at
from .ufuncs import loop

UFUNCS = {"matmul", "vecdot", "matvec", "vecmat"}

# A large constant matrix with at most this share of nonzeros is multiplied as a sparse one.
_DENSEST_SPARSE = 0.25


def product(
    function: Any, a: Any, b: Any, *rest: Any, dtype: Any = None, **options: Any
) -> Any:
    """`np.dot`, `np.matmul` or the like, which NumPy works out with the elements' operators."""
    if any(out is not None for out in (*rest, options.pop("out", None))):
        message = f"np.{function.__name__} cannot be traced with `out`"
        refuse((a, b, rest), f"{message}; assign its result")
    if is_sparse(b) and function is np.matmul:
        return sparse_product(b.T, as_array(a).T).T
    a, b = (
        as_array(x) if first_whole(x) is not None else np.asarray(x) for x in (a, b)
    )
    terms = _term_count(function, a, b)
    dtype = dtype or np.result_type(dtype_of(a), dtype_of(b))
    if whole_trace(terms, (a, b)) and not options:
        return cast(_whole_product(function.__name__, a, b), dtype)
    a, b = (objects(x) if isinstance(x, HandleArray) else x for x in (a, b))
    check_product(a, b, terms)
    # A sum of booleans is a count until the end.
    computed = INTEGER if dtype.kind == "b" else dtype

    def as_computed(factor: Any) -> Any:
        is_ready = factor.dtype == computed == REAL
        return objects(factor) if is_ready else objects(cast(factor, computed))

    a = as_computed(a)
    b = as_computed(b)
    if options or not a.ndim or not b.ndim:
        return cast(function(a, b, **options), dtype)
    return cast(_product_by_halves(function, a, b), dtype)


def _product_by_halves(function: Any, a: Any, b: Any) -> Any:
    """A product of two arrays of objects, with a long shared axis split in halves."""
    sums_over_rows = function.__name__ in {"dot", "matmul", "vecmat"} and b.ndim > 1
    axis_of_b = -2 if sums_over_rows else -1
    length = a.shape[-1]
    if length <= LONGEST_PLAIN_SUM or length != b.shape[axis_of_b]:
        return function(a, b)
    a_halves = np.split(a, [length // 2], -1)
    b_halves = np.split(b, [length // 2], axis_of_b)
    first, second = map(partial(_product_by_halves, function), a_halves, b_halves)
    return np.add(objects(first), objects(second))


def _term_count(function: Any, a: Any, b: Any) -> int:
    """The number of multiplications in a product of two arrays."""
    if function is np.matmul and min(a.ndim, b.ndim) > 2:
        batch = np.broadcast_shapes(a.shape[:-2], b.shape[:-2])
        return math.prod((*batch, *a.shape[-2:], b.shape[-1]))
    if function not in (np.dot, np.inner, np.matmul):
        return int(max(a.size, b.size))
    shared_length = max(a.shape[-1], 1) if a.ndim and b.ndim else 1
    return int(a.size * b.size // shared_length)


def _times(a: Any, b: Any) -> Any:
    return each(loop(np.multiply, (dtype_of(a), dtype_of(b))), a, b)


def _plus(a: Any, b: Any) -> Any:
    return each(loop(np.add, (dtype_of(a), dtype_of(b))), a, b)


def _sum_of_products(a: Any, b: Any) -> Any:
    """The sum of `a * b` along the last axis, which both have in full."""
    length = a.shape[-1]
    if length != b.shape[-1]:
        raise ValueError(f"the summed axes have the lengths {length} and {b.shape[-1]}")
    if not 0 < length <= LONGEST_CHAIN:
        terms = _times(a, b)
        return along_axes(np.add, "reduce", terms, dtype_of(terms), {"axis": -1})
    total = _times(a[..., 0], b[..., 0])
    for index in range(1, length):
        total = _plus(total, _times(a[..., index], b[..., index]))
    return total


def _whole_product(name: str, a: Any, b: Any) -> Any:
    """The product that NumPy has under this name, for large arrays."""
    if not a.ndim or not b.ndim:
        return _times(a, b)
    if name in {"dot", "matmul"} and max(a.ndim, b.ndim) == 2:
        if _is_mostly_zeros(a, b):
            return _rows_times(*_nonzeros(a), a.shape, b)
        if _is_mostly_zeros(b, a):
            return _rows_times(*_nonzeros(b.T), b.T.shape, a.T).T
    if name in {"dot", "matmul", "vecmat"} and b.ndim > 1:
        b = b.swapaxes(-1, -2)
    if name in {"dot", "inner"}:
        a = a.reshape(a.shape[:-1] + (1,) * (b.ndim - 1) + a.shape[-1:])
    elif name == "matmul" and min(a.ndim, b.ndim) > 1:
        a = a[..., :, None, :]
        b = b[..., None, :, :]
    elif name == "matvec":
        b = b[..., None, :]
    elif name == "vecmat":
        a = a[..., None, :]
    return _sum_of_products(a, b)


def _is_mostly_zeros(matrix: Any, other: Any) -> bool:
    """Whether a factor is a matrix of numbers whose zeros can and should be left out."""
    if isinstance(matrix, HandleArray) or matrix.dtype != REAL or matrix.ndim != 2:
        return False
    if isinstance(other, HandleArray) and not other.recorder.drops_zeros:
        return False
    return bool(np.count_nonzero(matrix) <= _DENSEST_SPARSE * matrix.size)


def _nonzeros(matrix: Any) -> tuple[Any, Any, Any]:
    rows, columns = np.nonzero(matrix)
    return rows, columns, matrix[rows, columns]


def is_sparse(thing: Any) -> bool:
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(thing))


def sparse_product(matrix: Any, x: Any) -> Any:
    """`matrix @ x`, for a constant sparse matrix of SciPy's, and a vector or a matrix."""
    x = as_array(x)
    if matrix.ndim == 1:
        return sparse_product(matrix.reshape(1, -1), x)[0, ...]
    if matrix.ndim > 2 or x.ndim not in (1, 2):
        refuse(x, "a sparse product can be traced only for matrices and vectors")
    entries = matrix.tocsr().tocoo()
    return _rows_times(entries.row, entries.col, entries.data, matrix.shape, x)


def _rows_times(
    rows: Any, columns: Any, entries: Any, shape: tuple[int, int], x: Any
) -> Any:
    """The product of x with the matrix of these entries, which are sorted by their rows.

    Short rows of one length are the instances of one kernel. Long ones are sums of any length.
    """
    height, width = shape
    if len(x) != width:
        raise ValueError(f"a matrix of the shape {shape} meets an array of {x.shape}")
    zeros = np.zeros((height, *x.shape[1:]), np.result_type(entries, dtype_of(x)))
    if trace := whole_trace(max(len(entries) * math.prod(x.shape[1:]), x.size), [x]):
        x = whole(trace, x)
        result = whole(trace, zeros)
    else:
        result = cast(zeros, zeros.dtype)
    entries = entries.reshape(-1, *[1] * (x.ndim - 1))
    lengths = np.bincount(rows, minlength=height)
    starts = np.cumsum(lengths) - lengths
    for length in np.flatnonzero(np.bincount(lengths)[1 : LONGEST_CHAIN + 1]) + 1:
        (alike,) = np.nonzero(lengths == length)
        positions = starts[alike, None] + np.arange(length)
        factors = [entries[positions], x[columns[positions]]]
        result[alike] = _sum_of_products(*[array.swapaxes(1, -1) for array in factors])
    (in_long_rows,) = np.nonzero(lengths[rows] > LONGEST_CHAIN)
    if in_long_rows.size:
        terms = _times(entries[in_long_rows], x[columns[in_long_rows]])
        at(np.add, result, rows[in_long_rows], terms)
    return result


def einsum(subscripts: Any, *operands: Any, optimize: Any = False) -> Any:
    """`np.einsum` for large arrays. They are multiplied in pairs, the smallest product first."""
    if not isinstance(subscripts, str):
        refuse(operands, "np.einsum on large arrays needs its subscripts as a string")
    arrays = list(map(as_array, operands))
    terms, output = _labels(subscripts, [array.ndim for array in arrays])
    factors = list(map(_without_repeats, terms, arrays))
    lengths: dict[str, int] = {}
    for labels, array in factors:
        for label, length in zip(labels, array.shape, strict=True):
            (lengths[label],) = np.broadcast_shapes(lengths.get(label, 1), length)

    def terms_with_first(position: int) -> int:
        return math.prod(
            map(lengths.__getitem__, {*factors[0][0], *factors[position][0]})
        )

    while len(factors) > 1:
        second = factors.pop(min(range(1, len(factors)), key=terms_with_first))
        first = factors.pop(0)
        needed = output + "".join(labels for labels, _ in factors)
        both = dict.fromkeys(first[0] + second[0])
        kept = "".join(dict.fromkeys(label for label in needed if label in both))
        summed = {label: lengths[label] for label in both if label not in kept}
        pair = [_aligned(*factor, kept, summed) for factor in (first, second)]
        factors.insert(0, (kept, _sum_of_products(*pair)))
    ((labels, array),) = factors
    summed = {label: lengths[label] for label in labels if label not in output}
    array = _aligned(labels, array, output, summed)
    if not summed:
        return array[..., 0]
    return along_axes(np.add, "reduce", array, dtype_of(array), {"axis": -1})


def _labels(subscripts: str, ranks: list[int]) -> tuple[list[str], str]:
    """A label for each axis of each operand and of the result. Those of an ellipsis are digits."""
    given, arrow, output = subscripts.replace(" ", "").partition("->")
    terms = given.split(",")
    hidden = [
        rank - len(term.replace("...", ""))
        for term, rank in zip(terms, ranks, strict=True)
    ]
    digits = "0123456789"[: max(hidden)]
    if not arrow:
        single = [
            label for label in given if label.isalpha() and given.count(label) == 1
        ]
        output = "..." + "".join(sorted(single))
    terms = [
        term.replace("...", digits[len(digits) - count :])
        for term, count in zip(terms, hidden, strict=True)
    ]
    return terms, output.replace("...", digits)


def _without_repeats(labels: str, array: Any) -> tuple[str, Any]:
    """An operand with the diagonal for each label that it has twice."""
    for label in labels:
        while labels.count(label) > 1:
            first = labels.index(label)
            array = array.diagonal(0, first, labels.index(label, first + 1))
            labels = labels.replace(label, "", 2) + label
    return labels, array


def _aligned(labels: str, array: Any, kept: str, summed: dict[str, int]) -> Any:
    """An operand with an axis for each `kept` label, and a last one for all that are `summed`."""
    wanted = [*kept, *summed]
    missing = [label for label in wanted if label not in labels]
    array = array.reshape(array.shape + (1,) * len(missing))
    array = array.transpose([[*labels, *missing].index(label) for label in wanted])
    outer = array.shape[: len(kept)]
    spread = np.broadcast_to(array, (*outer, *summed.values()))
    return spread.reshape(*outer, math.prod(summed.values()))


def convolve(a: Any, v: Any, mode: str = "full") -> Any:
    """`np.convolve` for large arrays."""
    longer, shorter = sorted(map(_vector, (a, v)), key=len, reverse=True)
    return correlate(longer, shorter[::-1], mode)


def correlate(a: Any, v: Any, mode: str = "valid") -> Any:
    """`np.correlate` for large arrays."""
    a = _vector(a)
    v = _vector(v)
    if len(a) < len(v):
        return correlate(v, a, mode)[::-1]
    overhang = len(v) - 1
    before, after = {
        "valid": (0, 0),
        "same": (len(v) // 2, overhang - len(v) // 2),
        "full": (overhang, overhang),
    }[mode]
    zeros = partial(np.zeros, dtype=dtype_of(a))
    padded = np.concatenate([zeros(before), a, zeros(after)])
    return _sum_of_products(sliding_window_view(padded, len(v)), v)


def _vector(thing: Any) -> Any:
    array = np.atleast_1d(as_array(thing))
    if array.ndim > 1 or not array.size:
        raise ValueError("a convolution is of two vectors that are not empty")
    return array

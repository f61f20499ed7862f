"""Arrays of values: NumPy arrays of objects, or if they are large, arrays of handles."""

import math
import re
from collections.abc import Callable
from functools import reduce
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._native import MOST_NODES
from . import handles
from .handles import HandleArray, on_vectors, whole, whole_trace
from .scalar import Scalar, Value, Values, any_scalar, lift, refuse

Elements = NDArray[Any]

# The most elements of one array. Constants and repeats make no node, so it is above the limit on
# nodes. A higher one would let Python spend minutes and gigabytes before it refuses.
_MOST_ELEMENTS = 10 * MOST_NODES

# The most elements of a large array that are reduced one after another, within one kernel.
LONGEST_CHAIN = 32

_SEQUENCES = (list, tuple)


def check_size(elements: int, operands: object = (), *, operations: int = 0) -> None:
    """Refuses a step with too many elements or operations, before it is done.

    The refusal goes to the trace of any traced value among `operands`.
    """
    if elements > _MOST_ELEMENTS or operations > MOST_NODES:
        refuse(
            operands,
            f"one step of the function has {max(elements, operations):,} scalar operations, "
            "which is too many; take a smaller problem, or write it on whole arrays for "
            "jacmip.numpy.jacobian and its like, which run them in loops",
            is_final=True,
        )


def is_too_large(refusal: Exception) -> bool:
    """Whether a refusal is that of `check_size`, or of a builder that is full."""
    return "scalar operations" in str(refusal)


def objects(array: object) -> Elements:
    """A plain array of objects, on which NumPy's functions do not dispatch to the tracer."""
    if isinstance(array, np.ndarray):
        if isinstance(array, HandleArray):
            return array.objects()
        check_size(array.size)
    return np.asarray(array, dtype=object)


def elements(array: Any) -> Any:
    """`objects`, but an array of handles stays one, and a list of such becomes one."""
    array = as_array(array)
    return array if isinstance(array, HandleArray) else objects(array)


def as_array(thing: Any) -> Any:
    """An array of numbers, of objects or of handles. No large one is taken apart for that."""
    if isinstance(thing, np.ndarray):
        return thing.as_array() if isinstance(thing, Values) else np.asarray(thing)
    if isinstance(thing, _SEQUENCES):
        if (first := first_whole(thing)) is not None:
            return np.stack([whole(first.owner, as_array(item)) for item in thing])
        is_data = len(thing) >= handles.FEWEST_ELEMENTS and any_scalar(thing) is None
    else:
        is_data = hasattr(type(thing), "__array__") and not isinstance(
            thing, np.generic
        )
    return np.asarray(thing, None if is_data else object)


def first_whole(things: Any) -> Any:
    """The first array of handles in `things`, at any depth of lists and tuples, or None."""
    if not isinstance(things, _SEQUENCES):
        return things if isinstance(things, HandleArray) else None
    for item in things:
        if not isinstance(item, Scalar) and (found := first_whole(item)) is not None:
            return found
    return None


def each(function: Callable[..., object], *arrays: object) -> Elements:
    """`function` on the elements, with the broadcasting and the memory order of a ufunc."""
    operands = list(map(as_array, arrays))
    are_plain = set(map(type, operands)) == {np.ndarray}
    common = np.broadcast(*(operands if are_plain else map(_of_same_shape, operands)))
    may_be_whole = not are_plain or common.size >= handles.FEWEST_ELEMENTS
    if may_be_whole and (trace := whole_trace(common.size, operands)):
        (result,) = on_vectors(
            lambda *values: [function(*values)], trace, common.shape, operands
        )
        return result  # type: ignore[no-any-return]
    if may_be_whole:
        check_size(common.size, arrays)
        operands = list(map(objects, operands))
    return np.asarray(np.frompyfunc(function, len(operands), 1)(*operands), object)


def _of_same_shape(array: Any) -> Any:
    return array.handles if isinstance(array, HandleArray) else array


def is_traced(array: object) -> bool:
    """Whether any element depends on an argument."""
    if isinstance(array, Values):
        return array.any_scalar() is not None
    if isinstance(array, np.ndarray) and array.dtype == object:
        return any(isinstance(element, Scalar) for element in objects(array).flat)
    return isinstance(array, Scalar)


def along(
    function: Callable[[list[Value]], Value], array: Elements, axes: tuple[int, ...]
) -> Elements:
    """Reduces over `axes`, by calling `function` with the list of the elements along them."""
    array = elements(array)
    if isinstance(array, HandleArray):
        rows = as_rows(array, axes)
        if 0 < len(rows) <= LONGEST_CHAIN and whole_trace(rows[:1].size, [rows]):
            (reduced,) = on_vectors(
                lambda *values: [function(list(values))],
                rows.owner,
                rows.shape[1:],
                list(rows),
            )
            return reduced  # type: ignore[no-any-return]
    moved = np.moveaxis(objects(array), axes, range(-len(axes), 0))
    result = np.empty(moved.shape[: moved.ndim - len(axes)], object)
    for index in np.ndindex(result.shape):
        result[index] = function(list(map(lift, moved[(*index, ...)].flat)))
    return result


def as_rows(array: HandleArray, axes: tuple[int, ...]) -> Any:
    """The array with `axes` joined into its first."""
    moved = np.moveaxis(array.handles, axes, range(len(axes)))
    length = math.prod(moved.shape[: len(axes)])
    return array.with_handles(moved.reshape(length, *moved.shape[len(axes) :]))


def fold(
    function: Callable[..., Value], array: Any, axes: tuple[int, ...], empty: float
) -> Elements:
    """Reduces over `axes` by a binary `function`, from the left. No elements give `empty`.

    A long axis of an array of handles is reduced in pairs, so `function` must be associative there.
    """
    if isinstance(array, HandleArray):
        rows = as_rows(array, axes)
        if len(rows) > LONGEST_CHAIN:
            return _fold_in_pairs(function, rows)
    return along(
        lambda values: reduce(function, values) if values else empty, array, axes
    )


def _fold_in_pairs(function: Callable[..., Value], rows: Any) -> Elements:
    # An odd row waits until the end, since it is of another block than the pairs.
    odd_rows = []
    while len(rows) > 1:
        if len(rows) % 2:
            odd_rows.append(rows[-1, ...])
        rows = each(function, rows[:-1:2], rows[1::2])
    result: Elements = rows[0, ...]
    for row in reversed(odd_rows):
        result = each(function, result, row)
    return result


def check_product(a: NDArray[Any], b: NDArray[Any], terms: int) -> None:
    """Refuses a product of two arrays that has too many terms. A constant 0 makes no term."""
    check_size(terms, (a, b))
    for factor in (a, b):
        if factor.dtype != object and factor.size:
            terms = terms * int(np.count_nonzero(factor)) // factor.size
    check_size(0, (a, b), operations=terms)


def on_cores(function: Callable[..., Any], signature: str, *arrays: object) -> Any:
    """Calls `function` on each matrix or vector of a stack, as a generalised ufunc does.

    The `signature` names the core dimensions, as in "(n,n),(n,k)->(n,k)". `function` takes nested
    lists, and gives one, or a tuple of several. `np.vectorize` would dispatch on traced results.
    """
    input_cores, output_cores = map(_core_dimensions, signature.split("->"))
    sizes: dict[str, int] = {}
    operands = list(map(as_array, arrays))
    batches = []
    for operand, names in zip(operands, input_cores, strict=True):
        if operand.ndim < len(names):
            raise ValueError(f"an operand has too few dimensions for {signature}")
        batch_rank = operand.ndim - len(names)
        batches.append(operand.shape[:batch_rank])
        for name, size in zip(names, operand.shape[batch_rank:], strict=True):
            if sizes.setdefault(name, size) != size:
                raise ValueError(f"the operands' shapes do not fit {signature}")

    def results_of(*cores: Any) -> Any:
        results = function(*cores)
        return (results,) if len(output_cores) == 1 else results

    batch = np.broadcast_shapes(*batches)
    shapes = [tuple(sizes.get(name, -1) for name in names) for names in output_cores]
    if trace := whole_trace(math.prod(batch), operands):
        cores = [tuple(map(sizes.__getitem__, names)) for names in input_cores]
        outputs = _on_whole_stacks(results_of, trace, batch, operands, cores, shapes)
    else:
        stacks = map(_stack_of_lists, operands, batches)
        results = [results_of(*cores) for cores in np.broadcast(*stacks)]
        outputs = [
            objects([result[position] for result in results]).reshape(batch + shape)
            for position, shape in enumerate(shapes)
        ]
    return outputs[0] if len(outputs) == 1 else tuple(outputs)


def _stack_of_lists(array: Any, batch: tuple[int, ...]) -> Elements:
    """An array of the shape `batch`, with nested lists for the further axes of `array`."""
    values = objects(np.frompyfunc(lift, 1, 1)(objects(array)))
    stack = np.empty(batch, object)
    for index in np.ndindex(batch):
        stack[index] = values[(*index, ...)].tolist()
    return stack


def _on_whole_stacks(
    function: Callable[..., Any],
    trace: Any,
    batch: tuple[int, ...],
    operands: list[Any],
    input_shapes: list[tuple[int, ...]],
    output_shapes: list[tuple[int, ...]],
) -> list[Any]:
    """`on_cores` with one call of `function`, in which each entry is that of the whole batch."""

    def on_entries(*entries: Value) -> list[Value]:
        unread = map(lift, entries)
        cores = [
            objects([*islice(unread, math.prod(shape))]).reshape(shape).tolist()
            for shape in input_shapes
        ]
        return [entry for result in function(*cores) for entry in objects(result).flat]

    entries = [
        operand[(..., *index)]
        for operand, shape in zip(operands, input_shapes, strict=True)
        for index in np.ndindex(shape)
    ]
    results = iter(on_vectors(on_entries, trace, batch, entries))
    return [
        np.stack([*islice(results, math.prod(shape))], -1).reshape(batch + shape)
        for shape in output_shapes
    ]


def _core_dimensions(operands: str) -> list[list[str]]:
    """[["n", "k"], []] for "(n,k),()"."""
    return [re.findall(r"\w+", core) for core in re.findall(r"\(.*?\)", operands)]

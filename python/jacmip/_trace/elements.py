"""Arrays of values, as NumPy arrays of objects."""

import re
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._native import MOST_NODES
from .scalar import Scalar, Value, lift, refuse

Elements = NDArray[Any]

# The most elements of one array. Constants and repeats make no node, so it is above the limit on
# nodes. A higher one would let Python spend minutes and gigabytes before it refuses.
_MOST_ELEMENTS = 10 * MOST_NODES


def check_size(elements: int, operands: object = (), *, operations: int = 0) -> None:
    """Refuses a step with too many elements or operations, before it is done.

    The refusal goes to the trace of any traced value among `operands`.
    """
    if elements > _MOST_ELEMENTS or operations > MOST_NODES:
        refuse(
            operands,
            f"one step of the function has {max(elements, operations):,} scalar operations, "
            "which is too many; trace a small kernel, and map it over the large arrays",
            is_final=True,
        )


def objects(array: object) -> Elements:
    """A plain array of objects, on which NumPy's functions do not dispatch to the tracer."""
    if isinstance(array, np.ndarray):
        check_size(array.size)
    return np.asarray(array, dtype=object)


def each(function: Callable[..., object], *arrays: object) -> Elements:
    """`function` on the elements, with the broadcasting and the memory order of a ufunc."""
    operands = [objects(array) for array in arrays]
    if len(operands) > 1:
        check_size(np.broadcast(*operands).size, arrays)
    return objects(np.frompyfunc(function, len(operands), 1)(*operands))


def is_traced(array: object) -> bool:
    """Whether any element depends on an argument."""
    if isinstance(array, np.ndarray) and array.dtype == object:
        return any(isinstance(element, Scalar) for element in objects(array).flat)
    return isinstance(array, Scalar)


def along(
    function: Callable[[list[Value]], Value], array: Elements, axes: tuple[int, ...]
) -> Elements:
    """Reduces over `axes`, by calling `function` with the list of the elements along them."""
    moved = np.moveaxis(objects(array), axes, range(-len(axes), 0))
    result = np.empty(moved.shape[: moved.ndim - len(axes)], object)
    for index in np.ndindex(result.shape):
        result[index] = function(list(map(lift, moved[(*index, ...)].flat)))
    return result


def fold(
    function: Callable[..., Value], array: Elements, axes: tuple[int, ...], empty: float
) -> Elements:
    """Reduces over `axes` by a binary `function`, from the left. No elements give `empty`."""
    return along(
        lambda values: reduce(function, values) if values else empty, array, axes
    )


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
    stacks = []
    for array, names in zip(arrays, input_cores, strict=True):
        elements = each(lift, array)
        if elements.ndim < len(names):
            raise ValueError(f"an operand has too few dimensions for {signature}")
        batch_rank = elements.ndim - len(names)
        for name, size in zip(names, elements.shape[batch_rank:], strict=True):
            if sizes.setdefault(name, size) != size:
                raise ValueError(f"the operands' shapes do not fit {signature}")
        stack = np.empty(elements.shape[:batch_rank], object)
        for index in np.ndindex(stack.shape):
            stack[index] = elements[(*index, ...)].tolist()
        stacks.append(stack)

    batch = np.broadcast(*stacks)
    results = [function(*cores) for cores in batch]
    if len(output_cores) == 1:
        results = [(result,) for result in results]
    outputs = [
        objects([result[position] for result in results]).reshape(
            (*batch.shape, *[sizes.get(name, -1) for name in names])
        )
        for position, names in enumerate(output_cores)
    ]
    return outputs[0] if len(outputs) == 1 else tuple(outputs)


def _core_dimensions(operands: str) -> list[list[str]]:
    """[["n", "k"], []] for "(n,k),()"."""
    return [re.findall(r"\w+", core) for core in re.findall(r"\(.*?\)", operands)]

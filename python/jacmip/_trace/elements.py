"""Arrays of values, as NumPy arrays of objects."""

from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._native import MOST_NODES
from .scalar import Scalar, Value, lift, refuse

Elements = NDArray[Any]

# Constants and repeats make no node, so more elements than nodes may pass.
_MOST_ELEMENTS = 10 * MOST_NODES


def check_size(elements: int, operands: object = (), *, operations: int = 0) -> None:
    """Refuses work that is too large, before it is done."""
    if elements > _MOST_ELEMENTS or operations > MOST_NODES:
        refuse(
            operands,
            f"one step of the function has {max(elements, operations):,} scalar operations, "
            "which is too many; trace a small kernel, and map it over the large arrays",
            is_final=True,
        )


def objects(array: object) -> Elements:
    if isinstance(array, np.ndarray):
        check_size(array.size)
    return np.asarray(array, dtype=object)


def each(function: Callable[..., object], *arrays: object) -> Elements:
    """`function` on the elements, with the broadcasting and the memory order of a ufunc."""
    operands = [*map(objects, arrays)]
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
    """`function` of the elements along `axes`, which go."""
    moved = np.moveaxis(objects(array), axes, range(-len(axes), 0))
    result = np.empty(moved.shape[: moved.ndim - len(axes)], object)
    for index in np.ndindex(result.shape):
        result[index] = function([*map(lift, moved[(*index, ...)].flat)])
    return result


def fold(
    function: Callable[..., Value], array: Elements, axes: tuple[int, ...], empty: float
) -> Elements:
    """`function` from the left over `axes`, which go."""
    return along(lambda it: reduce(function, it) if it else empty, array, axes)


def check_product(a: NDArray[Any], b: NDArray[Any], terms: int) -> None:
    """Refuses a product with too many terms. A constant 0 makes none."""
    check_size(terms, (a, b))
    for factor in (a, b):
        if factor.dtype != object and factor.size:
            terms = terms * int(np.count_nonzero(factor)) // factor.size
    check_size(0, (a, b), operations=terms)


def on_cores(function: Callable[..., Any], signature: str, *arrays: object) -> Any:
    """`function` on nested lists, over the leading axes. The signature is that of `np.vectorize`."""

    def core(*parts: Any) -> Any:
        results = function(*[each(lift, it).tolist() for it in parts])
        is_several = isinstance(results, tuple)
        # `vectorize` would store an array with no axes as one element.
        arrays = [objects(it)[()] for it in (results if is_several else [results])]
        return (*arrays,) if is_several else arrays[0]

    outputs = signature.partition("->")[2].count("(")
    vectorized = np.vectorize(core, otypes=[object] * outputs, signature=signature)
    return vectorized(*map(objects, arrays))

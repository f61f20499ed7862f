"""Arrays of values, as NumPy arrays of objects."""

from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .tape import Scalar, Value, lift

Elements = NDArray[Any]


def objects(array: object) -> Elements:
    return np.asarray(array, dtype=object)


def each(function: Callable[..., object], *arrays: object) -> Elements:
    """`function` on the elements, with broadcasting."""
    together = np.broadcast(*map(objects, arrays))
    results = (function(*map(lift, elements)) for elements in together)
    return np.fromiter(results, object, together.size).reshape(together.shape)


def is_traced(array: object) -> bool:
    """Whether any element depends on an argument."""
    if isinstance(array, np.ndarray) and array.dtype == object:
        return any(isinstance(element, Scalar) for element in objects(array).flat)
    return isinstance(array, Scalar)


def fold(
    function: Callable[..., Value],
    array: Elements,
    axes: tuple[int, ...],
    empty: float,
) -> Elements:
    """`function` from the left over `axes`, which go."""
    moved = np.moveaxis(objects(array), axes, range(-len(axes), 0))
    result = np.empty(moved.shape[: moved.ndim - len(axes)], object)
    for index in np.ndindex(result.shape):
        values = [lift(element) for element in moved[(*index, ...)].flat]
        result[index] = reduce(function, values) if values else empty
    return result

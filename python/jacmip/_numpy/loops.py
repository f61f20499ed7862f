"""Running a traced function on numbers, whether it is one of single numbers or has kernels."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from .._native import Function, Kernels

Vector = NDArray[np.float64]


def evaluator(
    function: Function | Kernels, sizes: Sequence[int]
) -> Callable[[Sequence[Vector]], Vector]:
    """The result from the flat inputs and parameters. `sizes` has those of the leaves."""
    if isinstance(function, Function):
        return lambda flat: np.array(
            function.evaluate([vector.tolist() for vector in flat])[0], float
        )
    loops = function.values()
    starts = np.cumsum(sizes)[:-1]
    return lambda flat: loops.evaluate(np.split(np.concatenate(flat), starts))[0]

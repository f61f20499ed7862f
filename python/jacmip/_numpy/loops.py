"""Running a traced function on numbers, whether it is one of single numbers or has kernels."""

from collections.abc import Callable, Sequence
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from .._native import Compiled, Function, Kernels, Slot

Vector = NDArray[np.float64]


def evaluator(
    function: Function | Kernels, sizes: Sequence[int]
) -> Callable[[Sequence[Vector]], Vector]:
    """The result from the flat inputs and parameters. `sizes` has those of the leaves."""
    if isinstance(function, Function):
        return lambda flat: np.array(
            function.evaluate([vector.tolist() for vector in flat])[0], float
        )
    starts = list(accumulate(sizes, initial=0))
    slots = [
        Slot(start, [size], False, True)
        for start, size in zip(starts, sizes, strict=False)
    ]
    code = Compiled.of_loops(function.values(), slots, [[function.result_size]])

    def evaluate(flat: Sequence[Vector]) -> Vector:
        leaves = np.split(np.concatenate(flat), starts[1:-1])
        result: Vector = code.call_batch([], leaves)[0]
        return result

    return evaluate

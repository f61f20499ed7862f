"""Running error analysis: how far rounding may have moved each result of a function."""

import math
from functools import partial

import numpy as np
from numpy.typing import NDArray

from .._native import Function
from .._trace.program import Program
from .._trace.scalar import find_operation


def error_bounds(
    function: Function, arguments: list[float], rounding: float
) -> NDArray[np.float64]:
    """For exact arguments, if each operation has the relative error `rounding`."""
    (bounded,) = Program.of(function).run(
        [(argument, 0.0) for argument in arguments],
        partial(_with_error, rounding),
        lambda constant: (constant, 0.0),
    )
    return np.array([error for _, error in bounded])


def _with_error(
    rounding: float, name: str, *operands: tuple[float, float]
) -> tuple[float, float]:
    """The value of an operation and its error, from those of its operands."""
    operation = find_operation(name, len(operands))
    assert operation
    values = [value for value, _ in operands]
    value = operation.value(values)
    error = rounding * abs(value) if math.isfinite(value) else 0.0
    error *= not operation.gives_truth
    for place, (operand, slack) in enumerate(operands):
        if len(operands) == 1 and slack > max(0.1, 1e-6 * abs(operand)):
            # A sine may take any value between the ends of so wide a range.
            return value, math.inf
        if slack:
            moved = [
                operation.value([*values[:place], it, *values[place + 1 :]])
                for it in (operand - slack, operand + slack, round(operand, 0))
                if abs(it - operand) <= 2 * slack
            ]
            error += max((_distance(it, value) for it in moved), default=math.inf)
    return value, error


def _distance(a: float, b: float) -> float:
    if a == b or math.isnan(a) and math.isnan(b):
        return 0.0
    return math.inf if math.isnan(a - b) else abs(a - b)

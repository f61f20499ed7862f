"""Running error analysis: how far rounding may have moved each result of a function."""

import math
from functools import partial
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._native import Function
from .._trace.program import Program
from .._trace.scalar import find_operation

# The absolute and the relative error of an operand, past both of which a function of one argument
# is not probed at the ends of its range: a sine may take any value between them.
_WIDE_ERROR = 0.1
_WIDE_RELATIVE_ERROR = 1e-6


class _Bounded(NamedTuple):
    """A value, and how far the exact one may be from it."""

    value: float
    error: float = 0.0


def error_bounds(
    function: Function, arguments: NDArray[np.float64], rounding: float
) -> NDArray[np.float64]:
    """The absolute error of each result, if each operation has the relative error `rounding`."""
    program = Program.of(function)
    # A few results of a large function read only a few of its arguments.
    exact: list[_Bounded | None] = [None] * len(arguments)
    for read in chain(*program.results, *[operands for _, operands in program.steps]):
        if read < len(arguments):
            exact[read] = _Bounded(float(arguments[read]))
    (results,) = program.run(exact, partial(_apply, rounding), _Bounded)
    return np.array([result.error for result in results])


def _apply(rounding: float, name: str, *operands: _Bounded) -> _Bounded:
    """An operation's own error, and how far the error of each operand moves its value."""
    operation = find_operation(name, len(operands))
    assert operation
    values = [operand.value for operand in operands]
    value = operation.value(values)
    is_rounded = math.isfinite(value) and not operation.gives_truth
    error = rounding * abs(value) if is_rounded else 0.0
    if len(operands) == 1 and _is_wide(operands[0]):
        return _Bounded(value, math.inf)
    for position, operand in enumerate(operands):
        if operand.error:
            distances = []
            for probe in _probes(operand):
                moved = [*values[:position], probe, *values[position + 1 :]]
                distances.append(_distance(operation.value(moved), value))
            error += max(distances, default=math.inf)
    return _Bounded(value, error)


def _is_wide(operand: _Bounded) -> bool:
    return operand.error > max(_WIDE_ERROR, _WIDE_RELATIVE_ERROR * abs(operand.value))


def _probes(operand: _Bounded) -> list[float]:
    """The ends of the operand's range, and a whole number in it, where a pole or a step may lie."""
    value, error = operand
    probes = [value - error, value + error, round(value, 0)]
    return [probe for probe in probes if abs(probe - value) <= 2 * error]


def _distance(a: float, b: float) -> float:
    if a == b or (math.isnan(a) and math.isnan(b)):
        return 0.0
    return math.inf if math.isnan(a - b) else abs(a - b)

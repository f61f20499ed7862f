"""One function while it is traced."""

import math
import sys
from collections.abc import Iterable
from typing import NoReturn

import numpy as np

from .. import _native
from .._errors import TraceError
from .._graph import Graph
from .elements import Elements, check_size, objects
from .handles import HandleArray
from .recorder import Node, Recorder
from .scalar import ANOTHER_TRACE, Scalar, Value, is_active, lift

# An argument or a result with one of these names gets a suffix, so as not to hide the function.
# The list does not grow with the table, since that would rename arguments in generated code.
_RESERVED = """
    add subtract multiply divide negative power fmod sqrt cbrt hypot exp exp2 expm1 log log1p log2
    log10 sin cos tan arcsin arccos arctan arctan2 sinh cosh tanh arcsinh arccosh arctanh erf erfc
    absolute sign copysign floor ceil trunc where remainder minimum maximum less less_equal greater
    greater_equal equal not_equal logical_and logical_or logical_not modulo inf nan
""".split()  # noqa: SIM905


def _safe_name(wanted: str) -> str:
    name = wanted.strip("_")
    return f"{name}_2" if name in _RESERVED else name


class Trace:
    """The library's builder, with the values that stand for its nodes.

    With `drop_zeros`, `x + 0` is recorded as `x`, and `0 * x` as 0.
    """

    # For a trace that holds large arrays as handles, their graph and their class.
    recorder: Recorder | None = None
    array_type = HandleArray
    # Whether it has none and has met a large array. The function may swallow that `Restart`.
    wants_recorder = False

    def __init__(
        self, name: str, scalar_type: type[Scalar] = Scalar, *, drop_zeros: bool = True
    ) -> None:
        self.name = name
        self.builder = _native.Builder(name, drop_zeros)
        self.scalar_type = scalar_type
        # The last refusal, kept since NumPy or the function itself may swallow the exception.
        self.refusal: TraceError | None = None
        # Whether that refusal is final, so that tracing again with more patches would not help.
        self.is_hopeless = False
        # The least and the greatest value of the nodes that hold integers, where known.
        self.ranges: dict[int, tuple[float, float]] = {}
        # The integers whose last digits may matter, which a real must not have rounded.
        self.integers: list[Scalar] = []
        # The machine epsilon of the narrowest floating type in which the host would have computed.
        self.epsilon = sys.float_info.epsilon
        self._names: set[str] = set()
        self._has_active_result = False

    def value(self, handle: Node) -> Value:
        """The value for a handle of the builder, which is an `int` for a node or a `float` constant."""
        if type(handle) is int or not isinstance(handle, float):
            return self.scalar_type(self, handle)  # type: ignore[arg-type]
        return np.float64(handle)

    def handle(self, value: Value) -> int | float:
        """The builder's handle for a value: the inverse of `value`."""
        if not isinstance(value, Scalar):
            return float(value)
        if value.trace is not self:
            self.refuse(ANOTHER_TRACE)
        return value.node

    def refuse(self, message: str, *, is_final: bool = False) -> NoReturn:
        """Raises a `TraceError` and remembers it. `is_final` says that no retry can succeed."""
        self.refusal = TraceError(message)
        self.is_hopeless = is_final
        raise self.refusal

    def argument(
        self, name: str, shape: tuple[int, ...], *, is_input: bool
    ) -> Elements:
        """Declares an input or a parameter, and gives an array of new scalars for it."""
        check_size(math.prod(shape))
        self._names.add(_safe_name(name))
        nodes = self.builder.argument(_safe_name(name), shape, is_input)
        return np.fromiter(map(self.value, nodes), object, len(nodes)).reshape(shape)

    def result(self, name: str, values: object) -> None:
        """Declares a result, whose elements become outputs in row-major order."""
        array = objects(values)
        elements = [lift(element) for element in array.flat]
        handles = [self.handle(element) for element in elements]
        self.builder.result(_safe_name(name), array.shape, handles)
        self._has_active_result |= any(map(is_active, elements))

    def result_name(self) -> str:
        """A name for the only result, which no argument has."""
        return "out" if "y" in self._names else "y"

    def with_derivative(
        self, value: Value, partials: Iterable[tuple[Value, Value]]
    ) -> Value:
        """`value`, with the differential Σ partial · d(operand) over the pairs (operand, partial)."""
        pairs = [
            (self.handle(operand), self.handle(partial))
            for operand, partial in partials
        ]
        return self.value(self.builder.with_derivative(self.handle(value), pairs))

    def function(self) -> _native.Function:
        """What was recorded, as a function from flat inputs x and parameters p to a flat y."""
        return self.builder.finish().flattened()

    def graph(self) -> Graph:
        if not self._has_active_result:
            raise TraceError(
                f"no result of {self.name} depends on an input, so it has no graph; "
                "check which arguments are the inputs"
            )
        return Graph(self.builder.finish().graph())

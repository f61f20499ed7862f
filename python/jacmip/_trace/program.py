"""A function as plain data, which any host can replay and which can be pickled."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from .. import _native
from .scalar import apply
from .trace import Trace


@dataclass(frozen=True)
class Program:
    """A function as a list of steps. Stored pickles name this class and its fields.

    Its values are numbered: first the arguments' elements, then the constants, then the steps.
    """

    # The number of elements of each argument.
    sizes: list[int]
    constants: list[float]
    # Each step is an operation's name, and the numbers of its operands.
    steps: list[tuple[str, list[int]]]
    # For each result, the number of the value of each element.
    results: list[list[int]]

    @classmethod
    def of(cls, function: _native.Function) -> "Program":
        return cls(**function.program())

    def run(
        self,
        arguments: Sequence[Any],
        compute: Callable[..., Any],
        constant: Callable[[float], Any] = float,
    ) -> list[list[Any]]:
        """The elements of each result, from those of all arguments.

        `compute(name, *operands)` carries out a step, and `constant` converts a number.
        """
        values = [*arguments, *map(constant, self.constants)]
        for name, operands in self.steps:
            values.append(compute(name, *[values[operand] for operand in operands]))
        return [[values[number] for number in result] for result in self.results]

    def function(self) -> _native.Function:
        """The library's function again, with all arguments as inputs."""
        trace = Trace("program", drop_zeros=False)
        elements: list[Any] = []
        for size in self.sizes:
            elements.extend(trace.argument("x", (size,), is_input=True))
        for result in self.run(elements, apply):
            trace.result("y", result)
        return trace.builder.finish()

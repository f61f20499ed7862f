"""A function of the library as machine code, and the conversion of a call's arguments for it."""

import math
import warnings
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._trace.program import Program
from .arguments import Arguments, Leaf, batch_of


class Output(NamedTuple):
    """An array that the machine code fills: `flat[indices] = results[sources]`, and else zeros.

    `results` stands for the elements of all results of the function, one after another.
    Loops have each output as a result of its own, and need only its shape.
    """

    shape: tuple[int, ...]
    indices: Sequence[int] = ()
    sources: Sequence[int] = ()

    @classmethod
    def of(cls, shape: tuple[int, ...], sources: Sequence[int]) -> "Output":
        """With a source for every element."""
        return cls(shape, range(len(sources)), sources)

    @classmethod
    def whole(cls, shape: tuple[int, ...], first: int) -> "Output":
        """An array of consecutive elements of the results, from the one at `first` on."""
        size = math.prod(shape)
        return cls(shape, range(size), range(first, first + size))


class Compiled:
    """A function or loops of the library as machine code. It takes all inputs, and then all parameters."""

    def __init__(
        self,
        function: _native.Function | _native.Loops,
        arguments: Arguments,
        outputs: list[Output],
    ) -> None:
        self._function = function
        self.arguments = arguments
        self._outputs = outputs
        if isinstance(function, _native.Loops):
            shapes = [output.shape for output in outputs]
            self.code = _native.Compiled.of_loops(function, _slots(arguments), shapes)
        else:
            self.code = _native.Compiled(function, _slots(arguments), outputs)
        if not self.code.is_native:
            warnings.warn(
                f"{arguments.signature.name} is interpreted, which is slow, since no machine "
                "code can be made on this processor or system",
                RuntimeWarning,
                stacklevel=1,
            )

    @classmethod
    def whole(
        cls,
        function: _native.Function | _native.Kernels,
        arguments: Arguments,
        shape: tuple[int, ...],
    ) -> "Compiled":
        """A traced function, whose one output is its result in this shape."""
        if isinstance(function, _native.Kernels):
            return cls(function.values(), arguments, [Output(shape)])
        return cls(function, arguments, [Output.whole(shape, 0)])

    def run(self, given: tuple[Any, ...]) -> tuple[Any, ...]:
        """The outputs for the user's arguments, each after the axes of their batch."""
        return self.code.call(given) or self.run_converted(given)

    def run_converted(self, given: tuple[Any, ...]) -> tuple[Any, ...]:
        """The outputs for arguments that must first be converted or broadcast."""
        arrays = self.arguments.arrays(given)
        batch = batch_of(arrays)
        rows = [_rows(array, leaf, batch) for leaf, array in arrays.items()]
        return self.code.call_batch(batch, rows)

    def __reduce__(self) -> tuple[Any, ...]:
        if isinstance(self._function, _native.Loops):
            return Compiled, (self._function, self.arguments, self._outputs)
        return _rebuilt, (Program.of(self._function), self.arguments, self._outputs)

    def __deepcopy__(self, memo: object) -> "Compiled":
        return self


def _rebuilt(program: Program, arguments: Arguments, outputs: list[Output]) -> Compiled:
    return Compiled(program.function(), arguments, outputs)


def _slots(arguments: Arguments) -> list[Any]:
    """The arguments' containers, with where the machine code reads each array."""
    slots = {}
    start = 0
    for leaf in arguments.inputs_first():
        takes_integers = arguments.takes_integers(leaf)
        shape = leaf.example.shape
        slots[leaf] = _native.Slot(start, shape, leaf.is_boolean, takes_integers)
        start += leaf.example.size
    return arguments.map(slots.__getitem__)


def _rows(array: NDArray[Any], leaf: Leaf, batch: tuple[int, ...]) -> NDArray[Any]:
    """A vector if all points share the array, and else a row for each."""
    size = leaf.example.size
    rows: NDArray[Any]
    if array.size == size:
        rows = array.reshape(size)
    else:
        spread = np.broadcast_to(array, batch + leaf.example.shape)
        rows = spread.reshape(math.prod(batch), size)
    rows = np.ascontiguousarray(rows, float)
    return rows if rows.flags.aligned else rows.copy()

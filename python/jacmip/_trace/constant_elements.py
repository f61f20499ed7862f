"""The elements of large arrays that are the same at every point, though others of their block vary.

Those are `k * t` where the data `t` is 0, and the diagonal of `x[:, None] - x`. A kernel treats them
as any other element, so a root of one would have the derivative ∞ · 0, and not 0.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from .recorder import Vector

# What is known of an element. Each says more than the one before.
_UNKNOWN, _CONSTANT, _ZERO = np.arange(3, dtype=np.uint8)


class ConstantElements:
    """What is known of each handle of one trace."""

    def __init__(self) -> None:
        # By handle. The last is always `_UNKNOWN`, and stands for all later handles.
        self._known = np.full(1, _UNKNOWN)

    def are_constant(self, handles: Any) -> Any:
        return self._known.take(handles, mode="clip") != _UNKNOWN

    def note_data(self, first: int, numbers: NDArray[Any]) -> None:
        self._note(first, np.where(numbers == 0, _ZERO, _CONSTANT))

    def note_operation(
        self, first: int, size: int, name: str, operands: Sequence[Vector]
    ) -> None:
        known = list(map(self._of, operands))
        if name != "subtract" and not any(map(np.any, known)):
            return
        is_constant = reduce(np.logical_and, known, np.ones(size, bool))
        is_zero: Any = False
        if name == "multiply":
            is_zero = (known[0] == _ZERO) | (known[1] == _ZERO)
        elif name in {"divide", "negative"}:
            is_zero = known[0] == _ZERO
        elif name == "subtract":
            is_zero = operands[0].handles == operands[1].handles
        result = is_constant * _CONSTANT
        result[np.broadcast_to(is_zero, size)] = _ZERO
        self._note(first, result)

    def note_sums(self, first: int, size: int, terms: Any, targets: Any) -> None:
        is_constant = self.are_constant(terms)
        if is_constant.any():
            result = np.full(size, _CONSTANT)
            result[targets[~is_constant]] = _UNKNOWN
            self._note(first, result)

    def _of(self, vector: Vector) -> Any:
        # Most operands are whole blocks, which need no gather.
        if isinstance(block := vector.key, range):
            if block.start >= self._known.size:
                return _UNKNOWN
            if block.stop <= self._known.size:
                return self._known[block.start : block.stop]
        return self._known.take(vector.handles, mode="clip")

    def _note(self, first: int, known: NDArray[np.uint8]) -> None:
        if not known.any():
            return
        end = first + known.size
        if end >= self._known.size:
            grown = np.zeros(2 * end, np.uint8)
            grown[: self._known.size] = self._known
            self._known = grown
        self._known[first:end] = known

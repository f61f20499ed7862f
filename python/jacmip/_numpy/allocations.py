"""Which of the arrays that a function makes must be able to hold traced values.

An array of objects must not get into a cache or into compiled code. So a new array is one of
numbers, until a run has been refused while an array from the same line was in use.
"""

import weakref
from types import CodeType
from typing import Any

from .frames import user_frames

# A line that makes an array.
Site = tuple[CodeType, int] | None


class Allocations:
    """The arrays of numbers that some runs have made."""

    def __init__(self, traced_sites: set[Site]) -> None:
        self._traced_sites = traced_sites
        self._made: list[tuple[Site, weakref.ref[Any]]] = []
        self.suspects: list[tuple[Site, weakref.ref[Any]]] = []

    def must_be_traced(self, array: Any) -> bool:
        """For a new array of the line that is running."""
        frame = next(user_frames(), None)
        site = (frame.f_code, frame.f_lineno) if frame else None
        if site in self._traced_sites:
            return True
        self._made.append((site, weakref.ref(array)))
        return False

    def end_run(self, *, was_refused: bool) -> None:
        """The frames of a refused run must still be alive."""
        if was_refused:
            self.suspects += [made for made in self._made if made[1]() is not None]
        self._made.clear()

    def trace_suspects(self) -> None:
        """The runs' frames must be gone. What outlives them is kept by the user, and comes last."""
        local = {site for site, array in self.suspects if array() is None}
        self._traced_sites |= local or {site for site, _ in self.suspects}

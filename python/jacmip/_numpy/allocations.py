"""Which of the arrays that a function makes must be able to hold traced values.

An array of objects must not get into a cache or into compiled code. So a new array is one of
numbers, until a run has been refused while an array from the same line was in use.
"""

import weakref
from types import CodeType
from typing import Any, NamedTuple

from .frames import user_frames

# A line that makes an array.
Site = tuple[CodeType, int] | None


class _Allocation(NamedTuple):
    site: Site
    array: weakref.ref[Any]

    def is_alive(self) -> bool:
        return self.array() is not None


class Allocations:
    """The arrays of numbers that the runs of one exploration have made."""

    def __init__(self, traced_sites: set[Site]) -> None:
        self._traced_sites = traced_sites
        self._of_this_run: list[_Allocation] = []
        # Those that were in use when a run was refused.
        self.suspects: list[_Allocation] = []

    def must_be_traced(self, array: Any) -> bool:
        """Whether a new array of the running line must hold traced values. If not, it is noted."""
        frame = next(user_frames(), None)
        site = (frame.f_code, frame.f_lineno) if frame else None
        if site in self._traced_sites:
            return True
        self._of_this_run.append(_Allocation(site, weakref.ref(array)))
        return False

    def end_run(self, *, was_refused: bool) -> None:
        """Notes the suspects of a refused run, whose frames must still be alive."""
        if was_refused:
            self.suspects += filter(_Allocation.is_alive, self._of_this_run)
        self._of_this_run.clear()

    def trace_suspects(self) -> None:
        """Has the suspects' lines make traced arrays from now on. The runs' frames must be gone.

        An array that outlives them is kept by the user, so its line is only the last resort.
        """
        local = {suspect.site for suspect in self.suspects if not suspect.is_alive()}
        self._traced_sites |= local or {suspect.site for suspect in self.suspects}

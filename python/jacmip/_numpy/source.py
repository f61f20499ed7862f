"""The user's function, and what tracing it has shown so far."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from .._errors import TraceError
from .._trace.signature import Signature
from .._trace.stored import Stored
from . import state
from .arguments import Arguments
from .check import Sample, gives_again
from .frames import Scopes
from .on_numbers import error_of
from .patches import Patches
from .replacements import replacements


class Source:
    """The user's function with its examples. It is kept for the paths that are traced later."""

    def __init__(
        self,
        function: Callable[..., Any],
        examples: Sequence[Any],
        argnum: int | Sequence[int],
        patch: bool = True,
    ) -> None:
        self._function = Stored(function)
        self.arguments = Arguments(Signature(function, len(examples)), examples, argnum)
        self.may_patch = patch
        # Nothing is patched until the function turns out to need it.
        self.patches: Patches | None = None
        # A point at which the first trace was checked, and the values there.
        self.witness: Sample | None = None
        # The variables that the function reads, but for those that it changes itself.
        self._variables: state.Digests | None = None

    @property
    def function(self) -> Any:
        """The user's function, or None in a pickled copy that has lost it."""
        return self._function.get()

    def may_start_patching(self) -> bool:
        return self.may_patch and self.patches is None

    def start_patching(self, point: list[Any]) -> None:
        """Finds the patches for the code that the function runs at a point.

        That call is on numbers and has no patch, so what it imports or caches is not affected.
        """
        scopes: Scopes = {}
        error_of(self.function, point, scopes)
        patches = Patches(self.function, replacements)
        patches.extend(scopes)
        self.patches = patches

    @contextlib.contextmanager
    def unchanged(self) -> Iterator[None]:
        """A context for a trace. It refuses one that would see other variables than the first."""
        before = state.digests(self.function)
        if changed := state.changed(self._variables or {}, before):
            self._refuse_change(f"its variable `{changed[0]}`")
        if self.witness and not gives_again(self.function, self.witness):
            self._refuse_change("its value at an earlier point")
        try:
            yield
        finally:
            known = before if self._variables is None else self._variables
            written = set(state.changed(known, state.digests(self.function)))
            self._variables = {
                name: digest for name, digest in known.items() if name not in written
            }

    def _refuse_change(self, what: str) -> None:
        raise TraceError(
            f"{self.arguments.signature.name} has changed since it was traced, in {what}, and this "
            "point takes a new path; trace it again, or pass what changes as an argument"
        )

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"patches": None}

    def __setstate__(self, stored: dict[str, Any]) -> None:
        if "function" in stored:
            # From release 0.1.
            stored = {
                "_function": Stored(stored["function"]),
                "arguments": stored["arguments"],
                "may_patch": True,
                "patches": None,
                "witness": stored["witness"],
                "_variables": None,
            }
        vars(self).update(stored)

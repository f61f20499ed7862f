"""What an order costs, step by step."""

import json
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from . import _native
from ._records import record


@dataclass(frozen=True, kw_only=True)
class Step:
    """The elimination of one vertex, or of one of its edges."""

    vertex: str
    edge: tuple[str, str] | None
    """For a front or a back step, the tail and the head of the edge that goes."""
    in_degree: int
    out_degree: int
    multiplications: int
    edges: int
    """The edges left after this step."""


def steps_of(steps: list[dict[str, Any]]) -> list[Step]:
    return [
        record(Step, step | {"edge": tuple(step.get("edge", ())) or None})
        for step in steps
    ]


class Replay:
    """What an order costs and leaves. `Graph.replay` makes it."""

    multiplications: int
    """The multiplications of all steps."""
    edges: int
    """The edges left after the last step."""
    complete: bool
    """Whether every intermediate is eliminated."""

    def __init__(self, native: _native.Replay) -> None:
        self._native = native
        self.multiplications, self.edges, self.complete = native.figures()

    @cached_property
    def steps(self) -> list[Step]:
        """The steps, in order."""
        return steps_of(json.loads(self._native.steps()))

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"steps": self.steps, "_native": None}

    def __repr__(self) -> str:
        return (
            f"Replay(multiplications={self.multiplications}, "
            f"edges={self.edges}, complete={self.complete})"
        )

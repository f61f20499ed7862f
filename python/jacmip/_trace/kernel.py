"""A trace as generated code, which runs on any array module."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from .._code import code
from .formulas import Trace
from .tape import is_active


class Kernel:
    """The values and the structural nonzeros of the Jacobian, from flat lists to flat lists."""

    def __init__(self, trace: Trace, effort: float) -> None:
        self.shape = len(trace.outputs), len(trace.inputs)
        # A graph needs an edge, so a function with a Jacobian of zeros borrows one.
        self._spare = [] if any(map(is_active, trace.outputs.values())) else [0.0]
        if self._spare:
            trace = replace(trace, inputs={**trace.inputs}, outputs={**trace.outputs})
            trace.result("spare", trace.argument("spare", (), is_input=True))
        graph = trace.graph_with_holds()
        made = code(graph, language="python", sparse=True, effort=effort)
        self.nonzeros = [] if self._spare else made.nonzeros
        module: dict[str, Any] = {}
        exec(compile(made.text, f"<jacmip {made.name}>", "exec"), module)  # noqa: S102
        self._entries = module[f"{made.name}_entries"]

    def __call__(
        self, x: Sequence[Any], p: Sequence[Any], xp: object
    ) -> tuple[list[Any], list[Any]]:
        """`p` ends with the trace's holds."""
        values, nonzeros = self._entries([*x, *self._spare], p, xp)
        return values[: self.shape[0]], nonzeros[: len(self.nonzeros)]

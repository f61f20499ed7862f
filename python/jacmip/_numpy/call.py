"""One traced call of a NumPy function."""

import contextlib
import copy
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NoReturn

import numpy as np

from .. import _native
from .._errors import TraceError
from .._trace.elements import Elements, each
from .._trace.scalar import Scalar, Value
from . import float_errors, runs
from .allocations import Allocations
from .arguments import Leaf, Point
from .arrays import Number, traced
from .check import Check, Disagreement
from .dtypes import BOOLEAN
from .frames import Scopes, watching
from .on_numbers import error_of
from .path import BranchingTrace, Path
from .source import Source

__all__ = ["Call", "Source"]

# All paths are computed at each point, so with many it is quicker to compile each alone.
MOST_MERGED_PATHS = 64
MOST_PATHS_IN_GRAPH = 1024


class Call:
    """The checked trace of all paths, or of one: that of `point`, or else any that has a result."""

    def __init__(
        self, source: Source, *, is_for_graph: bool = False, point: Point | None = None
    ) -> None:
        self.source = source
        self.arguments = source.arguments
        self._point = point
        self._is_for_graph = is_for_graph
        self._drop_zeros = True
        with source.unchanged(), float_errors.ignored():
            while True:
                try:
                    self._trace()
                    break
                except Disagreement:
                    if self._may_start_patching():
                        # The function may have caught the error of a routine that needs a patch.
                        source.start_patching(self._numbers())
                    elif self._drop_zeros:
                        # The sign of a zero may matter, as in a quotient by `0 * x`.
                        self._drop_zeros = False
                    else:
                        raise

    def _trace(self) -> None:
        found = self._explored_with_patches()
        try:
            paths, result, holds = self._result(found)
        finally:
            found.forget_errors()
        self.shape = result.shape
        self.guard = self._conditions([holds]) if isinstance(holds, Scalar) else None
        is_on_path = self._conditions([path.holds() for path in paths])
        self.trace.result(self.trace.result_name(), result)
        self.forks = runs.busiest_lines(paths)
        check = Check(self.source.function, self.arguments, self.trace, is_on_path)
        sample = check.at(self._point) if self._point else check.on_each(paths)
        self.source.witness = self.source.witness or sample

    def _may_start_patching(self) -> bool:
        return self.source.may_patch and self.source.patches is None

    def _explored_with_patches(self) -> runs.Exploration:
        """Explores again for as long as a failure shows a further patch that is needed."""
        source = self.source
        if self._may_start_patching():
            # Decisions are refused here, since `min` and `max` would fork the path.
            found = self._explored(source.function, None, may_decide=False)
            is_done = found.runs[0].result is not None and not self.trace.wants_patches
            if is_done or self.trace.is_hopeless:
                return found
            found.forget_errors()
            source.start_patching(self._numbers())
        patches = source.patches
        if patches is None:
            return self._explored(source.function, None)

        # Watching which code runs is slow, so it is the last resort.
        is_watched = False
        while True:
            allocations = Allocations(patches.traced_sites)
            scopes: Scopes = {}
            watch = watching(scopes) if is_watched else contextlib.nullcontext()
            with patches.applied(allocations) as function, watch:
                found = self._explored(function, allocations)
            for run in found.runs:
                scopes |= run.path.scopes
            is_stuck = (
                any(run.refusal for run in found.runs) and not self.trace.is_hopeless
            )
            if patches.extend(scopes):
                is_watched = False
                found.forget_errors()
            elif is_stuck and allocations.suspects:
                is_watched = False
                found.forget_errors()
                allocations.trace_suspects()
            elif is_stuck and not is_watched:
                is_watched = True
                found.forget_errors()
            else:
                return found

    def _explored(
        self,
        function: Callable[..., Any],
        allocations: Allocations | None,
        *,
        may_decide: bool = True,
    ) -> runs.Exploration:
        """Starts a new trace."""
        name = self.arguments.signature.name
        trace = self.trace = BranchingTrace(name, Number, drop_zeros=self._drop_zeros)
        scalars = {leaf: self._argument(leaf) for leaf in self.arguments.leaves()}

        def along(forced: Sequence[bool] | None) -> runs.Run:
            given = self.arguments.map(lambda leaf: traced(scalars[leaf].copy()))
            path = Path(forced)
            trace.path = path if may_decide else None
            try:
                run = runs.run(trace, partial(function, *given), path)
            finally:
                trace.path = trace.refusal = None
            if allocations:
                allocations.end_run(was_refused=run.refusal is not None)
            return run

        if self._point:
            return runs.Exploration([along(None)], is_complete=False)
        most = MOST_PATHS_IN_GRAPH if self._is_for_graph else MOST_MERGED_PATHS
        return runs.explore(along, most)

    def _number(self, leaf: Leaf) -> Any:
        array = self._point[leaf] if self._point else leaf.example
        return np.array(array, float if leaf.is_input else None)[()]

    def _numbers(self) -> list[Any]:
        return self.arguments.map(self._number)

    def _argument(self, leaf: Leaf) -> Elements:
        shape = leaf.example.shape
        scalars = self.trace.argument(leaf.name, shape, is_input=leaf.is_input)
        values = np.ravel(self._number(leaf)).astype(float).tolist()
        self.trace.builder.set_point([scalar.node for scalar in scalars.flat], values)
        if leaf.is_truth:
            scalars = each(lambda scalar: Number.of_dtype(scalar, BOOLEAN), scalars)
        return scalars

    def _result(self, found: runs.Exploration) -> tuple[list[Path], Elements, Value]:
        """The paths that the result covers, the result, and the condition under which it holds."""
        ended = [run for run in found.runs if run.result is not None]
        if not ended:
            self._fail(found.runs[0])
        is_of_one_shape = len({np.shape(run.result) for run in ended}) == 1  # type: ignore[arg-type]
        if self._is_for_graph:
            self._check_covered(found, is_of_one_shape)
        if found.is_complete and is_of_one_shape:
            result, holds = runs.merged(found.runs, fills_with_nan=self._is_for_graph)
            return [run.path for run in ended], result, holds
        path = ended[0].path
        assert ended[0].result is not None
        return [path], ended[0].result, path.holds()

    def _fail(self, first: runs.Run) -> NoReturn:
        """With the function's own error, if it has one on numbers too."""
        if first.raised or self._point:
            error = error_of(self.source.function, self._numbers(), {})
            if error and not isinstance(error, TraceError):
                raise error
        if first.raised and first.raised.args == first.path.host_error:
            # Within rounding of a singular matrix, say, the host itself may go either way.
            raise first.raised
        raise first.refusal or TraceError(
            f"{self.trace.name} fails only when it is traced: {first.raised!r}; let it test no "
            "type, and return a number or an array on each path"
        ) from first.raised

    def _check_covered(self, found: runs.Exploration, is_of_one_shape: bool) -> None:
        """A graph cannot go back to the function for a path that it lacks."""
        instead = "The other functions of jacmip.numpy take it as it is"
        for run in found.runs:
            if run.refusal:
                raise run.refusal
            if line := run.path.fixed_at:
                raise TraceError(
                    f"{line} makes an int of a traced value, which may be any number; choose with "
                    f"np.where or np.take, or fix it with functools.partial. {instead}"
                )
        if found.is_complete and is_of_one_shape:
            return
        many = f"over {MOST_PATHS_IN_GRAPH:,} paths"
        fault = "several shapes" if found.is_complete else many
        lines = runs.busiest_lines([run.path for run in found.runs])
        raise TraceError(
            f"{self.trace.name} has {fault}, from the tests at {lines}; "
            f"write some with np.where, and give each loop a fixed length. {instead}"
        )

    def _conditions(self, conditions: list[Value]) -> _native.Function:
        """A function of the same arguments that gives 1 or 0 for each."""
        trace = copy.copy(self.trace)
        trace.builder = self.trace.builder.copy()
        handles = [*map(self.trace.handle, conditions)]
        trace.builder.result("holds", (len(handles),), handles)
        return trace.function()

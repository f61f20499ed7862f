"""Tracing a NumPy function: running it along its paths, merging their results, and checking them."""

import contextlib
import enum
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple, NoReturn

import numpy as np

from .. import _native
from .._errors import TraceError
from .._trace import handles
from .._trace.elements import Elements, each, is_too_large
from .._trace.program import Program
from .._trace.recorder import Recorder, Restart
from .._trace.scalar import Scalar, Value
from . import float_errors, runs, state
from .allocations import Allocations
from .arguments import Leaf, Point
from .arrays import Number, traced
from .check import Check, Disagreement
from .dtypes import BOOLEAN, REAL
from .frames import Scopes, watching
from .on_numbers import error_of, without_warnings
from .patches import Patches
from .path import BranchingTrace, Path
from .source import Source
from .whole import WholeArray

# The pickles of release 0.1 look for `Source` here.
__all__ = ["Call", "Source"]

# Paths that are merged into one compiled function. All of them are computed at each point, so with
# more it is quicker to compile each alone.
MOST_MERGED_PATHS = 64

# Paths that are merged into a graph, which cannot trace one later. Each takes a run of the function.
MOST_PATHS_IN_GRAPH = 1024

# Operations of a trace that is made a second time, to see that it stays the same. That doubles the time
# to trace, which is some milliseconds at this size.
_MOST_STEPS_TO_REPEAT = 2000


class _Arrays(enum.Enum):
    """How a trace holds its large arrays. Small ones always hold objects."""

    # There are none so far. The first one raises `Restart`.
    UNDECIDED = enum.auto()
    # As handles. A function that takes many elements one by one raises `Restart`.
    HANDLES = enum.auto()
    # As handles, however slow that is.
    ONLY_HANDLES = enum.auto()
    OBJECTS = enum.auto()


class _Covered(NamedTuple):
    """What one trace says about the function."""

    paths: list[Path]
    result: Elements
    # Whether a point takes one of these paths, and raises nothing there.
    condition: Value


def _is_large(leaf: Leaf) -> bool:
    return leaf.example.size >= handles.FEWEST_ELEMENTS


class Call:
    """A checked trace of the function.

    It covers all paths if they are few, and else one: that of `point`, or any that has a result.
    """

    trace: BranchingTrace
    # That of the function's result.
    shape: tuple[int, ...]
    # Gives 1 at the points where the trace is right. Without it, that is everywhere.
    path_condition: Any
    # The lines of the user's tests, for messages.
    forking_lines: str

    def __init__(
        self, source: Source, *, is_for_graph: bool = False, point: Point | None = None
    ) -> None:
        self.source = source
        self.arguments = source.arguments
        self._point = point
        self._is_for_graph = is_for_graph
        # SciPy warns of the arrays of objects that it gets before the patches do.
        of_objects = without_warnings("arguments of dtype=object")
        with source.unchanged(), float_errors.ignored(), of_objects:
            if is_for_graph:
                self._trace_until_checked(_Arrays.OBJECTS)
            else:
                self._trace_at_any_size()

    def _trace_at_any_size(self) -> None:
        """Holds large arrays as handles. Where that fails, objects take over within their limit."""
        source = self.source
        may_patch = source.may_start_patching()
        if (
            may_patch
            and state.largest_array(source.function) >= handles.FEWEST_ELEMENTS
        ):
            # Without a patch `np.array([a, b])` holds plain objects, which would meet that data one by one.
            source.start_patching(self._arguments_as_numbers())
        if not any(map(_is_large, self.arguments.leaves())):
            with contextlib.suppress(Restart):
                return self._trace_until_checked(_Arrays.UNDECIDED)
        refusal = None
        try:
            return self._trace_until_checked(_Arrays.HANDLES)
        except Restart:
            pass
        except TraceError as error:
            recorder = self.trace.recorder
            if self.trace.is_hopeless or (
                recorder and recorder.size() > _native.MOST_NODES
            ):
                raise
            refusal = error
        try:
            return self._trace_until_checked(_Arrays.OBJECTS)
        except TraceError as error:
            if not is_too_large(error):
                raise
        if refusal:
            raise refusal
        return self._trace_until_checked(_Arrays.ONLY_HANDLES)

    def _trace_until_checked(self, arrays: _Arrays) -> None:
        """Starts with the plainest way to trace, and goes on to others while the check fails."""
        self._arrays = arrays
        self._drops_zeros = True
        while True:
            try:
                self._trace_and_check()
                return
            except Disagreement:
                if self.source.may_start_patching():
                    # The function may have caught the error of a routine that needs a patch.
                    self.source.start_patching(self._arguments_as_numbers())
                elif self._drops_zeros:
                    # The sign of a zero may matter, as in a quotient by `0 * x`.
                    self._drops_zeros = False
                else:
                    raise

    def _trace_and_check(self) -> None:
        paths, is_on_path = self._trace()
        check = Check(self.source.function, self.arguments, self.trace, is_on_path)
        if self._point:
            sample = check.at(self._point)
        else:
            sample = check.on_each(paths)
            self._refuse_unless_repeatable()
        self.source.witness = self.source.witness or sample

    def _refuse_unless_repeatable(self) -> None:
        """Finds the random numbers that the check has missed, as in a branch of `np.where`."""
        function = self.trace.function()
        if isinstance(function, _native.Kernels):
            return
        first = Program.of(function)
        if len(first.steps) > _MOST_STEPS_TO_REPEAT:
            return
        self._trace()
        second = Program.of(self.trace.function())
        # Only the constants count: a loop over a set may take the same steps in another order.
        if set(map(repr, first.constants)) != set(map(repr, second.constants)):
            raise TraceError(
                f"{self.trace.name} is another function each time that it is traced; let it keep "
                "no state, and take random numbers and the time as further arguments"
            )

    def _trace(self) -> tuple[list[Path], _native.Function | _native.Kernels]:
        """Makes a new trace. Gives its paths, and a function that is 1 or 0 for each."""
        exploration = self._explore_with_fewest_patches()
        try:
            paths, result, condition = self._covered(exploration)
        finally:
            exploration.forget_errors()
        self.shape = result.shape
        self.forking_lines = runs.forking_lines(paths)
        self.path_condition = None
        if isinstance(condition, Scalar):
            self.path_condition = self.trace.function_of([condition])
        is_on_path = self.trace.function_of([path.condition() for path in paths])
        self.trace.set_result(result)
        return paths, is_on_path

    def _explore_with_fewest_patches(self) -> runs.Exploration:
        source = self.source
        if source.may_start_patching():
            # Decisions are refused here, since `min` and `max` would fork the path.
            exploration = self._explore(source.function, None, may_decide=False)
            has_result = exploration.runs[0].result is not None
            if (has_result and not self.trace.wants_patches) or self.trace.is_hopeless:
                return exploration
            exploration.forget_errors()
            source.start_patching(self._arguments_as_numbers())
        if source.patches is None:
            return self._explore(source.function, None)
        return self._explore_with(source.patches)

    def _explore_with(self, patches: Patches) -> runs.Exploration:
        """Explores again for as long as the runs show a further patch that may be needed."""
        # Watching which code runs is slow, so it is the last resort.
        is_watched = False
        while True:
            allocations = Allocations(patches.traced_sites)
            scopes: Scopes = {}
            watch = watching(scopes) if is_watched else contextlib.nullcontext()
            with patches.applied(allocations) as function, watch:
                exploration = self._explore(function, allocations)
            for run in exploration.runs:
                scopes |= run.path.scopes
            is_refused = any(run.refusal for run in exploration.runs)
            may_be_mended = is_refused and not self.trace.is_hopeless

            if patches.extend(scopes):
                exploration.forget_errors()
                is_watched = False
            elif may_be_mended and allocations.suspects:
                exploration.forget_errors()
                allocations.trace_suspects()
                is_watched = False
            elif may_be_mended and not is_watched:
                exploration.forget_errors()
                is_watched = True
            else:
                return exploration

    def _explore(
        self,
        function: Callable[..., Any],
        allocations: Allocations | None,
        *,
        may_decide: bool = True,
    ) -> runs.Exploration:
        """Starts a new trace, and runs `function` along the paths that it is to cover."""
        name = self.arguments.signature.name
        trace = BranchingTrace(name, Number, drop_zeros=self._drops_zeros)
        self.trace = trace
        trace.may_get_patches = not may_decide
        leaves = self.arguments.leaves()
        if self._arrays in (_Arrays.HANDLES, _Arrays.ONLY_HANDLES):
            is_patient = self._arrays is _Arrays.ONLY_HANDLES
            trace.array_type = WholeArray
            trace.recorder = Recorder(
                trace.builder, drop_zeros=self._drops_zeros, is_patient=is_patient
            )
            leaves = self.arguments.inputs_first()
        symbols = {leaf: self._symbols(leaf) for leaf in leaves}
        for_large_arrays = None if self._arrays is _Arrays.OBJECTS else trace

        def run_along(forced: Sequence[bool] | None) -> runs.Run:
            given = self.arguments.map(lambda leaf: traced(symbols[leaf].copy()))
            path = Path(forced)
            trace.path = path if may_decide else None
            if trace.recorder:
                trace.recorder.start_run()
            try:
                with handles.large_arrays_in(for_large_arrays):
                    run = runs.run(trace, partial(function, *given), path)
            finally:
                trace.path = None
                trace.refusal = None
            if trace.wants_recorder:
                raise Restart
            if allocations:
                allocations.end_run(was_refused=run.refusal is not None)
            return run

        if self._point:
            return runs.Exploration([run_along(None)], is_complete=False)
        most_paths = MOST_PATHS_IN_GRAPH if self._is_for_graph else MOST_MERGED_PATHS
        return runs.explore(run_along, most_paths)

    def _numbers(self, leaf: Leaf) -> Any:
        """The leaf's value at the point that decides the path."""
        array = self._point[leaf] if self._point else leaf.example
        return np.array(array, float if leaf.is_input else None)[()]

    def _arguments_as_numbers(self) -> list[Any]:
        return self.arguments.map(self._numbers)

    def _symbols(self, leaf: Leaf) -> Elements:
        """New traced values for a leaf, which know their numbers at the point."""
        if recorder := self.trace.recorder:
            elements = recorder.argument(
                self._numbers(leaf),
                is_input=leaf.is_input,
                is_in_builder=not _is_large(leaf),
            )
            if _is_large(leaf):
                dtype = BOOLEAN if leaf.is_boolean else REAL
                return WholeArray(self.trace, elements, dtype)  # type: ignore[return-value]
        shape = leaf.example.shape
        scalars = self.trace.argument(leaf.name, shape, is_input=leaf.is_input)
        numbers = np.ravel(self._numbers(leaf)).astype(float).tolist()
        self.trace.builder.set_point([scalar.node for scalar in scalars.flat], numbers)
        if leaf.is_boolean:
            scalars = each(lambda scalar: Number.of_dtype(scalar, BOOLEAN), scalars)
        return scalars

    def _covered(self, exploration: runs.Exploration) -> _Covered:
        """All paths merged, if that is possible, and else the first that has a result."""
        results = {
            run.path: run.result for run in exploration.runs if run.result is not None
        }
        if not results:
            self._fail(exploration.runs[0])
        is_of_one_shape = len({result.shape for result in results.values()}) == 1
        can_merge = exploration.is_complete and is_of_one_shape
        if self._is_for_graph:
            self._refuse_gaps_in_graph(exploration, can_merge=can_merge)
        if can_merge:
            result, condition = runs.merged(
                exploration.runs, fills_with_nan=self._is_for_graph
            )
            return _Covered(list(results), result, condition)
        path, result = next(iter(results.items()))
        return _Covered([path], result, path.condition())

    def _fail(self, first: runs.Run) -> NoReturn:
        """Raises the function's own error if it has one on numbers too, and else a refusal."""
        if first.raised or self._point:
            error = error_of(self.source.function, self._arguments_as_numbers(), {})
            if error and not isinstance(error, TraceError):
                raise error
        if first.raised and first.raised.args == first.path.host_error:
            # Within rounding of a singular matrix, say, the host itself may go either way.
            raise first.raised
        raise first.refusal or TraceError(
            f"{self.trace.name} fails only when it is traced: {first.raised!r}; let it test no "
            "type, and return a number or an array on each path"
        ) from first.raised

    def _refuse_gaps_in_graph(
        self, exploration: runs.Exploration, *, can_merge: bool
    ) -> None:
        """A graph cannot go back to the function for a path that it lacks."""
        instead = "The other functions of jacmip.numpy take it as it is"
        for run in exploration.runs:
            if run.refusal:
                raise run.refusal
            if line := run.path.fixed_at:
                raise TraceError(
                    f"{line} makes an int of a traced value, which may be any number; choose with "
                    f"np.where or np.take, or fix it with functools.partial. {instead}"
                )
        if can_merge:
            return
        too_many = f"over {MOST_PATHS_IN_GRAPH:,} paths"
        fault = "several shapes" if exploration.is_complete else too_many
        lines = runs.forking_lines([run.path for run in exploration.runs])
        raise TraceError(
            f"{self.trace.name} has {fault}, from the tests at {lines}; "
            f"write some with np.where, and give each loop a fixed length. {instead}"
        )

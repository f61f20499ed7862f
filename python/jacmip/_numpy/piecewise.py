"""A function whose trace does not hold at every point, since it has many paths or may raise.

Each call looks for a compiled path whose condition holds. If there is none, the path of that point
is traced and compiled then.
"""

import math
from collections.abc import Callable
from typing import Any, ClassVar, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._errors import InputError
from .._trace.appearance import LikeSource, resemble
from .._trace.stored import Renamed
from .arguments import Point, batch_of
from .blocks import scipy_sparse
from .call import Call
from .compiled import Compiled
from .frames import warn
from .functions import Function, arguments_of
from .source import Source

# Compiled paths that one function keeps. More take memory, and make a call on a new path slower,
# since it tries them all first.
_MOST_KEPT_PATHS = 256

# New paths before the warning that most calls compile. With fewer, a function that soon knows all
# its paths would be warned of too.
_NEW_PATHS_BEFORE_WARNING = 16

# Makes the user's function of a traced call. The flag says whether that is worth a search.
Compile = Callable[[Call, bool], Function]


def compiled(source: Source, compile_call: Compile) -> Callable[..., Any]:
    """The function that the user gets, which is piecewise if its trace has a path condition."""
    call = Call(source)
    function = compile_call(call, True)
    arguments = arguments_of(function)
    ours: Function | Piecewise = function
    if call.path_condition:
        ours = Piecewise(source, compile_call, CompiledPath.of(call, function))
    resemble(
        ours, source.function, arguments.signature, is_extended=arguments.added > 0
    )
    return ours


class CompiledPath(NamedTuple):
    """One path, or all that were merged, as machine code."""

    # Gives 1 at the points where `function` is right. Without it, that is everywhere.
    condition: Compiled | None
    function: Function

    @classmethod
    def of(cls, call: Call, function: Function) -> "CompiledPath":
        if call.path_condition is None:
            return cls(None, function)
        return cls(Compiled.whole(call.path_condition, call.arguments, ()), function)


# Its name in the pickles of release 0.1.
_Piece = CompiledPath


class Piecewise(Renamed, LikeSource):
    """A function with the paths that its calls have taken so far."""

    _PRESENT_NAMES: ClassVar = {"_pieces": "_paths", "_count": "_source_arity"}

    # The points so far, and those among them that took a new path.
    _points = 0
    _new_paths = 0
    _has_warned = False

    def __init__(
        self, source: Source | None, compile_call: Compile, first: CompiledPath
    ) -> None:
        self._source = source
        self._compile = compile_call
        self._arguments = arguments_of(first.function)
        self._source_arity = (
            len(self._arguments.signature.names) - self._arguments.added
        )
        # The latest first. The list is replaced and never changed, since other threads may read it.
        self._paths = [first]

    def __call__(self, /, *arguments: Any, **keywords: Any) -> Any:
        arguments = self._arguments.signature.bind(arguments, keywords)
        paths = self._paths
        self._points += 1
        for path in paths:
            holds = self._holds(path, arguments)
            is_batch = holds.ndim > 0
            if is_batch and not holds.all():
                return self._batch_by_paths(arguments)
            if is_batch or holds:
                if path is not paths[0]:
                    self._remember(path)
                return path.function(*arguments)
        point = self._arguments.arrays(arguments)
        return self._traced_at(point).function(*arguments)

    def _holds(self, path: CompiledPath, arguments: Any) -> Any:
        """Whether the point takes the path, or each point of a batch."""
        if path.condition is None:
            return np.True_
        return path.condition.run(arguments[: self._source_arity])[0]

    def _remember(self, latest: CompiledPath) -> None:
        others = [path for path in self._paths if path is not latest]
        self._paths = [latest, *others[: _MOST_KEPT_PATHS - 1]]

    def _traced_at(self, point: Point) -> CompiledPath:
        """Compiles the path of a point, or raises what the source raises there."""
        name = self._arguments.signature.name
        if self._source is None or self._source.function is None:
            raise InputError(
                f"at this point {name} raises, or takes a path that has "
                "not been traced, and this copy was pickled without it; define it in a module"
            )
        call = Call(self._source, point=point)
        path = CompiledPath.of(call, self._compile(call, False))
        self._remember(path)
        self._new_paths += 1
        is_usual = self._new_paths >= max(_NEW_PATHS_BEFORE_WARNING, self._points / 2)
        if is_usual and not self._has_warned:
            self._has_warned = True
            warn(
                f"{name} takes a new path at most points, and compiling each is slow; "
                f"write the tests at {call.forking_lines} with np.where or np.take"
            )
        return path

    def _batch_by_paths(self, arguments: Any) -> Any:
        """The results of a batch whose points take several paths."""
        arrays = self._arguments.arrays(arguments)
        batch = batch_of(arrays)
        count = math.prod(batch)
        self._points += count - 1
        rows = {}
        for leaf, array in arrays.items():
            shape = leaf.example.shape
            rows[leaf] = np.broadcast_to(array, batch + shape).reshape(count, *shape)

        def arguments_at(points: NDArray[np.intp]) -> tuple[Any, ...]:
            return tuple(self._arguments.map(lambda leaf: rows[leaf][points]))

        known_paths = iter(self._paths)
        pending = np.arange(count)
        groups = []
        results = []
        while pending.size:
            path = next(known_paths, None)
            is_new = path is None
            if path is None:
                path = self._traced_at({leaf: rows[leaf][pending[0]] for leaf in rows})
            holds = self._holds(path, arguments_at(pending))
            holds = np.broadcast_to(holds, pending.shape) != 0
            # Rounding may put a point just off its own path.
            holds[0] |= is_new
            if holds.any():
                groups.append(pending[holds])
                results.append(path.function(*arguments_at(pending[holds])))
            pending = pending[~holds]
        return _joined(batch, groups, results)

    def __deepcopy__(self, memo: object) -> "Piecewise":
        return self


def _joined(batch: tuple[int, ...], groups: list[NDArray[Any]], results: Any) -> Any:
    """The results of a batch, from the `results` of each group of its points."""
    if isinstance(results[0], tuple):
        by_output = zip(*results, strict=True)
        return tuple(_joined(batch, groups, outputs) for outputs in by_output)
    shapes = {result.shape[1:] for result in results}
    if len(shapes) > 1:
        raise InputError(
            f"the points of a batch give results of the shapes {sorted(shapes)}"
        )
    shape = batch + shapes.pop()
    if isinstance(results[0], np.ndarray):
        in_batch_order = np.argsort(np.concatenate(groups))
        return np.concatenate(results)[in_batch_order].reshape(shape)
    coordinates = []
    for points, matrices in zip(groups, results, strict=True):
        in_group, *in_matrix = matrices.coords
        in_batch = np.unravel_index(points[in_group], batch)
        coordinates.append(np.stack([*in_batch, *in_matrix]))
    nonzeros = np.concatenate([matrices.data for matrices in results])
    return scipy_sparse().coo_array((nonzeros, tuple(np.hstack(coordinates))), shape)

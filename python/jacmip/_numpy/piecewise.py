"""A function whose trace does not hold everywhere. A point off the known paths is traced then."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._errors import InputError
from .._trace.appearance import LikeSource, resemble
from .arguments import Point
from .blocks import scipy_sparse
from .call import Call, Source
from .compiled import Compiled, Output
from .frames import warn
from .functions import Function, arguments_of

_MOST_PIECES = 256

# New paths after which it shows that most calls compile, and not only the first few.
_FEW_NEW_PATHS = 16

# From a trace to its function. The flag says whether it is worth a search.
Compile = Callable[[Call, bool], Function]


def compiled(source: Source, compile_: Compile) -> Callable[..., Any]:
    call = Call(source)
    function = compile_(call, True)
    arguments = arguments_of(function)
    ours: Function | Piecewise = function
    if call.guard:
        ours = Piecewise(source, compile_, _Piece.of(call, function))
    resemble(
        ours, source.function, arguments.signature, has_weights=arguments.has_weights
    )
    return ours


class _Piece(NamedTuple):
    guard: Compiled | None
    function: Function

    @classmethod
    def of(cls, call: Call, function: Function) -> "_Piece":
        outputs = [Output.whole((), 0)]
        return cls(
            call.guard and Compiled(call.guard, call.arguments, outputs), function
        )


class Piecewise(LikeSource):
    # The points so far, and those among them that took a new path.
    _points = 0
    _new_paths = 0
    _has_warned = False

    def __init__(self, source: Source | None, compile_: Compile, first: _Piece) -> None:
        self._source, self._compile = source, compile_
        self._arguments = arguments_of(first.function)
        # A last argument may be the weights, which the source does not take.
        self._count = len(self._arguments.signature.names) - self._arguments.has_weights
        # The latest first. The list is replaced and never changed, since other threads may read it.
        self._pieces = [first]

    def __call__(self, /, *arguments: Any, **keywords: Any) -> Any:
        arguments = self._arguments.signature.bind(arguments, keywords)
        pieces = self._pieces
        self._points += 1
        for piece in pieces:
            holds = self._holds(piece, arguments)
            if holds.ndim and not holds.all():
                return self._by_paths(arguments)
            if holds.ndim or holds:
                if piece is not pieces[0]:
                    self._remember(piece)
                return piece.function(*arguments)
        point = dict(self._arguments.arrays(arguments))
        return self._traced_at(point).function(*arguments)

    def _holds(self, piece: _Piece, arguments: Any) -> Any:
        return piece.guard.run(arguments[: self._count])[0] if piece.guard else np.True_

    def _remember(self, piece: _Piece) -> None:
        others = [it for it in self._pieces if it is not piece]
        self._pieces = [piece, *others[: _MOST_PIECES - 1]]

    def _traced_at(self, point: Point) -> _Piece:
        """Raises what the source raises there."""
        if self._source is None or self._source.function is None:
            raise InputError(
                f"at this point {self._arguments.signature.name} raises, or takes a path that has "
                "not been traced, and this copy was pickled without it; define it in a module"
            )
        call = Call(self._source, point=point)
        piece = _Piece.of(call, self._compile(call, False))
        self._remember(piece)
        self._new_paths += 1
        is_usual = self._new_paths >= max(_FEW_NEW_PATHS, self._points / 2)
        if is_usual and not self._has_warned:
            self._has_warned = True
            warn(
                f"{self._arguments.signature.name} takes a new path at most points, and compiling "
                f"each is slow; write the tests at {call.forks} with np.where or np.take"
            )
        return piece

    def _by_paths(self, arguments: Any) -> Any:
        """A batch whose points go different ways."""
        pairs = self._arguments.arrays(arguments)
        leading = [it.shape[: it.ndim - leaf.example.ndim] for leaf, it in pairs]
        batch = np.broadcast_shapes(*leading)
        rows = {
            leaf: np.broadcast_to(it, batch + leaf.example.shape).reshape(
                math.prod(batch), *leaf.example.shape
            )
            for leaf, it in pairs
        }

        def at(places: Any) -> tuple[Any, ...]:
            return (*self._arguments.map(lambda leaf: rows[leaf][places]),)

        self._points += math.prod(batch) - 1
        left, known, groups = np.arange(math.prod(batch)), iter(self._pieces), []
        while left.size:
            piece = next(known, None)
            is_new = piece is None
            piece = piece or self._traced_at(
                {leaf: it[left[0]] for leaf, it in rows.items()}
            )
            holds = np.broadcast_to(self._holds(piece, at(left)), left.shape) != 0
            # Rounding may put a point just off its own path.
            holds[0] |= is_new
            if holds.any():
                groups.append((left[holds], piece.function(*at(left[holds]))))
            left = left[~holds]
        return _joined(batch, *zip(*groups, strict=True))

    def __deepcopy__(self, memo: object) -> "Piecewise":
        return self


def _joined(
    batch: tuple[int, ...], places: tuple[NDArray[Any], ...], parts: Any
) -> Any:
    """The results of a batch, from those of groups of its points."""
    if isinstance(parts[0], tuple):
        return (*[_joined(batch, places, it) for it in zip(*parts, strict=True)],)
    shapes = {part.shape[1:] for part in parts}
    if len(shapes) > 1:
        raise InputError(
            f"the points of a batch give results of the shapes {sorted(shapes)}"
        )
    shape = batch + shapes.pop()
    if isinstance(parts[0], np.ndarray):
        return np.concatenate(parts)[np.argsort(np.concatenate(places))].reshape(shape)
    coordinates = [
        np.stack([*np.unravel_index(points[part.coords[0]], batch), *part.coords[1:]])
        for points, part in zip(places, parts, strict=True)
    ]
    nonzeros = np.concatenate([part.data for part in parts])
    return scipy_sparse().coo_array((nonzeros, (*np.hstack(coordinates),)), shape)

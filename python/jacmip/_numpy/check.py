"""Python lets a function tell traced values from numbers, which only a call on numbers shows."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._errors import TraceError
from .._native import Function
from .._trace.trace import Trace
from .arguments import Arguments, Leaf, Point, has_dict, reordered
from .frames import warn
from .on_numbers import ERRORS, values_of
from .path import Path
from .path_search import PathSearch, scaled
from .rounding import error_bounds

# Each point is the example times the first of these, plus noise from the second to the third.
# Examples are often zeros, where much agrees by chance and a step may lie.
_DRAWS = [(1, 0.01, 0.1), (1, -0.1, -0.01), (1.1, 0, 0), (0, -2, 2), (0, 0.5, 20)]

# The least relative error to allow an operation, with room for a long sum in another order.
_ROUNDING = 1e-13

# With Python's floats or another library's arrays, NumPy may compute in float32.
_ROUNDING_AS_GIVEN = 1e-6


class Disagreement(TraceError):
    """The trace and the function have other values at some point."""


class Sample(NamedTuple):
    """A call of the function on numbers."""

    arguments: list[Any]
    # The inputs and the parameters, as the trace takes them.
    flat: list[NDArray[np.float64]]
    values: NDArray[np.float64]


def gives_again(function: Callable[..., Any], sample: Sample) -> bool:
    try:
        values = values_of(function, sample.arguments)
    except ERRORS:
        return False
    return np.array_equal(values, sample.values, equal_nan=True)


class Check:
    """Refuses a trace that has other values than the function, on a path that it covers.

    `is_on_path` gives 1 or 0 for each such path.
    """

    def __init__(
        self,
        function: Callable[..., Any],
        arguments: Arguments,
        trace: Trace,
        is_on_path: Function,
    ) -> None:
        self._function = function
        self._arguments = arguments
        self._leaves = arguments.leaves()
        self._name = trace.name
        self._traced = trace.function()
        self._rounding = max(_ROUNDING, 4 * trace.epsilon)
        self._is_on_path = is_on_path
        self._compared_paths: set[int] = set()
        # The first call that gave a number.
        self._sample: Sample | None = None

    def at(self, point: Point) -> Sample | None:
        """Compares at the point of a call. Raises what the function raises there."""
        given = self._arguments.map(lambda leaf: leaf.at_call(point[leaf]))
        values = self._values(given, may_raise=True)
        self._must_agree(Sample(given, self._flat(point), values), self._rounding)
        self._compare_at([point])
        return self._sample

    def on_each(self, paths: list[Path]) -> Sample | None:
        """Compares near the examples, far from them, and on each path. Gives one of the calls."""
        example = {leaf: leaf.example for leaf in self._leaves}
        self._compare_at([*self._drawn_points(), example])
        start = np.concatenate(self._flat(example))
        if missed := set(range(len(paths))) - self._compared_paths:
            search = PathSearch(self._is_on_path, self._arguments.kinds())
            self._compare_at(
                map(self._arguments.point, search.points_on(missed, start))
            )
        for numbers in () if self._sample else scaled(start):
            if not self._sample:
                self._compare_at([self._arguments.point(numbers)])
        self._report_gaps(paths, example)
        return self._sample

    def _report_gaps(self, paths: list[Path], example: Point) -> None:
        if not self._compared_paths and self._path_of(example) is not None:
            given = self._arguments.map(lambda leaf: leaf.at_call(example[leaf]))
            self._values(given, may_raise=True)
        # Many a path cannot be taken at all, so only a branch that no point has taken is a gap.
        missed = {branch for path in paths for branch in path.branches()}
        for index in self._compared_paths:
            missed -= paths[index].branches()
        if missed:
            branches = [
                f"{line} is {str(side).lower()}" for line, side in sorted(missed)
            ]
            where = f"where the test at {', or '.join(branches[:10])}"
        elif not self._sample:
            where = "at any point where it is finite"
        else:
            return
        warn(
            f"{self._name} could not be compared with its trace {where}, so a test of a type or "
            "a random number there would go unnoticed; give an example of such a point"
        )

    def _drawn_points(self) -> Iterator[Point]:
        random = np.random.default_rng(0)

        def drawn(leaf: Leaf, factor: float, low: float, high: float) -> Any:
            example = leaf.example
            if leaf.is_truth:
                return example ^ (low < 0)
            scale = factor if high else factor * random.uniform(0.9, 1, example.shape)
            return scale * example + random.uniform(low, high, example.shape)

        for draw in _DRAWS:
            point = {leaf: drawn(leaf, *draw) for leaf in self._leaves}
            yield point
            # A parameter may count something, or be of a class that only its example has.
            fixed = [
                leaf for leaf in point if leaf.is_integer or leaf.foreign is not None
            ]
            if fixed := [leaf for leaf in fixed if not leaf.is_input]:
                yield point | {leaf: leaf.example for leaf in fixed}
            if integers := [leaf for leaf in point if leaf.is_integer]:
                yield point | {
                    leaf: _rounded_from_zero(point[leaf]) for leaf in integers
                }

    def _flat(self, point: Point) -> list[NDArray[np.float64]]:
        return self._arguments.flatten(point)

    def _path_of(self, point: Point) -> int | None:
        (flags,) = self._is_on_path.evaluate(
            [side.tolist() for side in self._flat(point)]
        )
        return flags.index(1) if 1 in flags else None

    def _compare_at(self, points: Iterable[Point]) -> None:
        for point in points:
            path = self._path_of(point)
            if path is not None and self._compare_forms(point):
                self._compared_paths.add(path)

    def _compare_forms(self, point: Point) -> bool:
        """Compares with the arguments in each form that a caller may use, unless all raise."""
        arguments = self._arguments
        flat = self._flat(point)

        def sample(given: list[Any]) -> Sample | None:
            values = self._values(given)
            return None if values is None else Sample(given, flat, values)

        on_reals = sample(arguments.map(lambda leaf: leaf.real(point[leaf])))
        self._must_agree(on_reals, self._rounding)
        if any(leaf.is_python_scalar or leaf.foreign is not None for leaf in point):
            given = arguments.map(
                lambda leaf: leaf.as_given(point[leaf], integers=False)
            )
            self._must_agree(sample(given), _ROUNDING_AS_GIVEN)

        on_integers = None
        if any(leaf.is_integer and leaf.fits(point[leaf]) for leaf in point):
            given = arguments.map(
                lambda leaf: leaf.as_given(point[leaf], integers=True)
            )
            on_integers = sample(given)
            if on_reals is None:
                self._must_agree(on_integers, _ROUNDING_AS_GIVEN)
            elif not self._agrees(on_integers, _ROUNDING_AS_GIVEN):
                arguments.refuses_integers = True

        first = on_reals or on_integers
        if first and has_dict(first.arguments):
            for given in reordered(first.arguments):
                if not self._agrees(sample(given), _ROUNDING_AS_GIVEN):
                    arguments.keeps_order = True
        if first and (np.isfinite(first.values).any() or not first.values.size):
            self._sample = self._sample or first
        return first is not None

    def _values(self, given: list[Any], *, may_raise: bool = False) -> Any:
        """The function's values, or None if it raises."""
        try:
            return values_of(self._function, given)
        except TraceError as error:
            raise TraceError(
                f"{self._name} keeps a traced value from one call to the next, as a memoised "
                "function does; trace the function without its memory"
            ) from error
        except ERRORS:
            if may_raise:
                raise
            return None

    def _must_agree(self, sample: Sample | None, rounding: float) -> None:
        if not self._agrees(sample, rounding):
            raise Disagreement(
                f"{self._name} gives other values on numbers than when it is traced; let it test "
                "no type and no `is True`, keep no state, assign into no array of integers, take "
                "plain arrays, and take random numbers as a further argument"
            )

    def _agrees(self, sample: Sample | None, rounding: float) -> bool:
        if sample is None:
            return True
        _, flat, expected = sample
        (ours,) = np.array(
            self._traced.evaluate([side.tolist() for side in flat]), float
        )
        if ours.shape != expected.shape:
            return False
        # A product with the constant 0 may have dropped an infinity or a NaN.
        doubtful = np.isfinite(expected) & ~np.isclose(ours, expected, 1e-11, atol=0)
        if not doubtful.any():
            return True
        rounding = max(rounding, self._rounding)
        errors = error_bounds(self._traced, np.concatenate(flat).tolist(), rounding)
        within = (abs(ours - expected) <= errors) | np.isinf(errors)
        return bool(within[doubtful].all())


def _rounded_from_zero(reals: Any) -> Any:
    return np.where(abs(reals) < 1, 1, np.rint(reals))

"""Finding points that take given paths, so that the check can call the function there.

Each comparison has a gap, the difference of its sides. From the points so far, the secant method
looks along a line for the zero of one gap, and steps past it. A point at which the gaps have a new
pattern of signs is kept for the next round.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._trace.program import Program
from .compiled import Output

# A row for each point, or one point: the inputs and then the parameters.
Points = NDArray[np.float64]

_COMPARISONS = {"less", "less_equal", "greater", "greater_equal", "equal", "not_equal"}

# Rounds of the search. Each takes one more comparison to its other side, so more reach deeper paths,
# and make a search for an impossible path longer.
_ROUNDS = 12

# Steps of the secant method along one line. More find the zero of a more curved gap.
_SECANT_STEPS = 8

# The lines of one round times the function's steps. More find narrower regions; this keeps a search
# that fails to tenths of a second. The number of lines stays within the next two.
_WORK_IN_ROUND = 1_000_000
_FEWEST_LINES = 8
_MOST_LINES = 1024

# Points that are kept for each path. The second helps where the function is NaN at the first.
_POINTS_FOR_PATH = 2


def multiples(start: Points) -> Iterator[Points]:
    """A point, its multiples by ±10⁻⁹ to ±10⁹ with the moderate ones first, and the origin."""
    yield start
    nonzero = np.where(start == 0, 0.7, start)
    for power in sorted(range(-9, 10), key=abs):
        for sign in (1, -1):
            yield sign * 10.0**power * nonzero
            yield sign * 10.0**power * abs(nonzero)
    yield 0 * nonzero


class PathSearch:
    """`is_on_path` gives 1 or 0 for each path. `kinds` has the `dtype.kind` of each coordinate."""

    def __init__(self, is_on_path: _native.Function, kinds: NDArray[Any]) -> None:
        program = _with_gaps(Program.of(is_on_path))
        path_count, gap_count = map(len, program.results)
        outputs = [
            Output.whole((path_count,), 0),
            Output.whole((gap_count,), path_count),
        ]
        self._code = _native.Compiled(program.function(), None, outputs)
        self._kinds = kinds
        self._gap_count = gap_count
        size = sum(program.sizes) + len(program.constants) + len(program.steps)
        self._line_count = min(_WORK_IN_ROUND // size + _FEWEST_LINES, _MOST_LINES)
        self._random = np.random.default_rng(0)
        # The product of a pattern of signs with these weights stands for that pattern.
        self._hash_weights = self._random.normal(size=gap_count)
        self._point_by_signs: dict[float, Points] = {}
        self._points_by_path: dict[int, list[Points]] = {}

    def points_on(self, paths: set[int], start: Points) -> list[Points]:
        """Some points on as many of these paths as can be reached from `start`."""
        self._points_by_path = {path: [] for path in paths}
        self._visit(np.array(list(multiples(start))))
        for _ in range(_ROUNDS):
            if self._has_reached_all() or not self._gap_count:
                break
            self._cross_comparisons()
        # What is left may be there for zeros, or for what is no number.
        for special in (0, np.nan, np.inf, -np.inf):
            if not self._has_reached_all():
                points = self._known_points()
                points[self._one_in_each_row()] = special
                self._visit(points)
        return [point for points in self._points_by_path.values() for point in points]

    def _has_reached_all(self) -> bool:
        return all(self._points_by_path.values())

    def _known_points(self) -> Points:
        """A point for each line, drawn among those with distinct signs."""
        known = list(self._point_by_signs.values())
        drawn = self._random.integers(len(known), size=self._line_count)
        return np.array([known[index] for index in drawn])

    def _one_in_each_row(self) -> tuple[Any, Any]:
        """The index of a random coordinate for each line."""
        columns = self._random.integers(len(self._kinds), size=self._line_count)
        return np.arange(self._line_count), columns

    def _cross_comparisons(self) -> None:
        """One round: each line starts at a known point, and looks for the zero of a random gap."""
        starts = self._known_points()
        directions = self._directions(starts)
        lines = np.arange(self._line_count)
        sought = self._random.integers(self._gap_count, size=self._line_count)

        def along(steps: Points) -> Points:
            return starts + steps[:, None] * directions

        def gaps_at(steps: Points) -> Any:
            _, gaps = self._evaluate(along(steps))
            return gaps[lines, sought]

        last_steps = np.zeros(self._line_count)
        last_gaps = gaps_at(last_steps)
        steps = self._random.normal(size=self._line_count)
        for _ in range(_SECANT_STEPS):
            gaps = gaps_at(steps)
            better = steps - gaps * (steps - last_steps) / (gaps - last_gaps)
            last_steps = steps
            last_gaps = gaps
            steps = np.where(np.isfinite(better), better, steps)
        # A point well inside comes first, since rounding decides the path on the border.
        self._visit(along(1.5 * steps))
        a_little = 10 ** self._random.uniform(-9, 0, self._line_count)
        self._visit(along(steps * (1 + a_little)))
        # A test for equality holds only on the border.
        self._visit(np.round(along(steps), 9))

    def _directions(self, starts: Points) -> Points:
        """Half of the lines move one coordinate, and the rest all, at random or in proportion."""
        single = np.zeros_like(starts)
        single[self._one_in_each_row()] = 1
        at_random = self._random.normal(size=starts.shape)
        ways: list[Any] = [single, single, at_random, 1.0]
        drawn = self._random.integers(len(ways), size=(self._line_count, 1))
        sizes = np.where(starts == 0, 1, starts)
        directions: Points = sizes * np.choose(drawn, ways)
        return directions

    def _evaluate(self, points: Points) -> tuple[Any, ...]:
        """Whether each point is on each path, and its gaps."""
        return self._code.call_batch([len(points)], [np.ascontiguousarray(points)])

    def _visit(self, points: Points) -> None:
        """Keeps the points that have new signs, or are the first on a path."""
        points = np.where(self._kinds == "b", points > 0.5, points)
        # A parameter that is an integer in the example may have to be one.
        points[::2] = np.where(self._kinds == "i", np.rint(points[::2]), points[::2])
        is_on_path, gaps = self._evaluate(points)
        hashes = np.nan_to_num(np.sign(gaps), nan=2) @ self._hash_weights
        for signs, row in zip(*np.unique(hashes, return_index=True), strict=True):
            self._point_by_signs.setdefault(signs, points[row].copy())
        for path, found in self._points_by_path.items():
            if not found:
                rows = np.flatnonzero(is_on_path[:, path])
                found.extend(points[rows[:_POINTS_FOR_PATH]])


def _with_gaps(program: Program) -> Program:
    """The program with a second result, which has the gap of each comparison."""
    differences = [
        ("subtract", sides) for name, sides in program.steps if name in _COMPARISONS
    ]
    first_gap = sum(program.sizes) + len(program.constants) + len(program.steps)
    gaps = list(range(first_gap, first_gap + len(differences)))
    steps = program.steps + differences
    return Program(program.sizes, program.constants, steps, [*program.results, gaps])

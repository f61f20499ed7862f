"""Finding points that take given paths, so that the check can call the function there.

Each comparison has a gap, the difference of its sides. From the points so far, the secant method
looks along a line for the zero of one gap, and steps past it. A point at which the gaps have a new
pattern of signs is kept for the next round.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._trace.program import Program
from .compiled import Output

Points = NDArray[np.float64]

_COMPARISONS = {"less", "less_equal", "greater", "greater_equal", "equal", "not_equal"}

# A round takes one more comparison to its other side, so this bounds how deep a path may lie.
_ROUNDS = 12
_SECANT_STEPS = 8
# Lines of one round times the function's size. It keeps a search that fails to tenths of a second.
_WORK_IN_ROUND = 1_000_000
_MOST_LINES = 1024
# A second point helps where the function is NaN at the first.
_POINTS_FOR_PATH = 2


def scaled(start: Points) -> Points:
    """A point and its multiples of all sizes, the moderate ones first."""
    sizes = [10.0**power for power in sorted(range(-9, 10), key=abs)]
    factors = [sign * size for size in sizes for sign in (1, -1)]
    shifted = np.where(start == 0, 0.7, start)
    multiples = [
        factor * base for factor in factors for base in (shifted, abs(shifted))
    ]
    return np.array([start, *multiples, 0 * shifted])


class PathSearch:
    """`is_on_path` gives 1 or 0 for each path. `kinds` has the `dtype.kind` of each argument."""

    def __init__(self, is_on_path: _native.Function, kinds: NDArray[Any]) -> None:
        program = Program.of(is_on_path)
        first_step = sum(program.sizes) + len(program.constants)
        sides = [operands for name, operands in program.steps if name in _COMPARISONS]
        first_gap = first_step + len(program.steps)
        with_gaps = Program(
            program.sizes,
            program.constants,
            program.steps + [("subtract", operands) for operands in sides],
            [program.results[0], [*range(first_gap, first_gap + len(sides))]],
        )
        paths = len(program.results[0])
        outputs = [Output.whole((paths,), 0), Output.whole((len(sides),), paths)]
        self._code = _native.Compiled(with_gaps.function(), None, outputs)
        self._kinds = kinds
        self._lines = min(_WORK_IN_ROUND // first_gap + 8, _MOST_LINES)
        self._random = np.random.default_rng(0)
        self._hash = self._random.normal(size=len(sides))
        self._by_signs: dict[float, Points] = {}
        self._found: dict[int, list[Points]] = {}

    def points_on(self, paths: set[int], start: Points) -> list[Points]:
        """Some points on as many of these paths as can be reached."""
        self._found = {path: [] for path in paths}
        self._visit(scaled(start))
        for _ in range(_ROUNDS if self._hash.size else 0):
            if all(self._found.values()):
                break
            self._cross_comparisons()
        # What is left may be there for zeros, or for what is no number.
        for special in (0, np.nan, np.inf, -np.inf):
            if not all(self._found.values()):
                points = self._known_points()
                points[self._one_in_each_row()] = special
                self._visit(points)
        return [point for points in self._found.values() for point in points]

    def _known_points(self) -> Points:
        known = [*self._by_signs.values()]
        rows = self._random.integers(len(known), size=self._lines)
        return np.array([known[row] for row in rows])

    def _one_in_each_row(self) -> tuple[Any, Any]:
        columns = self._random.integers(len(self._kinds), size=self._lines)
        return np.arange(self._lines), columns

    def _cross_comparisons(self) -> None:
        starts = self._known_points()
        directions = self._directions(starts)
        rows = np.arange(self._lines)
        chosen = self._random.integers(len(self._hash), size=self._lines)

        def along(steps: Points) -> Points:
            return starts + steps[:, None] * directions

        def gaps_at(steps: Points) -> Any:
            return self._evaluate(along(steps))[1][rows, chosen]

        last_steps = np.zeros(self._lines)
        last_gaps = gaps_at(last_steps)
        steps = self._random.normal(size=self._lines)
        for _ in range(_SECANT_STEPS):
            gaps = gaps_at(steps)
            better = steps - gaps * (steps - last_steps) / (gaps - last_gaps)
            last_steps, last_gaps = steps, gaps
            steps = np.where(np.isfinite(better), better, steps)
        # A point well inside comes first, since rounding decides the path on the border.
        self._visit(along(1.5 * steps))
        self._visit(along(steps * (1 + 10 ** self._random.uniform(-9, 0, self._lines))))
        self._visit(np.round(along(steps), 9))

    def _directions(self, starts: Points) -> Points:
        """Half move one argument, and the rest move all, at random or in proportion."""
        single = np.zeros_like(starts)
        single[self._one_in_each_row()] = 1
        everywhere = self._random.normal(size=starts.shape)
        choices = self._random.integers(4, size=(self._lines, 1))
        sizes = np.where(starts == 0, 1, starts)
        directions: Points = sizes * np.choose(
            choices, [single, single, everywhere, 1.0]
        )
        return directions

    def _evaluate(self, points: Points) -> tuple[Any, ...]:
        """Whether each point is on each path, and its gaps."""
        return self._code.call_batch([len(points)], [np.ascontiguousarray(points)])

    def _visit(self, points: Points) -> None:
        points = np.where(self._kinds == "b", points > 0.5, points)
        # A parameter that is an integer in the example may have to be one.
        points[::2] = np.where(self._kinds == "i", np.rint(points[::2]), points[::2])
        is_on_path, gaps = self._evaluate(points)
        patterns = np.nan_to_num(np.sign(gaps), nan=2) @ self._hash
        for pattern, row in zip(*np.unique(patterns, return_index=True), strict=True):
            self._by_signs.setdefault(pattern, points[row].copy())
        for path, found in self._found.items():
            if not found:
                found += [
                    *points[np.flatnonzero(is_on_path[:, path])[:_POINTS_FOR_PATH]]
                ]

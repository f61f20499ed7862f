"""Comparing a trace with calls of the function on numbers.

Python lets a function tell traced values from numbers, keep state, or draw random numbers. The
trace is then wrong, and only such a comparison shows it.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._errors import TraceError
from .._native import Function, Kernels
from .arguments import Arguments, Leaf, Point
from .containers import has_dict, in_other_orders
from .frames import warn
from .loops import evaluator
from .on_numbers import ERRORS, values_of
from .path import BranchingTrace, Path
from .path_search import PathSearch, multiples
from .rounding import error_bounds


class _Draw(NamedTuple):
    """A random point: the example times `factor`, plus uniform noise from `low` to `high`."""

    factor: float
    low: float
    high: float


# Examples are often zeros, where much agrees by chance and a step may lie. Each further draw costs
# a call of the function in each form of its arguments.
_DRAWS = [
    _Draw(1, 0.01, 0.1),
    _Draw(1, -0.1, -0.01),
    _Draw(1.1, 0, 0),
    _Draw(0, -2, 2),
    _Draw(0, 0.5, 20),
]

# The relative error that each operation is allowed. Less would refuse a long sum that NumPy takes
# in another order, and more would hide small differences.
_ROUNDING = 1e-13

# The relative error that each operation is allowed with Python's floats or another library's
# arrays, on which NumPy may compute in float32.
_ROUNDING_OF_OTHER_TYPES = 1e-6

# The relative difference below which two results agree without an analysis of their rounding
# errors, which is slow.
_SURELY_EQUAL = 1e-11

# Of a large function only the outputs that differ most are analysed: so many by each measure, if they
# take no more nodes than the second number. Each node costs Python about ten microseconds.
_MOST_ANALYSED_OUTPUTS = 4
_MOST_ANALYSED_NODES = 3000

# The relative error that outputs with more nodes are allowed, in roundings of one operation.
_LONG_SUM_ROUNDINGS = 1000

# Multiples of the example at which a large function's paths are looked for: up to 100 times it.
_MOST_MULTIPLES = 21

# Branches that a warning names. More would bury the advice after them.
_MOST_NAMED_BRANCHES = 10


class Disagreement(TraceError):
    """The trace and the function have other values at some point."""


class Sample(NamedTuple):
    """A call of the function on numbers."""

    arguments: list[Any]
    # The inputs and the parameters, as the trace takes them.
    flat: list[NDArray[np.float64]]
    values: NDArray[np.float64]


def gives_again(function: Callable[..., Any], sample: Sample) -> bool:
    """Whether the function still has the values of an earlier call."""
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
        trace: BranchingTrace,
        is_on_path: Function | Kernels,
    ) -> None:
        self._function = function
        self._arguments = arguments
        self._leaves = arguments.leaves()
        self._name = trace.name
        self._trace = trace
        self._traced = trace.function()
        sizes = [leaf.example.size for leaf in arguments.inputs_first()]
        self._traced_values = evaluator(self._traced, sizes)
        self._path_flags = evaluator(is_on_path, sizes)
        self._rounding = max(_ROUNDING, 4 * trace.epsilon)
        self._is_on_path = is_on_path
        self._compared_paths: set[int] = set()
        # The first call that gave a finite number.
        self._sample: Sample | None = None

    def at(self, point: Point) -> Sample | None:
        """Compares at the point of a call, or raises what the function raises there."""
        given = self._arguments.map(lambda leaf: leaf.as_called(point[leaf]))
        values = self._values(given, may_raise=True)
        sample = Sample(given, self._arguments.flatten(point), values)
        self._must_agree(sample, self._rounding)
        self._compare_at([point])
        return self._sample

    def on_each(self, paths: list[Path]) -> Sample | None:
        """Compares near the examples, far from them, and on each path. Gives one of the calls."""
        arguments = self._arguments
        example = {leaf: leaf.example for leaf in self._leaves}
        self._compare_at([*self._drawn_points(), example])

        start = np.concatenate(arguments.flatten(example))
        missed = set(range(len(paths))) - self._compared_paths
        if missed and isinstance(self._is_on_path, Function):
            search = PathSearch(self._is_on_path, arguments.kinds())
            self._compare_at(map(arguments.unflatten, search.points_on(missed, start)))
        elif missed:
            # The search takes thousands of points, which a large function has no time for.
            for numbers in islice(multiples(start), _MOST_MULTIPLES):
                point = arguments.unflatten(numbers)
                if self._path_of(point) in missed - self._compared_paths:
                    self._compare_at([point])

        # A function that was NaN at all those points may have a small domain.
        for numbers in multiples(start):
            if self._sample:
                break
            self._compare_at([arguments.unflatten(numbers)])
        self._report_gaps(paths, example)
        return self._sample

    def _report_gaps(self, paths: list[Path], example: Point) -> None:
        """Warns of what could not be compared, or raises if the function does so everywhere."""
        if not self._compared_paths and self._path_of(example) is not None:
            given = self._arguments.map(lambda leaf: leaf.as_called(example[leaf]))
            self._values(given, may_raise=True)
        # Many a path cannot be taken at all, so only a branch that no point has taken is a gap.
        missed = {branch for path in paths for branch in path.branches()}
        for index in self._compared_paths:
            missed -= paths[index].branches()
        if missed:
            branches = [
                f"{line} is {str(outcome).lower()}"
                for line, outcome in sorted(missed)[:_MOST_NAMED_BRANCHES]
            ]
            gap = f"where the test at {', or '.join(branches)}"
        elif not self._sample:
            gap = "at any point where it is finite"
        else:
            return
        warn(
            f"{self._name} could not be compared with its trace {gap}, so a test of a type or "
            "a random number there would go unnoticed; give an example of such a point"
        )

    def _drawn_points(self) -> Iterator[Point]:
        random = np.random.default_rng(0)
        integers = [leaf for leaf in self._leaves if leaf.is_integer]
        # A parameter may count something, or be of a class that only its example has.
        unlike_reals = [
            leaf
            for leaf in self._leaves
            if not leaf.is_input and (leaf.is_integer or leaf.foreign is not None)
        ]
        for draw in _DRAWS:
            point = {leaf: _drawn(leaf, draw, random) for leaf in self._leaves}
            yield point
            if unlike_reals:
                yield point | {leaf: leaf.example for leaf in unlike_reals}
            if integers:
                yield point | {leaf: _nonzero_whole(point[leaf]) for leaf in integers}

    def _path_of(self, point: Point) -> int | None:
        """The index of the path that a point takes, if the trace covers it."""
        flags = self._path_flags(self._arguments.flatten(point)).tolist()
        return flags.index(1) if 1 in flags else None

    def _compare_at(self, points: Iterable[Point]) -> None:
        for point in points:
            path = self._path_of(point)
            if path is not None and self._compare_forms(point):
                self._compared_paths.add(path)

    def _compare_forms(self, point: Point) -> bool:
        """Compares with the arguments in each form that a caller may use.

        Says whether anything was compared, which is not so if the function raises.
        """
        on_reals = self._sample_at(point, Leaf.as_traced)
        self._must_agree(on_reals, self._rounding)
        if any(leaf.is_python_scalar or leaf.foreign is not None for leaf in point):
            of_examples_classes = self._sample_at(point, _as_example_of_reals)
            self._must_agree(of_examples_classes, _ROUNDING_OF_OTHER_TYPES)

        on_integers = None
        if any(leaf.is_integer and leaf.fits(point[leaf]) for leaf in point):
            on_integers = self._sample_at(point, _as_example_of_integers)
            if on_reals is None:
                self._must_agree(on_integers, _ROUNDING_OF_OTHER_TYPES)
            elif not self._agrees(on_integers, _ROUNDING_OF_OTHER_TYPES):
                self._arguments.refuses_integers = True

        sample = on_reals or on_integers
        if sample is None:
            return False
        if has_dict(sample.arguments) and self._depends_on_order(sample):
            self._arguments.keeps_order = True
        if np.isfinite(sample.values).any() or not sample.values.size:
            self._sample = self._sample or sample
        return True

    def _depends_on_order(self, sample: Sample) -> bool:
        """Whether the function has other values if the keys of its dicts come in another order."""
        for given in in_other_orders(sample.arguments):
            values = self._values(given)
            reordered = None if values is None else Sample(given, sample.flat, values)
            if not self._agrees(reordered, _ROUNDING_OF_OTHER_TYPES):
                return True
        return False

    def _sample_at(
        self, point: Point, form: Callable[[Leaf, Any], Any]
    ) -> Sample | None:
        """A call with `form(leaf, numbers)` for each leaf, or None if the function raises."""
        given = self._arguments.map(lambda leaf: form(leaf, point[leaf]))
        values = self._values(given)
        if values is None:
            return None
        return Sample(given, self._arguments.flatten(point), values)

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
        """Whether the trace has the sample's values, if each operation may be off by `rounding`."""
        if sample is None:
            return True
        expected = sample.values
        ours = self._traced_values(sample.flat)
        if ours.shape != expected.shape:
            return False
        # A product with the constant 0 may have dropped an infinity or a NaN.
        (doubtful,) = np.nonzero((ours != expected) & np.isfinite(expected))
        differences = abs(ours[doubtful] - expected[doubtful])
        relative = differences / abs(expected[doubtful])
        is_far = ~(relative <= _SURELY_EQUAL)
        doubtful = doubtful[is_far]
        if not doubtful.size:
            return True
        rounding = max(rounding, self._rounding)
        if isinstance(self._traced, Function):
            numbers = np.concatenate(sample.flat)
            errors = error_bounds(self._traced, numbers, rounding)[doubtful]
        else:
            doubtful = doubtful[_worst(differences[is_far], relative[is_far])]
            errors = self._errors_in_kernels(sample, ours, doubtful, rounding)
        is_within = abs(ours[doubtful] - expected[doubtful]) <= errors
        return bool((is_within | np.isinf(errors)).all())

    def _errors_in_kernels(
        self, sample: Sample, ours: Any, outputs: NDArray[np.intp], rounding: float
    ) -> Any:
        """How far rounding may have moved some outputs of a large function."""
        recorder = self._trace.recorder
        assert recorder
        handles = self._trace.result_handles[outputs]
        if unrolled := recorder.unrolled(self._name, handles, _MOST_ANALYSED_NODES):
            return error_bounds(unrolled, np.concatenate(sample.flat), rounding)
        # They depend on a long sum. If that cancels, a change in the inputs' last digits shows its
        # rounding errors. One try may show none by chance.
        inputs, parameters = sample.flat
        steps = rounding * np.where(inputs == 0, 1, inputs)
        random = np.random.default_rng(0)
        scale = rounding * abs(sample.values)
        for _ in range(2):
            nearby = inputs + steps * random.random(inputs.size)
            scale += abs(self._traced_values([nearby, parameters]) - ours)
        largest = scale[np.isfinite(scale)].max(initial=0)
        return np.full(len(outputs), _LONG_SUM_ROUNDINGS * largest)


def _worst(*measures: NDArray[np.float64]) -> NDArray[np.intp]:
    """The indices of the few largest elements of each measure. A NaN counts as the largest."""
    count = min(_MOST_ANALYSED_OUTPUTS, len(measures[0]))
    largest = [np.argpartition(measure, -count)[-count:] for measure in measures]
    return np.unique(largest)


def _drawn(leaf: Leaf, draw: _Draw, random: np.random.Generator) -> Any:
    example = leaf.example
    if leaf.is_boolean:
        return example ^ (draw.low < 0)
    factor: Any = draw.factor
    if draw.high == 0:
        # With no noise, equal elements would stay equal.
        factor *= random.uniform(0.9, 1, example.shape)
    return factor * example + random.uniform(draw.low, draw.high, example.shape)


def _nonzero_whole(reals: Any) -> Any:
    return np.where(abs(reals) < 1, 1, np.rint(reals))


def _as_example_of_reals(leaf: Leaf, numbers: Any) -> Any:
    return leaf.as_example(numbers, keeps_integers=False)


def _as_example_of_integers(leaf: Leaf, numbers: Any) -> Any:
    return leaf.as_example(numbers, keeps_integers=True)

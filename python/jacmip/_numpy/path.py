"""One path through Python's own control flow: the tests on traced values, and their outcomes."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from .._native import Function, Kernels
from .._trace.elements import Elements
from .._trace.handles import HandleArray, in_any_instance, whole
from .._trace.recorder import Handles
from .._trace.scalar import Scalar, Value, any_scalar, apply, lift
from .._trace.trace import Trace
from .frames import Scopes, user_frames

# Tests of traced values in one run, after which a loop is taken to have no end. More would let
# longer loops through, and make the refusal of an endless one slower.
_MOST_TESTS = 100_000

# Possible values of an integer from which on it is fixed to its value at the point. Below that,
# each value gets a path, which takes a run of the function.
_WIDEST_RANGE = 256


class Decision(NamedTuple):
    """A test of a traced value, and the side that the path takes."""

    condition: Scalar
    outcome: bool
    # The file and the line of the test.
    line: str


class Path:
    """The decisions of one run. The first are `forced`, and the rest go as at the builder's point.

    With `forced` None it is the path of that point, also where the point makes a function raise.
    """

    def __init__(self, forced: Sequence[bool] | None) -> None:
        self.forced = forced
        self.decisions: list[Decision] = []
        # Conditions that the path needs, but whose other side is not explored.
        self.assumptions: list[Value] = []
        # The line that fixed a number to its value at the point, so that no set of paths is complete.
        self.fixed_at: str | None = None
        # The code that has decided, which may have done so through `min` or `max`.
        self.scopes: Scopes = {}
        # The arguments of the last error that we raised in the place of the host.
        self.host_error: tuple[Any, ...] | None = None
        # By node, so that a second test of the same value forks nothing.
        self._outcomes: dict[int, bool] = {}
        self._tests = 0

    def decide(self, value: Value) -> bool:
        """The side of `if value` that this path takes."""
        if not isinstance(value, Scalar):
            return bool(value)
        self._tests += 1
        if self._tests > _MOST_TESTS:
            value.trace.refuse(
                f"the loop at {_line()} has not ended after {_MOST_TESTS:,} tests of a traced "
                "value; give it an end, or an example at which it has one",
                is_final=True,
            )
        if value.node not in self._outcomes:
            depth = len(self.decisions)
            forced = self.forced or ()
            outcome = forced[depth] if depth < len(forced) else _at_point(value) != 0
            self._outcomes[value.node] = outcome
            self.decisions.append(Decision(value, outcome, _line()))
            self.scopes |= {frame.f_code: frame.f_globals for frame in user_frames()}
        return self._outcomes[value.node]

    def is_unusual(self, condition: Value) -> bool:
        """Whether a condition holds that is worth no path until some point meets it."""
        if self.forced is None:
            return self.decide(condition)
        self.assumptions.append(apply("logical_not", condition))
        return False

    def integer(self, number: Scalar) -> int:
        """`int(number)` on this path. It is found by bisection, if its range is known and narrow."""
        least, greatest = number.trace.ranges.get(number.node, (0, _WIDEST_RANGE))
        if greatest - least >= _WIDEST_RANGE:
            self.fixed_at = self.fixed_at or _line()
            self.assumptions.append(apply("equal", number, _at_point(number)))
            return int(_at_point(number))
        low = int(least)
        high = int(greatest)
        while low < high:
            middle = (low + high) // 2
            if self.decide(apply("less_equal", number, middle)):
                high = middle
            else:
                low = middle + 1
        return low

    def numbers(self, array: HandleArray) -> Any:
        """A large array of booleans or integers, fixed to its numbers at the point."""
        numbers = array.recorder.at_point(array.handles).astype(array.dtype)
        self.fixed_at = self.fixed_at or _line()
        self.assumptions.append(np.equal(array, numbers).all())  # type: ignore[call-overload]
        return numbers

    def condition(self) -> Value:
        """The path condition: whether a point takes this path."""
        taken = [
            condition if outcome else apply("logical_not", condition)
            for condition, outcome, _ in self.decisions
        ]
        return all_of([*taken, *self.assumptions])

    def branches(self) -> set[tuple[str, bool]]:
        """The line and the outcome of each decision."""
        return {(line, outcome) for _, outcome, line in self.decisions}


class BranchingTrace(Trace):
    """A trace with the path of the run that is under way. Without one, decisions are refused."""

    path: Path | None = None
    # Whether it has met a routine that works without a patch, but is more accurate with one.
    wants_patches = False
    # Whether it has no patches, and a refusal leads to a trace that has them.
    may_get_patches = False
    # With a recorder, those of the result.
    result_handles: Handles

    def set_result(self, result: Elements) -> None:
        """Declares the only result."""
        if self.recorder:
            self.result_handles = whole(self, result).handles.ravel()
        else:
            self.result(self.result_name(), result)

    def function(self) -> Any:
        """A `Function`, or for a large function on whole arrays its `Kernels`."""
        return self._on_whole_arrays if self.recorder else super().function()

    @cached_property
    def _on_whole_arrays(self) -> Function | Kernels:
        assert self.recorder
        return self.recorder.function(self.name, self.result_handles)

    def function_of(self, conditions: list[Value]) -> Function | Kernels:
        """A function of the trace's arguments that gives 1 or 0 for each condition."""
        nodes = [self.handle(condition) for condition in conditions]
        if self.recorder:
            return self.recorder.function(self.name, self.recorder.handles(nodes))
        builder = self.builder.copy()
        builder.result("holds", (len(nodes),), nodes)
        return builder.finish().flattened()


def ask_for_patches(values: object) -> None:
    """Has the function that computes with these values traced again, with patches."""
    scalar = any_scalar(values)
    if scalar is not None and isinstance(scalar.trace, BranchingTrace):
        scalar.trace.wants_patches = True


def path_of(value: Scalar) -> Path:
    """The path of the run that is under way in the value's trace."""
    path = getattr(value.trace, "path", None)
    if not isinstance(path, Path):
        value.trace.refuse("a traced value was used after its trace had ended")
    return path


def is_unusual(condition: Value) -> bool:
    """`Path.is_unusual`, for a condition that may also be a constant."""
    condition = in_any_instance(condition)
    if isinstance(condition, Scalar):
        return path_of(condition).is_unusual(condition)
    return bool(condition)


def raise_if(condition: Value, kind: type[Exception], message: str) -> None:
    """Raises the host's error on the paths where `condition` holds."""
    condition = in_any_instance(condition)
    if isinstance(condition, Scalar):
        path = path_of(condition)
        # Unless the function may catch the error, that needs no path of its own.
        holds = path.decide if _may_catch() else path.is_unusual
        if not holds(condition):
            return
        path.host_error = (message,)
    elif not condition:
        return
    raise kind(message)


def all_of(conditions: Iterable[Value]) -> Value:
    holds = lift(1)
    for condition in conditions:
        holds = apply("logical_and", holds, condition)
    return holds


def all_in(conditions: Any) -> Value:
    """`all_of` for the elements of an array."""
    if isinstance(conditions, HandleArray):
        return np.all(conditions)  # type: ignore[call-overload,no-any-return]
    return all_of(conditions.flat)


def _at_point(value: Scalar) -> float:
    if recorder := value.trace.recorder:
        return float(recorder.at_point(recorder.handles([value.node]))[0])
    return value.trace.builder.at_point(value.node)


def _line() -> str:
    frame = next(user_frames(), None)
    return f"{frame.f_code.co_filename}:{frame.f_lineno}" if frame else "NumPy"


def _may_catch() -> bool:
    """Whether any of the user's running code has a `try`. Python 3.10 does not tell."""
    codes = (frame.f_code for frame in user_frames())
    return any(getattr(code, "co_exceptiontable", True) for code in codes)

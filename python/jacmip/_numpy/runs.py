"""Running a function along each of its paths, and merging their results by choices.

This is concolic execution: a run follows numbers through the tests, and records each test as a
traced condition. The next run takes the other side of one of them.
"""

import dis
import math
import traceback
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from .._errors import TraceError
from .._trace.elements import Elements, each, elements, objects
from .._trace.functions import where
from .._trace.handles import HandleArray
from .._trace.scalar import Scalar, Value, lift
from .frames import is_library
from .on_numbers import ERRORS
from .path import BranchingTrace, Decision, Path, all_of
from .ufuncs import WHAT_WORKS

# Lines that a message names. More would bury the advice after them.
_MOST_NAMED_LINES = 10


@dataclass
class Run:
    """How the function has ended on one path."""

    path: Path
    # What it returned.
    result: Elements | None = None
    # What it raised.
    raised: BaseException | None = None
    # Why the path cannot be traced. Without this, numbers would raise the same.
    refusal: TraceError | None = None


@dataclass
class Exploration:
    """Runs, each after the one that it branches from, and whether they cover all paths."""

    runs: list[Run]
    is_complete: bool

    def forget_errors(self) -> None:
        """Frees the frames of the function and of its callers, which the tracebacks hold."""
        for ended in self.runs:
            ended.raised = None
            ended.refusal = None


def run(trace: BranchingTrace, call: Callable[[], Any], path: Path) -> Run:
    """Calls the function once. A refusal counts even if the function has swallowed it."""
    try:
        returned = call()
        if returned is None and path.decisions:
            return Run(path, raised=TraceError(f"{trace.name} returns None here"))
        ended = Run(path, _as_one_array(trace.name, returned))
    except TraceError as error:
        if _was_about_to_raise(error):
            return Run(path, raised=error)
        ended = Run(path, refusal=error)
    except ERRORS as error:
        ended = Run(path, raised=error, refusal=_refusal_for(error))
    if trace.refusal:
        # Not a new run: this one's error holds this frame, and the frame would hold it for good.
        ended.result = None
        ended.raised = None
        ended.refusal = trace.refusal
    return ended


def _as_one_array(name: str, returned: Any) -> Elements:
    result = elements(returned)
    if isinstance(result, HandleArray):
        return result.with_handles(result.handles.copy())  # type: ignore[no-any-return]
    for element in result.flat:
        is_number = isinstance(element, Scalar | float) or objects(element).size == 1
        if isinstance(element, dict) or not is_number:
            raise TraceError(
                f"{name} must return one array or number; join its results with np.hstack"
            )
    return each(lift, result)


def _was_about_to_raise(error: Exception) -> bool:
    """Whether only the message of an error needed a number, as in `raise ValueError("%g" % x)`."""
    frames = [frame for frame, _ in traceback.walk_tb(error.__traceback__)]
    users_frames = [frame for frame in frames if not is_library(frame)]
    if not users_frames:
        return False
    frame = users_frames[-1]
    for instruction in dis.get_instructions(frame.f_code):
        is_jump = instruction.opcode in dis.hasjrel
        leaves = is_jump or instruction.opname.startswith(("RETURN", "RAISE"))
        if instruction.offset > frame.f_lasti and leaves:
            return instruction.opname == "RAISE_VARARGS"
    return False


def _refusal_for(error: BaseException) -> TraceError | None:
    """The refusal for an error that only traced values meet, or None if numbers meet it too."""
    innermost = error.__traceback__
    while innermost and innermost.tb_next:
        innermost = innermost.tb_next
    assert innermost
    code = innermost.tb_frame.f_code
    if isinstance(error, NameError | ArithmeticError | KeyError | SystemExit):
        return None
    if isinstance(error, IndexError) and "out of" in str(error):
        return None
    is_by_statement = code.co_code[innermost.tb_lasti] == dis.opmap["RAISE_VARARGS"]
    if is_by_statement and not isinstance(error, TypeError | AttributeError):
        return None
    refusal = TraceError(
        f"`{code.co_name}` cannot do this with traced values: {error}. Index a table of numbers "
        f"with np.take, or {WHAT_WORKS}"
    )
    refusal.__cause__ = error
    return refusal


def explore(run_along: Callable[[Sequence[bool]], Run], most_paths: int) -> Exploration:
    """Runs along all paths, depth first, unless there are over `most_paths`.

    `run_along` takes the outcomes that the first decisions are forced to have.
    """
    runs: list[Run] = []
    # For each path that is still to be run, the decisions of an earlier one up to where it differs.
    pending: list[list[Decision]] = [[]]
    while pending:
        shared = pending.pop()
        forced = [decision.outcome for decision in shared]
        if forced:
            forced[-1] = not forced[-1]
        latest = run_along(forced)
        runs.append(latest)
        decisions = latest.path.decisions
        if _tested_nodes(decisions[: len(shared)]) != _tested_nodes(shared):
            raise TraceError(
                f"the test at {shared[-1].line} is not met again in a second run; let the "
                "function keep no state, and take random numbers as a further argument"
            )
        new_depths = range(len(forced), len(decisions))
        path_count = len(runs) + len(pending) + len(new_depths)
        cannot_cover_all = latest.path.fixed_at or path_count > most_paths
        has_result = any(ended.result is not None for ended in runs)
        may_stop = has_result or len(runs) >= most_paths
        if runs[0].refusal or (cannot_cover_all and may_stop):
            return Exploration(runs, is_complete=False)
        # Only the last `most_paths` can still be run, and each prefix is a copy.
        pending += [decisions[: depth + 1] for depth in new_depths[-most_paths:]]
    return Exploration(runs, is_complete=not any(ended.path.fixed_at for ended in runs))


def _tested_nodes(decisions: list[Decision]) -> list[int]:
    return [decision.condition.node for decision in decisions]


def forking_lines(paths: list[Path]) -> str:
    """The lines that fork these paths most often."""
    lines = Counter(decision.line for path in paths for decision in path.decisions)
    lines.update(path.fixed_at for path in paths if path.fixed_at)
    return ", ".join(line for line, _ in lines.most_common(_MOST_NAMED_LINES))


class _Subtree(NamedTuple):
    """All paths that begin with the same outcomes, merged."""

    # None if all of them raise.
    result: Elements | None
    # Whether the path that a point takes among them has a result.
    has_result: Value


def merged(runs: list[Run], *, fills_with_nan: bool) -> tuple[Elements, Value]:
    """The result of all paths, and the condition that the path of a point has one."""
    subtrees: dict[tuple[bool, ...], _Subtree] = {}
    # Backwards, so that the other side of each decision is merged already.
    for ended in reversed(runs):
        path = ended.path
        if ended.result is not None:
            subtree = _Subtree(ended.result, all_of(path.assumptions))
        else:
            subtree = _Subtree(objects(math.nan) if fills_with_nan else None, lift(0))
        outcomes = [decision.outcome for decision in path.decisions]
        first_free = len(path.forced or ())
        for depth in reversed(range(first_free, len(outcomes))):
            decision = path.decisions[depth]
            other_side = subtrees.pop((*outcomes[:depth], not decision.outcome))
            subtree = _joined(decision, subtree, other_side)
        subtrees[tuple(outcomes[:first_free])] = subtree
    result, has_result = subtrees[()]
    assert result is not None
    return result, has_result


def _joined(decision: Decision, taken: _Subtree, other: _Subtree) -> _Subtree:
    if_true, if_false = (taken, other) if decision.outcome else (other, taken)
    choose = partial(where, decision.condition)
    has_result = choose(if_true.has_result, if_false.has_result)
    if if_true.result is None:
        return _Subtree(if_false.result, has_result)
    if if_false.result is None:
        return _Subtree(if_true.result, has_result)
    return _Subtree(each(choose, if_true.result, if_false.result), has_result)

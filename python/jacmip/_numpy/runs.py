"""Running a function along each of its paths, and merging their results by choices."""

import dis
import math
import traceback
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from .._errors import TraceError
from .._trace.elements import Elements, each, objects
from .._trace.functions import where
from .._trace.scalar import Scalar, Value, lift
from .frames import is_library
from .on_numbers import ERRORS
from .path import BranchingTrace, Path, all_of
from .ufuncs import WHAT_WORKS


@dataclass
class Run:
    """Either it has a result, or the function raised as it would on numbers, or it is refused."""

    path: Path
    result: Elements | None = None
    raised: BaseException | None = None
    refusal: TraceError | None = None


@dataclass
class Exploration:
    """Runs, each after the one that it branches from, and whether they cover all paths."""

    runs: list[Run]
    is_complete: bool

    def forget_errors(self) -> None:
        """Their tracebacks hold the frames of the function and of its callers."""
        for ended in self.runs:
            ended.raised = ended.refusal = None


def run(trace: BranchingTrace, call: Callable[[], Any], path: Path) -> Run:
    """Lets no refusal go unheard, though the function may swallow it."""
    try:
        returned = call()
        if returned is None and path.decisions:
            return Run(path, raised=TraceError(f"{trace.name} returns None here"))
        ended = Run(path, _checked(trace.name, returned))
    except TraceError as error:
        if _was_about_to_raise(error):
            return Run(path, raised=error)
        ended = Run(path, refusal=error)
    except ERRORS as error:
        ended = Run(path, raised=error, refusal=_refusal(error))
    if trace.refusal:
        ended.result = ended.raised = None
        ended.refusal = trace.refusal
    return ended


def _checked(name: str, returned: Any) -> Elements:
    result = objects(returned)
    for it in result.flat:
        if (
            isinstance(it, dict)
            or not isinstance(it, Scalar | float)
            and objects(it).size != 1
        ):
            raise TraceError(
                f"{name} must return one array or number; join its results with np.hstack"
            )
    return each(lift, result)


def _was_about_to_raise(error: Exception) -> bool:
    """As in `raise ValueError("%g" % x)`, where only the message needs a number."""
    frames = [*traceback.walk_tb(error.__traceback__)]
    frame = next((it for it, _ in reversed(frames) if not is_library(it)), None)
    for it in dis.get_instructions(frame.f_code) if frame else ():
        is_exit = it.opcode in dis.hasjrel or it.opname.startswith(("RETURN", "RAISE"))
        if frame and it.offset > frame.f_lasti and is_exit:
            return it.opname == "RAISE_VARARGS"
    return False


def _refusal(error: BaseException) -> TraceError | None:
    """Unless the error is one that numbers meet too."""
    place = error.__traceback__
    while place and place.tb_next:
        place = place.tb_next
    assert place
    code = place.tb_frame.f_code
    is_by_statement = code.co_code[place.tb_lasti] == dis.opmap["RAISE_VARARGS"]
    is_of_values = isinstance(
        error, NameError | ArithmeticError | KeyError | SystemExit
    )
    is_past_end = isinstance(error, IndexError) and "out of" in str(error)
    if (
        is_of_values
        or is_past_end
        or is_by_statement
        and not isinstance(error, TypeError | AttributeError)
    ):
        return None
    refusal = TraceError(
        f"`{code.co_name}` cannot do this with traced values: {error}. Index a table of numbers "
        f"with np.take, or {WHAT_WORKS}"
    )
    refusal.__cause__ = error
    return refusal


def explore(along: Callable[[Sequence[bool]], Run], most: int) -> Exploration:
    """Runs along at most `most` paths. `along` forces the first decisions."""
    runs: list[Run] = []
    pending: list[tuple[Run | None, int]] = [(None, 0)]
    while pending:
        parent, depth = pending.pop()
        shared = parent.path.decisions[: depth + 1] if parent else []
        forced = [it.outcome != (at == depth) for at, it in enumerate(shared)]
        runs.append(ended := along(forced))
        decisions = ended.path.decisions
        if [*map(_node, decisions[: len(shared)])] != [*map(_node, shared)]:
            raise TraceError(
                f"the test at {shared[-1].line} is not met again in a second run; let the "
                "function keep no state, and take random numbers as a further argument"
            )
        pending += [(ended, at) for at in range(len(forced), len(decisions))]
        is_open = ended.path.fixed_at or len(runs) + len(pending) > most
        has_result = any(it.result is not None for it in runs)
        if runs[0].refusal or is_open and (has_result or len(runs) >= most):
            return Exploration(runs, is_complete=False)
    return Exploration(runs, is_complete=not any(it.path.fixed_at for it in runs))


def _node(decision: Any) -> int:
    return int(decision.condition.node)


def busiest_lines(paths: list[Path]) -> str:
    """The lines that fork these paths most often."""
    lines = Counter(decision.line for path in paths for decision in path.decisions)
    lines.update(path.fixed_at for path in paths if path.fixed_at)
    return ", ".join(line for line, _ in lines.most_common(10))


def merged(runs: list[Run], *, fills_with_nan: bool) -> tuple[Elements, Value]:
    """The result of all paths, and whether the path that is taken has one."""
    below: dict[tuple[bool, ...], tuple[Elements | None, Value]] = {}
    for ended in reversed(runs):
        path, result = ended.path, ended.result
        holds = lift(0) if result is None else all_of(path.assumptions)
        if result is None and fills_with_nan:
            result = objects(math.nan)
        outcomes = [it.outcome for it in path.decisions]
        start = len(path.forced or ())
        for depth in reversed(range(start, len(outcomes))):
            condition, outcome, _ = path.decisions[depth]
            other, other_holds = below.pop((*outcomes[:depth], not outcome))
            choose = partial(_choice, condition, outcome)
            holds = choose(holds, other_holds)
            if result is None or other is None:
                result = other if result is None else result
            else:
                result = each(choose, result, other)
        below[(*outcomes[:start],)] = result, holds
    result, holds = below[()]
    assert result is not None
    return result, holds


def _choice(condition: Value, outcome: bool, ours: Value, other: Value) -> Value:
    return where(condition, ours, other) if outcome else where(condition, other, ours)

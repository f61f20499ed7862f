"""Traced scalars, and the record of what was done with them."""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable
from typing import Any, NamedTuple, NoReturn, Union, cast

import numpy as np

from .._errors import TraceError

# `lift` makes a constant one of NumPy's scalars, since Python's differ: there `~True` is true.
Value = Union["Scalar", float]

_TRUTH = (bool, np.bool_)

MOST_NODES = 1_000_000

COMPARISONS = {"less", "less_equal", "greater", "greater_equal", "equal", "not_equal"}
LOGIC = {"logical_and", "logical_or", "logical_not"}

_ONE_BRANCH = (
    "a Python `if`, `while`, `and`, `or`, `not`, `min` or `max` on a traced value would keep "
    "only one branch; write np.where(condition, a, b), &, |, ~, np.minimum or np.maximum, and "
    "make arrays with np.stack or np.asanyarray in place of np.array and np.asarray"
)
_NO_FLOAT = (
    "float() of a traced value would make it a constant; that also happens in math.sin(x), "
    "np.asarray(x, dtype=float) and an assignment into np.zeros(n). Write np.sin(x), leave out "
    "the dtype, and start from np.zeros_like(x, shape=n)"
)
_NO_INT = (
    "int() of a traced value, as in an index or a range, would make it a constant; choose with "
    "np.where, or fix the number beforehand with functools.partial"
)


class Node(NamedTuple):
    """`input`, `parameter`, `hold`, or a function by its NumPy name."""

    operation: str
    # An `int` is an earlier node, and a `str` the text of a constant.
    operands: tuple[int | str, ...]


class Tape:
    """The nodes of one trace, each after its operands."""

    def __init__(self, scalar_type: type[Scalar] | None = None) -> None:
        self.nodes: list[Node] = []
        # Whether a derivative can reach each node.
        self.active: list[bool] = []
        # Kept, since NumPy or the function itself may swallow the exception.
        self.refusal: TraceError | None = None
        # Whether a derivative was stopped or replaced, even one by a parameter.
        self.overrides_derivatives = False
        self._places: dict[Node, int] = {}
        self._scalar_type = scalar_type or Scalar

    def given(self, *, is_input: bool, is_truth: bool = False) -> Scalar:
        node = Node("input" if is_input else "parameter", ())
        return self._scalar_type(self, self._add(node, is_input), is_truth)

    def record(self, operation: str, *operands: Value, is_truth: bool) -> Scalar:
        node = Node(operation, tuple(map(self.operand, operands)))
        if node not in self._places:
            reached = any(map(is_active, operands)) and operation != "hold"
            self._places[node] = self._add(node, reached)
        return self._scalar_type(self, self._places[node], is_truth)

    def operand(self, value: Value) -> int | str:
        if not isinstance(value, Scalar):
            return repr(float(value))
        if value.tape is not self:
            self.refuse(
                "the function uses a value from another trace; pass it as a further argument"
            )
        return value.place

    def refuse(self, message: str) -> NoReturn:
        self.refusal = TraceError(message)
        raise self.refusal

    def _add(self, node: Node, active: bool) -> int:
        if len(self.nodes) == MOST_NODES:
            self.refuse(
                f"the function has over {MOST_NODES} scalar operations; "
                "trace a small kernel, and map it over the large arrays"
            )
        self.nodes.append(node)
        self.active.append(active)
        return len(self.nodes) - 1


def _operator(operation: str, *, reflected: bool = False) -> Callable[..., Any]:
    def method(self: Scalar, other: object) -> Any:
        operands = (other, self) if reflected else (self, other)
        if isinstance(other, list | tuple):
            return getattr(np, operation)(*operands)
        if not isinstance(other, Scalar | numbers.Number | np.bool_):
            return NotImplemented
        return apply(operation, *operands)

    return method


class Scalar:
    """A number or a truth value that depends on an argument."""

    def __init__(self, tape: Tape, place: int, is_truth: bool) -> None:
        self.tape, self.place, self.is_truth = tape, place, is_truth

    # NumPy's scalars then leave their operators to ours.
    __array_ufunc__: Any = None

    __add__, __radd__ = _operator("add"), _operator("add", reflected=True)
    __sub__, __rsub__ = _operator("subtract"), _operator("subtract", reflected=True)
    __mul__, __rmul__ = _operator("multiply"), _operator("multiply", reflected=True)
    __truediv__, __rtruediv__ = _operator("divide"), _operator("divide", reflected=True)
    __pow__, __rpow__ = _operator("power"), _operator("power", reflected=True)
    __lt__, __le__ = _operator("less"), _operator("less_equal")
    __gt__, __ge__ = _operator("greater"), _operator("greater_equal")
    __eq__, __ne__ = _operator("equal"), _operator("not_equal")

    def __neg__(self) -> Value:
        return apply("negative", self)

    def __bool__(self) -> NoReturn:  # noqa: PLE0304
        self.tape.refuse(_ONE_BRANCH)

    def __float__(self) -> NoReturn:
        self.tape.refuse(_NO_FLOAT)

    def __int__(self) -> NoReturn:
        self.tape.refuse(_NO_INT)

    __index__ = __int__

    def __hash__(self) -> NoReturn:  # noqa: PLE0309
        self.tape.refuse(
            "a traced value cannot be the key of a dict, a set or a cache; "
            "choose with np.where, and leave out the cache"
        )

    def __deepcopy__(self, memo: object) -> Scalar:
        return self

    def __format__(self, _: str) -> str:
        return repr(self)

    def __repr__(self) -> str:
        return f"<traced value {self.place}>"


def refuse(things: object, message: str) -> NoReturn:
    """Raises a `TraceError`, and tells the tape of any traced value among `things`."""
    pending = [things]
    while pending:
        thing = pending.pop()
        if isinstance(thing, Scalar):
            thing.tape.refuse(message)
        if isinstance(thing, list | tuple | np.ndarray):
            pending.extend(thing.flat if isinstance(thing, np.ndarray) else thing)
    raise TraceError(message)


def is_active(value: Value) -> bool:
    return isinstance(value, Scalar) and value.tape.active[value.place]


def is_truth(value: Value) -> bool:
    return value.is_truth if isinstance(value, Scalar) else isinstance(value, _TRUTH)


def number(value: Value) -> Value:
    """A truth value as 0 or 1."""
    if isinstance(value, Scalar):
        return type(value)(value.tape, value.place, False)
    return np.float64(value)


def lift(thing: object) -> Value:
    """Any real number as a value."""
    if isinstance(thing, np.ndarray) and thing.size == 1:
        thing = thing.item()
    if isinstance(thing, Scalar):
        return thing
    if isinstance(thing, _TRUTH):
        return cast(bool, np.bool_(thing))
    if isinstance(thing, numbers.Real):
        return np.float64(float(thing))
    raise TraceError(
        f"{thing!r} is no real number; write the function with real scalars and arrays"
    )


def apply(operation: str, *things: object) -> Value:
    """One operation of the formulas. On constants alone it is carried out."""
    operands = [lift(thing) for thing in things]
    truths = [is_truth(operand) for operand in operands]
    gives_truth = operation in COMPARISONS | LOGIC or (
        operation in {"multiply", "minimum", "maximum", "absolute", "hold", "where"}
        and all(truths[operation == "where" :])
    )
    tape = next((it.tape for it in operands if isinstance(it, Scalar)), None)
    if tape is not None and operation == "add" and all(truths):
        tape.refuse(
            "the sum of two truth values is `or` in NumPy and a count in Python; "
            "write a | b, or 1.0 * a + b"
        )
    if tape is None:
        result = computed(operation, operands)
        return lift(bool(result) if gives_truth else result)
    settled = _shortcut(operation, operands)
    if settled is None:
        return tape.record(operation, *operands, is_truth=gives_truth)
    if not gives_truth:
        return number(settled)
    return settled if isinstance(settled, Scalar) else lift(bool(settled))


def computed(operation: str, constants: list[Value]) -> float:
    function = getattr(math if operation in {"erf", "erfc"} else np, operation)
    with np.errstate(all="ignore"):
        return float(function(*map(float, constants)))


def _shortcut(operation: str, operands: list[Value]) -> Value | None:
    """The result, where a constant settles it. A matrix of zeros and ones then costs nothing."""
    match operation, [None if isinstance(it, Scalar) else it for it in operands]:
        case ("add" | "subtract", [_, 0]) | ("multiply" | "divide" | "power", [_, 1]):
            return operands[0]
        case ("add", [0, _]) | ("multiply", [1, _]):
            return operands[1]
        case "multiply", [0, _] | [_, 0]:
            return 0.0
        case "where", [condition, _, _] if condition is not None:
            return operands[1 if condition else 2]
    return None

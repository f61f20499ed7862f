"""Traced scalars, and the operations of the library's table on them."""

from __future__ import annotations

import numbers
from collections.abc import Callable
from functools import cache, partial
from typing import TYPE_CHECKING, Any, NoReturn, Union

import numpy as np

from .._errors import TraceError
from .._native import Operation

if TYPE_CHECKING:
    from .trace import Trace

# A traced value or a constant. A boolean is 1 or 0, and `integers` has the rest of the host's types.
Value = Union["Scalar", float]

_NO_NUMBER = (
    "float() of a traced value would make it a constant; that also happens in np.float64(x), in "
    "compiled code, in a function of `math` that an object holds, and in an assignment into an "
    "array that was made before the call. Leave the conversion out, hold NumPy's function, and "
    "make the array inside the function"
)
ANOTHER_TRACE = (
    "the function uses a value from another trace; pass it as a further argument"
)

find_operation = cache(Operation.find)


def apply(spelling: str, *operands: Value) -> Value:
    """Records an operation of the library's table, by any of its names.

    If all operands are constants, it gives the value instead.
    """
    operation = find_operation(spelling, len(operands))
    assert operation, f"the table has no `{spelling}`"
    trace = None
    handles: list[int | float] = []
    for operand in operands:
        if not isinstance(operand, Scalar):
            handles.append(float(operand))
            continue
        if trace is not None and operand.trace is not trace:
            trace.refuse(ANOTHER_TRACE)
        trace = operand.trace
        handles.append(operand.node)
    if trace is None:
        return np.float64(operation.value(handles))
    return trace.value(trace.builder.apply(operation, *handles))


def of_table(spelling: str, arity: int) -> Callable[..., Value] | None:
    """The operation of that name as a function on values, if the table has one."""
    return partial(apply, spelling) if find_operation(spelling, arity) else None


def _operator(spelling: str, *, reflected: bool = False) -> Callable[..., Any]:
    if reflected:
        return lambda self, other: apply(spelling, other, self)
    return lambda self, other: apply(spelling, self, other)


class Scalar:
    """A number that depends on an argument: a node of the trace's builder."""

    __slots__ = ("node", "trace")

    def __init__(self, trace: Trace, node: int) -> None:
        self.trace = trace
        self.node = node

    # With None here, `np.float64(2) * scalar` calls our `__rmul__`.
    __array_ufunc__: Any = None

    __add__ = _operator("add")
    __radd__ = _operator("add", reflected=True)
    __sub__ = _operator("subtract")
    __rsub__ = _operator("subtract", reflected=True)
    __mul__ = _operator("multiply")
    __rmul__ = _operator("multiply", reflected=True)
    __truediv__ = _operator("divide")
    __rtruediv__ = _operator("divide", reflected=True)
    __lt__ = _operator("less")
    __le__ = _operator("less_equal")
    __gt__ = _operator("greater")
    __ge__ = _operator("greater_equal")
    __eq__ = _operator("equal")
    __ne__ = _operator("not_equal")

    def __neg__(self) -> Value:
        return apply("negative", self)

    def __bool__(self) -> bool:  # noqa: PLE0304
        self.trace.refuse("a choice by a traced value would keep only one branch")

    def __float__(self) -> NoReturn:
        self.trace.refuse(_NO_NUMBER)

    def __hash__(self) -> NoReturn:  # noqa: PLE0309
        self.trace.refuse(
            "a traced value cannot be the key of a dict, a set or a cache; "
            "choose with np.where, and leave out the cache"
        )

    def __copy__(self) -> Scalar:
        return self

    def __deepcopy__(self, memo: object) -> Scalar:
        return self

    def __format__(self, _: str) -> str:
        return repr(self)

    def __repr__(self) -> str:
        return f"<traced value {self.node}>"


class Values:
    """An array of traced values that holds no object for each."""

    def any_scalar(self) -> Scalar | None:
        """A value of the array's trace, unless all its elements are constants."""
        raise NotImplementedError

    def as_array(self) -> Any:
        """The values as an array of objects or of handles."""
        return self


def any_scalar(things: object) -> Scalar | None:
    """The first traced value in `things`, at any depth of lists, tuples and arrays."""
    if isinstance(things, Scalar):
        return things
    if isinstance(things, Values):
        return things.any_scalar()
    if isinstance(things, np.ndarray) and things.dtype == object:
        items: Any = things.flat
    elif isinstance(things, list | tuple):
        items = things
    else:
        return None
    for item in items:
        if (scalar := any_scalar(item)) is not None:
            return scalar
    return None


def refuse(things: object, message: str, *, is_final: bool = False) -> NoReturn:
    """Raises a `TraceError`, through `Trace.refuse` if there is a traced value among `things`."""
    if (scalar := any_scalar(things)) is not None:
        scalar.trace.refuse(message, is_final=is_final)
    raise TraceError(message)


def is_active(value: object) -> bool:
    """Whether the value may have a derivative by an input, other than 0."""
    return isinstance(value, Scalar) and value.trace.builder.is_active(value.node)


def lift(thing: Any) -> Value:
    """Any real number as a value. A constant becomes a `np.float64`, whose 1 / 0 does not raise."""
    if isinstance(thing, Scalar):
        return thing
    if isinstance(thing, float | int | np.bool_ | numbers.Real):
        return np.float64(float(thing))
    if isinstance(thing, np.ndarray) and thing.size == 1:
        return lift(thing.item())
    raise TraceError(
        f"{thing!r} is no real number; write the function with real scalars and arrays"
    )

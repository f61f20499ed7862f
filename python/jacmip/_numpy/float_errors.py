"""Functions that make NumPy raise at an overflow or the like, by `np.errstate` or by a warning filter.

Compiled code raises nothing. So such a function is traced for the points where no error comes about.
"""

import contextlib
import contextvars
import math
import sys
import threading
import warnings
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from .._trace.functions import is_nan, to_boolean
from .._trace.scalar import Scalar, Value, apply, refuse
from .path import all_of, is_unusual

_MAY_UNDERFLOW = {"multiply", "divide", "power", "square", "exp", "exp2"}


def _variable_of_errstate() -> contextvars.ContextVar[Any]:
    """The one variable that `np.errstate` sets, if this runs in an empty context."""
    with np.errstate():
        (variable,) = contextvars.copy_context()
    return variable


# Each traced operation reads this variable, which is twenty times as fast as `np.geterr`.
_ERRSTATE = contextvars.Context().run(_variable_of_errstate)


class _Unchanged(threading.local):
    """NumPy's state and the warning filters with which this thread calls the function."""

    errstate: object = None
    filters: object = None


_unchanged = _Unchanged()


@contextlib.contextmanager
def ignored() -> Iterator[None]:
    """A context for a trace, in which NumPy ignores floating-point errors."""
    outer_errstate = _unchanged.errstate
    outer_filters = _unchanged.filters
    with np.errstate(all="ignore"):
        _unchanged.errstate = _ERRSTATE.get()
        _unchanged.filters = warnings.filters
        try:
            yield
        finally:
            _unchanged.errstate = outer_errstate
            _unchanged.filters = outer_filters


def are_raised() -> bool:
    """Whether the function that is traced has made floating-point errors raise."""
    filters = warnings.filters
    if filters is not _unchanged.filters and filters and filters[0][0] == "error":
        return True
    is_changed = _ERRSTATE.get(None) is not _unchanged.errstate
    return is_changed and not {"raise", "call"}.isdisjoint(np.geterr().values())


def refusing(name: str, ufunc: Callable[..., Any]) -> Callable[..., Any]:
    """A ufunc on one element of each operand, refused at the points where NumPy may raise."""
    may_underflow = name in _MAY_UNDERFLOW and np.geterr()["under"] != "ignore"

    def checked(*operands: Value) -> Any:
        result = ufunc(*operands)
        if not isinstance(result, Scalar):
            return result
        result_size = apply("absolute", result)
        sizes = [apply("absolute", operand) for operand in operands]
        are_numbers = [apply("less_equal", size, math.inf) for size in sizes]
        are_finite = [apply("less", size, math.inf) for size in sizes]
        errors = [
            all_of([is_nan(result_size), *are_numbers]),
            all_of([apply("equal", result_size, math.inf), *are_finite]),
        ]
        if may_underflow:
            is_tiny = apply("less", result_size, sys.float_info.min)
            errors.append(all_of([is_tiny, *are_finite, *map(to_boolean, sizes)]))
        if any(map(is_unusual, errors)):
            refuse(
                result,
                f"`{name}` meets a floating-point error at this point, and the function has made "
                "such errors raise, with np.errstate or a warning filter; choose with np.where",
                is_final=True,
            )
        return result

    return checked

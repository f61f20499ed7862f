"""Calling the user's function on numbers."""

import contextlib
import copy
import threading
import warnings
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .frames import Scopes, watching

# What a function may raise, where all else ends the trace. `sys.exit` is a common way to give up.
ERRORS = (Exception, SystemExit)

# Lines of Python after which a call is broken off. They take under a second; more would see the
# code that a long function runs late.
_MOST_LINES = 2_000_000


class _BrokenOff(BaseException):
    """Ends a call that runs too long. The function's own `except Exception` lets it pass."""


def error_of(
    function: Callable[..., Any], arguments: list[Any], scopes: Scopes
) -> BaseException | None:
    """The error of a call that may have no end, if any. The code that runs is added to `scopes`."""
    lines = 0

    def count(*_: object) -> Any:
        nonlocal lines
        lines += 1
        if lines > _MOST_LINES:
            raise _BrokenOff
        return count

    try:
        with quiet(), watching(scopes, count):
            function(*arguments)
    except _BrokenOff:
        pass
    except ERRORS as error:
        return error
    return None


def values_of(
    function: Callable[..., Any], arguments: list[Any]
) -> NDArray[np.float64]:
    """The elements of the function's result, as one vector. It is called on a copy of the arguments."""
    with quiet():
        result = np.asarray(function(*copy.deepcopy(arguments)))
        if result.dtype.kind == "c":
            raise TypeError("the result is complex")
        return result.astype(float).ravel()


class _OnThisThread(threading.local):
    """Stands for the pattern of a warning filter, and matches only on the thread that has set `text`."""

    text: str | None = None

    def match(self, message: str) -> bool:
        return self.text is not None and self.text in message


@contextlib.contextmanager
def without_warnings(text: str = "") -> Iterator[None]:
    """A context in which this thread gives no warning whose message has `text` in it.

    `warnings.catch_warnings` would act on all threads, and for good if two overlap.
    """
    pattern = _OnThisThread()
    pattern.text = text
    ignore = ("ignore", pattern, Warning, None, 0)
    filters: Any = warnings.filters
    filters.insert(0, ignore)
    try:
        yield
    finally:
        pattern.text = None
        with contextlib.suppress(ValueError):
            filters.remove(ignore)


@contextlib.contextmanager
def quiet() -> Iterator[None]:
    """A context in which this thread gives no warnings, and ignores floating-point errors."""
    with without_warnings(), np.errstate(all="ignore"):
        yield

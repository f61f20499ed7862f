"""Which of the frames on the stack are the user's, and which code a call runs."""

import contextlib
import sys
import warnings
from collections.abc import Callable, Iterator
from types import CodeType, FrameType
from typing import Any

_LIBRARIES = ("numpy", "scipy", "jacmip")

# The modules that call the user's function.
_CALLERS = {f"{__package__}.runs", f"{__package__}.on_numbers"}

# The user's code that has run, with the globals of each.
Scopes = dict[CodeType, dict[str, Any]]


def package_of(namespace: dict[str, Any]) -> str:
    return str(namespace.get("__name__")).partition(".")[0]


def is_library(frame: FrameType) -> bool:
    """Whether a frame runs our code, NumPy's or SciPy's."""
    return package_of(frame.f_globals) in _LIBRARIES


def is_users(namespace: dict[str, Any]) -> bool:
    """Whether a module is neither ours, NumPy's, SciPy's nor Python's own."""
    package = package_of(namespace)
    return package not in _LIBRARIES and package not in sys.stdlib_module_names


def calls_function(frame: FrameType) -> bool:
    """Whether this frame of ours is the one that has called the user's function."""
    return frame.f_globals.get("__name__") in _CALLERS


def user_frames() -> Iterator[FrameType]:
    """The frames of the user's function and of its helpers, the innermost first."""
    frame: FrameType | None = sys._getframe()
    while frame and not calls_function(frame):
        if not is_library(frame):
            yield frame
        frame = frame.f_back


def is_called_within(package: str) -> bool:
    """Whether code of a library's package runs between here and the user's code."""
    frame: FrameType | None = sys._getframe()
    while frame and is_library(frame):
        if str(frame.f_globals.get("__name__")).startswith(package):
            return True
        frame = frame.f_back
    return False


def library_function() -> str:
    """The name of the function of NumPy's or SciPy's that the user's code has called, for messages."""
    name = "a function that is called here"
    frame: FrameType | None = sys._getframe()
    while frame and is_library(frame) and not calls_function(frame):
        if package_of(frame.f_globals) != "jacmip":
            name = f"`{frame.f_code.co_name}` of {package_of(frame.f_globals)}"
        frame = frame.f_back
    if frame and not is_library(frame):
        return f"{name}, at {frame.f_code.co_filename}:{frame.f_lineno},"
    return name


def is_importing(frame: FrameType | None) -> bool:
    """Whether the frame runs for an `import` statement within the user's function."""
    while frame and not calls_function(frame):
        if frame.f_code.co_filename.startswith("<frozen importlib"):
            return True
        frame = frame.f_back
    return False


@contextlib.contextmanager
def watching(
    scopes: Scopes, on_line: Callable[..., Any] | None = None
) -> Iterator[None]:
    """Adds to `scopes` the user's code that this thread runs, and calls `on_line` within it."""

    def on_call(frame: FrameType, *_: object) -> Any:
        if is_library(frame) or is_importing(frame):
            return None
        scopes[frame.f_code] = frame.f_globals
        return on_line

    debugger = sys.gettrace()
    sys.settrace(on_call)
    try:
        yield
    finally:
        sys.settrace(debugger)


def warn(message: str) -> None:
    """Gives a `RuntimeWarning` that points at the user's call."""
    frame = sys._getframe()
    level = 1
    while frame.f_back and is_library(frame):
        frame = frame.f_back
        level += 1
    warnings.warn(message, RuntimeWarning, stacklevel=level)

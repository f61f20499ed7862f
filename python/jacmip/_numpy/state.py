"""Digests of the variables that a function reads: globals, closures and attributes.

A path that is traced later must see the values that the first one saw.
"""

import contextlib
import sys
import zlib
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from types import CodeType, FunctionType, MemberDescriptorType, MethodType, ModuleType
from typing import Any

import numpy as np

from .frames import is_users, package_of

# The digest of each variable, by its dotted name, such as `helper.TABLE[0]`.
Digests = dict[str, int]

_PLAIN = (bool, int, float, complex, str, bytes, np.generic, type(None))

# Variables that are followed. A change past them goes unnoticed here, and following so many takes
# a tenth of a second.
_MOST_VARIABLES = 20_000

# The attributes that run without their name in the code.
_UNNAMED = {"__call__", "__getitem__", "__getattr__", "__wrapped__"}

# Code that has one of these names may read any variable that it has as a string.
_LOOKUPS_BY_STRING = {"getattr", "globals", "vars", "__dict__"}


def digests(function: Callable[..., Any]) -> Digests:
    """The digest of each variable that the function may read."""
    variables = _variables(function).items()
    return {name: zlib.crc32(_summary(value)) for name, value in variables}


def _variables(function: Callable[..., Any]) -> dict[str, Any]:
    """The variables that the function may read, by their dotted names.

    An attribute counts only if some code names it, since an object may hold much else. More code
    brings more names, so the walk is repeated until they stay the same.
    """
    walk = _Walk(function)
    while True:
        count = len(walk.names)
        found = walk.variables()
        if len(walk.names) == count:
            return found


def largest_array(function: Callable[..., Any]) -> int:
    """The elements of the largest array among the variables that the function may read."""
    values = _variables(function).values()
    return max((value.size for value in values if type(value) is np.ndarray), default=0)


def changed(before: Digests, after: Digests) -> list[str]:
    """The names of the variables that are in both, with different digests."""
    return [
        name for name, digest in before.items() if after.get(name, digest) != digest
    ]


class _Walk:
    """A breadth-first walk from a function through the variables that it reaches."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        self._package = str(getattr(function, "__module__", "")).partition(".")[0]
        # The names of globals and attributes in the code that was met so far.
        self.names = set(_UNNAMED)

    def variables(self) -> dict[str, Any]:
        found: dict[str, Any] = {}
        # The values are held, so that no id comes twice.
        seen: dict[int, Any] = {}
        pending = deque([("", self._function)])
        while pending and len(found) < _MOST_VARIABLES:
            name, value = pending.popleft()
            found[name.lstrip(".")] = value
            if id(value) not in seen:
                seen[id(value)] = value
                for suffix, inner in self._within(value):
                    pending.append((name + suffix, inner))
        return found

    def _within(self, value: Any) -> Iterator[tuple[str, Any]]:
        """The variables within a value, each with the suffix of its name, such as `[0]`."""
        if _is_data(value):
            return
        if isinstance(value, dict):
            for index, (key, item) in enumerate([*value.items()]):
                yield f"[{key if isinstance(key, _PLAIN) else index!r}]", item
        elif isinstance(value, list | tuple | deque):
            yield from ((f"[{index}]", item) for index, item in enumerate([*value]))
        elif type(value) is FunctionType:
            yield from self._of_function(value)
        elif type(value) is MethodType:
            yield from [(".self", value.__self__), (".__func__", value.__func__)]
        elif isinstance(value, partial):
            for name in ("func", "args", "keywords"):
                yield f".{name}", getattr(value, name)
        elif isinstance(value, property):
            yield ".fget", value.fget
        elif isinstance(value, ModuleType):
            if self._is_followed(vars(value)):
                yield from self._named(vars(value))
        elif isinstance(value, type):
            yield from self._of_class(value)
        else:
            yield from self._of_instance(value)

    def _is_followed(self, namespace: dict[str, Any]) -> bool:
        """Whether a module's globals count.

        An installed package is taken to stay as it is, unless the function is from it.
        """
        is_installed = "-packages" in str(namespace.get("__file__"))
        is_home = package_of(namespace) == self._package
        return is_users(namespace) and (is_home or not is_installed)

    def _named(self, attributes: Mapping[str, Any]) -> list[tuple[str, Any]]:
        named = sorted(self.names.intersection(attributes))
        return [(f".{name}", attributes.get(name)) for name in named]

    def _of_function(self, function: FunctionType) -> Iterator[tuple[str, Any]]:
        code = function.__code__
        for name, cell in zip(
            code.co_freevars, function.__closure__ or (), strict=True
        ):
            with contextlib.suppress(ValueError):
                yield f".{name}", cell.cell_contents
        if not self._is_followed(function.__globals__):
            return
        codes = [*_nested(code)]
        constants = [constant for nested in codes for constant in nested.co_consts]
        names = {name for nested in codes for name in nested.co_names}
        if not names.isdisjoint(_LOOKUPS_BY_STRING):
            names.update(text for text in constants if isinstance(text, str))
        self.names |= names
        for name in sorted(names.intersection(function.__globals__)):
            yield f".{name}", function.__globals__.get(name)
        yield from self._named(vars(function))
        yield ".__defaults__", (function.__defaults__, function.__kwdefaults__)
        bytecodes = [nested.co_code for nested in codes]
        compiled = [*filter(_is_data, constants), *bytecodes, *sorted(names)]
        # Each release of Python compiles in its own way, and a pickle may cross them.
        yield f".__code__ ({sys.implementation.cache_tag})", compiled

    def _of_class(self, kind: type) -> Iterator[tuple[str, Any]]:
        for owner in kind.__mro__:
            module = sys.modules.get(owner.__module__)
            if module is None or self._is_followed(vars(module)):
                for suffix, value in self._named(vars(owner)):
                    if isinstance(value, staticmethod | classmethod):
                        value = value.__func__
                    yield f".{owner.__name__}{suffix}", value

    def _of_instance(self, instance: Any) -> Iterator[tuple[str, Any]]:
        kind = type(instance)
        attributes = dict(getattr(instance, "__dict__", {}))
        for name in self.names:
            if isinstance(getattr(kind, name, None), MemberDescriptorType):
                attributes[name] = getattr(instance, name, None)
        if kind.__module__.startswith("scipy."):
            # A spline or a sparse matrix is read by SciPy's own code.
            yield from ((f".{name}", value) for name, value in attributes.items())
        else:
            yield from self._named(attributes)
            yield ".__class__", kind


def _nested(code: CodeType) -> Iterator[CodeType]:
    """The code, and that of the functions and comprehensions within it."""
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)


def _is_data(value: Any) -> bool:
    """Whether one digest covers all that is in the value."""
    if isinstance(value, list | tuple):
        return all(isinstance(item, _PLAIN) for item in value)
    is_array = hasattr(type(value), "__array__")
    return is_array or isinstance(value, _PLAIN)


def _summary(value: Any) -> bytes:
    """What a value is, apart from the variables within it."""
    if isinstance(value, ModuleType):
        # Not its class, which is another while any thread traces with patches.
        return str(vars(value).get("__name__")).encode()
    if isinstance(value, set | frozenset):
        return repr(sorted(map(_summary, value))).encode()
    if not _is_data(value):
        size = len(value) if isinstance(value, dict | list | tuple | deque) else None
        is_named = callable(value) and not isinstance(value, FunctionType)
        name = getattr(value, "__name__", None) if is_named else None
        return repr((value.__class__.__name__, name, size)).encode()
    if isinstance(value, (*_PLAIN, list, tuple)):
        return repr(value).encode()
    # An array of another library may refuse, with any error.
    with contextlib.suppress(Exception):
        array = np.asarray(value)
        if array.dtype == object:
            return _summary([item for item in array.flat if isinstance(item, _PLAIN)])
        return repr(array.shape).encode() + array.tobytes()
    return b""

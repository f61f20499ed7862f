"""Lending the thread that traces other versions of `np.zeros`, `math.sin` and their like.

Those never ask their arguments, so traced values alone cannot reach them. Three things change while
any thread traces with patches, and all act as the originals for all other threads:

- The libraries' modules get a class that hands out wrappers. Their contents stay.
- In the modules whose code the function runs, a name that was imported from them holds a wrapper.
  So do `min` and `max`, where that code uses them.
- SciPy's sparse matrices get a wrapper for the method behind their products.
"""

import builtins
import contextlib
import gc
import importlib
import operator
import os
import sys
import threading
import weakref
from collections.abc import Callable, Iterator
from functools import partial, wraps
from types import CellType, FrameType, FunctionType, MethodType, ModuleType
from typing import Any

from .allocations import Allocations, Site
from .frames import Scopes, calls_function, is_importing, is_library, is_users

_MODULES = (
    "builtins",
    "math",
    "numpy",
    "numpy.linalg",
    "numpy.polynomial.chebyshev",
    "numpy.polynomial.legendre",
    "numpy.polynomial.polynomial",
    "scipy.linalg",
    "scipy.special",
)

# The method of SciPy's sparse matrices that `@` and `dot` end in, from either side. Its name is its
# key among the replacements, since several classes have their own.
SPARSE_PRODUCT = "_matmul_dispatch"

# By the id of a function, what to call instead, with the function as the first argument.
Replacements = dict[int | str, Callable[..., Any]]

# The pickles of release 0.1 hold a `Level`, which is no longer read.
Level = int


class _Thread(threading.local):
    """The patches of this thread's trace. A thread that does not trace has none."""

    replacements: Replacements = {}  # noqa: RUF012
    allocations = Allocations(set())


thread = _Thread()


def _is_patched_for(frame: FrameType) -> bool:
    """Whether the code of a frame gets the replacements: only the user's does.

    Not even that while it is imported, since what a module makes then would outlive the trace.
    """
    return calls_function(frame) or not (is_library(frame) or is_importing(frame))


class _Wrapper:
    """A function that is its replacement on the thread that traces."""

    def __init__(self, function: Any, owner: Any = None) -> None:
        self.__wrapped__ = function
        # The methods of a ufunc are treated as it is.
        self._key = id(function if owner is None else owner)

    def __call__(self, /, *arguments: Any, **keywords: Any) -> Any:
        replacement = thread.replacements.get(self._key)
        if replacement and _is_patched_for(sys._getframe(1)):
            return replacement(self.__wrapped__, *arguments, **keywords)
        return self.__wrapped__(*arguments, **keywords)

    def __getitem__(self, key: Any) -> Any:
        """For `np.r_` and `np.c_`, which are indexed where a function is called."""
        replacement = thread.replacements.get(self._key, operator.getitem)
        return replacement(self.__wrapped__, key)

    def __getattr__(self, name: str) -> Any:
        found = getattr(self.__wrapped__, name)
        is_method = getattr(found, "__self__", None) is self.__wrapped__
        return _Wrapper(found, self.__wrapped__) if is_method else found

    @property  # type: ignore[misc]
    def __class__(self) -> Any:
        return type(self.__wrapped__)

    def __eq__(self, other: object) -> bool:
        return bool(self.__wrapped__ == other)

    def __hash__(self) -> int:
        return hash(self.__wrapped__)

    def __repr__(self) -> str:
        return repr(self.__wrapped__)

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy is the original."""
        return operator.getitem, ((self.__wrapped__,), 0)


class _Module(ModuleType):
    """The class of a patched module, which hands out wrappers to the thread that traces."""

    def __getattribute__(self, name: str) -> Any:
        # Not `super()`, since another thread may take this class away at any moment.
        found = ModuleType.__getattribute__(self, name)
        if id(found) in thread.replacements and _is_patched_for(sys._getframe(1)):
            return _installed.wrapper(found)
        return found

    def __reduce__(self) -> tuple[Any, ...]:
        """cloudpickle knows a module by its exact type."""
        return importlib.import_module, (self.__name__,)


class _Installed:
    """All that is changed for now. Several threads may trace at once, and the last puts all back."""

    def __init__(self) -> None:
        self.lock = threading.RLock()
        # The threads that trace now, once for each trace.
        self._threads: list[int] = []
        # By the id of the original.
        self._wrappers: dict[int, _Wrapper] = {}
        self._undo = contextlib.ExitStack()

    def enter(self) -> None:
        """Starts a trace of this thread."""
        self._threads.append(threading.get_ident())
        for module in map(sys.modules.get, _MODULES):
            if type(module) is ModuleType:
                self._undo.callback(setattr, module, "__class__", ModuleType)
                module.__class__ = _Module
        for name in ("csr_array", "coo_array"):
            sparse_class = getattr(sys.modules.get("scipy.sparse"), name, object)
            for owner in sparse_class.__mro__:
                self._wrap_method(owner, SPARSE_PRODUCT)

    def _wrap_method(self, owner: type, name: str) -> None:
        original = vars(owner).get(name)
        if original is None or hasattr(original, "__wrapped__"):
            return

        @wraps(original)
        def method(*arguments: Any) -> Any:
            replacement = thread.replacements.get(name)
            return (
                replacement(original, *arguments)
                if replacement
                else original(*arguments)
            )

        self._undo.callback(setattr, owner, name, original)
        setattr(owner, name, method)

    def wrapper(self, function: Any) -> _Wrapper:
        if id(function) not in self._wrappers:
            self._wrappers[id(function)] = _Wrapper(function)
        return self._wrappers[id(function)]

    def wrap_global(self, namespace: dict[str, Any], name: str) -> None:
        """Puts a wrapper into a module's globals, for an imported function or a builtin."""
        if name not in namespace:
            self._undo.callback(_remove_wrapper, namespace, name)
            namespace[name] = self.wrapper(vars(builtins)[name])
        elif id(namespace[name]) in thread.replacements:
            self._undo.callback(_unwrap_in, namespace)
            namespace[name] = self.wrapper(namespace[name])

    def wrap_cell(self, cell: CellType) -> None:
        if id(_contents(cell)) in thread.replacements:
            self._undo.callback(_unwrap_in, cell)
            cell.cell_contents = self.wrapper(cell.cell_contents)

    def leave(self) -> None:
        """Ends a trace of this thread."""
        with contextlib.suppress(ValueError):
            self._threads.remove(threading.get_ident())
        self._restore_if_unused()

    def after_fork(self) -> None:
        """Ends the traces of the other threads in a forked child, which does not have them."""
        self._threads = [
            ident for ident in self._threads if ident == threading.get_ident()
        ]
        self._restore_if_unused()
        self.lock.release()

    def _restore_if_unused(self) -> None:
        if self._threads:
            return
        self._undo.close()
        references = [*map(weakref.ref, self._wrappers.values())]
        self._wrappers.clear()
        # The function may have kept some, as in `self.activation = np.tanh`.
        kept = [wrapper for reference in references if (wrapper := reference())]
        for holder in gc.get_referrers(*kept) if kept else ():
            _unwrap_in(holder)


_installed = _Installed()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_installed.lock.acquire,
        after_in_parent=_installed.lock.release,
        after_in_child=_installed.after_fork,
    )


def _remove_wrapper(namespace: dict[str, Any], name: str) -> None:
    if type(namespace.get(name)) is _Wrapper:
        del namespace[name]


def _unwrap_in(holder: Any) -> None:
    """Puts the originals back into a cell, a list, a dict or an object's attributes."""
    if type(holder) is CellType:
        if type(wrapper := _contents(holder)) is _Wrapper:
            holder.cell_contents = wrapper.__wrapped__
        return
    if not isinstance(holder, list | dict):
        holder = getattr(holder, "__dict__", None)
    if isinstance(holder, list | dict):
        entries = holder.items() if isinstance(holder, dict) else enumerate(holder)
        for key, value in [*entries]:
            if type(value) is _Wrapper:
                holder[key] = value.__wrapped__


def _contents(cell: CellType) -> Any:
    try:
        return cell.cell_contents
    except ValueError:
        return None


class Patches:
    """The patches that one function has turned out to need."""

    def __init__(
        self, function: Callable[..., Any], replacements: Callable[[], Replacements]
    ) -> None:
        self._function = function
        self._replacements = replacements
        # The namespace and the name of each global to wrap, by the namespace's id and that name.
        self._globals: dict[tuple[int, str], dict[str, Any]] = {}
        # The lines whose new arrays must hold traced values.
        self.traced_sites: set[Site] = set()

    def extend(self, scopes: Scopes) -> bool:
        """Takes in more of the code that the function runs. Says whether that needs a new patch."""
        count = len(self._globals)
        replaced = self._replacements().keys()
        namespaces = {id(namespace): namespace for namespace in scopes.values()}
        for namespace in filter(is_users, namespaces.values()):
            for name, value in [*namespace.items()]:
                # Another thread's trace may have put the wrapper there.
                is_imported = id(value) in replaced or type(value) is _Wrapper
                if is_imported:
                    self._globals[id(namespace), name] = namespace
        for code, namespace in scopes.items():
            for name in {"min", "max"}.intersection(code.co_names):
                if is_users(namespace):
                    self._globals[id(namespace), name] = namespace
        return len(self._globals) > count

    @contextlib.contextmanager
    def applied(self, allocations: Allocations) -> Iterator[Callable[..., Any]]:
        """A context in which this thread has the patches. It gives the function to call."""
        outer_replacements = thread.replacements
        outer_allocations = thread.allocations
        try:
            thread.replacements = self._replacements()
            thread.allocations = allocations
            with _installed.lock:
                _installed.enter()
                for (_, name), namespace in [*self._globals.items()]:
                    if name in namespace or name in ("min", "max"):
                        _installed.wrap_global(namespace, name)
                for cell in _cells_behind(self._function):
                    _installed.wrap_cell(cell)
            is_replaced = id(self._function) in thread.replacements
            yield _Wrapper(self._function) if is_replaced else self._function
        finally:
            thread.replacements = outer_replacements
            thread.allocations = outer_allocations
            with _installed.lock:
                _installed.leave()


def _cells_behind(function: Any) -> Iterator[CellType]:
    """The closure of the function, and those of the functions that it closes over."""
    pending = [function]
    seen = set()
    while pending:
        function = pending.pop()
        if id(function) in seen:
            continue
        seen.add(id(function))
        if type(function) is FunctionType:
            pending += map(_contents, function.__closure__ or ())
            yield from function.__closure__ or ()
        elif type(function) is partial:
            pending += [function.func, *function.args, *function.keywords.values()]
        elif type(function) is MethodType:
            pending.append(function.__func__)

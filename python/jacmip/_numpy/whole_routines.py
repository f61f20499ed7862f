"""NumPy's functions that are no ufuncs, on large arrays.

As on objects, NumPy's own Python code is run. That calls `asarray` and `empty`, which would leave
the trace, so it runs in a copy of its module in which those names are ours.
"""

from collections.abc import Callable
from functools import cache, partial
from types import FunctionType, ModuleType
from typing import Any

import numpy as np
from numpy.lib import stride_tricks

from .._trace.elements import as_array, first_whole, objects
from .._trace.handles import HandleArray, large_arrays_in, whole, whole_trace
from .._trace.scalar import any_scalar
from .._trace.trace import Trace
from . import products
from .arrays import Array, traced
from .dtypes import REAL, cast, dtype_of, numbers_of, stand_in
from .frames import package_of


def call(trace: Trace, function: Any, /, *arguments: Any, **keywords: Any) -> Any:
    """One of NumPy's functions that has no version in `routines`."""
    if function in _MOVES:
        array = whole(trace, as_array(arguments[0]))
        return array.with_handles(function(array.handles, *arguments[1:], **keywords))
    if function is np.concatenate:
        return _concatenate(trace, *arguments, **keywords)
    if function is np.insert:
        return _insert(trace, *arguments, **keywords)
    if function in _REWRITTEN:
        return _REWRITTEN[function](*arguments, **keywords)
    if function in (np.result_type, np.can_cast):
        return function(*stand_in(arguments), **keywords)
    # For two single vectors, NumPy's `cross` writes into what are scalars to us.
    is_on_scalars = function is np.cross and max(map(np.ndim, arguments[:2])) == 1
    if isinstance(function._implementation, FunctionType) and not is_on_scalars:
        return rebound(function._implementation)(*arguments, **keywords)
    given = list(map(_as_objects, arguments))
    with large_arrays_in(None):
        return function(*given, **{key: _as_objects(x) for key, x in keywords.items()})


def _as_objects(thing: Any) -> Any:
    if type(thing) in (list, tuple):
        return type(thing)(map(_as_objects, thing))
    thing = numbers_of(thing)
    return objects(thing).view(Array) if isinstance(thing, HandleArray) else thing


def _concatenate(
    trace: Trace,
    arrays: Any,
    /,
    axis: Any = 0,
    out: Any = None,
    *,
    dtype: Any = None,
    casting: str = "same_kind",
) -> Any:
    pieces = [whole(trace, as_array(array)) for array in arrays]
    # Booleans and integers are held as the reals that they stand for.
    common = np.result_type(*[piece.dtype for piece in pieces])
    handles = np.concatenate([piece.handles for piece in pieces], axis)
    result: Any = trace.array_type(trace, handles, common)
    if out is not None:
        out[...] = result
        return out
    return result if dtype is None else result.astype(dtype, copy=False)


def _insert(trace: Trace, arr: Any, obj: Any, values: Any, axis: Any = None) -> Any:
    array = whole(trace, as_array(arr))
    inserted = whole(trace, cast(values, array.dtype))
    return array.with_handles(np.insert(array.handles, obj, inserted.handles, axis))


def _broadcast_arrays(*arrays: Any, subok: bool = False) -> tuple[Any, ...]:
    shape = np.broadcast_shapes(*[as_array(array).shape for array in arrays])
    return tuple(np.broadcast_to(array, shape) for array in arrays)


# These arrange the elements of their first argument, with code that needs an `ndarray`.
_MOVES = {np.broadcast_to, np.copy, np.delete, stride_tricks.sliding_window_view}

_REWRITTEN: dict[Callable[..., Any], Callable[..., Any]] = {
    np.broadcast_arrays: _broadcast_arrays,
    np.convolve: products.convolve,
    np.correlate: products.correlate,
    np.einsum: products.einsum,
    np.vdot: lambda a, b: np.dot(np.ravel(a), np.ravel(b)),
    np.count_nonzero: lambda a, axis=None, **options: np.sum(a != 0, axis, **options),
}


def converted(
    function: Any, thing: Any, /, dtype: Any = None, *rest: Any, **options: Any
) -> Any:
    """`np.array`, `np.asarray` or the like, which keeps a traced array one."""
    is_ours = isinstance(thing, Array) or first_whole(thing) is not None
    if not is_ours and any_scalar(thing) is None:
        return function(thing, dtype, *rest, **options)
    array = thing if isinstance(thing, Array) else as_array(thing)
    is_same = dtype is None or np.dtype(dtype) in (object, dtype_of(array))
    if not is_same:
        array = cast(array, dtype)
    elif function is np.array and options.get("copy", True):
        array = array.copy()
    if function is np.ascontiguousarray and not array.flags.c_contiguous:
        array = array.copy()
    if not isinstance(array, Array):
        array = array.view(Array)
    missing_axes = options.get("ndmin", 0) - array.ndim
    return (
        array.reshape((1,) * missing_axes + array.shape) if missing_axes > 0 else array
    )


def _allocated(
    function: Any, shape: Any, dtype: Any = float, *rest: Any, **options: Any
) -> Any:
    """`np.zeros` or the like, as an array that traced values can be assigned into."""
    dtype = REAL if np.dtype(dtype) == object else dtype
    numbers = (np.zeros if function is np.empty else function)(
        shape, dtype, *rest, **options
    )
    if trace := whole_trace(numbers.size):
        return whole(trace, numbers)
    return (
        traced(cast(numbers, REAL))
        if numbers.dtype == REAL and numbers.ndim
        else numbers
    )


_OURS = {
    id(np.broadcast): lambda *arrays: np.broadcast(*stand_in(arrays)),
    **{
        id(function): partial(converted, function)
        for function in (np.array, np.asarray, np.asanyarray, np.ascontiguousarray)
    },
    **{
        id(function): partial(_allocated, function)
        for function in (np.empty, np.zeros, np.ones)
    },
}


class _Module:
    """One of NumPy's modules, as the copies of its functions see it."""

    def __init__(self, module: ModuleType) -> None:
        self._module = module

    def __getattr__(self, name: str) -> Any:
        return _ours(getattr(self._module, name))


def _ours(thing: Any) -> Any:
    """What a global name of NumPy's holds in the copy of its module."""
    if id(thing) in _OURS:
        return _OURS[id(thing)]
    if isinstance(thing, ModuleType) and package_of(vars(thing)) == "numpy":
        return _Module(thing)
    if type(thing) is FunctionType and package_of(thing.__globals__) == "numpy":
        return lambda *given, **options: rebound(thing)(*given, **options)
    return thing


@cache
def rebound(function: Any) -> Callable[..., Any]:
    """A copy of a Python function of NumPy's, in which conversions and allocations are ours."""
    names = {name: _ours(value) for name, value in function.__globals__.items()}
    copy = FunctionType(
        function.__code__, names, None, function.__defaults__, function.__closure__
    )
    copy.__kwdefaults__ = function.__kwdefaults__
    return copy

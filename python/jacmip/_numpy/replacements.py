"""What the thread that traces gets for the functions that do not dispatch on their arguments."""

import builtins
import sys
from collections.abc import Callable
from functools import cache, partial, reduce
from typing import Any

import numpy as np

from .._trace.elements import check_size, objects
from .._trace.functions import where
from .._trace.scalar import Scalar, any_scalar, refuse
from . import linalg, python_math
from .arrays import Array, traced
from .dtypes import REAL, cast, dtype_of, numbers_of, stand_in, typed
from .patches import Replacements, thread
from .ufuncs import WHAT_WORKS

_CONVERSIONS = "array asarray asanyarray ascontiguousarray asfortranarray"
_ALLOCATIONS = "zeros ones empty eye identity"
_COPIES = "zeros_like ones_like empty_like full_like copy diag tile linspace"


def replacements() -> Replacements:
    others = "scipy.linalg", "array_api_compat.numpy.linalg"
    return _replacements(*map(sys.modules.get, others))


@cache
def _replacements(scipy_linalg: Any, array_api_linalg: Any) -> Replacements:
    """Later entries take the place of earlier ones."""
    table: dict[Any, Callable[..., Any]] = {
        it: _with_lists_as_arrays
        for module in (np, np.linalg)
        for it in vars(module).values()
        if isinstance(it, np.ufunc | type(np.sum)) and it is not np.block
    }
    for names, replacement in [
        (_CONVERSIONS, _conversion),
        (_ALLOCATIONS, _allocation),
        (_COPIES, _copy),
    ]:
        table |= {getattr(np, name): replacement for name in names.split()}
    table |= {np.full: _full, np.fromiter: _from_iterator, np.take: _take}
    table |= {np.asarray_chkfinite: _finite_conversion}
    table |= {builtins.min: _extreme, builtins.max: _extreme}
    table |= python_math.REPLACEMENTS
    for name, it in vars(scipy_linalg).items() if scipy_linalg else ():
        if callable(it) and not isinstance(it, type) and not name.startswith("_"):
            table[it] = partial(_of_compiled, linalg.IN_SCIPY.get(name))
    if array_api_linalg:
        # It goes straight to NumPy's compiled code.
        table[array_api_linalg.solve] = partial(
            _of_compiled, linalg.IN_NUMPY[np.linalg.solve]
        )
    return {id(function): replacement for function, replacement in table.items()}


def _with_lists_as_arrays(function: Any, /, *arguments: Any, **keywords: Any) -> Any:
    """NumPy would make plain arrays of objects of them, whose NaN and truth values are not its own."""
    return function(*map(_as_array, arguments), **keywords)


def _as_array(thing: Any) -> Any:
    if isinstance(thing, Scalar | Array) or any_scalar(thing) is None:
        return thing
    try:
        return _conversion(np.asarray, thing)
    except ValueError:
        return [*map(_as_array, thing)]


def _real_for_object(
    arguments: Any, keywords: dict[str, Any]
) -> tuple[Any, dict[str, Any]]:
    """A function that copies the `dtype` of a traced array means that of reals."""

    def real(it: Any) -> Any:
        return REAL if isinstance(it, np.dtype) and it == object else it

    return [*map(real, arguments)], {key: real(it) for key, it in keywords.items()}


def _conversion(function: Any, thing: Any, /, *arguments: Any, **keywords: Any) -> Any:
    arguments, keywords = _real_for_object(arguments, keywords)
    if not isinstance(thing, Array) and any_scalar(thing) is None:
        result = function(numbers_of(thing), *arguments, **keywords)
        return result if result is thing else _holding_traced(result)
    numeric = stand_in(thing)
    model = function(numeric, *arguments, **keywords)
    if model is numeric and isinstance(thing, Array):
        return thing
    elements = objects(thing)
    dtype = dtype_of(elements) if model.dtype == object else model.dtype
    return traced(cast(elements, dtype).reshape(model.shape))


def _finite_conversion(function: Any, a: Any, *arguments: Any, **keywords: Any) -> Any:
    array = _conversion(function, a, *arguments, **keywords)
    linalg.raise_unless_finite(array)
    return array


def _holding_traced(array: Any) -> Any:
    is_new = type(array) is np.ndarray and array.ndim and array.flags.writeable
    if is_new and array.dtype == REAL and thread.allocations.must_be_traced(array):
        return traced(cast(array, REAL))
    return array


def _allocation(function: Any, /, *arguments: Any, **keywords: Any) -> Any:
    arguments, keywords = _real_for_object(arguments, keywords)
    function = np.zeros if function is np.empty else function
    return _holding_traced(function(*arguments, **keywords))


def _copy(function: Any, /, *arguments: Any, **keywords: Any) -> Any:
    if function is np.full_like and any_scalar(arguments[1:2]) is not None:
        arguments = traced(cast(arguments[0], dtype_of(arguments[0]))), *arguments[1:]
    return _holding_traced(_with_lists_as_arrays(function, *arguments, **keywords))


def _full(
    function: Any, shape: Any, fill_value: Any, *rest: Any, **keywords: Any
) -> Any:
    if any_scalar(fill_value) is None:
        return _allocation(function, shape, numbers_of(fill_value), *rest, **keywords)
    check_size(int(np.prod(shape)), fill_value)
    return _conversion(
        np.array, np.broadcast_to(objects(fill_value), shape), *rest, **keywords
    )


def _from_iterator(function: Any, iter: Any, dtype: Any, count: int = -1) -> Any:
    items = np.fromiter(iter, object, count).tolist()
    if any_scalar(items) is None:
        return _allocation(function, items, dtype)
    return _conversion(np.array, items, dtype)


def _take(function: Any, a: Any, indices: Any, *rest: Any, **keywords: Any) -> Any:
    """NumPy dispatches only on the table."""
    is_ours = any_scalar([a, indices]) is not None
    return function(
        traced(cast(a, dtype_of(a))) if is_ours else a, indices, *rest, **keywords
    )


def _extreme(function: Any, /, *arguments: Any, **keywords: Any) -> Any:
    """Python's `min` and `max` keep the earlier value unless the later one beats it."""
    if keywords or not arguments:
        return function(*arguments, **keywords)
    values = [*arguments[0]] if len(arguments) == 1 else arguments
    are_numbers = all(isinstance(it, Scalar | int | float | np.number) for it in values)
    if not are_numbers or any_scalar(values) is None:
        return function(values)
    dtype = np.result_type(*map(stand_in, values))
    if dtype.kind == "i":
        return reduce(np.maximum if function.__name__ == "max" else np.minimum, values)

    def better(best: Any, it: Any) -> Any:
        beats = it > best if function.__name__ == "max" else it < best
        return where(beats, it, best)

    return typed(dtype, reduce(better, values))


def _of_compiled(own: Any, function: Any, /, *arguments: Any, **keywords: Any) -> Any:
    given = [*arguments, *keywords.values()]
    if any_scalar(given) is None:
        return function(*numbers_of(arguments), **keywords)
    if own is None:
        refuse(
            given, f"scipy.linalg.{function.__name__} cannot be traced; {WHAT_WORKS}"
        )
    return traced(linalg.as_in_scipy(own, function, arguments, keywords))

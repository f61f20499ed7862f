"""What the thread that traces gets for the functions that do not dispatch on their arguments.

A replacement is called with the function that it replaces, and then with that function's arguments.
"""

import builtins
import sys
from collections.abc import Callable
from functools import cache, partial, reduce
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev, legendre, polynomial

from .._trace.elements import as_array, check_size, first_whole, objects
from .._trace.functions import where
from .._trace.handles import whole, whole_trace
from .._trace.scalar import Scalar, any_scalar, refuse
from . import linalg, products, python_math, whole_routines
from .arrays import Array, traced
from .dtypes import REAL, cast, dtype_of, numbers_of, stand_in, typed
from .masks import Selection
from .patches import SPARSE_PRODUCT, Replacements, thread
from .ufuncs import WHAT_WORKS

# Functions of NumPy's that make an array of what they are given.
_CONVERSIONS = "array asarray asanyarray ascontiguousarray asfortranarray"
# Functions of NumPy's that make an array of constants, which traced values may be assigned into.
_ALLOCATIONS = "zeros ones empty eye identity"
# Functions of NumPy's that dispatch, but make such an array of constants from one of numbers.
_COPIES = "zeros_like ones_like empty_like full_like copy diag tile linspace"
# Functions of `scipy.linalg` that only arrange elements, and so take objects as they are.
_ARRANGEMENTS = "toeplitz circulant hankel kron khatri_rao"


def replacements() -> Replacements:
    """The replacement of each function by its `id`, for the libraries that have been imported."""
    optional = "scipy.linalg", "scipy.special", "array_api_compat.numpy.linalg"
    return _replacements(*map(sys.modules.get, optional))


@cache
def _replacements(
    scipy_linalg: Any, scipy_special: Any, array_api_linalg: Any
) -> Replacements:
    # A later entry for a function overrides an earlier one.
    table: dict[Any, Callable[..., Any]] = {
        function: _with_lists_as_arrays
        for module in (np, np.linalg)
        for function in vars(module).values()
        if isinstance(function, np.ufunc | type(np.sum)) and function is not np.block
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
    table |= dict.fromkeys(
        [polynomial.polyval, chebyshev.chebval, legendre.legval], _series
    )
    table |= {np.r_: _joined, np.c_: _joined}
    table |= python_math.REPLACEMENTS
    for name, member in vars(scipy_linalg).items() if scipy_linalg else ():
        if name in _ARRANGEMENTS.split():
            table[member] = _arrangement
        elif callable(member) and not isinstance(member, type) and name[0] != "_":
            table[member] = partial(_of_compiled, linalg.IN_SCIPY.get(name))
    if hasattr(scipy_special, "logsumexp"):
        table[scipy_special.logsumexp] = _logsumexp
    if array_api_linalg:
        # Its `solve` calls NumPy's compiled code, and not `np.linalg.solve`.
        table[array_api_linalg.solve] = partial(
            _of_compiled, linalg.IN_NUMPY[np.linalg.solve]
        )
    by_id: Replacements = {id(function): ours for function, ours in table.items()}
    by_id[SPARSE_PRODUCT] = _sparse_product
    return by_id


def _with_lists_as_arrays(function: Any, /, *arguments: Any, **keywords: Any) -> Any:
    """Makes an `Array` of each list of traced values, since NumPy does not dispatch on a list."""
    return function(*map(_as_array, arguments), **keywords)


def _as_array(thing: Any) -> Any:
    if isinstance(thing, Scalar | Array | Selection) or any_scalar(thing) is None:
        return thing
    try:
        return _conversion(np.asarray, thing)
    except ValueError:
        # The items have different shapes, as those of `np.concatenate` may.
        return list(map(_as_array, thing))


def _real_for_object(
    arguments: Any, keywords: dict[str, Any]
) -> tuple[Any, dict[str, Any]]:
    """The arguments with float64 for the dtype `object`, which `dtype=x.dtype` passes for a traced x."""

    def real(argument: Any) -> Any:
        is_object = isinstance(argument, np.dtype) and argument == object
        return REAL if is_object else argument

    options = {key: real(option) for key, option in keywords.items()}
    return list(map(real, arguments)), options


def _conversion(function: Any, thing: Any, /, *arguments: Any, **keywords: Any) -> Any:
    """`np.array` or the like. NumPy shows on stand-ins which dtype and shape it would give."""
    arguments, keywords = _real_for_object(arguments, keywords)
    if type(thing) is Selection:
        thing = thing.selected()
    if first_whole(thing) is not None:
        return whole_routines.converted(function, thing, *arguments, **keywords)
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
    """`np.asarray_chkfinite`."""
    array = _conversion(function, a, *arguments, **keywords)
    linalg.raise_unless_finite(array)
    return array


def _holding_traced(array: Any) -> Any:
    """A new array of constants as an `Array`, if traced values are to be assigned into it."""
    is_new = type(array) is np.ndarray and array.ndim and array.flags.writeable
    if is_new and array.dtype == REAL and thread.allocations.must_be_traced(array):
        trace = whole_trace(array.size)
        return whole(trace, array) if trace else traced(cast(array, REAL))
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
    fill = as_array(fill_value)
    if trace := whole_trace(int(np.prod(shape)), [fill]):
        fill = whole(trace, fill)
    else:
        check_size(int(np.prod(shape)), fill_value)
    return _conversion(np.array, np.broadcast_to(fill, shape), *rest, **keywords)


def _from_iterator(function: Any, iter: Any, dtype: Any, count: int = -1) -> Any:
    items = np.fromiter(iter, object, count).tolist()
    if any_scalar(items) is None:
        return _allocation(function, items, dtype)
    return _conversion(np.array, items, dtype)


def _take(function: Any, a: Any, indices: Any, *rest: Any, **keywords: Any) -> Any:
    """`np.take`, which dispatches on the table and not on the indices."""
    if any_scalar([a, indices]) is not None:
        a = traced(cast(a, dtype_of(a)))
    return function(a, indices, *rest, **keywords)


def _extreme(function: Any, /, *arguments: Any, **keywords: Any) -> Any:
    """Python's `min` and `max` keep the earlier value unless the later one beats it."""
    if keywords or not arguments:
        return function(*arguments, **keywords)
    values = list(arguments[0]) if len(arguments) == 1 else arguments
    are_numbers = all(
        isinstance(value, Scalar | int | float | np.number) for value in values
    )
    if not are_numbers or any_scalar(values) is None:
        return function(values)
    dtype = np.result_type(*map(stand_in, values))
    if dtype.kind == "i":
        return reduce(np.maximum if function.__name__ == "max" else np.minimum, values)

    def better(best: Any, value: Any) -> Any:
        beats = value > best if function.__name__ == "max" else value < best
        return where(beats, value, best)

    return typed(dtype, reduce(better, values))


def _of_compiled(ours: Any, function: Any, /, *arguments: Any, **keywords: Any) -> Any:
    """A `function` that calls LAPACK: itself on constants, and else `ours`, unless that is None."""
    given = [*arguments, *keywords.values()]
    if any_scalar(given) is None:
        options = {key: numbers_of(option) for key, option in keywords.items()}
        return function(*numbers_of(arguments), **options)
    if ours is None:
        refuse(
            given, f"scipy.linalg.{function.__name__} cannot be traced; {WHAT_WORKS}"
        )
    return traced(linalg.as_in_scipy(ours, function, arguments, keywords))


def _arrangement(function: Any, /, *arguments: Any, **keywords: Any) -> Any:
    result = function(*numbers_of(arguments), **keywords)
    return result if any_scalar(result) is None else _conversion(np.asarray, result)


def _series(function: Any, /, *arguments: Any, **keywords: Any) -> Any:
    """`polyval` or the like, whose `np.array` would make plain objects of the coefficients."""
    code = getattr(function, "_implementation", function)
    return whole_routines.rebound(code)(*arguments, **keywords)


def _joined(joiner: Any, key: Any) -> Any:
    """`np.r_[key]` or `np.c_[key]`."""
    if first_whole(key) is None:
        return joiner[key]
    return whole_routines.rebound(type(joiner).__getitem__)(joiner, key)


def _sparse_product(method: Any, matrix: Any, other: Any) -> Any:
    if isinstance(other, Scalar):
        refuse(other, "a sparse matrix cannot hold traced values; write c * (A @ x)")
    if not isinstance(other, Array) and any_scalar(other) is None:
        return method(matrix, other)
    return traced(products.sparse_product(matrix, other))


def _logsumexp(
    function: Any,
    /,
    a: Any,
    axis: Any = None,
    b: Any = None,
    keepdims: Any = False,
    return_sign: bool = False,
) -> Any:
    """`scipy.special.logsumexp`, whose code in SciPy indexes by the largest element."""
    if any_scalar([a, b]) is None:
        return function(numbers_of(a), axis, numbers_of(b), keepdims, return_sign)
    if b is not None or return_sign:
        message = "scipy.special.logsumexp cannot be traced with `b` or `return_sign`"
        refuse([a, b], f"{message}; add np.log(b) to the terms")
    return np.logaddexp.reduce(
        _conversion(np.asarray, a, REAL), axis, keepdims=keepdims
    )

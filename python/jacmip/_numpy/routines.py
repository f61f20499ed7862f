"""NumPy's functions that are no ufuncs, on traced arrays.

Most are written in Python and only move elements or call ufuncs, so NumPy's code is run. The others
have a version here, or are refused.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .._errors import TraceError
from .._trace.elements import as_array, check_size, each, elements, objects
from .._trace.functions import where
from .._trace.handles import HandleArray, check_whole_size, whole, whole_trace
from .._trace.scalar import any_scalar, apply, refuse
from . import linalg, tables
from .dtypes import (
    BOOLEAN,
    REAL,
    as_dtype,
    cast,
    dtype_of,
    is_all_real,
    numbers_of,
    stand_in,
    typed,
)
from .on_numbers import quiet
from .products import product
from .reductions import bincount, summed
from .ufuncs import MAKE_IT_INSIDE, WHAT_WORKS


def _where(condition: Any, *branches: Any) -> Any:
    if not branches:
        return np.nonzero(tables.fixed(cast(condition, BOOLEAN)))
    dtypes = map(dtype_of, branches)
    # `result_type` adapts a Python number to the other operand, but not the class `int` or `float`.
    dtype = np.result_type(
        *[kind() if isinstance(kind, type) else kind for kind in dtypes]
    )

    def choice(is_first: Any, a: Any, b: Any) -> Any:
        return typed(dtype, where(is_first, as_dtype(dtype, a), as_dtype(dtype, b)))

    return each(choice, condition, *branches)


def _select(condlist: Any, choicelist: Any, default: Any = 0) -> Any:
    for condition, choice in reversed([*zip(condlist, choicelist, strict=True)]):
        default = _where(condition, choice, default)
    return default


def _like(fill: Any, array: Any, dtype: Any = None, *rest: Any, **options: Any) -> Any:
    """`np.full_like`, but of objects whatever the `dtype`, so that it can take traced values."""
    if dtype is None or np.dtype(dtype) == object:
        dtype = dtype_of(array)
    array = elements(array)
    size = int(np.prod(options.get("shape") or 0))
    if isinstance(array, HandleArray):
        check_whole_size(array.owner, size)
        handles = np.empty_like(array.handles, None, *rest, **options)
        result: Any = type(array)(array.owner, handles, np.dtype(dtype))
    elif trace := whole_trace(size):
        result = whole(trace, np.broadcast_to(np.zeros((), dtype), options["shape"]))
    else:
        check_size(size, array)
        result = np.empty_like(array, object, *rest, **options)
    result[...] = cast(fill, dtype)
    return result


def _diff(*arguments: Any, **ends: Any) -> Any:
    """`np.diff`. Between booleans it is `!=`, which is the parity of the difference."""
    a, *rest = arguments
    model = None if is_all_real(a) else _on_stand_ins(np.diff, arguments, ends)
    if model is None or model.dtype != BOOLEAN:
        return _like_numpy(_by_numpy(np.diff, arguments, ends), model)
    counts = _by_numpy(np.diff, (cast(a, int), *rest), ends)
    return cast(each(lambda count: apply("fmod", count, 2), counts), BOOLEAN)


def rounded(a: Any, decimals: int = 0) -> Any:
    """`np.round`, which scales by a power of 10, rounds to an integer, and scales back."""
    dtype = np.dtype(dtype_of(a))
    if dtype.kind != "f" and decimals >= 0:
        return elements(a).copy()
    scale = np.float64(10) ** abs(decimals)

    def round_element(element: Any) -> Any:
        if decimals >= 0:
            return apply("rint", apply("multiply", element, scale)) / scale
        return apply("rint", apply("divide", element, scale)) * scale

    return cast(each(round_element, a), dtype)


def _cov(
    m: Any,
    y: Any = None,
    rowvar: bool = True,
    bias: bool = False,
    ddof: Any = None,
    *,
    dtype: Any = None,
) -> Any:
    """`np.cov` without weights. NumPy's converts its arguments to float64."""
    m = cast(m, REAL)
    variables = np.atleast_2d(m if rowvar else m.T)
    if y is not None:
        y = np.atleast_2d(cast(y, REAL))
        variables = np.vstack([variables, y if rowvar or len(y) == 1 else y.T])
    if variables.ndim > 2:
        raise ValueError("m has more than 2 dimensions")
    count = variables.shape[1]
    centred = variables - summed(variables, (1,))[:, None] / count
    if ddof is None:
        ddof = 0 if bias else 1
    degrees_of_freedom = max(count - ddof, 0)
    products = product(np.dot, centred, centred.T)
    return np.squeeze(products * np.divide(1, degrees_of_freedom))


def _is_close(
    a: Any, b: Any, rtol: Any = 1e-5, atol: Any = 1e-8, equal_nan: bool = False
) -> Any:
    # The sums make reals of booleans, and the tracer's arrays of lists.
    a = np.add(a, 0.0)
    b = np.add(b, 0.0)
    is_near = (abs(a - b) <= atol + rtol * abs(b)) & np.isfinite(b)
    return is_near | (a == b) | (equal_nan & np.isnan(a) & np.isnan(b))


def _copyto(target: Any, source: Any, casting: str = "", where: Any = True) -> None:
    if target.dtype != object and not isinstance(target, HandleArray):
        refuse(
            source,
            f"np.copyto stores traced values in an array of {target.dtype}; {MAKE_IT_INSIDE}",
        )
    elements(target)[...] = _where(where, cast(source, dtype_of(target)), target)


# Our version of each function whose code in NumPy is compiled, or wants numbers.
_REWRITTEN: dict[Callable[..., Any], Callable[..., Any]] = {
    np.where: _where,
    np.select: _select,
    **linalg.IN_NUMPY,
    **tables.ROUTINES,
    np.dot: partial(product, np.dot),
    np.inner: partial(product, np.inner),
    np.bincount: bincount,
    np.round: rounded,
    np.around: rounded,
    np.cov: _cov,
    np.isclose: _is_close,
    np.allclose: lambda *given, **options: _is_close(*given, **options).all(),
    np.diff: _diff,
    np.copyto: _copyto,
    np.zeros_like: partial(_like, 0),
    np.empty_like: partial(_like, 0),
    np.ones_like: partial(_like, 1),
    np.full_like: lambda a, fill_value, *rest, **options: _like(
        fill_value, a, *rest, **options
    ),
}

# NumPy's code for these treats objects unlike numbers, in silence or with an obscure error.
_REFUSED = {
    getattr(np, name)
    for name in """nan_to_num sinc sort argsort lexsort partition argpartition unique histogram
    median percentile quantile nanmedian nanpercentile nanquantile nanstd nanvar""".split()  # noqa: SIM905
}


def call(
    function: Any, arguments: Any, keywords: dict[str, Any], on_whole: Any = None
) -> Any:
    """One of NumPy's functions, as `__array_function__` gets it.

    For large arrays, `on_whole` stands in for NumPy's code.
    """
    name = f"{function.__module__}.{function.__name__}"
    # NumPy's Python code passes this marker on for an option that it was not given.
    keywords = {
        key: option for key, option in keywords.items() if option is not np._NoValue
    }
    is_constant = any_scalar([*arguments, *keywords.values()]) is None
    if is_constant and (function in _REFUSED or function.__module__ == "numpy.linalg"):
        return _on_numbers(function, arguments, keywords)
    if function in _REFUSED:
        refuse(arguments, f"{name} cannot be traced; {WHAT_WORKS}")
    try:
        if on_whole and (function not in _REWRITTEN or function is np.diff):
            return on_whole(*arguments, **keywords)
        if function in _REWRITTEN:
            return _REWRITTEN[function](*arguments, **keywords)
        check_size(term_count(function, arguments), arguments)
        result = _by_numpy(function, arguments, keywords)
        if is_all_real([*arguments, *keywords.values()]):
            return _like_numpy(result, None)
        return _like_numpy(result, _on_stand_ins(function, arguments, keywords))
    except (TraceError, np.linalg.LinAlgError, IndexError, ArithmeticError):
        raise
    except Exception as error:
        if is_constant:
            return _on_numbers(function, arguments, keywords)
        fails_on_numbers = _on_stand_ins(function, arguments, keywords) is None
        if fails_on_numbers and not isinstance(error, TypeError):
            raise
        refuse(arguments, f"{name} cannot be traced ({error}); {WHAT_WORKS}")


def _on_numbers(function: Any, arguments: Any, keywords: dict[str, Any]) -> Any:
    """The call of NumPy's function, for arguments that hold only constants."""
    options = {key: numbers_of(option) for key, option in keywords.items()}
    return function(*numbers_of(arguments), **options)


def _by_numpy(function: Any, arguments: Any, keywords: dict[str, Any]) -> Any:
    """Runs NumPy's code for `function` on our arrays, without dispatching back to us."""
    return np.empty(0).__array_function__(function, (np.ndarray,), arguments, keywords)


def _on_stand_ins(function: Any, arguments: Any, keywords: dict[str, Any]) -> Any:
    """The result with ones for the traced values, which shows its dtype. None if that raises."""
    options = {key: stand_in(option) for key, option in keywords.items()}
    try:
        with quiet():
            return function(*stand_in(arguments), **options)
    except Exception:  # noqa: BLE001
        return None


def _like_numpy(result: Any, model: Any) -> Any:
    """`result` with one dtype throughout: that of `model`, NumPy's result on numbers, if any."""
    if type(result) in (list, tuple):
        models = model if type(model) is type(result) else [None] * len(result)
        return type(result)(map(_like_numpy, result, models))
    if getattr(result, "dtype", None) != object:
        return result
    if trace := whole_trace(result.size, [result]):
        # A few values were repeated, as by `np.tile`.
        result = whole(trace, result)
        return result if model is None else cast(result, model.dtype)
    wanted = getattr(model, "dtype", None) or dtype_of(result)
    array = objects(result)
    # A cast copies, and a result that is a view must stay a view.
    is_right = all(dtype_of(element) is wanted for element in array.flat)
    return result if is_right else cast(array, wanted)


def term_count(function: Any, arguments: Any) -> int:
    """The multiplications of a product that may be far larger than its factors, or else 0."""
    if function in (np.outer, np.kron):
        return math.prod(as_array(factor).size for factor in arguments[:2])
    if function is np.einsum and isinstance(arguments[0], str):
        labels = arguments[0].replace(" ", "").partition("->")[0].split(",")
        sizes = {
            label: size
            for term, operand in zip(labels, arguments[1:], strict=False)
            if "." not in term
            for label, size in zip(term, as_array(operand).shape, strict=False)
        }
        return math.prod(sizes.values())
    return 0

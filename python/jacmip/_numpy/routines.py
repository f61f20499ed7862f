"""NumPy's other functions on arrays of objects."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .._errors import TraceError
from .._trace.elements import check_size, each, objects
from .._trace.functions import where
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
from .ufuncs import MAKE_IT_INSIDE, WHAT_WORKS, product


def _where(condition: Any, *branches: Any) -> Any:
    if not branches:
        return np.nonzero(tables.fixed(cast(condition, BOOLEAN)))
    dtypes = map(dtype_of, branches)
    dtype = np.result_type(*[it() if isinstance(it, type) else it for it in dtypes])

    def choice(which: Any, a: Any, b: Any) -> Any:
        return typed(dtype, where(which, as_dtype(dtype, a), as_dtype(dtype, b)))

    return each(choice, condition, *branches)


def _select(condlist: Any, choicelist: Any, default: Any = 0) -> Any:
    for condition, choice in reversed([*zip(condlist, choicelist, strict=True)]):
        default = _where(condition, choice, default)
    return default


def _like(fill: Any, array: Any, dtype: Any = None, *rest: Any, **options: Any) -> Any:
    """An array that can take traced values, whatever type it is asked to hold."""
    if dtype is None or np.dtype(dtype) == object:
        dtype = dtype_of(array)
    check_size(int(np.prod(options.get("shape") or 0)), array)
    result = np.empty_like(objects(array), object, *rest, **options)
    result[...] = cast(fill, dtype)
    return result


def _diff(*arguments: Any, **ends: Any) -> Any:
    """Between truth values it is `!=`, which is the parity of the difference."""
    a, *rest = arguments
    model = None if is_all_real(a) else _on_stand_ins(np.diff, arguments, ends)
    if model is None or model.dtype != BOOLEAN:
        return _like_numpy(_by_numpy(np.diff, arguments, ends), model)
    counts = _by_numpy(np.diff, (cast(a, int), *rest), ends)
    return cast(each(lambda it: apply("fmod", it, 2), counts), BOOLEAN)


def rounded(a: Any, decimals: int = 0) -> Any:
    dtype, scale = np.dtype(dtype_of(a)), 10.0 ** abs(decimals)
    if dtype.kind != "f" and decimals >= 0:
        return objects(a).copy()
    there, back = ("multiply", "divide")[:: 1 if decimals >= 0 else -1]

    def one(it: Any) -> Any:
        return apply(back, apply("rint", apply(there, it, scale)), scale)

    return cast(each(one, a), dtype)


def _cov(
    m: Any,
    y: Any = None,
    rowvar: bool = True,
    bias: bool = False,
    ddof: Any = None,
    *,
    dtype: Any = None,
) -> Any:
    parts = [np.atleast_2d(cast(it, REAL)) for it in (m, y) if it is not None]
    turned = [not rowvar and np.ndim(m) > 1, not rowvar and len(parts[-1]) > 1]
    rows = np.vstack(
        [it.T if turn else it for it, turn in zip(parts, turned, strict=False)]
    )
    count = rows.shape[1]
    centred = rows - rows.sum(1, keepdims=True) / count
    freedom = max(count - (int(not bias) if ddof is None else ddof), 0)
    return np.squeeze(product(np.dot, centred, centred.T) * np.divide(1, freedom))


def _is_close(
    a: Any, b: Any, rtol: Any = 1e-5, atol: Any = 1e-8, equal_nan: bool = False
) -> Any:
    a, b = np.add(a, 0.0), np.add(b, 0.0)
    is_near = (abs(a - b) <= atol + rtol * abs(b)) & np.isfinite(b)
    return is_near | (a == b) | (equal_nan & np.isnan(a) & np.isnan(b))


def _copyto(target: Any, source: Any, casting: str = "", where: Any = True) -> None:
    if target.dtype != object:
        refuse(
            source,
            f"np.copyto stores traced values in an array of {target.dtype}; {MAKE_IT_INSIDE}",
        )
    objects(target)[...] = _where(where, cast(source, dtype_of(target)), target)


_OWN: dict[Callable[..., Any], Callable[..., Any]] = {
    np.where: _where,
    np.select: _select,
    **linalg.IN_NUMPY,
    **tables.ROUTINES,
    np.dot: partial(product, np.dot),
    np.inner: partial(product, np.inner),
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

# These would treat objects unlike numbers, with no complaint or an obscure one.
_REFUSED = {
    getattr(np, name)
    for name in """nan_to_num sinc sort argsort lexsort partition argpartition unique histogram
    median percentile quantile nanmedian nanpercentile nanquantile""".split()  # noqa: SIM905
}


def call(function: Any, arguments: Any, keywords: dict[str, Any]) -> Any:
    name = f"{function.__module__}.{function.__name__}"
    is_constant = any_scalar([*arguments, *keywords.values()]) is None
    if is_constant and (function in _REFUSED or function.__module__ == "numpy.linalg"):
        return _on_numbers(function, arguments, keywords)
    if function in _REFUSED:
        refuse(arguments, f"{name} cannot be traced; {WHAT_WORKS}")
    try:
        if function in _OWN:
            return _OWN[function](*arguments, **keywords)
        check_size(_work(function, arguments), arguments)
        result = _by_numpy(function, arguments, keywords)
        if is_all_real([*arguments, *keywords.values()]):
            return _like_numpy(result, None)
        return _like_numpy(result, _on_stand_ins(function, arguments, keywords))
    except (TraceError, np.linalg.LinAlgError, IndexError, ArithmeticError):
        raise
    except Exception as error:
        if is_constant:
            return _on_numbers(function, arguments, keywords)
        is_of_types = isinstance(error, TypeError)
        if not is_of_types and _on_stand_ins(function, arguments, keywords) is None:
            raise  # Numbers fail too.
        refuse(arguments, f"{name} cannot be traced ({error}); {WHAT_WORKS}")


def _on_numbers(function: Any, arguments: Any, keywords: dict[str, Any]) -> Any:
    options = {key: numbers_of(it) for key, it in keywords.items()}
    return function(*numbers_of(arguments), **options)


def _by_numpy(function: Any, arguments: Any, keywords: dict[str, Any]) -> Any:
    """NumPy's own code moves objects about, and computes only through their operators."""
    return np.empty(0).__array_function__(function, (np.ndarray,), arguments, keywords)


def _on_stand_ins(function: Any, arguments: Any, keywords: dict[str, Any]) -> Any:
    options = {key: stand_in(it) for key, it in keywords.items()}
    try:
        with quiet():
            return function(*stand_in(arguments), **options)
    except Exception:  # noqa: BLE001
        return None


def _like_numpy(result: Any, model: Any) -> Any:
    """A result with one type throughout: that of NumPy's on numbers, if it is given."""
    if type(result) in (list, tuple):
        models = model if type(model) is type(result) else [None] * len(result)
        return type(result)(map(_like_numpy, result, models))
    if getattr(result, "dtype", None) != object:
        return result
    wanted = getattr(model, "dtype", None) or dtype_of(result)
    array = objects(result)
    # A view must stay one.
    is_right = all(dtype_of(it) is wanted for it in array.flat)
    return result if is_right else cast(array, wanted)


def _work(function: Any, arguments: Any) -> int:
    """The terms of a product that may be far larger than its factors."""
    if function in (np.outer, np.kron):
        return math.prod(np.asarray(it).size for it in arguments[:2])
    if function is np.einsum and isinstance(arguments[0], str):
        labels = arguments[0].replace(" ", "").partition("->")[0].split(",")
        sizes = {
            label: size
            for term, operand in zip(labels, arguments[1:], strict=False)
            if "." not in term
            for label, size in zip(term, np.asarray(operand).shape, strict=False)
        }
        return math.prod(sizes.values())
    return 0

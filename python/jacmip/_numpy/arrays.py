"""Scalars and arrays that NumPy's own functions hand over to the tracer."""

from __future__ import annotations

import numbers
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import numpy as np
from numpy.lib.array_utils import normalize_axis_tuple

from .._errors import TraceError
from .._trace.elements import each, fold, is_traced, objects
from .._trace.functions import FUNCTIONS, maximum, minimum, truth, where
from .._trace.tape import Scalar, Tape, Value, apply, lift, number, refuse

_WHAT_WORKS = "write it with arithmetic, np.where, sums and the elementary functions"

# NumPy's ways of saying that it has no code for an array of objects.
_SIGNS_OF_OBJECTS = (
    "ufunc",
    "dtype('O')",
    "object arrays",
    "valid indices",
    "as indices",
    "numpy.object_",
    "output array",
    "has no attribute 'arctan2'",
    "has no attribute 'hypot'",
)


@contextmanager
def watching(tape: Tape) -> Iterator[None]:
    """Lets no refusal go unheard, and explains NumPy's own."""
    try:
        yield
    except (AttributeError, IndexError, TypeError, ValueError) as error:
        if isinstance(error, TraceError):
            raise
        if tape.refusal is None and any(it in str(error) for it in _SIGNS_OF_OBJECTS):
            raise TraceError(
                f"NumPy cannot do this with traced values: {error}. Make arrays with np.stack in "
                f"place of np.array, index only with constants, or {_WHAT_WORKS}"
            ) from error
        if tape.refusal is None:
            raise
    if tape.refusal is not None:
        raise tape.refusal


def traced(result: Any) -> Any:
    """A result of NumPy's, with its arrays of objects still in our hands."""
    if isinstance(result, np.ndarray) and result.dtype == object:
        return objects(result)[()] if result.ndim == 0 else result.view(Array)
    return (
        type(result)(map(traced, result)) if type(result) in (list, tuple) else result
    )


def _ufunc(
    _: object, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any
) -> Any:
    name = ufunc.__name__ if method == "__call__" else f"{ufunc.__name__}.{method}"
    (out,) = options.pop("out", [None])[:1]
    dtype = np.dtype(options.pop("dtype", None) or object)
    is_logic = dtype.kind == "b" and name.startswith("logical")
    if options.pop("where", True) is not True or not (dtype.kind in "Of" or is_logic):
        refuse(
            inputs, f"`{name}` cannot be traced with `where` or `dtype`; write np.where"
        )
    if out is not None and out.dtype != object:
        refuse(
            inputs,
            f"`{name}` stores traced values in an array of {out.dtype}, as `a += x` does; "
            "write a = a + x, or start from np.zeros_like(x, shape=n)",
        )
    function = FUNCTIONS.get(ufunc.__name__)
    if name in {"matmul", "vecdot", "matvec", "vecmat"}:
        result = ufunc(*map(objects, inputs), **options)
    elif function and method == "__call__":
        result = each(function, *inputs)
    elif function and method == "outer":
        a, b = map(objects, inputs)
        result = each(function, a.reshape(a.shape + (1,) * b.ndim), b)
    elif function and (method in {"reduce", "accumulate"} or name == "add.at"):
        result = _along(ufunc, function, method, inputs, options)
    else:
        refuse(inputs, f"`{name}` cannot be traced; {_WHAT_WORKS}")
    if out is None:
        return traced(result)
    objects(out)[...] = objects(result)
    return out


def _along(
    ufunc: np.ufunc,
    function: Callable[..., Value],
    method: str,
    inputs: tuple[Any, ...],
    options: dict[str, Any],
) -> Any:
    on_objects = np.frompyfunc(function, 2, 1, identity=ufunc.identity)
    if method == "at":
        if inputs[0].dtype != object:
            refuse(inputs[2], "np.add.at needs an array from np.zeros_like(x, shape=n)")
        return on_objects.at(objects(inputs[0]), _index(inputs[1]), objects(inputs[2]))
    is_logic = ufunc.__name__.startswith("logical")
    convert = truth if is_logic else number if ufunc is np.add else lift
    return getattr(on_objects, method)(each(convert, inputs[0]), **options)


def _norm(x: Any, ord: Any = None, axis: Any = None, keepdims: bool = False) -> Any:
    x = each(number, x)
    axes = normalize_axis_tuple(range(x.ndim) if axis is None else axis, x.ndim)
    if ord in (None, "fro") or (ord == 2 and len(axes) == 1):
        norm = each(FUNCTIONS["sqrt"], fold(FUNCTIONS["add"], x * x, axes, 0))
    elif len(axes) != 1 or ord == 0:
        refuse(x, f"np.linalg.norm of order {ord} cannot be traced here; {_WHAT_WORKS}")
    elif np.isinf(ord):
        norm = fold(maximum if ord > 0 else minimum, abs(x), axes, 0)
    else:
        powers = each(FUNCTIONS["power"], abs(x), ord)
        norm = each(
            FUNCTIONS["power"], fold(FUNCTIONS["add"], powers, axes, 0), 1 / ord
        )
    return np.expand_dims(norm, axes) if keepdims else norm


def _where(condition: Any, *branches: Any) -> Any:
    if len(branches) != 2:
        refuse(
            condition, "np.where(mask) has no fixed size; write np.where(mask, a, b)"
        )
    return each(where, condition, *branches)


def _select(condlist: Any, choicelist: Any, default: Any = 0) -> Any:
    for condition, choice in reversed([*zip(condlist, choicelist, strict=True)]):
        default = each(where, condition, choice, default)
    return default


def _like(function: Callable[..., Any], array: Any, *rest: Any, **options: Any) -> Any:
    """An array that can take traced values, even if it is asked to hold floats."""
    count = 1 if function is np.full_like else 0
    dtype = np.dtype([*rest[count:], options.pop("dtype", None)][0] or object)
    dtype = np.dtype(object) if dtype.kind == "f" else dtype
    fill = [*map(objects, rest[:count])]
    return function(objects(array), *fill, dtype=dtype, **options)


_OWN: dict[Callable[..., Any], Callable[..., Any]] = {
    np.where: _where,
    np.select: _select,
    np.linalg.norm: _norm,
    **{
        like: partial(_like, like)
        for like in (np.zeros_like, np.ones_like, np.empty_like, np.full_like)
    },
}

# These would treat objects unlike numbers, with no complaint or an obscure one.
_REFUSED = {
    np.nan_to_num,
    np.sinc,
    np.interp,
    np.sort,
    np.argsort,
    np.argmax,
    np.argmin,
}


def _function(_: object, func: Any, types: object, args: Any, kwargs: Any) -> Any:
    if func in _OWN:
        return traced(_OWN[func](*args, **kwargs))
    name = f"{func.__module__}.{func.__name__}"
    if func in _REFUSED:
        refuse(args[0], f"{name} cannot be traced; {_WHAT_WORKS}")
    try:
        # NumPy's own code moves objects about, and computes only through their operators.
        plain = np.empty(0)
        return traced(plain.__array_function__(func, (np.ndarray,), args, kwargs))
    except TypeError as error:
        if isinstance(error, TraceError):
            raise
        refuse(args, f"{name} cannot be traced ({error}); {_WHAT_WORKS}")


def _index(key: Any) -> Any:
    for part in key if isinstance(key, tuple) else (key,):
        if is_traced(part):
            refuse(
                part,
                "an index or a mask that depends on a traced value cannot be traced; "
                "write np.where(mask, a, b)",
            )
    return key


class Array(np.ndarray[Any, Any]):
    """An array of traced values and constants."""

    __array_ufunc__ = _ufunc
    __array_function__ = _function

    def __getitem__(self, key: Any) -> Any:
        item = super().__getitem__(_index(key))
        return lift(item) if isinstance(item, int | float) else item

    def __setitem__(self, key: Any, value: Any) -> None:
        super().__setitem__(_index(key), traced(each(lift, value)))

    def astype(self, dtype: Any, *_: Any, copy: bool = True, **__: Any) -> Any:  # type: ignore[override]
        kind = np.dtype(dtype).kind
        if kind in "Of" and not copy:
            return self
        converters = {"O": lift, "f": number, "b": truth, "i": partial(apply, "trunc")}
        if kind not in converters:
            refuse(
                self,
                f"astype({np.dtype(dtype)}) cannot be traced; use float, int or bool",
            )
        return traced(each(converters[kind], self))  # type: ignore[arg-type]


def _forward(ufunc: np.ufunc, *, reflected: bool = False) -> Callable[..., Any]:
    return lambda *operands: ufunc(*(operands[::-1] if reflected else operands))


@numbers.Real.register
class Number(Scalar):
    """A traced value that behaves like `numpy.float64`."""

    __array_ufunc__ = _ufunc
    __array_function__ = _function

    __abs__, __pos__ = _forward(np.absolute), _forward(np.positive)
    __floor__, __ceil__ = _forward(np.floor), _forward(np.ceil)
    __trunc__, __invert__ = _forward(np.trunc), _forward(np.invert)
    __and__ = __rand__ = _forward(np.bitwise_and)
    __or__ = __ror__ = _forward(np.bitwise_or)
    __xor__ = __rxor__ = _forward(np.bitwise_xor)
    __mod__, __rmod__ = _forward(np.remainder), _forward(np.remainder, reflected=True)
    __floordiv__ = _forward(np.floor_divide)
    __rfloordiv__ = _forward(np.floor_divide, reflected=True)

    def __divmod__(self, other: Any) -> tuple[Any, Any]:
        return self // other, self % other

    def __round__(self, digits: int = 0) -> Any:
        return FUNCTIONS["rint"](self * 10**digits) / 10**digits

    def __getattr__(self, name: str) -> Any:
        # On a plain array of objects, np.sin calls each element's method `sin`.
        if name in FUNCTIONS:
            return partial(FUNCTIONS[name], self)
        if name.startswith("_") or not hasattr(Array, name):
            raise AttributeError(f"a traced value has no attribute {name!r}")
        return traced(getattr(objects(self).view(Array), name))

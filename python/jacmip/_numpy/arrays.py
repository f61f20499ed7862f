"""The traced `Number` and `Array` that the user's function computes with.

NumPy hands its functions on them to the tracer, by `__array_ufunc__` and `__array_function__`.
"""

from __future__ import annotations

import math
import numbers
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .._trace.elements import elements, first_whole, objects
from .._trace.handles import HandleArray, whole, whole_trace
from .._trace.scalar import Scalar, any_scalar, find_operation, refuse
from . import float_errors, masks, products, reductions, routines, tables, ufuncs
from .dtypes import BOOLEAN, INTEGER, REAL, cast, dtype_of, numbers_of
from .frames import is_called_within
from .masks import Selection
from .path import ask_for_patches, path_of, raise_if

_FLOATS = (float, np.float64)


def traced(result: Any) -> Any:
    """`result` with each plain array of objects as an `Array`, or as its element if it has no axes."""
    if type(result) is Selection:
        return result
    if isinstance(result, HandleArray):
        return result if result.ndim else result.objects()[()]
    if isinstance(result, np.ndarray) and result.dtype == object:
        return objects(result)[()] if result.ndim == 0 else result.view(Array)
    if isinstance(result, list | tuple):
        return getattr(result, "_make", type(result))(map(traced, result))
    return result


def _patch_scipy_norm(operands: Any) -> None:
    """SciPy's `norm` takes objects without a patch, but then neither scales them nor tests for NaN."""
    if is_called_within("scipy.linalg"):
        ask_for_patches(operands)


def _ufunc(
    _: object, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any
) -> Any:
    """`__array_ufunc__`: a ufunc or one of its methods, with a traced operand or `out`."""
    if ufunc is np.sqrt:
        _patch_scipy_norm(inputs)
    if method == "__call__" and not options and _REALS.issuperset(map(type, inputs)):
        return ufuncs.loop(ufunc, (REAL,) * len(inputs))(*inputs)
    (out,) = options.pop("out", [None])[:1]
    if Selection in map(type, (*inputs, out)):
        return NotImplemented
    is_constant = any_scalar([*inputs, *options.values()]) is None
    if is_constant and out is None and not ufuncs.is_known(ufunc):
        return getattr(ufunc, method)(*numbers_of(inputs), **options)
    if out is not None and out.dtype != object and not isinstance(out, HandleArray):
        if is_constant:
            return getattr(ufunc, method)(*numbers_of(inputs), out=out, **options)
        refuse(
            [*inputs, *options.values()],
            f"`{ufunc.__name__}` stores traced values in an array of {out.dtype}, as `a += x` "
            f"does; write a = a + x, or {ufuncs.MAKE_IT_INSIDE}",
        )
    mask = options.pop("where", True) if method in {"__call__", "outer"} else True
    result = _without_out(ufunc, method, inputs, options)
    if mask is not True:
        if float_errors.are_raised():
            refuse(
                result, "`where` cannot be traced while errors raise; write np.where"
            )
        # Without `out`, NumPy leaves anything in the other elements.
        result = routines.call(
            np.where, (mask, result, False if out is None else out), {}
        )
    if out is None:
        return _mask_or_index(traced(result))
    # `np.mean` sees objects and not integers, so it stores a quotient in the array of their sum.
    dtype = np.result_type(dtype_of(out), dtype_of(result))
    elements(out)[...] = cast(result, dtype_of(out) if dtype.kind != "f" else REAL)
    return out


def _without_out(
    ufunc: np.ufunc, method: str, inputs: Any, options: dict[str, Any]
) -> Any:
    dtype = options.pop("dtype", None)
    # NumPy's Python code passes on the `object` that it finds in our arrays.
    dtype = None if dtype is None or np.dtype(dtype) == object else np.dtype(dtype)
    if method == "__call__" and ufunc.__name__ in products.UFUNCS:
        return products.product(ufunc, *inputs, dtype=dtype, **options)
    if method in {"reduce", "accumulate"}:
        return reductions.along_axes(ufunc, method, inputs[0], dtype, options)
    if method == "at":
        return reductions.at(ufunc, *inputs)
    return ufuncs.elementwise(ufunc, method, inputs, dtype, options)


def _mask_or_index(result: Any) -> Any:
    """An `Array` of constant booleans or integers as numbers, so that it can index any array."""
    if isinstance(result, HandleArray):
        return result if result.dtype == REAL else numbers_of(result)
    if isinstance(result, Array) and result.size and type(result.item(0)) not in _REALS:
        return numbers_of(result)
    return result


def _function(_: object, func: Any, types: Any, args: Any, kwargs: Any) -> Any:
    """`__array_function__`: a function of NumPy's that is no ufunc, with a traced argument."""
    if Selection in types:
        return NotImplemented
    arrays = _arrays_in([*args, *kwargs.values()])
    if (large := first_whole(arrays)) is not None:
        trace = large.owner
    else:
        sizes = [routines.term_count(func, args), *[array.size for array in arrays]]
        trace = whole_trace(max(sizes), arrays)
    on_whole = trace and partial(trace.array_type.routine, trace, func)
    return traced(routines.call(func, args, kwargs, on_whole))


def _arrays_in(things: Any) -> list[Any]:
    """The arrays at any depth of lists and tuples."""
    arrays = []
    for item in things:
        if type(item) in (list, tuple):
            arrays += _arrays_in(item)
        elif type(item) is not Selection and isinstance(item, np.ndarray):
            arrays.append(item)
    return arrays


class Methods:
    """What an array of objects and one of handles do alike."""

    __array_ufunc__ = _ufunc
    __array_function__ = _function

    # On objects, NumPy's `real` and `imag` differ between its releases, and `np.std` uses them.
    @property
    def real(self) -> Any:
        return self

    @property
    def imag(self: Any) -> Any:
        return np.zeros(self.shape, dtype_of(self))

    def __contains__(self: Any, value: object) -> bool:
        return bool((self == value).any())

    # The methods of `ndarray` do not dispatch. They would compare objects in Python, which forks the
    # path and orders NaN otherwise than on numbers.
    def argmax(self: Any, *given: Any, **options: Any) -> Any:
        return np.argmax(self, *given, **options)

    def argmin(self: Any, *given: Any, **options: Any) -> Any:
        return np.argmin(self, *given, **options)

    def argsort(self: Any, *given: Any, **options: Any) -> Any:
        return np.argsort(self, *given, **options)

    def sort(self: Any, *given: Any, **options: Any) -> None:
        self[...] = np.sort(self, *given, **options)

    def take(self: Any, *given: Any, **options: Any) -> Any:
        return traced(tables.take(self, *given, **options))

    def searchsorted(self: Any, *given: Any, **options: Any) -> Any:
        return np.searchsorted(self, *given, **options)

    def fill(self: Any, value: Any) -> None:
        self[...] = value

    def dot(self: Any, other: Any) -> Any:
        return np.dot(self, other)

    def round(self: Any, decimals: int = 0) -> Any:
        return np.round(self, decimals)

    def astype(self: Any, dtype: Any, *_: Any, copy: bool = True, **__: Any) -> Any:
        dtype = dtype_of(self) if np.dtype(dtype) == object else dtype
        if not copy and dtype == dtype_of(self):
            return self
        return _mask_or_index(traced(cast(self, dtype)))


class Array(Methods, np.ndarray[Any, Any]):  # type: ignore[misc, override]
    """An array of traced values and constants, all of one of NumPy's types."""

    def __getitem__(self, key: Any) -> Any:
        if masks.is_basic(key):
            return super().__getitem__(key)
        if (selection := masks.select(self, key)) is not None:
            return selection
        if tables.is_traced_integer(key):
            return traced(tables.take(self, key, 0))
        key = tables.fixed(key)
        table = tables.as_table_for(self, key)
        return super().__getitem__(key) if table is self else table[key]

    def __setitem__(self, key: Any, value: Any) -> None:
        is_basic = masks.is_basic(key)
        if not is_basic and masks.assign(self, key, value):
            return
        is_real_into_reals = (
            type(value) is Number and self.size and type(self.item(0)) in _REALS
        )
        if not is_real_into_reals:
            value = traced(objects(cast(value, dtype_of(self))))
        super().__setitem__(key if is_basic else tables.fixed(key), value)

    def repeat(self, repeats: Any, axis: Any = None) -> Any:
        repeated = super().repeat(repeats, axis)
        trace = whole_trace(repeated.size, [self])
        return whole(trace, self).repeat(repeats, axis) if trace else repeated


def _operator(ufunc: np.ufunc, *, reflected: bool = False) -> Callable[..., Any]:
    """The method of `Number` for a binary operator.

    Arithmetic on two reals, which is most of a trace, goes straight to the builder.
    """
    is_plain = ufunc in (np.add, np.subtract, np.multiply, np.divide, np.power)
    operation = find_operation(ufunc.__name__, 2) if is_plain else None

    def method(self: Number, other: Any) -> Any:
        kind = type(other)
        trace = self.trace
        if operation and type(self) is Number and not float_errors.are_raised():
            if kind is Number and other.trace is trace:
                handle = other.node
            elif kind in _FLOATS or kind is int:
                handle = float(other)
            else:
                return general(self, other)
            if reflected:
                return trace.value(trace.builder.apply(operation, handle, self.node))
            return trace.value(trace.builder.apply(operation, self.node, handle))
        return general(self, other)

    def general(self: Number, other: Any) -> Any:
        operands = (other, self) if reflected else (self, other)
        if isinstance(other, list | tuple):
            return ufunc(*operands)
        if not isinstance(other, Scalar | numbers.Number | np.bool_):
            return NotImplemented
        return _on_scalars(ufunc, *operands)

    return method


def _on_scalars(ufunc: np.ufunc, *operands: Any) -> Any:
    """An operator of Python's. A traced boolean may stand for a `bool` or for a `np.bool_`."""
    dtypes = tuple(map(dtype_of, operands))
    if all(dtype is BOOLEAN for dtype in dtypes):
        if ufunc is np.add:
            refuse(
                operands,
                "the sum of two truth values is `or` in NumPy and a count in Python; "
                "write a | b, or 1.0 * a + b",
            )
        if ufunc in (np.subtract, np.negative, np.positive):
            # NumPy's booleans lack these operators, so the operands are Python's.
            dtypes = (INTEGER,) * len(operands)
    return ufuncs.loop(ufunc, dtypes)(*operands)


def _unary(ufunc: np.ufunc) -> Callable[..., Any]:
    return lambda self: _on_scalars(ufunc, self)


def _to_int(ufunc: np.ufunc) -> Callable[..., Any]:
    """Python's roundings give an `int`, so they raise for what is not finite."""

    def method(self: Number) -> Any:
        if self.host_dtype == REAL:
            is_nan: Any = np.isnan(self)
            is_infinite: Any = np.isinf(self)
            raise_if(is_nan, ValueError, "cannot convert float NaN to integer")
            message = "cannot convert float infinity to integer"
            raise_if(is_infinite, OverflowError, message)
        return _on_scalars(ufunc, self)

    return method


@numbers.Real.register
class Number(Scalar):
    """A traced value that behaves like `numpy.float64`."""

    __slots__ = ()
    host_dtype = REAL

    __array_ufunc__ = _ufunc
    __array_function__ = _function
    __hash__ = Scalar.__hash__

    __add__ = _operator(np.add)
    __radd__ = _operator(np.add, reflected=True)
    __sub__ = _operator(np.subtract)
    __rsub__ = _operator(np.subtract, reflected=True)
    __mul__ = _operator(np.multiply)
    __rmul__ = _operator(np.multiply, reflected=True)
    __truediv__ = _operator(np.divide)
    __rtruediv__ = _operator(np.divide, reflected=True)
    __floordiv__ = _operator(np.floor_divide)
    __rfloordiv__ = _operator(np.floor_divide, reflected=True)
    __mod__ = _operator(np.remainder)
    __rmod__ = _operator(np.remainder, reflected=True)
    __pow__ = _operator(np.power)
    __rpow__ = _operator(np.power, reflected=True)
    __and__ = _operator(np.bitwise_and)
    __rand__ = _operator(np.bitwise_and, reflected=True)
    __or__ = _operator(np.bitwise_or)
    __ror__ = _operator(np.bitwise_or, reflected=True)
    __xor__ = _operator(np.bitwise_xor)
    __rxor__ = _operator(np.bitwise_xor, reflected=True)
    __lt__ = _operator(np.less)
    __le__ = _operator(np.less_equal)
    __gt__ = _operator(np.greater)
    __ge__ = _operator(np.greater_equal)
    __eq__ = _operator(np.equal)
    __ne__ = _operator(np.not_equal)
    __neg__ = _unary(np.negative)
    __pos__ = _unary(np.positive)
    __invert__ = _unary(np.invert)
    __floor__ = _to_int(np.floor)
    __ceil__ = _to_int(np.ceil)
    __trunc__ = _to_int(np.trunc)

    @staticmethod
    def of_dtype(value: Scalar, dtype: Any) -> Discrete:
        """The same node as a boolean or an integer."""
        discrete = Discrete(value.trace, value.node)
        discrete.host_dtype = dtype
        return discrete

    def __abs__(self) -> Any:
        _patch_scipy_norm(self)
        return _on_scalars(np.absolute, self)

    def __bool__(self) -> bool:
        return path_of(self).decide(self)

    def __int__(self) -> int:
        if self.host_dtype == BOOLEAN:
            return int(bool(self))
        whole = self if self.host_dtype.kind in "iu" else math.trunc(self)
        return path_of(self).integer(whole)

    def __index__(self) -> int:
        """A traced real may be an index too, since a parameter or a `math.floor` may be an `int`."""
        if self.host_dtype == BOOLEAN:
            self.trace.refuse("a traced truth value cannot be an index; write int(b)")
        if self.host_dtype == REAL:
            is_whole = self == np.trunc(self)
            raise_if(~is_whole, IndexError, "an index is out of the integers")
        return int(self)

    def __array_namespace__(self, *, api_version: str | None = None) -> Any:
        """The package array-api-compat wants the same module as it gives for arrays."""
        return sys.modules.get("array_api_compat.numpy", np)

    def __getitem__(self, key: Any) -> Any:
        return traced(objects(self)[key])

    # Python would otherwise iterate through `__getitem__`.
    __iter__ = None

    def __divmod__(self, other: Any) -> tuple[Any, Any]:
        return self // other, self % other

    def __round__(self, digits: int | None = None) -> Any:
        if digits is None:
            return _to_int(np.rint)(self) if self.host_dtype == REAL else self
        return traced(routines.rounded(self, digits))

    def __getattr__(self, name: str) -> Any:
        # On a plain array of objects, np.sin calls each element's method `sin`.
        if isinstance(ufunc := vars(np).get(name), np.ufunc):
            return partial(ufunc, self)
        if name.startswith("_") or not hasattr(Array, name):
            raise AttributeError(f"a traced value has no attribute {name!r}")
        return traced(getattr(objects(self).view(Array), name))


class Discrete(Number):
    """A traced boolean or integer, of the type `host_dtype`."""

    __slots__ = ("host_dtype",)


# The classes of the elements that are float64 to NumPy.
_REALS = {Number, *_FLOATS}

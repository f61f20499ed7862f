"""Scalars and arrays that NumPy's own functions hand over to the tracer."""

from __future__ import annotations

import math
import numbers
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .._trace.elements import is_traced, objects
from .._trace.scalar import Scalar, any_scalar, find_operation, refuse
from . import float_errors, routines, tables, ufuncs
from .dtypes import BOOLEAN, INTEGER, REAL, cast, dtype_of, numbers_of
from .frames import is_called_within
from .path import ask_for_patches, path_of, raise_if

_FLOATS = (float, np.float64)


def traced(result: Any) -> Any:
    """A result of NumPy's, with its arrays of objects still in our hands."""
    if isinstance(result, np.ndarray) and result.dtype == object:
        return objects(result)[()] if result.ndim == 0 else result.view(Array)
    if isinstance(result, list | tuple):
        return getattr(result, "_make", type(result))(map(traced, result))
    return result


def _ufunc(
    _: object, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any
) -> Any:
    if ufunc is np.sqrt and is_called_within("scipy.linalg"):
        # For objects, SciPy's `norm` falls back on NumPy's, which does not scale.
        ask_for_patches(inputs)
    if method == "__call__" and not options and _REALS.issuperset(map(type, inputs)):
        return ufuncs.loop(ufunc, (REAL,) * len(inputs))(*inputs)
    (out,) = options.pop("out", [None])[:1]
    is_constant = any_scalar([*inputs, *options.values()]) is None
    if is_constant and out is None and not ufuncs.is_known(ufunc):
        return getattr(ufunc, method)(*numbers_of(inputs), **options)
    if out is not None and out.dtype != object:
        if is_constant:
            return getattr(ufunc, method)(*numbers_of(inputs), out=out, **options)
        refuse(
            inputs,
            f"`{ufunc.__name__}` stores traced values in an array of {out.dtype}, as `a += x` "
            f"does; write a = a + x, or {ufuncs.MAKE_IT_INSIDE}",
        )
    result = ufuncs.run(ufunc, method, inputs, options)
    if out is None:
        return _mask_or_index(traced(result))
    # NumPy's own code divides a sum of integers in place, since it sees objects.
    dtype = np.result_type(dtype_of(out), dtype_of(result))
    objects(out)[...] = cast(result, dtype_of(out) if dtype.kind != "f" else REAL)
    return out


def _mask_or_index(result: Any) -> Any:
    """One of constants must be fit to index any array."""
    is_array = isinstance(result, Array) and result.size
    return (
        numbers_of(result)
        if is_array and type(result.item(0)) not in _REALS
        else result
    )


def _function(_: object, func: Any, types: object, args: Any, kwargs: Any) -> Any:
    return traced(routines.call(func, args, kwargs))


class Array(np.ndarray[Any, Any]):
    """An array of traced values and constants, all of one of NumPy's types."""

    __array_ufunc__ = _ufunc
    __array_function__ = _function

    def __getitem__(self, key: Any) -> Any:
        if type(key) is int:
            return super().__getitem__(key)
        if tables.is_traced_integer(key):
            return traced(tables.take(self, key, 0))
        return super().__getitem__(tables.fixed(key))

    def __setitem__(self, key: Any, value: Any) -> None:
        if (
            type(value) is not Number
            or not self.size
            or type(self.item(0)) not in _REALS
        ):
            value = traced(cast(value, dtype_of(self)))
        if type(key) is int:
            return super().__setitem__(key, value)
        is_mask = (
            is_traced(key) and dtype_of(key) == BOOLEAN and key.shape == self.shape
        )
        if is_mask and not isinstance(value, np.ndarray):
            key, value = ..., np.where(key, value, self)
        super().__setitem__(tables.fixed(key), value)

    # For objects, newer releases of NumPy ask each element for these.
    @property  # type: ignore[misc]
    def real(self) -> Any:
        return self

    @property  # type: ignore[misc]
    def imag(self) -> Any:
        return np.zeros(self.shape, dtype_of(self))

    def __contains__(self, value: object) -> bool:
        return bool((self == value).any())

    # NumPy's own methods would compare objects, whose NaN is not its own.
    def argmax(self, *given: Any, **options: Any) -> Any:
        return np.argmax(self, *given, **options)

    def argmin(self, *given: Any, **options: Any) -> Any:
        return np.argmin(self, *given, **options)

    def argsort(self, *given: Any, **options: Any) -> Any:
        return np.argsort(self, *given, **options)

    def sort(self, *given: Any, **options: Any) -> None:
        self[...] = np.sort(self, *given, **options)

    def take(self, *given: Any, **options: Any) -> Any:
        return traced(tables.take(self, *given, **options))

    def searchsorted(self, *given: Any, **options: Any) -> Any:
        return np.searchsorted(self, *given, **options)

    def fill(self, value: Any) -> None:
        self[...] = value

    def dot(self, other: Any) -> Any:  # type: ignore[override]
        return np.dot(self, other)

    def round(self, decimals: int = 0) -> Any:  # type: ignore[override]
        return np.round(self, decimals)

    def astype(self, dtype: Any, *_: Any, copy: bool = True, **__: Any) -> Any:  # type: ignore[override]
        dtype = dtype_of(self) if np.dtype(dtype) == object else dtype
        if not copy and dtype == dtype_of(self):
            return self
        return _mask_or_index(traced(cast(self, dtype)))


def _operator(ufunc: np.ufunc, *, reflected: bool = False) -> Callable[..., Any]:
    """Arithmetic on two reals, which is most of a trace, goes straight to the builder."""
    is_plain = ufunc in (np.add, np.subtract, np.multiply, np.divide, np.power)
    operation = find_operation(ufunc.__name__, 2) if is_plain else None

    def method(self: Number, other: Any) -> Any:
        kind, trace = type(other), self.trace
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
    dtypes = tuple(map(dtype_of, operands))
    if all(it is BOOLEAN for it in dtypes):
        if ufunc is np.add:
            refuse(
                operands,
                "the sum of two truth values is `or` in NumPy and a count in Python; "
                "write a | b, or 1.0 * a + b",
            )
        if ufunc in (np.subtract, np.negative, np.positive):
            # NumPy has no such operation, so they must be Python's.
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


def _both(ufunc: np.ufunc) -> tuple[Callable[..., Any], Callable[..., Any]]:
    return _operator(ufunc), _operator(ufunc, reflected=True)


@numbers.Real.register
class Number(Scalar):
    """A traced value that behaves like `numpy.float64`."""

    __slots__ = ()
    host_dtype = REAL

    __array_ufunc__ = _ufunc
    __array_function__ = _function
    __hash__ = Scalar.__hash__

    __add__, __radd__ = _both(np.add)
    __sub__, __rsub__ = _both(np.subtract)
    __mul__, __rmul__ = _both(np.multiply)
    __truediv__, __rtruediv__ = _both(np.divide)
    __floordiv__, __rfloordiv__ = _both(np.floor_divide)
    __mod__, __rmod__ = _both(np.remainder)
    __pow__, __rpow__ = _both(np.power)
    __and__, __rand__ = _both(np.bitwise_and)
    __or__, __ror__ = _both(np.bitwise_or)
    __xor__, __rxor__ = _both(np.bitwise_xor)
    __lt__, __le__ = _operator(np.less), _operator(np.less_equal)
    __gt__, __ge__ = _operator(np.greater), _operator(np.greater_equal)
    __eq__, __ne__ = _operator(np.equal), _operator(np.not_equal)
    __neg__, __pos__ = _unary(np.negative), _unary(np.positive)
    __abs__, __invert__ = _unary(np.absolute), _unary(np.invert)
    __floor__, __ceil__ = _to_int(np.floor), _to_int(np.ceil)
    __trunc__ = _to_int(np.trunc)

    @staticmethod
    def of_dtype(value: Scalar, dtype: Any) -> Discrete:
        whole = Discrete(value.trace, value.node)
        whole.host_dtype = dtype
        return whole

    def __bool__(self) -> bool:
        return path_of(self).decide(self)

    def __int__(self) -> int:
        if self.host_dtype == BOOLEAN:
            return int(bool(self))
        whole = self if self.host_dtype.kind in "iu" else math.trunc(self)
        return path_of(self).integer(whole)

    def __index__(self) -> int:
        """A parameter or a result of `math.floor` may be an `int` on numbers."""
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
    """A traced truth value or integer."""

    __slots__ = ("host_dtype",)


_REALS = {Number, *_FLOATS}

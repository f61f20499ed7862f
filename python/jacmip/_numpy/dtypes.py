"""NumPy's types for the elements of an array of objects.

Every traced value is held as a real. A boolean or an integer is *typed*: its `host_dtype` says what
NumPy would have there, and so selects the arithmetic. An *untyped* value behaves as a float64.
"""

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from .._trace import integers
from .._trace.elements import Elements, as_array, each, first_whole, is_traced, objects
from .._trace.functions import narrowed, where
from .._trace.handles import HandleArray
from .._trace.scalar import Scalar, Value, apply, lift, refuse

REAL = np.dtype(float)
BOOLEAN = np.dtype(bool)
INTEGER = np.dtype(int)


def dtype_of(thing: Any) -> Any:
    """The dtype that NumPy would see on numbers.

    For a Python `int` or `float` it is that class, which NumPy adapts to the other operand's dtype.
    """
    if isinstance(thing, Scalar):
        return getattr(thing, "host_dtype", REAL)
    if type(thing) in (int, float):
        return type(thing)
    if first_whole(thing) is not None:
        return as_array(thing).dtype
    array = np.asarray(thing)
    if array.ndim and array.size and getattr(array.item(0), "host_dtype", None) is REAL:
        return REAL
    if array.dtype.kind in "biuf":
        return array.dtype
    if array.dtype != object or array.ndim == 0 and array.item() is thing:
        # `lift` refuses what is no real number, such as a string or a complex number.
        lift(thing if array.size < 2 else array.flat[0].item())
        return REAL
    found = set()
    for element in array.flat:
        dtype = np.dtype(dtype_of(element))
        if dtype == REAL:
            return REAL
        found.add(dtype)
    return np.result_type(*found) if found else REAL


def untyped(thing: Any) -> Value:
    """The same value as a real."""
    if isinstance(thing, Scalar):
        return thing.trace.value(thing.node)
    return lift(thing)


def typed(dtype: Any, value: Value) -> Any:
    """Marks a value that `dtype` can hold exactly as being of that type. All reals stay float64."""
    if not isinstance(value, Scalar):
        if dtype.kind == "f":
            return np.float64(value)
        return np.float64(value).astype(dtype)
    if dtype.kind == "f":
        value.trace.epsilon = max(value.trace.epsilon, float(np.finfo(dtype).eps))
        return untyped(value)
    return value.trace.scalar_type.of_dtype(value, dtype)  # type: ignore[attr-defined]


def as_dtype(dtype: Any, thing: Any) -> Value:
    """The value of one element after a cast to `dtype`, still untyped."""
    if not isinstance(thing, Scalar):
        if dtype.kind == "f" and dtype.itemsize >= 8:
            return lift(thing)
        return np.float64(np.asarray(thing).astype(dtype))
    source = dtype_of(thing)
    value = untyped(thing)
    if source == dtype:
        return value
    if source.kind != "f":
        return integers.converted(source, dtype, value)
    if dtype.kind == "f" and dtype.itemsize < 8:
        return narrowed(np.finfo(dtype), value)
    if dtype.kind == "u":
        refuse(thing, f"a cast to {dtype} cannot be traced; use float, int or bool")
    if dtype.kind == "i":
        return _truncated(dtype, value)
    return integers.converted(source, dtype, value)


def _truncated(dtype: Any, a: Value) -> Value:
    """A real cast to an integer. What does not fit depends on the processor, so NumPy is asked."""
    wide = np.promote_types(dtype, np.int32)
    limits = np.iinfo(wide)
    low, high, nan = np.array([-np.inf, np.inf, np.nan]).astype(wide).tolist()
    whole = apply("trunc", a)
    outside = where(a < 0, low, where(a > 0, high, nan))
    fits = apply("logical_and", whole >= limits.min, whole < limits.max + 1)
    return integers.converted(wide, dtype, where(fits, whole, outside))


def cast(array: Any, dtype: Any) -> Elements:
    """`astype`, as a new array of typed objects."""
    dtype = np.dtype(dtype)
    if dtype.kind not in "biuf":
        refuse(array, f"a cast to {dtype} cannot be traced; use float, int or bool")
    if isinstance(array, HandleArray) and array.dtype == dtype:
        return array.with_handles(array.handles.copy())  # type: ignore[no-any-return]
    return each(_caster(dtype), array)


@cache
def _caster(dtype: Any) -> Callable[[Any], Any]:
    """The cast of one element, with a short way for the common cast of a real to a real."""

    def general(thing: Any) -> Any:
        return typed(dtype, as_dtype(dtype, thing))

    def to_real(thing: Any) -> Any:
        if isinstance(thing, float):
            return np.float64(thing)
        return thing if getattr(thing, "host_dtype", None) is REAL else general(thing)

    return to_real if dtype == REAL else general


def stand_in(thing: Any) -> Any:
    """`thing` with ones for its traced values, so that NumPy can show the dtype of a result."""
    if type(thing) in (list, tuple):
        return type(thing)(map(stand_in, thing))
    if isinstance(thing, Scalar):
        return dtype_of(thing).type(1)
    if isinstance(thing, HandleArray):
        return np.ones_like(thing.handles, thing.dtype)
    if _holds_objects(thing):
        return np.ones_like(objects(thing), dtype_of(thing))
    return thing


def _holds_objects(thing: Any) -> bool:
    return isinstance(thing, np.ndarray) and thing.dtype == object


def is_all_real(thing: Any) -> bool:
    """Whether `thing` has no traced booleans or integers, at any depth of lists and tuples."""
    if type(thing) in (list, tuple):
        return all(map(is_all_real, thing))
    if _holds_objects(thing) or isinstance(thing, Scalar | HandleArray):
        return bool(dtype_of(thing) == REAL)
    return True


def numbers_of(thing: Any) -> Any:
    """`thing`, with an array of numbers for each of the tracer's arrays that holds only constants."""
    if type(thing) in (list, tuple):
        return type(thing)(map(numbers_of, thing))
    if isinstance(thing, HandleArray):
        constants = thing.constants()
        return thing if constants is None else constants
    # A plain array of objects is the user's, and stays.
    if _holds_objects(thing) and type(thing) is not np.ndarray and not is_traced(thing):
        return objects(thing).astype(dtype_of(thing))
    return thing

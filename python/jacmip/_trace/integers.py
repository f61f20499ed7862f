"""Booleans and integers as NumPy and JAX treat them, though they are held as reals.

The trace keeps a range for each integer. Where that shows that a result fits its type, no test for
an overflow is recorded.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .functions import of_reals, to_boolean, where
from .scalar import Scalar, Value, apply

# The function on reals that each of NumPy's functions amounts to, if its operands are booleans.
_ON_BOOLEANS = {
    **dict.fromkeys(["add", "maximum", "fmax", "bitwise_or"], "logical_or"),
    **dict.fromkeys(["multiply", "minimum", "fmin", "bitwise_and"], "logical_and"),
    "bitwise_xor": "logical_xor",
    "invert": "logical_not",
    "absolute": "positive",
}
BITWISE = {"bitwise_and", "bitwise_or", "bitwise_xor", "invert"}
ONLY_ON_BOOLEANS = "&, |, ^ and ~ can be traced only on truth values; compare first, as in (n != 0) & b"

# A float64 holds every integer up to this size.
_LARGEST_EXACT = 2.0**53
# A float64 of this size is within 2⁴¹ of the integer that it stands for, so what an overflow of
# 64 bits leaves of it still has about as many right digits as a float32.
_LARGEST_KNOWN_IN_64_BITS = 2.0**94


def of_type(name: str, dtype: Any) -> Callable[..., Value] | None:
    """NumPy's function `name` on operands of `dtype`, or None if it is the same as on reals."""
    if dtype.kind == "b" and name in _ON_BOOLEANS:
        return of_reals(_ON_BOOLEANS[name], 1 if name == "invert" else 2)
    if dtype.kind in "iu" and name in _ON_INTEGERS:
        return partial(_ON_INTEGERS[name], dtype)
    return None


def converted(source: Any, target: Any, a: Value) -> Value:
    """`a` cast between two dtypes, but not from a real to an integer, where the hosts differ."""
    if target.kind == "b":
        return a if source.kind == "b" else to_boolean(a)
    if source.kind == "b":
        return within(a, 0, 1)
    if source.kind not in "iu":
        return a
    if target.kind in "iu":
        return wrapped(target, a, *range_of(source, a))
    # An integer has no negative zero.
    return a if range_of(source, a)[0] >= 0 else where(a == 0, 0, a)


def within(a: Value, least: float, greatest: float) -> Value:
    """Notes the range of a value, which may spare the test for an overflow."""
    if isinstance(a, Scalar):
        a.trace.ranges[a.node] = least, greatest
    return a


def must_be_exact(a: Value) -> Value:
    """Notes that the last digits of the integer `a` matter, so that it can be tested for size."""
    if isinstance(a, Scalar):
        a.trace.integers.append(a)
    return a


def range_of(dtype: Any, a: Value) -> tuple[float, float]:
    """The least and the greatest value of an integer: as noted, or else those of its type."""
    if not isinstance(a, Scalar):
        return float(a), float(a)
    limits = np.iinfo(dtype)
    return a.trace.ranges.get(a.node, (limits.min, limits.max))


def wrapped(dtype: Any, a: Value, least: float, greatest: float) -> Value:
    """The integer `a`, from `least` to `greatest`, wrapped around into the range of `dtype`."""
    limits = np.iinfo(dtype)
    if limits.min <= least and greatest <= limits.max:
        return within(a, least, greatest)
    must_be_exact(a)
    fits = apply("logical_and", a >= float(limits.min), a < limits.max + 1.0)
    rest = apply("modulo", a - float(limits.min), 2.0**limits.bits) + float(limits.min)
    # Past this size, rounding has taken the digits that would be left.
    largest_known = _LARGEST_KNOWN_IN_64_BITS if limits.bits == 64 else _LARGEST_EXACT
    is_known = apply("absolute", a) <= largest_known
    return where(fits, a, where(is_known, rest, np.nan))


def _add(dtype: Any, a: Value, b: Value) -> Value:
    a_least, a_greatest = range_of(dtype, a)
    b_least, b_greatest = range_of(dtype, b)
    return wrapped(
        dtype, apply("add", a, b), a_least + b_least, a_greatest + b_greatest
    )


def _subtract(dtype: Any, a: Value, b: Value) -> Value:
    a_least, a_greatest = range_of(dtype, a)
    b_least, b_greatest = range_of(dtype, b)
    difference = apply("subtract", a, b)
    return wrapped(dtype, difference, a_least - b_greatest, a_greatest - b_least)


def _multiply(dtype: Any, a: Value, b: Value) -> Value:
    corners = [p * q for p in range_of(dtype, a) for q in range_of(dtype, b)]
    product = must_be_exact(apply("multiply", a, b))
    if dtype.itemsize == 4 and max(map(abs, corners)) > _LARGEST_EXACT:
        # The low bits are what an overflow leaves, and a product in two halves keeps them.
        low = apply("fmod", b, 2**16)
        halves = apply("fmod", a * (b - low), 2**32) + a * low
        product = where(apply("absolute", product) < 2.0**32, product, halves)
    return wrapped(dtype, product, min(corners), max(corners))


def _power(dtype: Any, a: Value, exponent: Value) -> Value:
    """A constant power is taken by repeated squaring, so that each product wraps around exactly."""
    if isinstance(exponent, Scalar) or exponent < 0:
        return wrapped(dtype, apply("power", a, exponent), -np.inf, np.inf)
    if exponent < 2:
        return a if exponent else np.float64(1)
    half = _power(dtype, _multiply(dtype, a, a), exponent // 2)
    return _multiply(dtype, half, a) if exponent % 2 else half


def _extreme(name: str, dtype: Any, a: Value, b: Value) -> Value:
    """The "minimum" or the "maximum" of two integers, with its range."""
    ends = zip(range_of(dtype, a), range_of(dtype, b), strict=True)
    return within(apply(name, a, b), *map(min if name == "minimum" else max, ends))


_ON_INTEGERS: dict[str, Callable[..., Value]] = {
    "add": _add,
    "subtract": _subtract,
    "multiply": _multiply,
    "power": _power,
    "minimum": partial(_extreme, "minimum"),
    "maximum": partial(_extreme, "maximum"),
    "clip": lambda dtype, a, low, high: _extreme(
        "minimum", dtype, _extreme("maximum", dtype, a, low), high
    ),
    "square": lambda dtype, a: _multiply(dtype, a, a),
    "negative": lambda dtype, a: _subtract(dtype, 0.0, a),
    "absolute": lambda dtype, a: where(a < 0, _subtract(dtype, 0.0, a), a),
}

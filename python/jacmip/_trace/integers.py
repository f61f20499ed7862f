"""Truth values and integers as NumPy and JAX treat them, though they are held as reals."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .functions import of_reals, to_boolean, where
from .scalar import Scalar, Value, apply

_ON_BOOLEANS = {
    **dict.fromkeys(["add", "maximum", "fmax", "bitwise_or"], "logical_or"),
    **dict.fromkeys(["multiply", "minimum", "fmin", "bitwise_and"], "logical_and"),
    "bitwise_xor": "logical_xor",
    "invert": "logical_not",
    "absolute": "positive",
}
BITWISE = {"bitwise_and", "bitwise_or", "bitwise_xor", "invert"}
ONLY_ON_BOOLEANS = "&, |, ^ and ~ can be traced only on truth values; compare first, as in (n != 0) & b"


def of_type(name: str, dtype: Any) -> Callable[..., Value] | None:
    """The function of that NumPy name, where operands of `dtype` make it another than on reals."""
    if dtype.kind == "b" and name in _ON_BOOLEANS:
        return of_reals(_ON_BOOLEANS[name], 1 if name == "invert" else 2)
    if dtype.kind in "iu" and name in _ON_INTEGERS:
        return partial(_ON_INTEGERS[name], dtype)
    return None


def converted(source: Any, target: Any, a: Value) -> Value:
    """Any cast but that of a real to an integer, on which the hosts differ."""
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
    if isinstance(a, Scalar):
        a.trace.integers.append(a)
    return a


def range_of(dtype: Any, a: Value) -> tuple[float, float]:
    if not isinstance(a, Scalar):
        return float(a), float(a)
    limits = np.iinfo(dtype)
    return a.trace.ranges.get(a.node, (limits.min, limits.max))


def wrapped(dtype: Any, a: Value, least: float, greatest: float) -> Value:
    """What an overflow leaves of a whole number from that range."""
    limits = np.iinfo(dtype)
    if limits.min <= least and greatest <= limits.max:
        return within(a, least, greatest)
    must_be_exact(a)
    fits = apply("logical_and", a >= float(limits.min), a < limits.max + 1.0)
    rest = apply("modulo", a - float(limits.min), 2.0**limits.bits) + float(limits.min)
    # Past this, rounding has taken the digits that would be left.
    is_known = apply("absolute", a) <= 2.0 ** (94 if limits.bits == 64 else 53)
    return where(fits, a, where(is_known, rest, np.nan))


def _add(dtype: Any, a: Value, b: Value) -> Value:
    (a_least, a_most), (b_least, b_most) = range_of(dtype, a), range_of(dtype, b)
    return wrapped(dtype, apply("add", a, b), a_least + b_least, a_most + b_most)


def _subtract(dtype: Any, a: Value, b: Value) -> Value:
    (a_least, a_most), (b_least, b_most) = range_of(dtype, a), range_of(dtype, b)
    return wrapped(dtype, apply("subtract", a, b), a_least - b_most, a_most - b_least)


def _multiply(dtype: Any, a: Value, b: Value) -> Value:
    corners = [p * q for p in range_of(dtype, a) for q in range_of(dtype, b)]
    product = must_be_exact(apply("multiply", a, b))
    if dtype.itemsize == 4 and max(map(abs, corners)) > 2**53:
        # The low bits are what an overflow leaves, and a product in two halves keeps them.
        low = apply("fmod", b, 2**16)
        halves = apply("fmod", a * (b - low), 2**32) + a * low
        product = where(apply("absolute", product) < 2.0**32, product, halves)
    return wrapped(dtype, product, min(corners), max(corners))


def _power(dtype: Any, a: Value, exponent: Value) -> Value:
    if isinstance(exponent, Scalar) or exponent < 0:
        return wrapped(dtype, apply("power", a, exponent), -np.inf, np.inf)
    if exponent < 2:
        return a if exponent else np.float64(1)
    half = _power(dtype, _multiply(dtype, a, a), exponent // 2)
    return _multiply(dtype, half, a) if exponent % 2 else half


def _extreme(name: str, dtype: Any, a: Value, b: Value) -> Value:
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

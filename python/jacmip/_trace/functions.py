"""Functions that several hosts have and the table lacks, in terms of those that it has."""

import math
from collections.abc import Callable
from functools import cache, partial
from typing import Any

from .._native import Operation
from .scalar import Scalar, Value, apply, of_table

where = partial(apply, "where")


def to_boolean(a: Value) -> Value:
    return apply("not_equal", a, 0)


def is_nan(a: Value) -> Value:
    return apply("not_equal", a, a)


def logaddexp(a: Value, b: Value) -> Value:
    first = a > b
    larger, smaller = where(first, a, b), where(first, b, a)
    sum_ = larger + apply("log1p", apply("exp", smaller - larger))
    # Two infinities have no difference.
    is_infinite = apply("logical_and", a == b, apply("absolute", a) == math.inf)
    return where(is_infinite, larger, sum_)


def logistic(a: Value) -> Value:
    """Neither the value nor the derivative overflows."""
    rising = a >= 0
    small = apply("exp", where(rising, -a, a))
    return where(rising, 1, small) / (1 + small)


def heaviside(a: Value, at_zero: Value) -> Value:
    return where(a == 0, at_zero, where(is_nan(a), math.nan, a > 0))


def with_partial(value: Value, a: Value, slope: Value) -> Value:
    """`value`, whose derivative by `a` is `slope`."""
    if not isinstance(a, Scalar):
        return value
    return a.trace.with_derivative(value, [(a, slope)])


def narrowed(limits: Any, a: Value) -> Value:
    """`a` rounded to the floating type that has this `finfo`."""
    size = apply("absolute", a)
    exponent = apply("maximum", apply("floor", apply("log2", size)), limits.minexp)
    # In two factors, so that neither they nor their inverses are subnormal, which XLA takes for 0.
    is_large = exponent > 0
    scale = apply("power", 2, exponent - where(is_large, limits.nmant, 0))
    steps = where(is_large, 1, 2.0**limits.nmant)
    digits = apply("rint", a / scale * steps) / steps
    nearest = where(apply("logical_and", size > 0, size < math.inf), digits * scale, a)
    overflows = apply("absolute", nearest) > float(limits.max)
    return with_partial(where(overflows, a * math.inf, nearest), a, 1)


BY_NUMPY_NAME: dict[str, Callable[..., Value]] = {
    "positive": lambda a: a,
    "conjugate": lambda a: a,
    "heaviside": heaviside,
    "logaddexp": logaddexp,
    "expit": logistic,
    "signbit": lambda a: apply("copysign", 1, a) < 0,
    "isnan": is_nan,
    "isinf": lambda a: apply("absolute", a) == math.inf,
    "isfinite": lambda a: apply("absolute", a) < math.inf,
    "logical_xor": lambda a, b: apply("not_equal", to_boolean(a), to_boolean(b)),
}


@cache
def composite(name: str, arity: int) -> Callable[..., Value] | None:
    """A function that the library makes of operations, as it does in formulas."""
    steps = Operation.composite(name, arity)
    if steps is None:
        return None

    def take_steps(*arguments: Value) -> Value:
        values: list[Value] = []
        for step in steps:
            if isinstance(step, tuple):
                operation, operands = step
                values.append(apply(operation, *(values[it] for it in operands)))
            else:
                values.append(arguments[step] if isinstance(step, int) else step)
        return values[-1]

    return take_steps


def of_reals(name: str, arity: int) -> Callable[..., Value] | None:
    """A function by its NumPy name here, or by any of its names in the library."""
    return BY_NUMPY_NAME.get(name) or of_table(name, arity) or composite(name, arity)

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
    """log(exp(a) + exp(b)), without an overflow."""
    is_a_larger = a > b
    larger = where(is_a_larger, a, b)
    smaller = where(is_a_larger, b, a)
    result = larger + apply("log1p", apply("exp", smaller - larger))
    # Two infinities have no difference.
    is_infinite = apply("logical_and", a == b, apply("absolute", a) == math.inf)
    return where(is_infinite, larger, result)


def logistic(a: Value) -> Value:
    """1 / (1 + exp(−a)), in a form whose value and derivative do not overflow."""
    is_positive = a >= 0
    small = apply("exp", where(is_positive, -a, a))
    return where(is_positive, 1, small) / (1 + small)


def heaviside(a: Value, at_zero: Value) -> Value:
    return where(a == 0, at_zero, where(is_nan(a), math.nan, a > 0))


def with_partial(value: Value, a: Value, derivative: Value) -> Value:
    """`value`, whose derivative by `a` is `derivative`."""
    if not isinstance(a, Scalar):
        return value
    return a.trace.with_derivative(value, [(a, derivative)])


def narrowed(limits: Any, a: Value) -> Value:
    """`a` rounded to the floating type whose `finfo` is `limits`. The derivative is 1."""
    size = apply("absolute", a)
    exponent = apply("maximum", apply("floor", apply("log2", size)), limits.minexp)
    # The spacing of the type's numbers is scale / steps. It is kept as two factors, so that neither
    # they nor their inverses are subnormal, which XLA takes for 0.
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
    """A function such as `floor_divide`, which the library defines by operations of its table.

    Each step is an operation on earlier steps, the index of an argument, or a constant.
    """
    steps = Operation.composite(name, arity)
    if steps is None:
        return None

    def take_steps(*arguments: Value) -> Value:
        values: list[Value] = []
        for step in steps:
            if isinstance(step, tuple):
                operation, operands = step
                values.append(apply(operation, *(values[index] for index in operands)))
            elif isinstance(step, int):
                values.append(arguments[step])
            else:
                values.append(step)
        return values[-1]

    return take_steps


def of_reals(name: str, arity: int) -> Callable[..., Value] | None:
    """A function on reals: one of `BY_NUMPY_NAME`, an operation of the table, or a composite."""
    return BY_NUMPY_NAME.get(name) or of_table(name, arity) or composite(name, arity)

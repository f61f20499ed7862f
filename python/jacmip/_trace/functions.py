"""Functions of scalars by their NumPy names, in terms of the operations that formulas have."""

import math
from collections.abc import Callable
from functools import partial

from .tape import (
    COMPARISONS,
    LOGIC,
    Scalar,
    Value,
    apply,
    is_active,
    is_truth,
    number,
    refuse,
)

_OPERATIONS = """
    add subtract multiply divide negative power fmod sqrt cbrt hypot exp exp2 expm1 log log1p log2
    log10 sin cos tan arcsin arccos arctan arctan2 sinh cosh tanh arcsinh arccosh arctanh erf erfc
    absolute sign copysign floor ceil trunc where remainder minimum maximum
"""
OPERATIONS = {*_OPERATIONS.split(), *COMPARISONS, *LOGIC}

where = partial(apply, "where")


def hold(value: Value) -> Value:
    """The same value, with no derivative."""
    if isinstance(value, Scalar):
        value.tape.overrides_derivatives = True
    return apply("hold", value) if is_active(value) else value


def truth(value: Value) -> Value:
    return value if is_truth(value) else apply("not_equal", value, 0)


def _extreme(operation: str, a: Value, b: Value) -> Value:
    """At a tie each gets half of the derivative, as in CasADi, JAX and SymPy.

    Smooth functions rely on that: JAX's hypot takes both the larger and the smaller operand.
    """
    extreme = apply(operation, a, b)
    if is_truth(extreme) or not (is_active(a) or is_active(b)):
        return extreme
    return where(a == b, 0.5 * (a + b), extreme)


minimum, maximum = partial(_extreme, "minimum"), partial(_extreme, "maximum")


def _unless_nan(function: Callable[..., Value], a: Value, b: Value) -> Value:
    return where(a != a, b, where(b != b, a, function(a, b)))  # noqa: PLR0124


def rint(a: Value) -> Value:
    """The nearest integer, and of two the even one."""
    below = apply("floor", a)
    is_odd = apply("fmod", below, 2) != 0
    return below + where(a - below == 0.5, is_odd, a - below > 0.5)


def _floor_divide(a: Value, b: Value) -> Value:
    return rint(apply("divide", a - apply("remainder", a, b), b))


def logaddexp(a: Value, b: Value) -> Value:
    first = a > b
    larger, smaller = where(first, a, b), where(first, b, a)
    sum_ = larger + apply("log1p", apply("exp", smaller - larger))
    return where(apply("absolute", larger) == math.inf, larger, sum_)


def logistic(a: Value) -> Value:
    """Neither the value nor the derivative overflows."""
    rising = a >= 0
    small = apply("exp", where(rising, -a, a))
    return where(rising, 1, small) / (1 + small)


def _bitwise(logic: Callable[..., Value], *operands: Value) -> Value:
    if not all(map(is_truth, operands)):
        refuse(
            operands,
            "&, |, ^ and ~ can be traced only on truth values; compare first, as in (n != 0) & b",
        )
    return logic(*operands)


def _logical_xor(a: Value, b: Value) -> Value:
    return apply("not_equal", truth(a), truth(b))


FUNCTIONS: dict[str, Callable[..., Value]] = {
    **{operation: partial(apply, operation) for operation in OPERATIONS},
    "minimum": minimum,
    "maximum": maximum,
    "fmin": partial(_unless_nan, minimum),
    "fmax": partial(_unless_nan, maximum),
    "clip": lambda a, low, high: minimum(maximum(a, low), high),
    "positive": number,
    "conjugate": lambda a: a,
    "fabs": partial(apply, "absolute"),
    "float_power": partial(apply, "power"),
    "square": lambda a: apply("multiply", a, a),
    "reciprocal": partial(apply, "divide", 1),
    "radians": partial(apply, "multiply", math.pi / 180),
    "deg2rad": partial(apply, "multiply", math.pi / 180),
    "degrees": partial(apply, "multiply", 180 / math.pi),
    "rad2deg": partial(apply, "multiply", 180 / math.pi),
    "rint": rint,
    "floor_divide": _floor_divide,
    "heaviside": lambda a, at_zero: where(
        a == 0, at_zero, 0.5 * apply("sign", a) + 0.5
    ),
    "logaddexp": logaddexp,
    "expit": logistic,
    "signbit": lambda a: apply("copysign", 1, a) < 0,
    "isnan": lambda a: apply("not_equal", a, a),
    "isinf": lambda a: apply("absolute", a) == math.inf,
    "isfinite": lambda a: apply("absolute", a) < math.inf,
    "logical_xor": _logical_xor,
    "bitwise_and": partial(_bitwise, partial(apply, "logical_and")),
    "bitwise_or": partial(_bitwise, partial(apply, "logical_or")),
    "bitwise_xor": partial(_bitwise, _logical_xor),
    "invert": partial(_bitwise, partial(apply, "logical_not")),
}

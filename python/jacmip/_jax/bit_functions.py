"""What JAX computes from the bits of a number, which formulas do not have.

Newer releases write more and more special functions that way, to get their last digit right.
"""

import math
from typing import Any

from .._trace.functions import BY_NUMPY_NAME, where
from .._trace.scalar import Value, apply
from .origin import is_written_in, name_in_jax, uses
from .scalars import Rule

# The coefficients of 1/x, 1/x³ and so on in Stirling's series for lgamma(x).
_STIRLING_SERIES = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360]

# The least x at which `_STIRLING_SERIES` has double precision. A lower one would need more terms.
_LEAST_FOR_STIRLING = 10


def _normal_distribution(a: Value) -> Value:
    return apply("erfc", a * -math.sqrt(0.5)) / 2


def _gamma(a: Value) -> Value:
    whole = apply("floor", a)
    is_negative = apply("logical_and", a < 0, apply("fmod", whole, 2) != 0)
    off_poles = where(is_negative, -1, 1) * apply("exp", apply("lgamma", a))
    is_negative_integer = apply("logical_and", a < 0, a == whole)
    at_poles = where(a == 0, apply("divide", 1, a), math.nan)
    return where(apply("logical_or", a == 0, is_negative_integer), at_poles, off_poles)


def _stirling_remainder(a: Value) -> Value:
    """What lgamma(a) exceeds Stirling's formula by."""
    series: Value = 0.0
    for coefficient in reversed(_STIRLING_SERIES):
        series = apply("divide", series, a * a) + coefficient
    return apply("divide", series, a)


def _log_beta(a: Value, b: Value) -> Value:
    """lgamma(a) + lgamma(b) − lgamma(a + b), without the cancellation of two large terms."""
    small = where(a <= b, a, b)
    large = where(a <= b, b, a)
    by_lgamma = apply("lgamma", large) - apply("lgamma", a + b)
    by_stirling = (
        small * (1 - apply("log", large))
        - (a + b - 0.5) * apply("log1p", apply("divide", small, large))
        + (_stirling_remainder(large) - _stirling_remainder(a + b))
    )
    is_large = apply("logical_and", small > 0, large >= _LEAST_FOR_STIRLING)
    return apply("lgamma", small) + where(is_large, by_stirling, by_lgamma)


# By the name of JAX's function: how many arguments it takes, and our formula for its value.
_REPLACEMENTS: dict[str, tuple[int, Rule]] = {
    "signbit": (1, BY_NUMPY_NAME["signbit"]),
    "_ndtr": (1, _normal_distribution),
    "exp_neg_half_sq": (1, lambda a: apply("exp", a * a * -0.5)),
    "gamma_real": (1, _gamma),
    "_betaln": (2, _log_beta),
}


def replacement_of(jaxpr: Any) -> Rule | None:
    """Our formula for an open jaxpr, if that is one of JAX's functions and reads bits."""
    name = name_in_jax(jaxpr)
    if name not in _REPLACEMENTS or not uses(jaxpr, "bitcast_convert_type"):
        return None
    arity, formula = _REPLACEMENTS[name]
    # Under `grad` and `vmap`, a jaxpr keeps its name but may take and give other things.
    if len(jaxpr.invars) != arity or len(jaxpr.outvars) != 1:
        return None
    shape = jaxpr.outvars[0].aval.shape
    if any(variable.aval.shape not in (shape, ()) for variable in jaxpr.invars):
        return None
    return formula


def only_splits_digits(equation: Any) -> bool:
    """Whether an equation is a step by which JAX cuts off the low half of a number's digits.

    JAX adds that half back, and splits only to lessen a rounding error. So the step may be left out.
    """
    is_on_bits = equation.primitive.name in {"bitcast_convert_type", "and"}
    return is_on_bits and is_written_in(equation, "split_half_mask")

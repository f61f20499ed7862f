"""Functions that JAX computes from the bits of a number, which formulas do not have.

Some do so only in newer releases, for their last digit.
"""

import math
from typing import Any

from .._trace.functions import BY_NUMPY_NAME, where
from .._trace.scalar import Value, apply
from .origin import name_in_jax, uses
from .scalars import Rule

# Past this many deviations, the normal distribution function nears the end of single precision.
_FAR_TAIL = 10

# Enough for double precision in the far tail.
_TERMS_OF_FRACTION = 14


def _ndtr(a: Value) -> Value:
    return apply("erfc", a * -math.sqrt(0.5)) / 2


def _log_ndtr(a: Value) -> Value:
    """In the far tail, by Laplace's continued fraction."""
    is_far = a < -_FAR_TAIL
    distance = where(is_far, -a, _FAR_TAIL)
    fraction = distance
    for term in range(_TERMS_OF_FRACTION, 0, -1):
        fraction = distance + term / fraction
    far = -distance * distance / 2 - apply("log", math.sqrt(2 * math.pi) * fraction)
    tail = _ndtr(where(is_far, 0, where(a > 0, -a, a)))
    near = where(a > 0, apply("log1p", -tail), apply("log", where(a > 0, 1, tail)))
    return where(is_far, far, near)


def _gamma(a: Value) -> Value:
    whole = apply("floor", a)
    sign = where(apply("logical_and", a < 0, apply("fmod", whole, 2) != 0), -1, 1)
    value = where(
        a == 0, apply("divide", 1, a), sign * apply("exp", apply("lgamma", a))
    )
    return where(apply("logical_and", a < 0, a == whole), math.nan, value)


_BY_NAME: dict[str, Rule] = {
    "signbit": BY_NUMPY_NAME["signbit"],
    "ndtr": _ndtr,
    "log_ndtr": _log_ndtr,
    "gamma_real": _gamma,
}


def rule_of(body: Any) -> Rule | None:
    """Ours for a function of JAX's with one argument, if the function looks at bits."""
    rule = _BY_NAME.get(name_in_jax(body))
    jaxpr = getattr(body, "jaxpr", body)
    is_of_one_value = len(jaxpr.invars) == len(jaxpr.outvars) == 1
    return (
        rule
        if rule and is_of_one_value and uses(jaxpr, "bitcast_convert_type")
        else None
    )

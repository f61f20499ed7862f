"""The primitives that act on each element, by the types of their operands."""

from collections.abc import Callable
from functools import partial
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np

from .._errors import TraceError
from .._trace import integers
from .._trace.functions import is_nan, narrowed, of_reals, where, with_partial
from .._trace.scalar import Value, apply

Rule = Callable[..., Value]

# A primitive stands for the table's operation of its name, unless it has a NumPy name here.
RENAMED = {
    "add_any": "add",
    "sub": "subtract",
    "mul": "multiply",
    "neg": "negative",
    "abs": "absolute",
    "pow": "power",
    "min": "minimum",
    "max": "maximum",
    "and": "bitwise_and",
    "or": "bitwise_or",
    "xor": "bitwise_xor",
    "not": "invert",
    "is_finite": "isfinite",
    "logistic": "expit",
    "div": "divide",
    "fmuladd": "muladd",
}


def _select(which: Value, *cases: Value) -> Value:
    if len(cases) == 1:
        return cases[0]
    return where(which >= len(cases) - 1, cases[-1], _select(which, *cases[:-1]))


def _clamp(low: Value, a: Value, high: Value) -> Value:
    """At a tie with a bound, nothing has a slope."""
    value = apply("minimum", apply("maximum", a, low), high)
    rest = where(apply("logical_and", a < low, low < high), low, _stopped(value))
    inside = apply("logical_and", low < a, a < high)
    at_high = apply("logical_and", high < a, apply("logical_not", is_nan(low)))
    return where(inside, a, where(at_high, high, rest))


def _stopped(a: Value) -> Value:
    return apply("stop_gradient", a)


OWN: dict[str, Rule] = {
    "abs": lambda a: with_partial(apply("absolute", a), a, where(a >= 0, 1, -1)),
    "digamma": lambda a: where(a == 0, np.nan, apply("digamma", a)),
    "clamp": _clamp,
    "select_n": _select,
    # In the total order of `searchsorted`, a NaN comes last.
    "le_to": lambda a, b: apply("logical_or", apply("less_equal", a, b), is_nan(b)),
    "lt_to": lambda a, b: where(is_nan(b), apply("equal", a, a), apply("less", a, b)),
}


def _quotient(dtype: Any, a: Value, b: Value) -> Value:
    """A division by 0 sets all bits, and one by -1 may overflow."""
    limits = np.iinfo(dtype)
    quotient = apply("trunc", apply("divide", a, b))
    if not limits.min:
        return where(b == 0, limits.max, quotient)
    overflows = apply("logical_and", b == -1, a == limits.min)
    return where(b == 0, -1, where(overflows, a, quotient))


def _saturated(dtype: Any, a: Value) -> Value:
    limits = np.iinfo(dtype)
    whole = apply("min", apply("max", apply("trunc", a), limits.min), limits.max)
    return where(is_nan(a), 0, whole)


def _conversion(source: Any, target: Any) -> Rule:
    if is_real(source) and jnp.issubdtype(target.dtype, jnp.integer):
        return partial(_saturated, target.dtype)
    if is_real(source) and is_real(target) and not source.weak_type:
        old, new = map(jnp.finfo, [source.dtype, target.dtype])
        if new.nmant < old.nmant or new.maxexp < old.maxexp:
            return partial(narrowed, new)
    return partial(integers.converted, source.dtype, target.dtype)


def is_real(aval: Any) -> bool:
    return bool(jnp.issubdtype(aval.dtype, jnp.floating))


def by_name(name: str, dtype: Any, arity: int = 2) -> Rule | None:
    """The rule of a primitive that has no parameters."""
    if dtype.kind in "iu" and name == "div":
        return partial(_quotient, dtype)
    if dtype.kind in "iu" and name == "rem":
        return lambda a, b: where(b == 0, a, apply("fmod", a, b))
    renamed = RENAMED.get(name, name)
    rule = integers.of_type(renamed, dtype) or OWN.get(name)
    if rule is None and renamed in integers.BITWISE:
        raise TraceError(integers.ONLY_ON_BOOLEANS)
    return rule or of_reals(renamed, arity)


def of_equation(equation: Any) -> Rule | None:
    name, params = equation.primitive.name, equation.params
    source, target = equation.invars[0].aval, equation.outvars[0].aval
    if name == "convert_element_type":
        return _conversion(source, target)
    if name == "select_n" and source.dtype == bool:
        return lambda which, *cases: where(which, cases[-1], cases[0])
    if name == "integer_pow" and (power := by_name("pow", source.dtype)):
        return lambda a: power(a, float(params["y"]))
    if name == "round":
        to_even = params["rounding_method"] == jax.lax.RoundingMethod.TO_NEAREST_EVEN
        return partial(apply, "rint" if to_even else "round_away")
    return by_name(name, target.dtype, len(equation.invars))

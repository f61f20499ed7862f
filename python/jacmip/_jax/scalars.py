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

# What a primitive gives for one element of each operand.
Rule = Callable[..., Value]

# A primitive stands for the library's function of the same name, unless it has another name here.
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


def _absolute(a: Value) -> Value:
    """In JAX, the derivative of `abs` at 0 is 1."""
    return with_partial(apply("absolute", a), a, where(a >= 0, 1, -1))


def _digamma(a: Value) -> Value:
    """At 0, older releases of JAX give NaN, and newer ones the limit from that zero's side."""
    at_zero = np.nan if np.isnan(jax.lax.digamma(0.0)) else apply("divide", -1, a)
    return where(a == 0, apply("stop_gradient", at_zero), apply("digamma", a))


def _select(index: Value, *cases: Value) -> Value:
    """The case at `index`, or the nearest one if the index is out of range."""
    selected = cases[0]
    for position, case in enumerate(cases[1:], 1):
        selected = where(index >= position, case, selected)
    return selected


def _clamp(low: Value, a: Value, high: Value) -> Value:
    """`lax.clamp`. Where `a` equals a bound, no operand has a derivative."""
    clamped = apply("minimum", apply("maximum", a, low), high)
    is_below = apply("logical_and", a < low, low < high)
    low_or_tie = where(is_below, low, apply("stop_gradient", clamped))
    is_inside = apply("logical_and", low < a, a < high)
    is_above = apply("logical_and", high < a, apply("logical_not", is_nan(low)))
    return where(is_inside, a, where(is_above, high, low_or_tie))


# The primitives that the library lacks, or defines otherwise at some point.
SPECIAL_RULES: dict[str, Rule] = {
    "abs": _absolute,
    "digamma": _digamma,
    "clamp": _clamp,
    "select_n": _select,
    # The comparisons of `searchsorted`, in whose total order a NaN comes last.
    "le_to": lambda a, b: apply("logical_or", apply("less_equal", a, b), is_nan(b)),
    "lt_to": lambda a, b: where(is_nan(b), apply("equal", a, a), apply("less", a, b)),
}


def _integer_quotient(dtype: Any, a: Value, b: Value) -> Value:
    """As in XLA: a division by 0 sets all bits, and the least integer over -1 is itself."""
    limits = np.iinfo(dtype)
    quotient = apply("trunc", apply("divide", a, b))
    if dtype.kind == "u":
        return where(b == 0, limits.max, quotient)
    overflows = apply("logical_and", b == -1, a == limits.min)
    return where(b == 0, -1, where(overflows, a, quotient))


def _to_integer(dtype: Any, a: Value) -> Value:
    """As in XLA: a real out of range gives the nearest integer of the type, and NaN gives 0."""
    limits = np.iinfo(dtype)
    whole = apply("min", apply("max", apply("trunc", a), limits.min), limits.max)
    return where(is_nan(a), 0, whole)


def _conversion(source: Any, target: Any) -> Rule:
    """The rule of `convert_element_type`, from the abstract values of its operand and its result."""
    if is_real(source) and jnp.issubdtype(target.dtype, jnp.integer):
        return partial(_to_integer, target.dtype)
    # A weak type is that of a Python number, whose conversion the user did not ask for.
    if is_real(source) and is_real(target) and not source.weak_type:
        old, new = map(jnp.finfo, [source.dtype, target.dtype])
        if new.nmant < old.nmant or new.maxexp < old.maxexp:
            return partial(narrowed, new)
    return partial(integers.converted, source.dtype, target.dtype)


def is_real(array: Any) -> bool:
    """Whether an array, or anything else with a `dtype`, is of a floating type."""
    return bool(jnp.issubdtype(array.dtype, jnp.floating))


def rule_by_name(name: str, dtype: Any, arity: int = 2) -> Rule | None:
    """The rule of a primitive that has no parameters, and whose result is of `dtype`."""
    if dtype.kind in "iu" and name == "div":
        return partial(_integer_quotient, dtype)
    if dtype.kind in "iu" and name == "rem":
        return lambda a, b: where(b == 0, a, apply("fmod", a, b))
    library_name = RENAMED.get(name, name)
    rule = integers.of_type(library_name, dtype) or SPECIAL_RULES.get(name)
    if rule is None and library_name in integers.BITWISE:
        raise TraceError(integers.ONLY_ON_BOOLEANS)
    return rule or of_reals(library_name, arity)


def rule_of_equation(equation: Any) -> Rule | None:
    """The rule of an equation, if its primitive acts on each element and is known."""
    name = equation.primitive.name
    params = equation.params
    source = equation.invars[0].aval
    target = equation.outvars[0].aval
    if name == "convert_element_type":
        return _conversion(source, target)
    if name == "select_n" and source.dtype == bool:
        return lambda condition, *cases: where(condition, cases[-1], cases[0])
    if name == "integer_pow" and (power := rule_by_name("pow", source.dtype)):
        return lambda a: power(a, float(params["y"]))
    if name == "round":
        to_even = params["rounding_method"] == jax.lax.RoundingMethod.TO_NEAREST_EVEN
        return partial(apply, "rint" if to_even else "round_away")
    return rule_by_name(name, target.dtype, len(equation.invars))

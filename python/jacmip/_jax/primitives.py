"""Finding the rule of a primitive that calls no jaxpr, and the rules of products and reductions."""

import math
from functools import partial, reduce
from typing import Any

import jax.numpy as jnp
import numpy as np

from .._errors import TraceError
from .._trace.choices import index_of_best
from .._trace.elements import Elements, along, check_product, each, fold, objects
from .._trace.functions import where, with_partial
from .._trace.integers import converted
from .._trace.scalar import Value, apply, is_active, lift
from . import linalg, windows
from .moves import MOVES_IN_JAX, moved, overwrite, scattered
from .scalars import Rule, rule_by_name, rule_of_equation

# The names of reductions, running totals, scatters and poolings end in a kind, as `reduce_sum`,
# `cummax` and `scatter-add` do. This gives the primitive that each kind combines two values with.
COMBINERS = {
    "sum": "add",
    "prod": "mul",
    **{name: name for name in ["add", "sub", "mul", "min", "max", "and", "or", "xor"]},
}

# The primitives that give real operands back unchanged.
_IDENTITIES = {
    "copy",
    "copy_p",
    "device_put",
    "name",
    "optimization_barrier",
    "sharding_constraint",
    "reshard",
    "pvary",
    "real",
    "conj",
}


def evaluate(equation: Any, operands: list[Any]) -> list[Elements] | None:
    """The results of an equation that has a traced operand, or None if its primitive has no rule."""
    name = equation.primitive.name
    params = equation.params
    if name in MOVES_IN_JAX:
        return moved(equation, operands)
    for variable in [*equation.invars, *equation.outvars]:
        _check_type(name, variable.aval.dtype)
    if name in _IDENTITIES:
        return operands
    if name in {"argmax", "argmin"}:
        beats = "greater" if name == "argmax" else "less"
        return [along(partial(index_of_best, beats), operands[0], params["axes"])]
    if name == "scatter":
        if params["update_jaxpr"] is not None:
            raise TraceError(
                "`.at[].apply` cannot be traced; write x.at[i].set(f(x[i]))"
            )
        return [scattered(equation, operands, overwrite)]
    if name in linalg.RULES:
        return linalg.RULES[name](*operands, **params)
    if name == "conv_general_dilated":
        return [windows.convolved(*operands, **params)]
    if name == "dot_general":
        return [_dot(equation, *operands)]
    if rule := rule_of_equation(equation):
        return [on_elements(rule, *operands)]
    for prefix, array_rule in (
        ("reduce_", _reduced),
        ("cum", _accumulated),
        ("scatter", scattered),
        ("reduce_window", windows.pooled),
    ):
        kind = name.removeprefix(prefix).lstrip("-_")
        if name.startswith(prefix) and kind in COMBINERS:
            return [array_rule(equation, operands, _combiner(kind, equation))]
    return None


def on_elements(rule: Rule, *arrays: Any) -> Elements:
    """Applies a rule for scalars to each element of the broadcast arrays."""
    return each(lambda *elements: rule(*map(lift, elements)), *arrays)


def _check_type(name: str, dtype: Any) -> None:
    is_boolean_or_integer = getattr(dtype, "kind", None) in {"b", "i", "u"}
    if not is_boolean_or_integer and not jnp.issubdtype(dtype, jnp.floating):
        raise TraceError(
            f"`{name}` on {dtype} cannot be traced; use floats, bool or integers"
        )


def _combiner(kind: str, equation: Any) -> Rule:
    """The rule for one of the `COMBINERS`, in the type of the equation's result."""
    rule = rule_by_name(COMBINERS[kind], equation.outvars[0].aval.dtype)
    assert rule
    return lambda a, b: rule(lift(a), lift(b))


def _dot(equation: Any, a: Any, b: Any) -> Elements:
    """`dot_general`. The result has the batch axes, then the free axes of `a`, then those of `b`."""
    (summed_a, summed_b), (batch_a, batch_b) = equation.params["dimension_numbers"]
    result = equation.outvars[0].aval
    check_product(a, b, result.size * math.prod(a.shape[axis] for axis in summed_a))

    def arranged(array: Any, variable: Any, batch: Any, summed: Any) -> Elements:
        """In the result's type, with the batch axes first and the summed axes last."""
        free = [axis for axis in range(array.ndim) if axis not in (*batch, *summed)]
        cast = partial(converted, variable.aval.dtype, result.dtype)
        return on_elements(cast, array).transpose(*batch, *free, *summed)

    a = arranged(a, equation.invars[0], batch_a, summed_a)
    b = arranged(b, equation.invars[1], batch_b, summed_b)
    # Each factor gets axes of length 1 where the result has the other's free axes.
    result_axes = tuple(range(result.ndim))
    free_axes_of_a = result_axes[len(batch_a) : a.ndim - len(summed_a)]
    free_axes_of_b = result_axes[a.ndim - len(summed_a) :]
    a = np.expand_dims(a, free_axes_of_b)
    b = np.expand_dims(b, free_axes_of_a)
    products = each(_combiner("mul", equation), a, b)
    summed_axes = tuple(range(result.ndim, products.ndim))
    return fold(_combiner("add", equation), products, summed_axes, 0.0)


def _reduced(equation: Any, operands: list[Any], combine: Rule) -> Elements:
    # A traced operand has elements, so the value of an empty reduction is never used.
    return fold(combine, operands[0], tuple(equation.params["axes"]), math.nan)


def extreme_with_equal_shares(equation: Any, operand: Any) -> Elements:
    """`reduce_min` or `reduce_max`, whose derivative is shared equally among all values that tie.

    That is JAX's rule. Pair by pair, three equal values would get a quarter, a quarter and a half.
    """
    combine = _combiner(equation.primitive.name.removeprefix("reduce_"), equation)

    def extreme(values: list[Value]) -> Value:
        best = reduce(combine, values)
        if len(values) < 3 or not is_active(best):
            return best
        sum_of_ties = sum(where(value == best, value, 0) for value in values)
        tie_count = sum(where(value == best, 1, 0) for value in values)
        return with_partial(best, apply("divide", sum_of_ties, tie_count), 1)

    return along(extreme, operand, tuple(equation.params["axes"]))


def _accumulated(equation: Any, operands: list[Any], combine: Rule) -> Elements:
    """A running total, such as `cumsum`."""
    axis = equation.params["axis"]
    flipped_axes = (axis,) if equation.params["reverse"] else ()
    array = np.flip(objects(operands[0]), flipped_axes)
    totals = np.frompyfunc(combine, 2, 1).accumulate(array, axis)
    return objects(np.flip(totals, flipped_axes))

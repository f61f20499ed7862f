"""JAX's primitives, on arrays of traced values."""

import math
from functools import partial, reduce
from typing import Any

import jax.numpy as jnp
import numpy as np

from .._errors import TraceError
from .._trace.choices import index_of_best
from .._trace.elements import (
    Elements,
    along,
    check_product,
    each,
    fold,
    objects,
)
from .._trace.functions import where, with_partial
from .._trace.integers import converted
from .._trace.scalar import Value, apply, is_active, lift
from . import linalg, windows
from .moves import MOVES, moved, replacing, scattered
from .scalars import Rule, by_name, of_equation

# The primitive that each kind of reduction, running total and scatter combines with.
COMBINERS = {
    **{name: name for name in ["add", "sub", "mul", "min", "max", "and", "or", "xor"]},
    "sum": "add",
    "prod": "mul",
}


_COPIES = {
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
    """The results of an equation that calls no other jaxpr, if its primitive is known."""
    name, params = equation.primitive.name, equation.params
    for variable in [*equation.invars, *equation.outvars]:
        _check_type(name, variable.aval.dtype)
    if name in _COPIES:
        return operands
    if name == "scatter" and params["update_jaxpr"] is not None:
        raise TraceError("`.at[].apply` cannot be traced; write x.at[i].set(f(x[i]))")
    if name in {"argmax", "argmin"}:
        place = partial(index_of_best, "greater" if name == "argmax" else "less")
        return [along(place, operands[0], params["axes"])]
    if name == "scatter":
        return [scattered(equation, operands, replacing)]
    if name in MOVES:
        return moved(equation, operands)
    if name in linalg.FACTORS:
        return linalg.FACTORS[name](*operands, **params)
    if name == "conv_general_dilated":
        return [windows.convolved(*operands, **params)]
    if name == "dot_general":
        return [_dot(equation, *operands)]
    if rule := of_equation(equation):
        return [on_elements(rule, *operands)]
    for prefix, combine in (
        ("reduce_", _reduced),
        ("cum", _running),
        ("scatter", scattered),
        ("reduce_window", windows.pooled),
    ):
        kind = name.removeprefix(prefix).lstrip("-_")
        if name.startswith(prefix) and kind in COMBINERS:
            return [combine(equation, operands, _combiner(kind, equation))]
    return None


def on_elements(rule: Rule, *arrays: Any) -> Elements:
    return each(lambda *elements: rule(*map(lift, elements)), *arrays)


def _check_type(name: str, dtype: Any) -> None:
    fits = jnp.issubdtype(dtype, jnp.floating) or getattr(dtype, "kind", "V") in "biu"
    if not fits and name not in MOVES:
        raise TraceError(
            f"`{name}` on {dtype} cannot be traced; use floats, bool or integers"
        )


def _combiner(kind: str, equation: Any) -> Rule:
    rule = by_name(COMBINERS[kind], equation.outvars[0].aval.dtype)
    assert rule
    return lambda a, b: rule(lift(a), lift(b))


def _dot(equation: Any, a: Any, b: Any) -> Elements:
    (summed_a, summed_b), (batch_a, batch_b) = equation.params["dimension_numbers"]
    result = equation.outvars[0].aval
    check_product(a, b, result.size * math.prod(a.shape[it] for it in summed_a))

    def arranged(array: Any, variable: Any, batch: Any, summed: Any) -> Elements:
        free = [axis for axis in range(array.ndim) if axis not in (*batch, *summed)]
        cast = partial(converted, variable.aval.dtype, result.dtype)
        return on_elements(cast, array).transpose(*batch, *free, *summed)

    a = arranged(a, equation.invars[0], batch_a, summed_a)
    b = arranged(b, equation.invars[1], batch_b, summed_b)
    batch, summed = len(batch_a), len(summed_a)
    end_a, free_b = a.ndim - summed, b.ndim - summed - batch
    a = np.expand_dims(a, tuple(range(end_a, end_a + free_b)))
    b = np.expand_dims(b, tuple(range(batch, end_a)))
    products = each(_combiner("mul", equation), a, b)
    return fold(_combiner("add", equation), products, tuple(range(-summed, 0)), 0.0)


def _reduced(equation: Any, operands: list[Any], combine: Rule) -> Elements:
    # A traced operand has elements, so no reduction is empty.
    return fold(combine, operands[0], tuple(equation.params["axes"]), math.nan)


def extreme_with_equal_shares(equation: Any, operand: Any) -> Elements:
    """JAX shares the derivative equally among all that tie, which pairs cannot do for three."""
    combine = _combiner(equation.primitive.name.removeprefix("reduce_"), equation)

    def extreme(values: list[Value]) -> Value:
        best = reduce(combine, values)
        if len(values) < 3 or not is_active(best):
            return best
        total = sum(where(it == best, it, 0) for it in values)
        count = sum(where(it == best, 1, 0) for it in values)
        return with_partial(best, apply("divide", total, count), 1)

    return along(extreme, operand, tuple(equation.params["axes"]))


def _running(equation: Any, operands: list[Any], combine: Rule) -> Elements:
    axis = equation.params["axis"]
    turned = (axis,) if equation.params["reverse"] else ()
    totals = np.frompyfunc(combine, 2, 1).accumulate(
        np.flip(objects(operands[0]), turned), axis
    )
    return objects(np.flip(totals, turned))

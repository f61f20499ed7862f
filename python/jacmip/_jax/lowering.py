"""A primitive that we do not know, through the JAX function that it is lowered to.

Its derivative is that of its own rule, which need not be the derivative of that function.
"""

import sys
from collections.abc import Callable
from functools import partial
from typing import Any

import jax
import numpy as np

from .._errors import TraceError
from .._trace.elements import is_traced, objects
from .._trace.scalar import lift
from .._trace.trace import Trace
from .custom import active_places, shapes_of, with_slopes
from .origin import primitive_name, uses
from .scalars import is_real

_Flat = Callable[..., list[Any]]


def call(run: Any, equation: Any, operands: list[Any]) -> list[Any]:
    lowered, jaxpr = _lowered(equation)
    results: list[Any] = run(jaxpr, operands)
    places = active_places(equation, operands)
    if not places or not run.orders:
        return results
    try:
        rule = _tangents(_listed(equation, equation.primitive.bind), equation, places)
    except NotImplementedError:
        return results
    except Exception as error:
        raise TraceError(
            f"JAX cannot differentiate `{equation.primitive.name}`: {error}"
        ) from error
    changing = [operands[it] for it in places]
    if _are_same(
        run.apart(), [rule, _tangents(lowered, equation, places)], operands, changing
    ):
        return results
    inputs = [it for array in changing for it in array.flat]
    ends = np.cumsum([it.size for it in changing])[:-1]
    columns = []
    for seed in np.eye(len(inputs)):
        seeds = [
            it.reshape(like.shape)
            for it, like in zip(np.split(seed, ends), changing, strict=True)
        ]
        columns.append(run.for_orders(run.orders - 1)(rule, operands + seeds))
    reals = [place for place, it in enumerate(equation.outvars) if is_real(it.aval)]
    for output, slopes in zip(reals, zip(*columns, strict=True), strict=True):
        rows = np.stack([objects(it).ravel() for it in slopes], 1)
        results[output] = with_slopes(inputs, objects(results[output]), rows)
    return results


def _lowering_function(equation: Any) -> Any:
    primitive = equation.primitive
    # A high-level primitive of newer releases says itself what it stands for.
    if primitive.name == "call_hi_primitive":
        return primitive.to_lojax
    # For the others, JAX keeps the function only in the closure that `mlir.lower_fun` makes.
    mlir = sys.modules.get("jax._src.interpreters.mlir")
    entry = getattr(mlir, "_lowerings", {}).get(primitive)
    rule = getattr(entry, "rule", entry)
    names = getattr(getattr(rule, "__code__", None), "co_freevars", ())
    cells = dict(zip(names, getattr(rule, "__closure__", None) or (), strict=True))
    is_of_function = getattr(rule, "__name__", "") == "f_lowered" and "fun" in cells
    return cells["fun"].cell_contents if is_of_function else primitive.impl


def _lowered(equation: Any) -> tuple[_Flat, Any]:
    lowered = _listed(equation, _lowering_function(equation))
    cause = None
    try:
        jaxpr = jax.make_jaxpr(lowered)(*shapes_of(equation.invars))
        if not equation.effects and not uses(jaxpr.jaxpr, primitive_name(equation)):
            return lowered, jaxpr
    except Exception as error:  # noqa: BLE001
        cause = error
    raise TraceError(
        f"JAX's `{primitive_name(equation)}` cannot be traced; write it with arithmetic, jnp.where, sums and "
        "the elementary functions, or work it out beforehand and pass it as a further argument"
    ) from cause


def _listed(equation: Any, function: Callable[..., Any]) -> _Flat:
    return lambda *operands: jax.tree.leaves(function(*operands, **equation.params))


def _tangents(function: _Flat, equation: Any, places: list[int]) -> Any:
    """From the operands and the tangents of those at `places`, to those of the real results."""

    def reals(operands: list[Any], *changing: Any) -> list[Any]:
        given = dict(enumerate(operands)) | dict(zip(places, changing, strict=True))
        return [*filter(is_real, function(*given.values()))]

    def tangents(operands: list[Any], seeds: list[Any]) -> Any:
        return jax.jvp(
            partial(reals, operands), [operands[it] for it in places], seeds
        )[1]

    shapes = shapes_of(equation.invars)
    return jax.make_jaxpr(tangents)(shapes, [shapes[it] for it in places])


def _are_same(
    run: Any, jaxprs: list[Any], operands: list[Any], seeds: list[Any]
) -> bool:
    """Whether they give the same expressions, as most rules and their functions do."""
    trace = Trace("rule")
    given = [
        trace.argument("x", it.shape, is_input=True) if is_traced(it) else it
        for it in operands + seeds
    ]
    first, second = (
        [
            repr(trace.handle(lift(it)))
            for array in run(jaxpr, given)
            for it in objects(array).flat
        ]
        for jaxpr in jaxprs
    )
    return first == second

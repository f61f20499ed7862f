"""A primitive that has no rule here, through the JAX function that it is lowered to.

Its derivative is that of its own JVP rule, which need not be the derivative of that function.
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

import jax
import numpy as np

from .._errors import TraceError
from .._trace.elements import is_traced, objects
from .._trace.trace import Trace
from .custom import active_positions, real_outputs, replaced, shapes_of, with_jacobian
from .linalg import flattened, split_like
from .origin import opened, primitive_name, uses
from .scalars import is_real

if TYPE_CHECKING:
    from .jaxpr import Interpreter

# A function from an equation's operands to the list of its results.
_Flat = Callable[..., list[Any]]


def call(interpreter: Interpreter, equation: Any, operands: list[Any]) -> list[Any]:
    """The results of an equation whose primitive has no rule here."""
    lowered = _with_parameters(_lowering_function(equation), equation)
    results = interpreter.run(_jaxpr_of_lowering(lowered, equation), operands)
    active = active_positions(equation, operands)
    if not active or not interpreter.rule_orders:
        return results
    try:
        bound = _with_parameters(equation.primitive.bind, equation)
        jvp_of_rule = _jvp(bound, equation, active)
    except NotImplementedError:
        # The primitive has no JVP rule.
        return results
    except Exception as error:
        raise TraceError(
            f"JAX cannot differentiate `{primitive_name(equation)}`: {error}"
        ) from error

    # Most rules only restate the derivative of the lowering, which the results already have.
    active_operands = [operands[position] for position in active]
    jvps = [jvp_of_rule, _jvp(lowered, equation, active)]
    if _give_same_expressions(interpreter, jvps, operands + active_operands):
        return results

    inputs = flattened(active_operands)
    next_order = interpreter.with_rule_orders(interpreter.rule_orders - 1)
    tangents_by_input = [
        next_order.run(jvp_of_rule, operands + split_like(unit, active_operands))
        for unit in np.eye(len(inputs))
    ]
    for index, output in enumerate(real_outputs(equation)):
        columns = [objects(tangents[index]).ravel() for tangents in tangents_by_input]
        jacobian = np.stack(columns, axis=1)
        results[output] = with_jacobian(objects(results[output]), inputs, jacobian)
    return results


def _lowering_function(equation: Any) -> Any:
    """The JAX function that computes a primitive, or else the primitive's eager implementation."""
    primitive = equation.primitive
    # A high-level primitive of newer releases says itself what it stands for.
    if primitive.name == "call_hi_primitive":
        return primitive.to_lojax
    # For the others, JAX keeps the function only in the closure that `mlir.lower_fun` makes.
    # All of this is private, so each step may find nothing.
    mlir = sys.modules.get("jax._src.interpreters.mlir")
    entry = getattr(mlir, "_lowerings", {}).get(primitive)
    rule: Any = getattr(entry, "rule", entry)
    if getattr(rule, "__name__", "") == "f_lowered":
        cells = dict(
            zip(rule.__code__.co_freevars, rule.__closure__ or (), strict=True)
        )
        if "fun" in cells:
            return cells["fun"].cell_contents
    return primitive.impl


def _with_parameters(function: Callable[..., Any], equation: Any) -> _Flat:
    return lambda *operands: jax.tree.leaves(function(*operands, **equation.params))


def _jaxpr_of_lowering(lowered: _Flat, equation: Any) -> Any:
    """The jaxpr of `lowered`. It is refused if it only leads back to the same primitive."""
    name = primitive_name(equation)
    refusal = TraceError(
        f"JAX's `{name}` cannot be traced; write it with arithmetic, jnp.where, sums and "
        "the elementary functions, or work it out beforehand and pass it as a further argument"
    )
    try:
        jaxpr = jax.make_jaxpr(lowered)(*shapes_of(equation.invars))
    except Exception as error:
        raise refusal from error
    if equation.effects or uses(opened(jaxpr), name):
        raise refusal
    return jaxpr


def _jvp(function: _Flat, equation: Any, active: list[int]) -> Any:
    """A jaxpr from the operands and the active ones' tangents, to the real results' tangents."""

    def real_results(operands: list[Any], *active_operands: Any) -> list[Any]:
        results = function(*replaced(operands, active, active_operands))
        return [result for result in results if is_real(result)]

    def push_forward(operands: list[Any], tangents: list[Any]) -> Any:
        primals = [operands[position] for position in active]
        _, result_tangents = jax.jvp(partial(real_results, operands), primals, tangents)
        return result_tangents

    shapes = shapes_of(equation.invars)
    tangent_shapes = [shapes[position] for position in active]
    return jax.make_jaxpr(push_forward)(shapes, tangent_shapes)


def _give_same_expressions(
    interpreter: Interpreter, jaxprs: list[Any], examples: list[Any]
) -> bool:
    """Whether two jaxprs build the same nodes, on new symbols for the traced `examples`."""
    trace = Trace("rule")
    arguments = [
        trace.argument("x", array.shape, is_input=True) if is_traced(array) else array
        for array in examples
    ]

    def expressions(jaxpr: Any) -> list[str]:
        results = flattened(interpreter.for_scratch_trace().run(jaxpr, arguments))
        # As text, node 1 differs from the constant 1.0, and NaN equals NaN.
        return [repr(trace.handle(result)) for result in results]

    first, second = jaxprs
    return expressions(first) == expressions(second)

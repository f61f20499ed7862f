"""`custom_jvp` and `custom_vjp`: the value comes from the body, and the derivative from the rule.

JAX applies the rule to give a jaxpr of the whole Jacobian. We run that jaxpr too, and attach its
entries to the body's values as their partials.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from enum import Enum, auto
from typing import TYPE_CHECKING, Any

import jax
import numpy as np

from .._errors import TraceError
from .._trace.elements import Elements, is_traced, objects
from .._trace.functions import logaddexp, where
from .._trace.linear import is_zero
from .._trace.program import Program
from .._trace.scalar import Value, apply, is_active, lift
from .._trace.trace import Trace
from .origin import name_in_jax, opened
from .primitives import on_elements
from .scalars import Rule, is_real

if TYPE_CHECKING:
    from .jaxpr import Interpreter

# JAX's own functions that have a custom rule, by the name of their body. Each comes with a formula
# whose plain derivative equals that rule, and costs less.
_PLAIN_FORMULAS: dict[str, tuple[Callable[..., Any], Rule]] = {
    "relu": (jax.nn.relu, lambda a: where(a <= 0, 0, a)),
    "relu6": (jax.nn.relu6, lambda a: where(a <= 0, 0, where(a >= 6, 6, a))),
    "logaddexp": (jax.numpy.logaddexp, logaddexp),
    "_logaddexp": (jax.numpy.logaddexp, logaddexp),
}


def call(interpreter: Interpreter, equation: Any, operands: list[Any]) -> list[Any]:
    """The results of a function that has a custom rule."""
    body = equation.params["call_jaxpr"]
    if not any(map(is_traced, operands)):
        return interpreter.run(body, operands)
    if formula := _plain_formula(equation):
        return [on_elements(formula, *operands)]
    results = interpreter.with_rule_orders(0).run(body, operands)
    active = active_positions(equation, operands)
    if not active or not interpreter.rule_orders:
        return results

    rule = _CustomRule(equation, active)
    rule.check_linear(interpreter.for_scratch_trace(), operands)
    next_order = interpreter.with_rule_orders(interpreter.rule_orders - 1)
    blocks = iter(next_order.run(rule.jacobian(), operands))
    inputs = [element for position in active for element in operands[position].flat]
    for output in real_outputs(equation):
        values = objects(results[output])
        row_of_blocks = [
            objects(next(blocks)).reshape(values.size, operands[position].size)
            for position in active
        ]
        results[output] = with_jacobian(values, inputs, np.hstack(row_of_blocks))
    return results


def active_positions(equation: Any, operands: list[Any]) -> list[int]:
    """The positions of the operands that a derivative may reach."""
    return [
        position
        for position, operand in enumerate(operands)
        if is_real(equation.invars[position].aval)
        and is_traced(operand)
        and any(map(is_active, operand.flat))
    ]


def real_outputs(equation: Any) -> list[int]:
    """The positions of the results that have a derivative."""
    return [
        position
        for position, variable in enumerate(equation.outvars)
        if is_real(variable.aval)
    ]


def replaced(operands: list[Any], positions: list[int], new: Any) -> list[Any]:
    """A copy of `operands` that has the items of `new` at `positions`."""
    operands = list(operands)
    for position, operand in zip(positions, new, strict=True):
        operands[position] = operand
    return operands


def shapes_of(variables: Any) -> list[Any]:
    """Stand-ins for a jaxpr's variables, to trace a function on."""
    avals = [variable.aval for variable in variables]
    return [jax.ShapeDtypeStruct(aval.shape, aval.dtype) for aval in avals]


def with_jacobian(values: Elements, inputs: list[Any], jacobian: Any) -> Elements:
    """`values`, with other derivatives. `jacobian` has a row for each, and a column for each input."""
    results = np.empty(values.shape, object)
    for index, (value, row) in enumerate(zip(values.flat, jacobian, strict=True)):
        results.flat[index] = _with_gradient(value, inputs, row)
    return results


def _with_gradient(value: Any, inputs: list[Any], gradient: Any) -> Value:
    terms = [
        (operand, lift(derivative))
        for operand, derivative in zip(inputs, gradient, strict=True)
        if is_active(operand) and not is_zero(derivative)
    ]
    if not terms:
        return apply("stop_gradient", value)
    trace: Trace = terms[0][0].trace
    return trace.with_derivative(lift(value), terms)


def _function_of(equation: Any) -> Callable[..., Any]:
    """An equation as a function that JAX can transform, with its custom rule."""
    primitive = equation.primitive

    def function(*operands: Any) -> Any:
        return primitive.bind(*operands, **primitive.get_bind_params(equation.params))

    return function


def _plain_formula(equation: Any) -> Rule | None:
    """Our formula for one of JAX's own functions, if the equation calls one."""
    name = name_in_jax(equation.params["call_jaxpr"])
    if name not in _PLAIN_FORMULAS or equation.primitive.name != "custom_jvp_call":
        return None
    original, formula = _PLAIN_FORMULAS[name]

    def steps_of_rule(function: Callable[..., Any]) -> list[str]:
        def forward(*operands: Any) -> Any:
            return jax.jvp(function, operands, operands)

        return list(_steps(jax.make_jaxpr(forward)(*shapes_of(equation.invars))))

    # The user may have put another rule on the same body.
    has_original_rule = steps_of_rule(_function_of(equation)) == steps_of_rule(original)
    return formula if has_original_rule else None


def _steps(jaxpr: Any) -> Iterator[str]:
    """The primitives of a jaxpr with their literals, without the calls of `jit` around them."""
    for equation in opened(jaxpr).eqns:
        if equation.primitive.name == "jit":
            yield from _steps(equation.params["jaxpr"])
        else:
            literals = [
                float(atom.val) for atom in equation.invars if hasattr(atom, "val")
            ]
            yield f"{equation.primitive.name}{literals}"


class _CustomRule:
    """The derivative of an equation's real results by its operands at the `active` positions."""

    def __init__(self, equation: Any, active: list[int]) -> None:
        self._equation = equation
        self._active = active
        self._is_forward = equation.primitive.name == "custom_jvp_call"
        self._name = opened(equation.params["call_jaxpr"]).debug_info.func_name

    def jacobian(self) -> Any:
        """A jaxpr from the operands to a block for each real result and active operand."""
        differentiate = jax.jacfwd if self._is_forward else jax.jacrev

        def blocks(operands: list[Any]) -> Any:
            function = self._function_of_active(operands)
            return differentiate(function)(self._select_active(operands))

        return self._jaxpr(blocks)

    def check_linear(self, interpreter: Interpreter, operands: list[Any]) -> None:
        """Refuses a rule that is not linear in its seeds, the tangents or the cotangents.

        Such a rule has no Jacobian: what JAX gives would depend on the code around the call.
        """
        equation = self._equation
        if self._is_forward:
            seeds = shapes_of(self._select_active(equation.invars))
            jaxpr = self._jaxpr(self._push_forward, seeds)
        else:
            seeds = shapes_of(equation.outvars[i] for i in real_outputs(equation))
            jaxpr = self._jaxpr(self._pull_back, seeds)

        # The seeds are the inputs of this trace, and the operands are its parameters.
        trace = Trace("rule")
        arguments = [
            trace.argument("p", array.shape, is_input=False)
            if is_traced(array)
            else array
            for array in operands
        ]
        for seed in seeds:
            arguments.append(trace.argument("seed", seed.shape, is_input=True))
        for result in interpreter.run(jaxpr, arguments):
            trace.result("y", result)
        if not _is_linear_in_inputs(Program.of(trace.function())):
            raise TraceError(
                f"the custom rule of `{self._name}` is not linear in its "
                f"{'tangents' if self._is_forward else 'cotangents'}, so it has no Jacobian; "
                "make it linear, or clip the Jacobian afterwards"
            )

    def _push_forward(self, operands: list[Any], tangents: list[Any]) -> Any:
        function = self._function_of_active(operands)
        _, result_tangents = jax.jvp(
            function, [self._select_active(operands)], [tangents]
        )
        return result_tangents

    def _pull_back(self, operands: list[Any], cotangents: list[Any]) -> Any:
        function = self._function_of_active(operands)
        _, pull_back = jax.vjp(function, self._select_active(operands))
        return pull_back(cotangents)

    def _select_active(self, operands: Any) -> list[Any]:
        return [operands[position] for position in self._active]

    def _function_of_active(self, operands: list[Any]) -> Callable[..., Any]:
        """From the active operands to the real results, with the other operands held fixed."""

        def function(active_operands: list[Any]) -> list[Any]:
            arguments = replaced(operands, self._active, active_operands)
            results = _function_of(self._equation)(*arguments)
            return [results[output] for output in real_outputs(self._equation)]

        return function

    def _jaxpr(self, function: Callable[..., Any], *seeds: Any) -> Any:
        """The jaxpr of a function of the list of operands, and of any seeds."""
        try:
            return jax.make_jaxpr(function)(shapes_of(self._equation.invars), *seeds)
        except Exception as error:
            raise TraceError(
                f"JAX cannot apply the custom rule of `{self._name}`: {error}"
            ) from error


class _Dependence(Enum):
    """How a value depends on a program's inputs."""

    # The constant 0 or NaN, which may stand where a linear value does.
    ZERO = auto()
    # Any other value that does not depend on them.
    CONSTANT = auto()
    LINEAR = auto()
    # Any other way, also linear plus a constant.
    NONLINEAR = auto()


_INDEPENDENT = {_Dependence.ZERO, _Dependence.CONSTANT}


def _is_linear_in_inputs(program: Program) -> bool:
    def of_constant(number: float) -> _Dependence:
        return _Dependence.CONSTANT if abs(number) > 0 else _Dependence.ZERO

    input_count, parameter_count = program.sizes
    inputs = [_Dependence.LINEAR] * input_count
    parameters = [_Dependence.CONSTANT] * parameter_count
    (results,) = program.run(inputs + parameters, _dependence, of_constant)
    return set(results) <= {_Dependence.ZERO, _Dependence.LINEAR}


def _dependence(operation: str, *operands: _Dependence) -> _Dependence:
    """The dependence of an operation's result, from those of its operands."""
    # The operands of which the result is a linear combination.
    if operation in {"add", "subtract", "negative", "stop_gradient"}:
        terms = operands
    elif operation in {"multiply", "divide"} and operands[1] in _INDEPENDENT:
        terms = operands[:1]
    elif operation in {"multiply", "where"} and operands[0] in _INDEPENDENT:
        terms = operands[1:]
    elif operation == "add_slope":
        terms = operands[:1]
    elif set(operands) <= _INDEPENDENT:
        return _Dependence.CONSTANT
    else:
        return _Dependence.NONLINEAR
    kinds = set(terms) - {_Dependence.ZERO}
    if len(kinds) > 1:
        return _Dependence.NONLINEAR
    return kinds.pop() if kinds else _Dependence.ZERO

"""`custom_jvp` and `custom_vjp`: the value comes from the body, and the slopes from the rule."""

from collections.abc import Callable
from functools import partial
from typing import Any

import jax
import numpy as np

from .._errors import TraceError
from .._trace.elements import is_traced, objects
from .._trace.functions import logaddexp, where
from .._trace.program import Program
from .._trace.scalar import Scalar, Value, apply, is_active, lift
from .._trace.trace import Trace
from .origin import name_in_jax
from .primitives import on_elements
from .scalars import Rule, is_real

# JAX's own functions with a rule, in forms whose plain derivative is that one and costs less.
_KNOWN: dict[str, tuple[Callable[..., Any], Rule]] = {
    "relu": (jax.nn.relu, lambda a: where(a <= 0, 0, a)),
    "relu6": (jax.nn.relu6, lambda a: where(a <= 0, 0, where(a >= 6, 6, a))),
    "logaddexp": (jax.numpy.logaddexp, logaddexp),
    "_logaddexp": (jax.numpy.logaddexp, logaddexp),
}


def call(run: Any, equation: Any, operands: list[Any]) -> list[Any]:
    body = equation.params["call_jaxpr"]
    if not any(map(is_traced, operands)):
        return [*run(body, operands)]
    if known := _known(equation):
        return [on_elements(known, *operands)]
    results: list[Any] = run.for_orders(0)(body, operands)
    places = active_places(equation, operands)
    if not places or not run.orders:
        return results
    rule = _Rule(equation, places)
    rule.check_linear(run.apart(), operands)
    slopes = iter(run.for_orders(run.orders - 1)(rule.jacobian(), operands))
    changing = [it for place in places for it in operands[place].flat]
    for output in rule.outputs:
        values = objects(results[output])
        blocks = [next(slopes).reshape(values.size, operands[it].size) for it in places]
        results[output] = with_slopes(
            changing, values, np.hstack([*map(objects, blocks)])
        )
    return results


def active_places(equation: Any, operands: list[Any]) -> list[int]:
    return [
        place
        for place, (it, variable) in enumerate(
            zip(operands, equation.invars, strict=True)
        )
        if is_real(variable.aval) and is_traced(it) and any(map(is_active, it.flat))
    ]


def with_slopes(inputs: list[Any], values: Any, rows: Any) -> Any:
    """`rows` has the derivatives of each value by each of the inputs."""
    made = map(partial(_with_slopes, inputs), values.flat, rows)
    return np.fromiter(made, object, values.size).reshape(values.shape)


def _with_slopes(operands: list[Any], value: Any, slopes: Any) -> Value:
    terms = [
        (operand, lift(slope))
        for operand, slope in zip(operands, slopes, strict=True)
        if is_active(operand) and (isinstance(slope, Scalar) or slope != 0)
    ]
    if not terms:
        return apply("stop_gradient", value)
    with_derivative: Rule = terms[0][0].trace.with_derivative
    return with_derivative(lift(value), terms)


def _function(equation: Any) -> Callable[..., Any]:
    bind, params = equation.primitive.bind, equation.primitive.get_bind_params
    return lambda *operands: bind(*operands, **params(equation.params))


def _known(equation: Any) -> Rule | None:
    """A user may have put another rule on such a function, so the rules are compared."""
    found = _KNOWN.get(name_in_jax(equation.params["call_jaxpr"]))
    if not found or equation.primitive.name != "custom_jvp_call":
        return None
    shapes = shapes_of(equation.invars)

    def steps(function: Callable[..., Any]) -> list[str]:
        jaxpr = jax.make_jaxpr(lambda *it: jax.jvp(function, it, it))(*shapes)
        return [*_steps(jaxpr.jaxpr)]

    own, rule = found
    return rule if steps(_function(equation)) == steps(own) else None


def _steps(jaxpr: Any) -> Any:
    """The operations, with their literals, and without the calls around them."""
    for equation in jaxpr.eqns:
        if equation.primitive.name == "jit":
            yield from _steps(equation.params["jaxpr"].jaxpr)
        else:
            literals = [it.val for it in equation.invars if hasattr(it, "val")]
            yield f"{equation.primitive.name}{[*map(float, literals)]}"


def shapes_of(variables: Any) -> list[Any]:
    return [jax.ShapeDtypeStruct(it.aval.shape, it.aval.dtype) for it in variables]


class _Rule:
    """The derivative of the real results by the operands at `places`."""

    def __init__(self, equation: Any, places: list[int]) -> None:
        self._equation, self._places = equation, places
        self._is_forward = equation.primitive.name == "custom_jvp_call"
        self.outputs = [
            output for output, it in enumerate(equation.outvars) if is_real(it.aval)
        ]
        self._name = equation.params["call_jaxpr"].jaxpr.debug_info.func_name

    def jacobian(self) -> Any:
        mode = jax.jacfwd if self._is_forward else jax.jacrev
        return self._jaxpr(lambda it: mode(self._of_changing(it))(self._changing(it)))

    def check_linear(self, run: Any, operands: list[Any]) -> None:
        """A rule that is not linear has no Jacobian: JAX's would depend on what surrounds it."""
        equation, trace = self._equation, Trace("rule")
        if self._is_forward:
            seeds = shapes_of(self._changing(equation.invars))
            jaxpr = self._jaxpr(
                lambda it, seeds: jax.jvp(
                    self._of_changing(it), [self._changing(it)], [seeds]
                )[1],
                seeds,
            )
        else:
            seeds = shapes_of(equation.outvars[it] for it in self.outputs)
            jaxpr = self._jaxpr(
                lambda it, seeds: jax.vjp(self._of_changing(it), self._changing(it))[1](
                    seeds
                ),
                seeds,
            )
        given = [
            trace.argument("p", it.shape, is_input=False) if is_traced(it) else it
            for it in operands
        ]
        given += [trace.argument("seed", it.shape, is_input=True) for it in seeds]
        for result in run(jaxpr, given):
            trace.result("y", result)
        if not _is_linear(Program.of(trace.function())):
            raise TraceError(
                f"the custom rule of `{self._name}` is not linear in its "
                f"{'tangents' if self._is_forward else 'cotangents'}, so it has no Jacobian; "
                "make it linear, or clip the Jacobian afterwards"
            )

    def _changing(self, operands: Any) -> list[Any]:
        return [operands[place] for place in self._places]

    def _of_changing(self, operands: list[Any]) -> Callable[..., Any]:
        def function(changing: list[Any]) -> list[Any]:
            given = dict(enumerate(operands)) | dict(
                zip(self._places, changing, strict=True)
            )
            results = _function(self._equation)(*given.values())
            return [results[output] for output in self.outputs]

        return function

    def _jaxpr(self, function: Callable[..., Any], *rest: Any) -> Any:
        try:
            return jax.make_jaxpr(function)(shapes_of(self._equation.invars), *rest)
        except Exception as error:
            raise TraceError(
                f"JAX cannot apply the custom rule of `{self._name}`: {error}"
            ) from error


# How a value depends on the seeds. A zero or a NaN may stand where a linear value does.
_ZERO, _FIXED, _LINEAR, _OTHER = "zero", "fixed", "linear", "other"


def _is_linear(program: Program) -> bool:
    seeds, others = program.sizes
    (results,) = program.run(
        [_LINEAR] * seeds + [_FIXED] * others,
        _dependence,
        lambda it: _FIXED if abs(it) > 0 else _ZERO,
    )
    return {*results} <= {_ZERO, _LINEAR}


def _dependence(name: str, *operands: str) -> str:
    match name, operands:
        case "where", ("fixed" | "zero", *terms):
            pass
        case "add" | "subtract" | "negative" | "stop_gradient", (*terms,):
            pass
        case ("multiply" | "divide", (term, "fixed" | "zero")) | (
            "multiply",
            ("fixed" | "zero", term),
        ):
            terms = [term]
        case "add_slope", (term, _, _):
            terms = [term]
        case _:
            return _FIXED if {*operands} <= {_ZERO, _FIXED} else _OTHER
    kinds = {*terms} - {_ZERO}
    return _OTHER if len(kinds) > 1 else next(iter(kinds), _ZERO)

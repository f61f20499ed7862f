"""Running a jaxpr on traced values: its calls, branches and loops."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np
from jax.extend import core

from .._errors import Error, TraceError
from .._trace.elements import check_size, each, is_traced, objects
from .._trace.functions import where
from .._trace.integers import must_be_exact
from .._trace.scalar import apply
from . import bit_functions, custom, linalg, lowering
from .moves import QUICK_MOVES, constant
from .primitives import evaluate, extreme_with_equal_shares, on_elements

TESTED_RELEASES = "0.10.0 to 0.12.1"

_MOST_TURNS = 100_000

# Nobody wrote out the digits of a larger constant.
_MOST_WRITTEN = 10_000

# The last digits of an integer may decide what these give.
_NEED_EXACT_INTEGERS = {"add", "sub", "mul", "div", "rem", "integer_pow", "reduce_sum", "reduce_prod", "cumsum", "cumprod", "dot_general", "eq", "ne", "lt", "le", "gt", "ge"}  # fmt: skip


@dataclass(frozen=True)
class Interpreter:
    # A graph takes the extreme of several values pair by pair, which needs fewer vertices.
    is_for_graph: bool
    # The orders of derivative for which custom rules are still followed.
    orders: int = 2
    # The primitives that were met with traced operands.
    met: set[str] = field(default_factory=set)

    def __call__(self, jaxpr: Any, arguments: list[Any]) -> list[Any]:
        """The results of an open or a closed jaxpr. Constants stay arrays of numbers."""
        constants = [*map(_known, getattr(jaxpr, "consts", []))]
        jaxpr = getattr(jaxpr, "jaxpr", jaxpr)
        variables = [*jaxpr.constvars, *jaxpr.invars]
        values = dict(zip(variables, constants + arguments, strict=True))

        def read(atom: Any) -> Any:
            return _known(atom.val) if isinstance(atom, core.Literal) else values[atom]

        for equation in _needed(jaxpr):
            results = self._checked_results(equation, [*map(read, equation.invars)])
            values.update(zip(equation.outvars, results, strict=True))
        return [*map(read, jaxpr.outvars)]

    def for_orders(self, orders: int) -> Interpreter:
        return replace(self, orders=orders)

    def apart(self) -> Interpreter:
        """One for another trace, which follows no custom rule."""
        return Interpreter(self.is_for_graph, 0)

    def _checked_results(self, equation: Any, operands: list[Any]) -> list[Any]:
        """Primitives are JAX's own affair, so any release may change what one takes or gives."""
        avals = [variable.aval for variable in equation.outvars]
        if all(getattr(aval, "size", None) == 0 for aval in avals):
            return [np.zeros(aval.shape) for aval in avals]
        try:
            results = self._results(equation, operands)
        except Error:
            raise
        except (LookupError, TypeError, ValueError, AttributeError) as error:
            raise _misread(equation) from error
        if [*map(np.shape, results)] != [getattr(aval, "shape", ()) for aval in avals]:
            raise _misread(equation)
        return results

    def _results(self, equation: Any, operands: list[Any]) -> list[Any]:
        name, params = equation.primitive.name, equation.params
        if name in QUICK_MOVES and all(isinstance(it, np.ndarray) for it in operands):
            return [QUICK_MOVES[name](*operands, **params)]
        has_traced = any(map(is_traced, operands))
        if has_traced:
            self.met.add(name)
        body = params.get("jaxpr") or params.get("call_jaxpr")
        if has_traced and body and (rule := bit_functions.rule_of(body)):
            return [on_elements(rule, *operands)]
        if name in _CONTROL:
            return _CONTROL[name](self, equation, operands)
        if not has_traced:
            return _on_constants(equation, operands)
        if name in {"reduce_min", "reduce_max"} and not self.is_for_graph:
            return [extreme_with_equal_shares(equation, *operands)]
        results = evaluate(equation, operands)
        if results is None:
            return lowering.call(self, equation, operands)
        if name in _NEED_EXACT_INTEGERS:
            note_integers([*equation.invars, *equation.outvars], operands + results)
        return results


def _misread(equation: Any) -> TraceError:
    return TraceError(
        f"jacmip cannot read `{equation.primitive.name}` as JAX {jax.__version__} has it here. "
        f"It was tested with JAX {TESTED_RELEASES}; use one of those, or write this step with "
        "arithmetic, jnp.where and sums"
    )


def note_integers(variables: Any, arrays: list[Any]) -> None:
    for variable, array in zip(variables, arrays, strict=True):
        if jnp.issubdtype(variable.aval.dtype, jnp.integer) and is_traced(array):
            each(must_be_exact, array)


def _on_constants(equation: Any, operands: list[Any]) -> list[Any]:
    primitive = equation.primitive
    if equation.effects or "callback" in primitive.name:
        raise TraceError(
            f"`{primitive.name}` may give another value each time; pass it as a further argument"
        )
    avals = [variable.aval for variable in equation.invars]
    result = primitive.bind(*map(constant, operands, avals), **equation.params)
    return [*map(_known, result if primitive.multiple_results else [result])]


def _known(value: Any) -> Any:
    if isinstance(value, jax.core.Tracer):
        raise TraceError(
            "the function closes over a value that JAX is tracing; pass it as a further argument"
        )
    if isinstance(value, jax.Ref):
        raise TraceError(
            "the function reads a jax.Ref, which may change; pass its value as a further argument"
        )
    is_key = isinstance(value, jax.Array) and jnp.issubdtype(
        value.dtype, jax.dtypes.extended
    )
    if is_key:
        return value
    array = np.asarray(value)
    is_literal = array.dtype == np.float32 and array.size <= _MOST_WRITTEN
    if is_literal and not jax.config.read("jax_enable_x64"):
        # JAX has rounded what the user wrote. The shortest digits give 0.1 back, for code in double.
        return array.astype(str).astype(float)
    return array


def _needed(jaxpr: Any) -> list[Any]:
    wanted, needed = {*map(id, jaxpr.outvars)}, []
    for equation in reversed(jaxpr.eqns):
        if wanted.intersection(map(id, equation.outvars)):
            wanted.update(map(id, equation.invars))
            needed.append(equation)
    return needed[::-1]


def _call(run: Interpreter, equation: Any, operands: list[Any]) -> list[Any]:
    body = equation.params.get("jaxpr") or equation.params["call_jaxpr"]
    return run(body, operands)


def _stop_gradient(run: Interpreter, equation: Any, operands: list[Any]) -> list[Any]:
    stop = partial(apply, "stop_gradient")
    return [on_elements(stop, it) if is_traced(it) else it for it in operands]


def _cond(run: Interpreter, equation: Any, operands: list[Any]) -> list[Any]:
    (which, *rest), branches = operands, equation.params["branches"]
    if not is_traced(which):
        return run(branches[int(which)], rest)
    results = run(branches[0], rest)
    for place, branch in enumerate(branches[1:], 1):
        pairs = zip(run(branch, rest), results, strict=True)
        results = [
            on_elements(partial(where, which.item() == place), *it) for it in pairs
        ]
    return results


def _constants_and_carries(params: dict[str, Any]) -> tuple[int, int]:
    """How many operands of a scan are of each kind. Newer releases say it with a tree."""
    if "num_consts" in params:
        return params["num_consts"], params["num_carry"]
    constants, carries, _ = params["ft_in"].unpack()
    return len(constants), len(carries)


def _scan(run: Interpreter, equation: Any, operands: list[Any]) -> list[Any]:
    params = equation.params
    (fixed, carried), length = _constants_and_carries(params), params["length"]
    carry, sequences = operands[fixed : fixed + carried], operands[fixed + carried :]
    check_size(
        max([length, *[it.aval.size for it in equation.outvars]]), operations=length
    )
    stacks = [np.empty(it.aval.shape, object) for it in equation.outvars[carried:]]
    for turn in reversed(range(length)) if params["reverse"] else range(length):
        slices = [sequence[turn, ...] for sequence in sequences]
        results = run(params["jaxpr"], [*operands[:fixed], *carry, *slices])
        carry = results[:carried]
        for stack, result in zip(stacks, results[carried:], strict=True):
            stack[turn, ...] = objects(result)
    return carry + stacks


def _while(run: Interpreter, equation: Any, operands: list[Any]) -> list[Any]:
    params = equation.params
    first, second = (
        params["cond_nconsts"],
        params["cond_nconsts"] + params["body_nconsts"],
    )
    carry = operands[second:]
    for _ in range(_MOST_TURNS):
        (goes_on,) = run(params["cond_jaxpr"], operands[:first] + carry)
        if is_traced(goes_on) or goes_on.ndim > 0:
            break
        if not goes_on:
            return carry
        carry = run(params["body_jaxpr"], operands[first:second] + carry)
    raise TraceError(
        "a `while_loop` whose length depends on an argument, or is very long, cannot be traced; "
        "write lax.fori_loop or lax.scan with a fixed length"
    )


_CONTROL: dict[str, Callable[[Interpreter, Any, list[Any]], list[Any]]] = {
    **dict.fromkeys(
        [
            "jit",
            "pjit",
            "closed_call",
            "core_call",
            "eval_jaxpr",
            "checkpoint",
            "remat2",
        ],
        _call,
    ),
    **dict.fromkeys(["custom_jvp_call", "custom_vjp_call"], custom.call),
    "stop_gradient": _stop_gradient,
    "custom_linear_solve": linalg.linear_solve,
    "cond": _cond,
    "scan": _scan,
    "while": _while,
}

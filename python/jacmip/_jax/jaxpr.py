"""Running a jaxpr on traced values: its calls, branches and loops.

A variable of the jaxpr holds a NumPy array. It is an array of objects once an element depends on
an argument. An equation on constants alone is left to JAX, so it may use any primitive.
"""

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
from .moves import MOVES_IN_NUMPY, typed_constant
from .origin import body_of, opened, primitive_name
from .primitives import evaluate, extreme_with_equal_shares, on_elements

# Keep this in step with scripts/libraries and docs/tracing.md.
TESTED_RELEASES = "0.10.0 to 0.12.1"

# The iterations after which a `while_loop` is refused. More would admit longer loops, and make the
# user wait longer to hear of an endless one.
_MOST_ITERATIONS = 100_000

# The elements of the largest constant whose decimal digits are recovered. That takes a string for
# each element, and nobody writes out a larger array by hand.
_MOST_WRITTEN_ELEMENTS = 10_000

# The primitives whose results may depend on the last digits of an integer.
_NEED_EXACT_INTEGERS = {
    *["add", "sub", "mul", "div", "rem", "integer_pow"],
    *["reduce_sum", "reduce_prod", "cumsum", "cumprod", "dot_general"],
    *["eq", "ne", "lt", "le", "gt", "ge"],
}


@dataclass(frozen=True, kw_only=True)
class Interpreter:
    """Runs jaxprs. The rules for primitives that hold a jaxpr call it back."""

    # A graph takes the extreme of several values pair by pair, which needs fewer vertices than
    # sharing a tie's derivative as JAX does.
    is_for_graph: bool
    # How many more orders of derivative follow custom rules. A rule may call its own function, so
    # there must be an end, and the library takes no derivative beyond the second.
    rule_orders: int = 2
    # The names of the primitives that were met with traced operands.
    traced_primitives: set[str] = field(default_factory=set)

    def run(self, jaxpr: Any, arguments: list[Any]) -> list[Any]:
        """The results of an open or a closed jaxpr."""
        constants = [_as_numbers(constant) for constant in getattr(jaxpr, "consts", [])]
        jaxpr = opened(jaxpr)
        replacement = bit_functions.replacement_of(jaxpr)
        if replacement and any(map(is_traced, arguments)):
            return [on_elements(replacement, *arguments)]
        variables = [*jaxpr.constvars, *jaxpr.invars]
        values = dict(zip(variables, constants + arguments, strict=True))

        def read(atom: Any) -> Any:
            if isinstance(atom, core.Literal):
                return _as_numbers(atom.val)
            return values[atom]

        for equation in _live_equations(jaxpr):
            operands = [read(atom) for atom in equation.invars]
            results = self._checked_results(equation, operands)
            values.update(zip(equation.outvars, results, strict=True))
        return [read(atom) for atom in jaxpr.outvars]

    def with_rule_orders(self, orders: int) -> Interpreter:
        """An interpreter for the same trace, which follows custom rules for that many orders."""
        return replace(self, rule_orders=orders)

    def for_scratch_trace(self) -> Interpreter:
        """An interpreter for a trace that is only inspected. It follows no custom rule."""
        return Interpreter(is_for_graph=self.is_for_graph, rule_orders=0)

    def _checked_results(self, equation: Any, operands: list[Any]) -> list[Any]:
        """An equation's results, or a refusal if its primitive is not as our rule expects.

        Primitives are private to JAX, so any release may change what one takes or gives.
        """
        avals = [variable.aval for variable in equation.outvars]
        if all(getattr(aval, "size", None) == 0 for aval in avals):
            return [np.zeros(aval.shape) for aval in avals]
        try:
            results = self._results(equation, operands)
        except Error:
            raise
        except (LookupError, TypeError, ValueError, AttributeError) as error:
            raise _misread(equation) from error
        expected_shapes = [getattr(aval, "shape", ()) for aval in avals]
        if [np.shape(result) for result in results] != expected_shapes:
            raise _misread(equation)
        return results

    def _results(self, equation: Any, operands: list[Any]) -> list[Any]:
        name = equation.primitive.name
        # An array of random keys stays JAX's own.
        are_in_numpy = all(isinstance(operand, np.ndarray) for operand in operands)
        if name in MOVES_IN_NUMPY and are_in_numpy:
            return [MOVES_IN_NUMPY[name](*operands, **equation.params)]
        has_traced_operand = any(map(is_traced, operands))
        if has_traced_operand:
            self.traced_primitives.add(name)
            if bit_functions.only_splits_digits(equation):
                return operands[:1]
        if name in _CONTROL_RULES:
            return _CONTROL_RULES[name](self, equation, operands)
        if not has_traced_operand:
            return _evaluated_by_jax(equation, operands)
        if name in {"reduce_min", "reduce_max"} and not self.is_for_graph:
            return [extreme_with_equal_shares(equation, *operands)]
        results = evaluate(equation, operands)
        if results is None:
            return lowering.call(self, equation, operands)
        if name in _NEED_EXACT_INTEGERS:
            note_integers(equation.invars, operands)
            note_integers(equation.outvars, results)
        return results


def _misread(equation: Any) -> TraceError:
    return TraceError(
        f"jacmip cannot read `{primitive_name(equation)}` as JAX {jax.__version__} has it here. "
        f"It was tested with JAX {TESTED_RELEASES}; use one of those, or write this step with "
        "arithmetic, jnp.where and sums"
    )


def note_integers(variables: Any, arrays: list[Any]) -> None:
    """Tells the trace that the arrays of an integer type must not be rounded."""
    for variable, array in zip(variables, arrays, strict=True):
        if jnp.issubdtype(variable.aval.dtype, jnp.integer) and is_traced(array):
            each(must_be_exact, array)


def _evaluated_by_jax(equation: Any, operands: list[Any]) -> list[Any]:
    """The results of an equation whose operands are all constants."""
    primitive = equation.primitive
    if equation.effects or "callback" in primitive.name:
        raise TraceError(
            f"`{primitive.name}` may give another value each time; pass it as a further argument"
        )
    typed_operands = [
        typed_constant(operand, variable.aval)
        for operand, variable in zip(operands, equation.invars, strict=True)
    ]
    bound = primitive.bind(*typed_operands, **equation.params)
    results = bound if primitive.multiple_results else [bound]
    return [_as_numbers(result) for result in results]


def _as_numbers(constant: Any) -> Any:
    """A constant of JAX as a NumPy array. Random keys have no such form, and stay as they are."""
    if isinstance(constant, jax.core.Tracer):
        raise TraceError(
            "the function closes over a value that JAX is tracing; pass it as a further argument"
        )
    if isinstance(constant, jax.Ref):
        raise TraceError(
            "the function reads a jax.Ref, which may change; pass its value as a further argument"
        )
    is_of_jax = isinstance(constant, jax.Array)
    if is_of_jax and jnp.issubdtype(constant.dtype, jax.dtypes.extended):
        return constant
    array = np.asarray(constant)
    is_literal = array.dtype == np.float32 and array.size <= _MOST_WRITTEN_ELEMENTS
    if is_literal and not jax.config.read("jax_enable_x64"):
        # JAX has rounded what the user wrote. The shortest digits give 0.1 back, for code in double.
        return array.astype(str).astype(float)
    return array


def _live_equations(jaxpr: Any) -> list[Any]:
    """The equations that a result depends on, so that a dead one is never refused."""
    # By identity, since a literal cannot be hashed.
    live_variables = {id(atom) for atom in jaxpr.outvars}
    equations = []
    for equation in reversed(jaxpr.eqns):
        if any(id(variable) in live_variables for variable in equation.outvars):
            live_variables.update(id(atom) for atom in equation.invars)
            equations.append(equation)
    return equations[::-1]


def _call(interpreter: Interpreter, equation: Any, operands: list[Any]) -> list[Any]:
    return interpreter.run(body_of(equation), operands)


def _stop_gradient(
    interpreter: Interpreter, equation: Any, operands: list[Any]
) -> list[Any]:
    stop = partial(apply, "stop_gradient")
    return [
        on_elements(stop, array) if is_traced(array) else array for array in operands
    ]


def _cond(interpreter: Interpreter, equation: Any, operands: list[Any]) -> list[Any]:
    """With a traced selector, every branch is run and each element is chosen afterwards."""
    selector, *arguments = operands
    branches = equation.params["branches"]
    if not is_traced(selector):
        return interpreter.run(branches[int(selector)], arguments)
    results = interpreter.run(branches[0], arguments)
    for index, branch in enumerate(branches[1:], 1):
        branch_results = interpreter.run(branch, arguments)
        choose = partial(where, selector.item() == index)
        results = [
            on_elements(choose, if_selected, otherwise)
            for if_selected, otherwise in zip(branch_results, results, strict=True)
        ]
    return results


def _count_constants_and_carries(params: dict[str, Any]) -> tuple[int, int]:
    """How many of a scan's operands are constants, and how many are carried from step to step."""
    if "num_consts" in params:
        return params["num_consts"], params["num_carry"]
    # Newer releases describe the operands with a tree.
    constants, carries, _ = params["ft_in"].unpack()
    return len(constants), len(carries)


def _scan(interpreter: Interpreter, equation: Any, operands: list[Any]) -> list[Any]:
    """Unrolls a scan. Its operands are constants, then the carry, then the scanned sequences."""
    params = equation.params
    constant_count, carry_count = _count_constants_and_carries(params)
    constants = operands[:constant_count]
    carry = operands[constant_count:][:carry_count]
    sequences = operands[constant_count:][carry_count:]

    length = params["length"]
    avals = [variable.aval for variable in equation.outvars]
    check_size(max([length, *(aval.size for aval in avals)]), operations=length)
    stacks = [np.empty(aval.shape, object) for aval in avals[carry_count:]]
    for step in reversed(range(length)) if params["reverse"] else range(length):
        items = [sequence[step, ...] for sequence in sequences]
        results = interpreter.run(params["jaxpr"], constants + carry + items)
        carry = results[:carry_count]
        for stack, result in zip(stacks, results[carry_count:], strict=True):
            stack[step, ...] = objects(result)
    return carry + stacks


def _while(interpreter: Interpreter, equation: Any, operands: list[Any]) -> list[Any]:
    """Unrolls a loop. Its operands are the test's constants, then the body's, then the carry."""
    params = equation.params
    test_constants = operands[: params["cond_nconsts"]]
    rest = operands[params["cond_nconsts"] :]
    body_constants = rest[: params["body_nconsts"]]
    carry = rest[params["body_nconsts"] :]
    for _ in range(_MOST_ITERATIONS):
        (goes_on,) = interpreter.run(params["cond_jaxpr"], test_constants + carry)
        # Under `vmap`, the test gives a boolean for each member of the batch.
        if is_traced(goes_on) or goes_on.ndim > 0:
            break
        if not goes_on:
            return carry
        carry = interpreter.run(params["body_jaxpr"], body_constants + carry)
    raise TraceError(
        "a `while_loop` whose length depends on an argument, or is very long, cannot be traced; "
        "write lax.fori_loop or lax.scan with a fixed length"
    )


# The rules that take constant operands as well as traced ones. Most of them run an inner jaxpr.
_CONTROL_RULES: dict[str, Callable[[Interpreter, Any, list[Any]], list[Any]]] = {
    "jit": _call,
    "pjit": _call,
    "closed_call": _call,
    "core_call": _call,
    "eval_jaxpr": _call,
    "checkpoint": _call,
    "remat2": _call,
    "custom_jvp_call": custom.call,
    "custom_vjp_call": custom.call,
    "custom_linear_solve": linalg.linear_solve,
    "stop_gradient": _stop_gradient,
    "cond": _cond,
    "scan": _scan,
    "while": _while,
}

"""Running a jaxpr on traced values: its calls, branches, loops and custom derivatives."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np
from jax.extend import core

from .._errors import TraceError
from .._trace.elements import each, fold, is_traced, objects
from .._trace.functions import FUNCTIONS, hold, logaddexp, where
from .._trace.tape import Value, is_active
from .primitives import QUICK_MOVES, constant, evaluate

_MOST_TURNS = 100_000

# JAX's own functions with a custom derivative, in forms whose plain derivative is that one.
_KNOWN: dict[str, Callable[..., Value]] = {
    "relu": lambda a: where(a <= 0, 0, a),
    "relu6": lambda a: where(a <= 0, 0, where(a >= 6, 6, a)),
    "logaddexp": logaddexp,
    "_logaddexp": logaddexp,
}

# These stop the gradient of a shift that cancels out.
_SHIFTING = {"softmax", "_softmax", "_softmax_deprecated", "log_softmax", "logsumexp"}


def run(jaxpr: Any, arguments: list[Any]) -> list[Any]:
    """The results of an open or a closed jaxpr. Constants stay arrays of numbers."""
    constants = [*map(_known, getattr(jaxpr, "consts", []))]
    jaxpr = getattr(jaxpr, "jaxpr", jaxpr)
    values = dict(
        zip([*jaxpr.constvars, *jaxpr.invars], constants + arguments, strict=True)
    )

    def read(atom: Any) -> Any:
        return _known(atom.val) if isinstance(atom, core.Literal) else values[atom]

    for equation in _needed(jaxpr):
        results = _results(equation, [*map(read, equation.invars)])
        values.update(zip(equation.outvars, results, strict=True))
    return [*map(read, jaxpr.outvars)]


def _known(value: Any) -> Any:
    if isinstance(value, jax.core.Tracer):
        raise TraceError(
            "the function closes over a value that JAX is tracing; pass it as a further argument"
        )
    is_key = isinstance(value, jax.Array) and jnp.issubdtype(
        value.dtype, jax.dtypes.extended
    )
    if is_key:
        return value
    array = np.asarray(value)
    if array.dtype == np.float32 and not jax.config.read("jax_enable_x64"):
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


def _results(equation: Any, operands: list[Any]) -> list[Any]:
    name, params = equation.primitive.name, equation.params
    if name in _CONTROL:
        return _CONTROL[name](equation, operands)
    if name in QUICK_MOVES and all(isinstance(it, np.ndarray) for it in operands):
        return [QUICK_MOVES[name](*operands, **params)]
    if any(map(is_traced, operands)):
        return evaluate(equation, [*map(objects, operands)])
    if equation.effects or "callback" in name:
        raise TraceError(
            f"`{name}` may give another value each time; pass it as a further argument"
        )
    avals = [variable.aval for variable in equation.invars]
    result = equation.primitive.bind(*map(constant, operands, avals), **params)
    return [*map(_known, result if equation.primitive.multiple_results else [result])]


def _call(equation: Any, operands: list[Any]) -> list[Any]:
    body = equation.params.get("jaxpr") or equation.params["call_jaxpr"]
    source = getattr(body, "jaxpr", body).debug_info
    if _own_name(source) == "signbit" and is_traced(operands[0]):
        return [each(FUNCTIONS["signbit"], *operands)]
    return run(body, operands)


def _own_name(source: Any) -> str:
    """The name of a function, if it is JAX's own."""
    return str(source.func_name) if _is_jax_own(source.func_filename or "") else ""


def _is_jax_own(file: str) -> bool:
    return Path(file).is_relative_to(Path(jax.__file__).parent)


def _stop_gradient(equation: Any, operands: list[Any]) -> list[Any]:
    frames = getattr(equation.source_info.traceback, "frames", [])
    for frame in frames:
        if not _is_jax_own(frame.file_name):
            break
        if frame.function_name in _SHIFTING:
            return operands
    return [_held(operand) for operand in operands]


def _held(array: Any) -> Any:
    return each(hold, array) if is_traced(array) else array


def _custom(equation: Any, operands: list[Any]) -> list[Any]:
    """f(x₀) + f'(x₀)·(x − x₀), where x₀ is x held, and f' is what JAX makes of the custom rule."""
    places = [
        place
        for place, (operand, variable) in enumerate(
            zip(operands, equation.invars, strict=True)
        )
        if is_traced(operand)
        and any(map(is_active, operand.flat))
        and jnp.issubdtype(variable.aval.dtype, jnp.floating)
    ]
    known = _KNOWN.get(_own_name(equation.params["call_jaxpr"].jaxpr.debug_info))
    if known and any(map(is_traced, operands)):
        return [each(known, *operands)]
    held = [*map(_held, operands)]
    results = _call(equation, held)
    if not places:
        return results
    for output, by_operand in _slopes(equation, places, held).items():
        for place, slopes in zip(places, by_operand, strict=True):
            change = each(FUNCTIONS["subtract"], operands[place], held[place])
            terms = each(FUNCTIONS["multiply"], slopes, change)
            total = fold(FUNCTIONS["add"], terms, tuple(range(-change.ndim, 0)), 0.0)
            results[output] = each(FUNCTIONS["add"], results[output], total)
    return results


def _slopes(equation: Any, places: list[int], held: list[Any]) -> dict[int, list[Any]]:
    """For each real result, its Jacobian by each operand in `places`."""
    real = [
        output
        for output, variable in enumerate(equation.outvars)
        if jnp.issubdtype(variable.aval.dtype, jnp.floating)
    ]

    def function(*operands: Any) -> list[Any]:
        results = equation.primitive.bind(
            *operands, **equation.primitive.get_bind_params(equation.params)
        )
        return [results[output] for output in real]

    shapes = [
        jax.ShapeDtypeStruct(it.aval.shape, it.aval.dtype) for it in equation.invars
    ]
    is_forward = equation.primitive.name == "custom_jvp_call"
    jacobian = (jax.jacfwd if is_forward else jax.jacrev)(function, tuple(places))
    slopes = iter(run(jax.make_jaxpr(jacobian)(*shapes), held))
    return {output: [next(slopes) for _ in places] for output in real}


def _cond(equation: Any, operands: list[Any]) -> list[Any]:
    (which, *rest), branches = operands, equation.params["branches"]
    if not is_traced(which):
        return run(branches[int(which)], rest)
    results = run(branches[0], rest)
    for place, branch in enumerate(branches[1:], 1):
        pairs = zip(run(branch, rest), results, strict=True)
        results = [each(partial(where, which.item() == place), *pair) for pair in pairs]
    return results


def _scan(equation: Any, operands: list[Any]) -> list[Any]:
    params = equation.params
    fixed, carried, length = params["num_consts"], params["num_carry"], params["length"]
    carry, sequences = operands[fixed : fixed + carried], operands[fixed + carried :]
    stacks = [np.empty(it.aval.shape, object) for it in equation.outvars[carried:]]
    for turn in reversed(range(length)) if params["reverse"] else range(length):
        slices = [sequence[turn, ...] for sequence in sequences]
        results = run(params["jaxpr"], [*operands[:fixed], *carry, *slices])
        carry = results[:carried]
        for stack, result in zip(stacks, results[carried:], strict=True):
            stack[turn, ...] = objects(result)
    return carry + stacks


def _while(equation: Any, operands: list[Any]) -> list[Any]:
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


_CONTROL: dict[str, Callable[[Any, list[Any]], list[Any]]] = {
    **dict.fromkeys(
        ["jit", "pjit", "closed_call", "core_call", "checkpoint", "remat2"], _call
    ),
    **dict.fromkeys(["custom_jvp_call", "custom_vjp_call"], _custom),
    "stop_gradient": _stop_gradient,
    "cond": _cond,
    "scan": _scan,
    "while": _while,
}

"""Running the instructions of a CasADi function on traced values."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from itertools import chain, islice

import casadi
import numpy as np

from .._errors import TraceError
from .._trace.elements import check_size
from .._trace.functions import of_reals, where
from .._trace.linear import Vector
from .._trace.scalar import Value, apply, lift
from .._trace.signature import chosen
from .._trace.trace import Trace
from . import nodes, tables

# An operation of CasADi's is the table's of its name in lower case, unless it is listed here.
RENAMED = {
    "FMIN": "nanminimum",
    "FMAX": "nanmaximum",
    "REMAINDER": "ieee_remainder",
    "DIV": "divide",
    "SQ": "square",
    "INV": "reciprocal",
    "ASSIGN": "positive",
}
_OWN: dict[str, Callable[..., Value]] = {
    "TWICE": partial(apply, "multiply", 2),
    "IF_ELSE_ZERO": lambda condition, a: where(condition, a, 0),
}
_NAMES = {getattr(casadi, it): it[3:] for it in dir(casadi) if it.startswith("OP_")}


@cache
def _rule(name: str, arity: int) -> Callable[..., Value] | None:
    return _OWN.get(name) or of_reals(RENAMED.get(name, name.lower()), arity)


def traced_function(function: casadi.Function, argnum: int | Sequence[int]) -> Trace:
    _check(function)
    places = chosen(argnum, function.n_in())
    if not all(function.is_diff_in(place) for place in places):
        raise TraceError(
            f"an input of {function.name()} has is_diff_in off; choose another argnum"
        )
    traced = Trace(function.name())
    arguments = [
        traced.argument(name, _shape(function.nnz_in(place)), is_input=place in places)
        .ravel()
        .tolist()
        for place, name in enumerate(function.name_in())
    ]
    with np.errstate(all="ignore"):
        results = _call(function, arguments)
    for name, values in zip(function.name_out(), results, strict=True):
        traced.result(name, values if _shape(len(values)) else values[0])
    return traced


def _call(function: casadi.Function, arguments: list[Vector]) -> list[Vector]:
    """From the nonzeros of each argument to those of each result."""
    if function.is_a("SXFunction"):
        return _by_instructions(function, arguments)
    if tables.is_interpolant(function):
        return [tables.interpolated(function, arguments, _call)]
    if (expanded := nodes.expanded(function)) is not None:
        return _by_instructions(expanded, arguments)
    if function.is_a("MXFunction"):
        return nodes.by_nodes(function, arguments, _call)
    if function.is_a("Map", True):
        return _mapped(function.get_function("f"), function, arguments)
    raise TraceError(
        f"{function.name()} is a {function.class_name()}, which cannot be traced; write it "
        "with elementary functions, and call no integrator, optimiser or callback"
    )


def _mapped(
    inner: casadi.Function, outer: casadi.Function, arguments: list[Vector]
) -> list[Vector]:
    sizes = [*map(inner.nnz_in, range(inner.n_in()))]
    calls = [
        _call(
            inner,
            [
                it[turn * size :][:size]
                for it, size in zip(arguments, sizes, strict=True)
            ],
        )
        for turn in range(outer.numel_out() // max(inner.numel_out(), 1))
    ]
    return [
        [it for call in calls for it in call[place]] for place in range(inner.n_out())
    ]


def _by_instructions(
    function: casadi.Function, arguments: list[Vector]
) -> list[Vector]:
    check_size(function.n_instructions())
    results = [[lift(0)] * function.nnz_out(it) for it in function.name_out()]
    registers: dict[int, Value] = {}
    expressions = cache(function.instructions_sx)
    for step in range(function.n_instructions()):
        operation = _NAMES[function.instruction_id(step)]
        reads, writes = (
            function.instruction_input(step),
            function.instruction_output(step),
        )
        if operation == "INPUT":
            registers[writes[0]] = arguments[reads[0]][reads[1]]
        elif operation == "CONST":
            registers[writes[0]] = lift(function.instruction_constant(step))
        elif operation == "OUTPUT":
            results[writes[0]][writes[1]] = registers[reads[0]]
        elif operation == "CALL":
            called, given = (
                expressions()[step].which_function(),
                (registers[it] for it in reads),
            )
            parts = [[*islice(given, called.nnz_in(it))] for it in range(called.n_in())]
            registers.update(zip(writes, chain(*_call(called, parts)), strict=True))
        elif rule := _rule(operation, len(reads)):
            registers[writes[0]] = rule(*[registers[it] for it in reads])
        else:
            raise TraceError(
                f"{function.name()} has the operation `{operation.lower()}`, which cannot be "
                "traced; write it with elementary functions"
            )
    return results


def _shape(count: int) -> tuple[int, ...]:
    return () if count == 1 else (count,)


def _check(function: casadi.Function) -> None:
    if not isinstance(function, casadi.Function):
        raise TraceError(
            f"a {type(function).__name__} is no casadi.Function; write casadi.Function('f', [x], [y])"
        )
    if function.has_free():
        raise TraceError(
            f"{function.name()} has the free variables {', '.join(function.get_free())}; "
            "make them further arguments"
        )
    # Expanding forgets that a derivative was switched off.
    inner = [it for it in function.find_functions() if not tables.is_interpolant(it)]
    for called in [function, *inner]:
        if not all(called.is_diff_out()) or (
            called is not function and not all(called.is_diff_in())
        ):
            raise TraceError(
                f"{called.name()} switches a derivative off, as stop_diff does, which formulas "
                "cannot say; pass that value as a further argument"
            )

"""Running a CasADi function on traced values, instruction by instruction."""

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

# The name of each of CasADi's operations by its code: "SIN" for `casadi.OP_SIN`.
_OPERATION_NAMES = {
    getattr(casadi, name): name.removeprefix("OP_")
    for name in dir(casadi)
    if name.startswith("OP_")
}

# An operation stands for the library's function of that name in lower case, unless it is here.
RENAMED = {
    "FMIN": "nanminimum",
    "FMAX": "nanmaximum",
    "REMAINDER": "ieee_remainder",
    "DIV": "divide",
    "SQ": "square",
    "INV": "reciprocal",
    "ASSIGN": "positive",
}

# The operations that the library lacks.
_SPECIAL_RULES: dict[str, Callable[..., Value]] = {
    "TWICE": partial(apply, "multiply", 2),
    "IF_ELSE_ZERO": lambda condition, a: where(condition, a, 0),
}


@cache
def _rule(operation: str, arity: int) -> Callable[..., Value] | None:
    library_name = RENAMED.get(operation, operation.lower())
    return _SPECIAL_RULES.get(operation) or of_reals(library_name, arity)


def traced_function(function: casadi.Function, argnum: int | Sequence[int]) -> Trace:
    """The finished trace of a function, on the nonzeros of its arguments and results."""
    _check_traceable(function)
    input_positions = chosen(argnum, function.n_in())
    if not all(map(function.is_diff_in, input_positions)):
        raise TraceError(
            f"an input of {function.name()} has is_diff_in off; choose another argnum"
        )
    trace = Trace(function.name())
    arguments = []
    for position, name in enumerate(function.name_in()):
        count = function.nnz_in(position)
        shape = () if count == 1 else (count,)
        argument = trace.argument(name, shape, is_input=position in input_positions)
        arguments.append(argument.ravel().tolist())
    with np.errstate(all="ignore"):
        results = _call(function, arguments)
    for name, nonzeros in zip(function.name_out(), results, strict=True):
        trace.result(name, nonzeros[0] if len(nonzeros) == 1 else nonzeros)
    return trace


def _call(function: casadi.Function, arguments: list[Vector]) -> list[Vector]:
    """The nonzeros of each result of any function, from those of each argument."""
    if function.is_a("SXFunction"):
        return _by_instructions(function, arguments)
    if tables.is_interpolant(function):
        return tables.interpolated(function, arguments, _call)
    if (expanded := nodes.expanded(function)) is not None:
        return _by_instructions(expanded, arguments)
    if function.is_a("MXFunction"):
        return nodes.by_nodes(function, arguments, _call)
    if _is_map(function):
        return _mapped(function, arguments)
    raise TraceError(
        f"{function.name()} is a {function.class_name()}, which cannot be traced; write it "
        "with elementary functions, and call no integrator, optimiser or callback"
    )


def _is_map(function: casadi.Function) -> bool:
    """Whether it comes from the method `map`, also with threads."""
    with_subclasses = True
    return bool(function.is_a("Map", with_subclasses))


def _mapped(function: casadi.Function, arguments: list[Vector]) -> list[Vector]:
    """A map calls an inner function several times, on consecutive slices of each argument."""
    inner = function.get_function("f")
    call_count = function.numel_out() // max(inner.numel_out(), 1)
    remaining = [iter(argument) for argument in arguments]
    results: list[Vector] = [[] for _ in range(inner.n_out())]
    for _ in range(call_count):
        slices = [
            list(islice(nonzeros, inner.nnz_in(position)))
            for position, nonzeros in enumerate(remaining)
        ]
        for result, nonzeros in zip(results, _call(inner, slices), strict=True):
            result.extend(nonzeros)
    return results


def _by_instructions(
    function: casadi.Function, arguments: list[Vector]
) -> list[Vector]:
    """Runs a function of SX. Its instructions read and write numbered registers."""
    check_size(function.n_instructions())
    results = [[lift(0)] * function.nnz_out(name) for name in function.name_out()]
    registers: dict[int, Value] = {}
    # Only calls need the instructions as expressions, which CasADi builds all at once.
    expressions = cache(function.instructions_sx)
    for step in range(function.n_instructions()):
        operation = _OPERATION_NAMES[function.instruction_id(step)]
        reads = function.instruction_input(step)
        writes = function.instruction_output(step)
        if operation == "INPUT":
            position, nonzero = reads
            registers[writes[0]] = arguments[position][nonzero]
        elif operation == "OUTPUT":
            position, nonzero = writes
            results[position][nonzero] = registers[reads[0]]
        elif operation == "CONST":
            registers[writes[0]] = lift(function.instruction_constant(step))
        elif operation == "CALL":
            callee = expressions()[step].which_function()
            operands = [registers[register] for register in reads]
            registers.update(
                zip(writes, _call_on_scalars(callee, operands), strict=True)
            )
        elif rule := _rule(operation, len(reads)):
            registers[writes[0]] = rule(*[registers[register] for register in reads])
        else:
            raise TraceError(
                f"{function.name()} has the operation `{operation.lower()}`, which cannot be "
                "traced; write it with elementary functions"
            )
    return results


def _call_on_scalars(function: casadi.Function, operands: Vector) -> Vector:
    """A call in SX, which lists the nonzeros of all arguments in turn, and those of all results."""
    remaining = iter(operands)
    arguments = [
        list(islice(remaining, function.nnz_in(position)))
        for position in range(function.n_in())
    ]
    return list(chain.from_iterable(_call(function, arguments)))


def _check_traceable(function: casadi.Function) -> None:
    if not isinstance(function, casadi.Function):
        raise TraceError(
            f"a {type(function).__name__} is no casadi.Function; write casadi.Function('f', [x], [y])"
        )
    if function.has_free():
        raise TraceError(
            f"{function.name()} has the free variables {', '.join(function.get_free())}; "
            "make them further arguments"
        )
    # Expanding forgets that a derivative was switched off, so that is looked for beforehand.
    _check_switched_on(function, function.is_diff_out())
    for callee in function.find_functions():
        # An interpolant is never expanded, and a map only repeats the switches of its function.
        if not tables.is_interpolant(callee) and not _is_map(callee):
            _check_switched_on(callee, [*callee.is_diff_in(), *callee.is_diff_out()])


def _check_switched_on(function: casadi.Function, switches: Sequence[bool]) -> None:
    if not all(switches):
        raise TraceError(
            f"{function.name()} switches a derivative off, as stop_diff does, which formulas "
            "cannot say; pass that value as a further argument"
        )

"""The cheapest Jacobian of a CasADi function.

>>> import casadi, jacmip.casadi
>>> x = casadi.SX.sym("x", 2)
>>> g = jacmip.casadi.value_and_jacobian(casadi.Function("f", [x], [x[0] * x]))
>>> g([2, 3])[1].full().tolist()
[[4.0, 0.0], [3.0, 2.0]]
"""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import accumulate
from typing import Any

import casadi

from ._errors import TraceError
from ._graph import Graph
from ._trace.formulas import Trace, chosen
from ._trace.functions import FUNCTIONS, rint, where
from ._trace.kernel import Kernel
from ._trace.tape import Value, apply, number

__all__ = ["trace", "value_and_jacobian"]

_RENAMED = """
    ADD:add SUB:subtract MUL:multiply DIV:divide NEG:negative POW:power CONSTPOW:power SQ:square
    INV:reciprocal ASIN:arcsin ACOS:arccos ATAN:arctan ATAN2:arctan2 ASINH:arcsinh ACOSH:arccosh
    ATANH:arctanh LT:less LE:less_equal EQ:equal NE:not_equal NOT:logical_not AND:logical_and
    OR:logical_or FABS:absolute ASSIGN:positive
"""
_ALIKE = "exp expm1 log log1p sqrt hypot sin cos tan sinh cosh tanh erf floor ceil fmod sign copysign"

_RULES: dict[str, Callable[..., Value]] = {
    **{name.upper(): FUNCTIONS[name] for name in _ALIKE.split()},
    **{old: FUNCTIONS[new] for old, new in (it.split(":") for it in _RENAMED.split())},
    "FMIN": FUNCTIONS["fmin"],
    "FMAX": FUNCTIONS["fmax"],
    "TWICE": partial(apply, "multiply", 2),
    "IF_ELSE_ZERO": lambda condition, a: where(condition, a, 0),
    "REMAINDER": lambda a, b: a - b * rint(a / b),
}
_NAMES = {getattr(casadi, it): it[3:] for it in dir(casadi) if it.startswith("OP_")}


def trace(function: casadi.Function, *, argnum: int | Sequence[int] = 0) -> Graph:
    """The graph of a function of SX, or of MX that can be expanded, with its formulas.

    The nonzeros of the argument at `argnum`, or of several, are the inputs. Those of the other
    arguments are parameters, and those of all results are the outputs, each by columns.
    """
    return _traced(function, argnum).graph()


def value_and_jacobian(
    function: casadi.Function, *, argnum: int | Sequence[int] = 0, effort: float = 1
) -> casadi.Function:
    """A function of SX with the same arguments and results, and the Jacobian J as one more result.

    J is sparse, and laid out like `jacobian(veccat(*results), veccat(*inputs))`, where the inputs
    are the argument at `argnum`, or several. `effort` scales the search for cheap code.
    """
    kernel = Kernel(_traced(function, argnum), effort)
    places = chosen(argnum, function.n_in())
    names = function.name_in() + function.name_out()
    arguments = [
        casadi.SX.sym(name, function.sparsity_in(name)) for name in function.name_in()
    ]
    x = [it for place in places for it in arguments[place].nonzeros()]
    others = [it for place, it in enumerate(arguments) if place not in places]
    p = [it for other in others for it in other.nonzeros()]
    values, nonzeros = kernel(x, p, _ArrayModule())

    patterns = [function.sparsity_out(place) for place in range(function.n_out())]
    ends = accumulate(pattern.nnz() for pattern in patterns)
    results = [
        casadi.SX(pattern, _column(values[end - pattern.nnz() : end]))
        for pattern, end in zip(patterns, ends, strict=True)
    ]
    rows, height = _positions(patterns)
    columns, width = _positions([function.sparsity_in(place) for place in places])
    jacobian = casadi.SX.triplet(
        [rows[row] for row, _ in kernel.nonzeros],
        [columns[column] for _, column in kernel.nonzeros],
        _column(nonzeros),
        height,
        width,
    )
    label = "J"
    while label in names:
        label += "J"
    return casadi.Function(
        f"{function.name().rstrip('_')}_jacobian",
        arguments,
        [*results, jacobian],
        function.name_in(),
        [*function.name_out(), label],
        {"cse": True, "default_in": [*map(function.default_in, range(len(arguments)))]},
    )


def _column(entries: list[Any]) -> casadi.SX:
    return casadi.vertcat(casadi.SX(0, 1), *entries)


def _positions(patterns: list[casadi.Sparsity]) -> tuple[list[int], int]:
    """Where each nonzero stands among all elements, and how many those are."""
    positions, count = [], 0
    for pattern in patterns:
        positions += [count + position for position in pattern.find()]
        count += pattern.numel()
    return positions, count


class _ArrayModule:
    """CasADi under the names that generated code calls."""

    def __getattr__(self, name: str) -> Any:
        renamed = {
            "where": "if_else",
            "abs": "fabs",
            "minimum": "fmin",
            "maximum": "fmax",
        }
        return getattr(casadi, renamed.get(name, name.replace("logical_", "logic_")))


def _traced(function: casadi.Function, argnum: int | Sequence[int]) -> Trace:
    function = _expanded(function)
    places = chosen(argnum, function.n_in())
    if not all(function.is_diff_in(place) for place in places):
        raise TraceError(
            f"an input of {function.name()} has is_diff_in off; choose another argnum"
        )
    traced = Trace(function.name())
    arguments = [
        traced.argument(
            name, _shape(function.nnz_in(place)), is_input=place in places
        ).ravel()
        for place, name in enumerate(function.name_in())
    ]
    results: list[list[Value]] = [
        [0.0] * function.nnz_out(it) for it in function.name_out()
    ]
    registers: dict[int, Value] = {}
    for step in range(function.n_instructions()):
        operation = _NAMES[function.instruction_id(step)]
        reads, writes = (
            function.instruction_input(step),
            function.instruction_output(step),
        )
        if operation == "INPUT":
            registers[writes[0]] = arguments[reads[0]][reads[1]]
        elif operation == "CONST":
            registers[writes[0]] = function.instruction_constant(step)
        elif operation == "OUTPUT":
            results[writes[0]][writes[1]] = registers[reads[0]]
        elif operation in _RULES:
            registers[writes[0]] = number(
                _RULES[operation](*(registers[it] for it in reads))
            )
        else:
            raise TraceError(
                f"{function.name()} has the operation `{operation.lower()}`, which cannot be traced; "
                "write it with elementary functions, and call no integrator, solver, "
                "interpolant, callback or function with never_inline"
            )
    for name, values in zip(function.name_out(), results, strict=True):
        traced.result(name, values if _shape(len(values)) else values[0])
    return traced


def _shape(count: int) -> tuple[int, ...]:
    return () if count == 1 else (count,)


def _expanded(function: casadi.Function) -> casadi.Function:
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
    inner = function.find_functions()
    for called in [function, *inner]:
        if not all(called.is_diff_out()) or (
            called is not function and not all(called.is_diff_in())
        ):
            raise TraceError(
                f"{called.name()} switches a derivative off, as stop_diff does, which formulas "
                "cannot say; pass that value as a further argument"
            )
    if function.is_a("SXFunction"):
        return function
    try:
        return function.expand()
    except RuntimeError as error:
        raise TraceError(
            f"{function.name()} cannot be expanded to SX; write it with elementary functions, and "
            f"call no integrator, solver, interpolant or callback. CasADi says: {error}"
        ) from error

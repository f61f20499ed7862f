"""A function of the library as CasADi's expressions, in operations that it differentiates as we do."""

from collections.abc import Callable
from functools import cache, partial
from itertools import chain
from typing import Any

import casadi

from .. import _native
from .._trace.program import Program
from .._trace.scalar import find_operation
from .instructions import RENAMED


def _is_share(a: casadi.SX) -> bool:
    """Whether it is 1 / (1 + (x == y)), the share of an operand in the derivative of `fmax`."""
    if not (a.is_op(casadi.OP_INV) and a.dep().is_op(casadi.OP_ADD)):
        return False
    divisor = a.dep()
    return bool(divisor.dep(0).is_one() and divisor.dep(1).is_op(casadi.OP_EQ))


def _where(condition: casadi.SX, a: casadi.SX, b: casadi.SX) -> casadi.SX:
    """A choice. The partial of a kink is arithmetic, or CasADi would copy it into each product."""
    if b.is_one() and a.is_constant() and float(a) == 0.5:
        return casadi.SX.unary(casadi.OP_INV, b + condition)
    if b.is_zero() and (a.is_one() or _is_share(a)):
        return condition * a
    return casadi.if_else(condition, a, b)


# The operations that CasADi lacks, or that need more than its operation of that name.
_RULES: dict[str, Callable[..., Any]] = {
    "where": _where,
    "trunc": lambda a: casadi.sign(a) * casadi.floor(casadi.fabs(a)),
    "stop_gradient": lambda a: a,
    "add_slope": lambda a, b, c: a,
    "greater": lambda a, b: casadi.SX.binary(casadi.OP_LT, b, a),
    "greater_equal": lambda a, b: casadi.SX.binary(casadi.OP_LE, b, a),
}


@cache
def _function(name: str, arity: int) -> Callable[..., Any]:
    """What builds CasADi's expression for an operation of the table."""
    if name in _RULES:
        return _RULES[name]
    operation = find_operation(name, arity)
    assert operation
    # These take a seventh of the time of CasADi's overloaded operators.
    build = casadi.SX.unary if arity == 1 else casadi.SX.binary
    spellings = [theirs for theirs, ours in RENAMED.items() if ours == name]
    for spelling in [*spellings, *map(str.upper, operation.names)]:
        if code := getattr(casadi, f"OP_{spelling}", None):
            return partial(build, code)
    raise AssertionError(f"CasADi has no `{name}`")


def _expression(name: str, *operands: casadi.SX) -> Any:
    return _function(name, len(operands))(*operands)


def replayed(function: _native.Function, arguments: casadi.SX) -> casadi.SX:
    """The elements of all results as one column, from those of all arguments.

    With safe operands, CasADi can differentiate it again without a NaN from a branch not taken.
    """
    program = Program.of(function.with_safe_operands())
    results = program.run(arguments.nonzeros(), _expression, casadi.SX)
    return casadi.vertcat(casadi.SX(0, 1), *chain(*results))

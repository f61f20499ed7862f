"""A program as CasADi's expressions, in operations that it differentiates as we do."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any

import casadi

from .._trace.program import Program
from .._trace.scalar import find_operation
from .guards import guarded
from .instructions import RENAMED


def _is_share(a: casadi.SX) -> bool:
    """1 / (1 + (x == y)), which is a half at a tie and else 1."""
    if not (a.is_op(casadi.OP_INV) and a.dep().is_op(casadi.OP_ADD)):
        return False
    return bool(a.dep().dep(0).is_one() and a.dep().dep(1).is_op(casadi.OP_EQ))


def _where(condition: casadi.SX, a: casadi.SX, b: casadi.SX) -> casadi.SX:
    """The slope of a kink becomes arithmetic: CasADi would copy a choice into each of its products."""
    if b.is_one() and a.is_constant() and float(a) == 0.5:
        return casadi.SX.unary(casadi.OP_INV, b + condition)
    if b.is_zero() and (a.is_one() or _is_share(a)):
        return condition * a
    return casadi.if_else(condition, a, b)


_OWN: dict[str, Callable[..., Any]] = {
    "where": _where,
    "trunc": lambda a: casadi.sign(a) * casadi.floor(casadi.fabs(a)),
    "stop_gradient": lambda a: a,
    "add_slope": lambda a, b, c: a,
    "greater": lambda a, b: casadi.SX.binary(casadi.OP_LT, b, a),
    "greater_equal": lambda a, b: casadi.SX.binary(casadi.OP_LE, b, a),
}


@cache
def _function(name: str, arity: int) -> Callable[..., Any]:
    """`unary` and `binary` take a seventh of the time of CasADi's overloaded operators."""
    if name in _OWN:
        return _OWN[name]
    operation = find_operation(name, arity)
    assert operation
    spellings = [it for it, ours in RENAMED.items() if ours == name]
    for spelling in spellings + [it.upper() for it in operation.names]:
        if code := getattr(casadi, f"OP_{spelling}", None):
            return partial(casadi.SX.unary if arity == 1 else casadi.SX.binary, code)
    raise AssertionError(f"CasADi has no `{name}`")


def replayed(program: Program, arguments: casadi.SX) -> list[casadi.SX]:
    """Each result as a column."""
    results = guarded(program).run(
        arguments.nonzeros(),
        lambda name, *operands: _function(name, len(operands))(*operands),
        casadi.SX,
    )
    return [casadi.vertcat(casadi.SX(0, 1), *it) for it in results]

"""The graph of SymPy expressions.

>>> import sympy, jacmip.sympy
>>> r, angle = sympy.symbols("r angle")
>>> polar = [r * sympy.cos(angle), r * sympy.sin(angle)]
>>> jacmip.code(jacmip.sympy.trace(polar, [r, angle], name="polar")).operations
4
"""

import math
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np
import sympy
from sympy.logic.boolalg import Boolean

from ._errors import TraceError
from ._graph import Graph
from ._trace.functions import of_reals, where
from ._trace.scalar import Value, apply, lift
from ._trace.trace import Trace

__all__ = ["trace"]

# A class stands for the table's operation of its name in lower case, unless it is listed here.
_RENAMED = {
    "Mod": "modulo",
    "ITE": "where",
    "Not": "logical_not",
    "StrictLessThan": "less",
    "LessThan": "less_equal",
    "StrictGreaterThan": "greater",
    "GreaterThan": "greater_equal",
    "Equality": "equal",
    "Unequality": "not_equal",
    "ceiling": "ceil",
    "re": "positive",
    "UnevaluatedExpr": "positive",
}
_FOLDED = {
    "Min": "minimum",
    "Max": "maximum",
    "minimum": "minimum",
    "maximum": "maximum",
    "And": "logical_and",
    "Or": "logical_or",
    "Xor": "logical_xor",
}


def _rule(kind: type, arity: int) -> Callable[..., Value] | None:
    name = kind.__name__
    # A function of the user's may have any name.
    if not (kind.__module__ or "").startswith("sympy."):
        return None
    if name in _FOLDED and (pair := of_reals(_FOLDED[name], 2)):
        return lambda *operands: reduce(pair, operands)
    return of_reals(_RENAMED.get(name, name.lower()), arity)


def trace(
    outputs: Any, inputs: Any, parameters: Any = (), *, name: str = "kernel"
) -> Graph:
    """The graph of the expressions `outputs`, with its formulas.

    Each argument is one item, a list or a matrix, which is taken by rows. Every symbol must be
    among `inputs` or `parameters`, which may also hold the likes of `x[0]` and `q(t)`. An equation
    stands for its left side minus its right.
    """
    traced = Trace(name)
    known: dict[Any, Value] = {}
    for symbols, is_input in ((inputs, True), (parameters, False)):
        for symbol in _items(symbols):
            if symbol in known or not getattr(symbol, "_diff_wrt", False):
                raise TraceError(
                    f"{symbol} is no symbol, or comes twice; list each symbol once"
                )
            label = (
                getattr(symbol, "name", str(symbol))
                if symbol.is_Symbol
                else str(symbol)
            )
            known[symbol] = traced.argument(label, (), is_input=is_input).item()
    values = _Values(known)
    with np.errstate(all="ignore"):
        results = [values.of(it) for it in _items([*map(_residual, _items(outputs))])]
    traced.result(traced.result_name(), results)
    return traced.graph()


def _residual(output: Any) -> Any:
    if isinstance(output, sympy.Equality):
        sides = zip(_items(output.lhs), _items(output.rhs), strict=True)
        return [left - right for left, right in sides]
    if isinstance(output, Boolean) and not isinstance(output, sympy.Expr):
        raise TraceError(
            f"the output {output} is a truth value, which has no derivative; "
            "give the difference of its sides, or choose with Piecewise"
        )
    return output


def _items(things: Any) -> list[Any]:
    if isinstance(things, sympy.MatrixExpr):
        things = things.as_explicit()
    if isinstance(things, set | frozenset | dict | str):
        raise TraceError(
            f"{things!r} is no list of expressions; give SymPy objects in their order"
        )
    if sympy.utilities.iterables.iterable(things) or isinstance(
        things, sympy.MatrixBase
    ):
        return [item for thing in things for item in _items(thing)]
    return [sympy.sympify(things, strict=True)]


class _Values:
    """Each expression's value, worked out once."""

    def __init__(self, known: dict[Any, Value]) -> None:
        self._known = known

    def of(self, expression: Any) -> Value:
        if expression not in self._known:
            self._known[expression] = self._new(expression)
        return self._known[expression]

    def _new(self, expression: Any) -> Value:
        if expression in (sympy.true, sympy.false):
            return lift(bool(expression))
        if expression.is_Number or expression.is_NumberSymbol:
            return lift(float(expression))
        if expression.is_Add:
            return self._sum(expression.args)
        if expression.is_Mul or expression.is_Pow:
            return self._product(sympy.Mul.make_args(expression))
        if isinstance(expression, sympy.Piecewise):
            value: Value = math.nan
            for branch, condition in reversed(expression.args):
                value = where(self.of(condition), self.of(branch), value)
            return value
        if isinstance(expression, (sympy.Implies, sympy.Equivalent)):
            return self.of(expression.to_nnf(simplify=False))
        if isinstance(expression, sympy.polygamma) and expression.args[0] == 0:
            return apply("digamma", self.of(expression.args[1]))
        if rule := _rule(type(expression), len(expression.args)):
            return rule(*map(self.of, expression.args))
        if getattr(expression, "_diff_wrt", False):
            raise TraceError(
                f"{expression} is neither an input nor a parameter; list it as one"
            )
        raise TraceError(
            f"`{expression.func.__name__}` cannot be traced, in {expression}; "
            "write it with real elementary functions, or try .doit() or .rewrite()"
        )

    def _sum(self, terms: tuple[Any, ...]) -> Value:
        total: Value = 0.0
        for term in sorted(terms, key=_is_negated):
            if _is_negated(term):
                total = apply("subtract", total, self.of(-term))
            else:
                total = apply("add", total, self.of(term))
        return total

    def _product(self, factors: tuple[Any, ...]) -> Value:
        sides: list[Value] = [1.0, 1.0]
        for factor in factors:
            if factor.is_Pow:
                below = _is_negated(factor.exp)
                exponent = self.of(-factor.exp if below else factor.exp)
                value = apply("power", self.of(factor.base), exponent)
            else:
                below, value = False, self.of(factor)
            sides[below] = apply("multiply", sides[below], value)
        return apply("divide", *sides)


def _is_negated(term: Any) -> bool:
    return bool(term.as_coeff_Mul()[0].is_negative)

"""The graph of SymPy expressions.

>>> import sympy, jacmip.sympy
>>> r, angle = sympy.symbols("r angle")
>>> polar = [r * sympy.cos(angle), r * sympy.sin(angle)]
>>> jacmip.code(jacmip.sympy.trace(polar, [r, angle], name="polar")).operations
4
"""

import math
from collections.abc import Callable
from functools import partial, reduce
from typing import Any

import sympy

from ._errors import TraceError
from ._graph import Graph
from ._trace.formulas import Trace
from ._trace.functions import FUNCTIONS, where
from ._trace.tape import Value, apply, number

__all__ = ["trace"]

_RENAMED = """
    asin:arcsin acos:arccos atan:arctan atan2:arctan2 asinh:arcsinh acosh:arccosh atanh:arctanh
    Abs:absolute ceiling:ceil Mod:remainder Heaviside:heaviside ITE:where Not:logical_not
    StrictLessThan:less LessThan:less_equal StrictGreaterThan:greater GreaterThan:greater_equal
    Equality:equal Unequality:not_equal re:positive conjugate:positive UnevaluatedExpr:positive
"""
_ALIKE = "exp log sin cos tan sinh cosh tanh erf erfc sign floor"
_FOLDED = "Min:minimum Max:maximum And:logical_and Or:logical_or Xor:logical_xor"
_ONE_OVER = "sec:cos csc:sin cot:tan sech:cosh csch:sinh coth:tanh"
_OF_ONE_OVER = (
    "asec:arccos acsc:arcsin acot:arctan asech:arccosh acsch:arcsinh acoth:arctanh"
)


def _rules(pairs: str, rule: Callable[..., Value]) -> dict[type, Callable[..., Value]]:
    names = (pair.split(":") for pair in pairs.split())
    return {getattr(sympy, it[0]): partial(rule, FUNCTIONS[it[-1]]) for it in names}


_RULES = {
    **_rules(_RENAMED + _ALIKE, lambda function, *operands: function(*operands)),
    **_rules(_FOLDED, lambda function, *operands: reduce(function, operands)),
    **_rules(_ONE_OVER, lambda function, a: apply("divide", 1, function(a))),
    **_rules(_OF_ONE_OVER, lambda function, a: function(apply("divide", 1, a))),
}


def trace(
    outputs: Any, inputs: Any, parameters: Any = (), *, name: str = "kernel"
) -> Graph:
    """The graph of the expressions `outputs`, with its formulas.

    Each argument is one item, a list or a matrix, which is taken by rows. Every symbol must be
    among `inputs` or `parameters`, which may also hold the likes of `x[0]` and `q(t)`.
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
    results = [values.of(expression) for expression in _items(outputs)]
    traced.result(traced.result_name(), results)
    return traced.graph()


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
            return bool(expression)
        if expression.is_Number or expression.is_NumberSymbol:
            return float(expression)
        if expression.is_Add:
            return self._sum(expression.args)
        if expression.is_Mul or expression.is_Pow:
            return self._product(sympy.Mul.make_args(expression))
        if isinstance(expression, sympy.Piecewise):
            value: Value = math.nan
            for branch, condition in reversed(expression.args):
                value = where(self.of(condition), self.of(branch), value)
            return value
        if expression.func in _RULES:
            return _RULES[expression.func](*map(self.of, expression.args))
        if expression._diff_wrt:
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
            sides[below] = apply("multiply", sides[below], number(value))
        return apply("divide", *sides)


def _is_negated(term: Any) -> bool:
    return bool(term.as_coeff_Mul()[0].is_negative)

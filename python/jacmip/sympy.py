"""The graph of SymPy expressions.

>>> import sympy, jacmip.sympy
>>> r, angle = sympy.symbols("r angle")
>>> polar = [r * sympy.cos(angle), r * sympy.sin(angle)]
>>> jacmip.code(jacmip.sympy.trace(polar, [r, angle], name="polar")).operations
4
"""

import contextlib
import math
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np
import sympy
from sympy.logic.boolalg import Boolean, Exclusive, Xnor

from ._errors import TraceError
from ._graph import Graph
from ._trace.functions import of_reals, where
from ._trace.scalar import Value, apply, lift
from ._trace.trace import Trace

__all__ = ["trace"]

# A class stands for the library's function of that name in lower case, unless it is here.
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

# The classes that take any number of operands, with the library's function of two.
_FOLDED = {
    "Min": "minimum",
    "Max": "maximum",
    "minimum": "minimum",
    "maximum": "maximum",
    "And": "logical_and",
    "Or": "logical_or",
    "Xor": "logical_xor",
}

# The boolean classes that SymPy rewrites for us with And, Or and Not.
_REWRITTEN = (sympy.Implies, sympy.Equivalent, sympy.Nand, sympy.Nor, Xnor, Exclusive)


def trace(
    outputs: Any, inputs: Any, parameters: Any = (), *, name: str = "kernel"
) -> Graph:
    """The graph of the expressions `outputs`, with its formulas.

    Each argument is one item, a list or a matrix, which is taken by rows. Every symbol must be
    among `inputs` or `parameters`, which may also hold the likes of `x[0]` and `q(t)`. An equation
    stands for its left side minus its right.
    """
    traced = Trace(name)
    values = _Values(traced)
    for symbol in _flattened(inputs):
        values.declare(symbol, is_input=True)
    for symbol in _flattened(parameters):
        values.declare(symbol, is_input=False)
    expressions = _flattened([_residual(output) for output in _flattened(outputs)])
    with np.errstate(all="ignore"):
        results = [values.of(expression) for expression in expressions]
    traced.result(traced.result_name(), results)
    return traced.graph()


def _residual(output: Any) -> Any:
    """An equation's left side minus its right, and any other output as it is."""
    if isinstance(output, sympy.Equality):
        sides = zip(_flattened(output.lhs), _flattened(output.rhs), strict=True)
        return [left - right for left, right in sides]
    # To SymPy, a symbol is both a boolean and an expression.
    if isinstance(output, Boolean) and not isinstance(output, sympy.Expr):
        raise TraceError(
            f"the output {output} is a truth value, which has no derivative; "
            "give the difference of its sides, or choose with Piecewise"
        )
    return output


def _flattened(nested: Any) -> list[Any]:
    """The scalar expressions in lists and matrices of any depth."""
    if isinstance(nested, sympy.MatrixExpr):
        nested = nested.as_explicit()
    # A set has no order, and a string would be run as code.
    if not isinstance(nested, set | frozenset | dict | str):
        is_matrix = isinstance(nested, sympy.MatrixBase)
        if is_matrix or sympy.utilities.iterables.iterable(nested):
            return [expression for item in nested for expression in _flattened(item)]
        with contextlib.suppress(sympy.SympifyError):
            return [sympy.sympify(nested, strict=True)]
    raise TraceError(
        f"{nested!r} is no list of expressions; give SymPy objects in their order"
    )


def _is_variable(expression: Any) -> bool:
    """Whether SymPy could differentiate by it, as by a symbol, `x[0]` or `q(t)`."""
    return bool(getattr(expression, "_diff_wrt", False))


def _is_negated(term: Any) -> bool:
    coefficient, _ = term.as_coeff_Mul()
    return bool(coefficient.is_negative)


def _rule(sympy_class: type, arity: int) -> Callable[..., Value] | None:
    """The library's function for one of SymPy's classes, if it has one."""
    name = sympy_class.__name__
    # A function of the user's may have any name.
    if not (sympy_class.__module__ or "").startswith("sympy."):
        return None
    if name in _FOLDED and (of_two := of_reals(_FOLDED[name], 2)):
        return lambda *operands: reduce(of_two, operands)
    return of_reals(_RENAMED.get(name, name.lower()), arity)


class _Values:
    """The traced value of each expression, worked out once."""

    def __init__(self, traced: Trace) -> None:
        self._trace = traced
        self._by_expression: dict[Any, Value] = {}

    def declare(self, symbol: Any, *, is_input: bool) -> None:
        """Makes `symbol` the next argument of the trace."""
        if symbol in self._by_expression or not _is_variable(symbol):
            raise TraceError(
                f"{symbol} is no symbol, or comes twice; list each symbol once"
            )
        # A `Dummy` is printed with an underscore before its name.
        name = getattr(symbol, "name", str(symbol)) if symbol.is_Symbol else str(symbol)
        argument = self._trace.argument(name, (), is_input=is_input)
        self._by_expression[symbol] = argument.item()

    def of(self, expression: Any) -> Value:
        if expression not in self._by_expression:
            self._by_expression[expression] = self._compute(expression)
        return self._by_expression[expression]

    def _compute(self, expression: Any) -> Value:
        if expression in (sympy.true, sympy.false):
            return lift(bool(expression))
        if expression.is_Number or expression.is_NumberSymbol:
            return lift(float(expression))
        if expression.is_Add:
            return self._sum(expression.args)
        if expression.is_Mul or expression.is_Pow:
            return self._product(sympy.Mul.make_args(expression))
        if isinstance(expression, sympy.Piecewise):
            return self._piecewise(expression.args)
        if isinstance(expression, _REWRITTEN):
            # Some have only an unevaluated form, which is rewritten when it is built again.
            evaluated = expression.func(*expression.args)
            return self.of(sympy.to_nnf(evaluated, simplify=False))
        if isinstance(expression, sympy.polygamma) and expression.args[0] == 0:
            return apply("digamma", self.of(expression.args[1]))
        if rule := _rule(type(expression), len(expression.args)):
            return rule(*map(self.of, expression.args))
        if _is_variable(expression):
            raise TraceError(
                f"{expression} is neither an input nor a parameter; list it as one"
            )
        raise TraceError(
            f"`{expression.func.__name__}` cannot be traced, in {expression}; "
            "write it with real elementary functions, or try .doit() or .rewrite()"
        )

    def _piecewise(self, branches: tuple[Any, ...]) -> Value:
        """The first branch whose condition holds, or NaN if none does."""
        value: Value = math.nan
        for branch, condition in reversed(branches):
            value = where(self.of(condition), self.of(branch), value)
        return value

    def _sum(self, terms: tuple[Any, ...]) -> Value:
        """SymPy holds a − b as a + (−1) b. Subtracting such terms, last, spares the negations."""
        total: Value = 0.0
        for term in sorted(terms, key=_is_negated):
            if _is_negated(term):
                total = apply("subtract", total, self.of(-term))
            else:
                total = apply("add", total, self.of(term))
        return total

    def _product(self, factors: tuple[Any, ...]) -> Value:
        """SymPy holds a / b as a b⁻¹. Such factors are gathered, for a single division."""
        numerator: Value = 1.0
        denominator: Value = 1.0
        for factor in factors:
            if not factor.is_Pow:
                numerator = apply("multiply", numerator, self.of(factor))
            elif _is_negated(factor.exp):
                power = self._power(factor.base, -factor.exp)
                denominator = apply("multiply", denominator, power)
            else:
                power = self._power(factor.base, factor.exp)
                numerator = apply("multiply", numerator, power)
        return apply("divide", numerator, denominator)

    def _power(self, base: Any, exponent: Any) -> Value:
        exponent_value = self.of(exponent)
        return apply("power", self.of(base), exponent_value)

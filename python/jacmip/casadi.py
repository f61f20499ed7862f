"""The cheapest Jacobian and Hessian of a CasADi function, also inside its solvers.

>>> import casadi, jacmip.casadi
>>> x = casadi.SX.sym("x", 2)
>>> g = jacmip.casadi.value_and_jacobian(casadi.Function("f", [x], [x[0] * x]))
>>> g([2, 3])[1].full().tolist()
[[4.0, 0.0], [3.0, 2.0]]
"""

from collections.abc import Sequence
from typing import Any

import casadi

from ._casadi.derivatives import Derivatives
from ._casadi.instructions import traced_function
from ._casadi.solver import solver as _solver
from ._graph import Graph
from ._trace.derivative import Kind, second_order
from ._trace.signature import unused

__all__ = ["hessian", "nlpsol", "trace", "value_and_jacobian", "value_grad_and_hessian"]


def trace(function: casadi.Function, *, argnum: int | Sequence[int] = 0) -> Graph:
    """The graph of a function of SX or MX, with its formulas.

    The nonzeros of the argument at `argnum`, or of several, are the inputs. Those of the other
    arguments are parameters, and those of all results are the outputs, each by columns.
    """
    return traced_function(function, argnum).graph()


def value_and_jacobian(
    function: casadi.Function, *, argnum: int | Sequence[int] = 0, effort: float = 1
) -> casadi.Function:
    """A function of SX with the same arguments and results, and the Jacobian J as one more result.

    J is sparse, and laid out like `jacobian(veccat(*results), veccat(*inputs))`, where the inputs
    are the argument at `argnum`, or several. `effort` scales the search for cheap code.
    """
    return _derivative(function, argnum, "jacobian", effort)


def value_grad_and_hessian(
    function: casadi.Function,
    *,
    argnum: int | Sequence[int] = 0,
    effort: float = 1,
    weighted: bool = False,
) -> casadi.Function:
    """A function of SX with two more results: the gradient and the sparse, whole Hessian H.

    They are those of the one output, by `veccat(*inputs)`. If `weighted`, they are those of
    `dot(weights, veccat(*results))`, and the column `weights` is one more argument.
    """
    return _derivative(function, argnum, second_order(weighted), effort)


def hessian(
    function: casadi.Function,
    *,
    argnum: int | Sequence[int] = 0,
    effort: float = 1,
    weighted: bool = False,
) -> casadi.Function:
    """A function of SX that gives only the Hessian. The options are `value_grad_and_hessian`'s."""
    return _derivative(
        function, argnum, second_order(weighted), effort, hessian_only=True
    )


def nlpsol(
    name: str,
    solver: str,
    problem: Any,
    options: dict[str, Any] | None = None,
    *,
    effort: float = 1,
) -> casadi.Function:
    """`casadi.nlpsol`, with our gradient, Jacobian and Hessian in the solver.

    The problem may use what `trace` can follow. A derivative among the options stays.
    """
    return _solver(name, solver, problem, dict(options or {}), effort)


def _derivative(
    function: casadi.Function,
    argnum: int | Sequence[int],
    kind: Kind,
    effort: float,
    *,
    hessian_only: bool = False,
) -> casadi.Function:
    """`function` with its derivatives as further results, under names that it does not use."""
    derivatives = Derivatives(function, argnum, kind, effort)
    taken_names = function.name_in() + function.name_out()

    arguments = dict(zip(function.name_in(), derivatives.arguments, strict=True))
    defaults = [function.default_in(position) for position in range(function.n_in())]
    if kind == "lagrangian":
        arguments[unused("weights", taken_names)] = derivatives.weights
        defaults.append(0.0)

    results: dict[str, casadi.SX] = {}
    if not hessian_only:
        results.update(zip(function.name_out(), derivatives.results, strict=True))
        if kind != "jacobian":
            results[unused("gradient", taken_names)] = derivatives.gradient
    letter = "J" if kind == "jacobian" else "H"
    results[unused(letter, taken_names, suffix=letter)] = derivatives.matrix

    # CasADi allows no two underscores in a row in a name.
    return casadi.Function(
        f"{function.name().rstrip('_')}_{kind}",
        list(arguments.values()),
        list(results.values()),
        list(arguments),
        list(results),
        {"cse": True, "default_in": defaults},
    )

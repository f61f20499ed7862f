"""CasADi's solvers of nonlinear programs, with our derivatives.

A problem is a function from the unknowns x and the parameters p to the cost f and the constraints g.
Plugins differ in the functions that they derive from it, and in whether a Hessian is whole or a
triangle. So we look at those of a trivial problem, and hand in ours through the option `cache`.
"""

import contextlib
import io
from collections.abc import Callable
from functools import cached_property
from typing import Any

import casadi

from .._errors import InputError
from .derivatives import Derivatives, symbols

# The functions with derivatives that the plugins call in each iteration.
_REPLACED_FUNCTIONS = {
    "nlp_grad_f",
    "nlp_jac_g",
    "nlp_hess_l",
    "nlp_jac_fg",
    "nlp_gf_jg",
}

# The positions of a problem's arguments, and those of its results.
_X = 0
_P = 1
_F = 0
_G = 1


def solver(
    name: str, plugin: str, problem: Any, options: dict[str, Any], effort: float
) -> casadi.Function:
    """`casadi.nlpsol`, with our functions in place of those that CasADi would derive."""
    nlp = _as_function(problem)
    template = _solver_of_trivial_problem(name, plugin, nlp, options)
    if template is None:
        # This also raises CasADi's own error for a bad option or problem.
        template = _quiet_nlpsol(name, plugin, problem, options)
        # The options may have made another problem of it.
        nlp = template.oracle()
    derivatives = _ProblemDerivatives(nlp, effort)
    cache = {}
    for function_name in sorted(_REPLACED_FUNCTIONS & set(template.get_function())):
        theirs = template.get_function(function_name)
        # One that the user gave in the options has its own name.
        is_derived = theirs.name() == function_name
        if is_derived and set(theirs.name_out()) <= _RESULTS.keys():
            cache[function_name] = derivatives.function_like(theirs)
    if not cache:
        raise InputError(
            f"the solver {plugin} takes no derivative from us with these options; "
            "use casadi.nlpsol"
        )
    options = options | {"cache": cache | options.get("cache", {})}
    return casadi.nlpsol(name, plugin, problem, options)


def _as_function(problem: Any) -> casadi.Function:
    """Any form of a problem, as the function from (x, p) to (f, g)."""
    if isinstance(problem, casadi.NlpBuilder):
        problem = {
            "x": casadi.vcat(problem.x),
            "f": problem.f,
            "g": casadi.vcat(problem.g),
        }
    if isinstance(problem, dict):
        return casadi.Function("nlp", problem, ["x", "p"], ["f", "g"])
    if not isinstance(problem, casadi.Function):
        raise InputError(
            f"a {type(problem).__name__} is no problem that can be traced; "
            "give a dict with x, p, f and g, or a Function from (x, p) to (f, g)"
        )
    return problem


def _solver_of_trivial_problem(
    name: str, plugin: str, nlp: casadi.Function, options: dict[str, Any]
) -> casadi.Function | None:
    """The solver of a constant problem of the same sizes, or None if the real one is needed."""
    if options.get("detect_simple_bounds") or nlp.n_in() != 2 or nlp.n_out() != 2:
        return None
    x, p = symbols(nlp)
    f = casadi.SX.ones(nlp.sparsity_out(_F))
    g = casadi.SX.ones(nlp.sparsity_out(_G))
    try:
        return _quiet_nlpsol(name, plugin, {"x": x, "p": p, "f": f, "g": g}, options)
    except RuntimeError:
        return None


def _quiet_nlpsol(
    name: str, plugin: str, problem: Any, options: dict[str, Any]
) -> casadi.Function:
    """A solver that is only looked at, and so must not print its header."""
    with contextlib.redirect_stdout(io.StringIO()):
        return casadi.nlpsol(name, plugin, problem, options)


class _ProblemDerivatives:
    """The derivatives of a problem by x. Each is searched for only if a plugin wants it."""

    def __init__(self, nlp: casadi.Function, effort: float) -> None:
        self._nlp = nlp
        self._effort = effort
        self._arguments = symbols(nlp)

    @cached_property
    def f(self) -> Derivatives:
        return self._jacobian_of(_F)

    @cached_property
    def g(self) -> Derivatives:
        return self._jacobian_of(_G)

    @cached_property
    def lagrangian(self) -> Derivatives:
        return Derivatives(self._nlp, _X, "lagrangian", self._effort, self._arguments)

    def _jacobian_of(self, result: int) -> Derivatives:
        function = self._nlp.slice(self._nlp.name(), [_X, _P], [result])
        return Derivatives(function, _X, "jacobian", self._effort, self._arguments)

    def function_like(self, theirs: casadi.Function) -> casadi.Function:
        """Our function with the name, the arguments and the results of one of a plugin's."""
        arguments = list(self._arguments)
        if theirs.n_in() > len(arguments):
            arguments += self._multipliers()
        results = [_RESULTS[name](self) for name in theirs.name_out()]
        return casadi.Function(
            theirs.name(), arguments, results, theirs.name_in(), theirs.name_out()
        )

    def _multipliers(self) -> list[casadi.SX]:
        """The Lagrangian's weights as CasADi passes them: that of f, and those of g."""
        weights = self.lagrangian.weights
        if self._nlp.numel_out(_F) == 0:
            return [casadi.SX.sym("lam_f"), weights]
        return [weights[0], weights[1:, 0]]


def _dense_column(row: casadi.SX) -> casadi.SX:
    """f or its Jacobian as a dense column. If the problem has no f, there is no row, and it is 0."""
    if row.size1() == 0:
        return casadi.SX.zeros(max(row.size2(), 1))
    return casadi.densify(row.T)


# By CasADi's name for a result of a derived function. Its "gamma" is the Lagrangian.
_RESULTS: dict[str, Callable[[_ProblemDerivatives], casadi.SX]] = {
    "f": lambda problem: _dense_column(problem.f.results[0]),
    "g": lambda problem: casadi.vec(problem.g.results[0]),
    "grad_f_x": lambda problem: _dense_column(problem.f.matrix),
    "jac_g_x": lambda problem: problem.g.matrix,
    "grad_gamma_x": lambda problem: problem.lagrangian.gradient,
    "hess_gamma_x_x": lambda problem: problem.lagrangian.matrix,
    "triu_hess_gamma_x_x": lambda problem: casadi.triu(problem.lagrangian.matrix),
    "tril_hess_gamma_x_x": lambda problem: casadi.tril(problem.lagrangian.matrix),
}

"""Against CasADi's own Jacobian."""

import contextlib
import itertools

import casadi as ca
import jacmip
import numpy as np
import pytest
from jacmip._casadi.instructions import RENAMED
from jacmip._native import Operation
from jacmip.casadi import trace, value_and_jacobian

# Older releases can trace only what they can expand to SX.
TRACES_NODES = not ca.CasadiMeta.version().startswith("3.6")


def unless_too_old():
    """The context of a check that needs CasADi 3.7. With 3.6, it wants the refusal to say so."""
    if TRACES_NODES:
        return contextlib.nullcontext()
    return pytest.raises(jacmip.TraceError, match="needs CasADi 3.7")


def check(f, argnum=0, points=()):
    g = value_and_jacobian(f, argnum=argnum, effort=0.01)
    assert g.is_a("SXFunction")
    symbols = f.mx_in() if f.is_a("MXFunction") else f.sx_in()
    results = f.call(symbols)
    inputs = ca.veccat(*[symbols[place] for place in np.atleast_1d(argnum)])
    own = ca.Function(
        "own", symbols, [*results, ca.jacobian(ca.veccat(*results), inputs)]
    )
    random = np.random.default_rng(0)
    drawn = [
        [ca.DM(it.sparsity(), random.uniform(-0.9, 0.9, it.nnz())) for it in symbols]
        for _ in range(6)
    ]
    for arguments in [*drawn, *points]:
        for ours, theirs in zip(g.call(arguments), own.call(arguments), strict=True):
            np.testing.assert_allclose(
                ours.full(), theirs.full(), 1e-11, 1e-13, strict=True
            )
    assert all(g.sparsity_out(it) == f.sparsity_out(it) for it in range(f.n_out()))
    return g


def of_vector(function, kind=ca.SX):
    x = kind.sym("x", 3)
    return ca.Function("f", [x], [function(x)])


UNARY = "sin cos tan asin acos atan sinh cosh tanh asinh atanh exp expm1 log1p erf fabs sign floor ceil"
BINARY = "atan2 hypot fmin fmax fmod remainder lt le eq ne"


@pytest.mark.parametrize("name", UNARY.split())
def test_functions_of_one_number(name):
    check(of_vector(lambda x: x[0] * getattr(ca, name)(x)), points=[[[0, 0.5, 0]]])


@pytest.mark.parametrize("name", BINARY.split())
def test_functions_of_two_numbers(name):
    f = getattr(ca, name)
    check(of_vector(lambda x: x[2] * ca.vertcat(f(x[0], x[1]), f(x, 0.3), f(0.3, x))))


EXPRESSIONS = {
    "powers": lambda x: ca.vertcat(
        x**2, x**-3, 1 / x, 2 * x, -x, (x + 1) ** x, (x + 1) ** 2.5, 2**x
    ),
    "roots": lambda x: ca.vertcat(
        ca.sqrt(x + 1), ca.log(x + 1), ca.log10(x + 1), ca.acosh(x + 2)
    ),
    "sign": lambda x: ca.copysign(x[0] + 1, x[1]),
    "choices": lambda x: ca.if_else(
        ca.logic_and(x > 0, ca.logic_not(x[0] > 0.5)), x * x, ca.sin(x)
    ),
    "truths as numbers": lambda x: (
        x * ((x > 0) + (x[0] > 0)) + ca.logic_or(x[0] > 0, x[1] > 0)
    ),
    "matrices": lambda x: (x @ ca.sin(x).T)[:2, :] * ca.norm_2(ca.cross(x, x * x)),
    "copies": lambda x: ca.vertcat(x[1], x[1], 7),
    "constant": lambda x: type(x)(ca.DM([1, 2])),
}


@pytest.mark.parametrize("kind", [ca.SX, ca.MX])
@pytest.mark.parametrize("name", EXPRESSIONS)
def test_expressions(name, kind):
    check(of_vector(EXPRESSIONS[name], kind))


def test_ties_are_shared_as_casadi_does():
    f = of_vector(
        lambda x: ca.vertcat(ca.fmax(x[0], x[1]), ca.fmin(x, 0), ca.fabs(x[2]))
    )
    check(f, points=[[[1, 1, 0]]])


@pytest.mark.parametrize("argnum", [0, 1, (0, 1), (1, 3)])
def test_sparse_and_dense_matrices_among_several_arguments(argnum):
    a, b = ca.SX.sym("a", ca.Sparsity.lower(3)), ca.SX.sym("b", 3, 2)
    empty, t = ca.SX.sym("empty", 0), ca.SX.sym("t")
    results = [a @ b * t, ca.diag(ca.sin(b[:, 1])) @ a, ca.SX(2, 1), t]
    f = ca.Function(
        "f", [a, b, empty, t], results, ["a", "b", "e", "t"], ["y", "J", "z", "s"]
    )
    g = check(f, argnum)
    assert (g.name_in(), g.name_out()) == (f.name_in(), [*f.name_out(), "JJ"])


def test_the_jacobian_is_sparse():
    assert check(of_vector(ca.sin)).sparsity_out(1) == ca.Sparsity.diag(3)


def test_calls_are_expanded():
    inner = of_vector(lambda x: ca.sin(x) * x[0])
    check(of_vector(lambda x: inner.map(2)(ca.horzcat(x, inner(x))), ca.MX))


CALLS = {
    "call": lambda inner, x: ca.vertcat(*inner(x * x)),
    "one result": lambda inner, x: inner(x)[1],
    "map": lambda inner, x: inner.map(2)(ca.horzcat(x, x * x))[0],
    "mapaccum": lambda inner, x: inner.mapaccum(3)(x)[1],
    "gradient": lambda inner, x: ca.gradient(inner(x * x)[1], x),
}


@pytest.mark.parametrize(
    ("kind", "option"),
    [(ca.SX, "never_inline"), (ca.MX, "never_inline"), (ca.MX, "always_inline")],
)
@pytest.mark.parametrize("name", CALLS)
def test_options_of_a_called_function(name, option, kind):
    u = kind.sym("u", 3)
    inner = ca.Function("inner", [u], [ca.sin(u) * u[0], ca.sumsqr(u)], {option: True})
    check(of_vector(lambda x: CALLS[name](inner, x), ca.MX))


def test_logsumexp():
    with unless_too_old():
        check(of_vector(lambda x: ca.logsumexp(x * x), ca.MX), points=[[[30, 30, 1]]])


@pytest.mark.parametrize(
    "kink", [lambda x: ca.fmax(x, 0), lambda x: ca.fmin(x, 0)], ids=["fmax", "fmin"]
)
def test_a_network_with_kinks_has_no_choice_in_its_products(kink):
    first, second = np.random.default_rng(1).uniform(-1, 1, (2, 3, 3))
    f = of_vector(lambda x: ca.mtimes(second, kink(ca.mtimes(first, kink(x)))))
    g = check(f, points=[[[0, 0, 0]], [[0, 1, -1]]])
    operations = {g.instruction_id(it) for it in range(g.n_instructions())}
    assert ca.OP_IF_ELSE_ZERO not in operations


def test_an_untaken_branch_brings_no_nan():
    g = value_and_jacobian(of_vector(lambda x: ca.if_else(x > 0, ca.sqrt(x), 2 * x)))
    assert np.diag(g([4, -1, 0])[1].full()).tolist() == [0.25, 2, 2]


def test_the_lighthouse_has_its_optimum():
    nu, gamma, omega, time = symbols = [ca.SX.sym(name) for name in "abcd"]
    t = ca.tan(omega * time)
    y1 = nu * t / (gamma - t)
    graph = trace(ca.Function("lighthouse", symbols, [y1, gamma * y1]), argnum=range(4))
    assert (graph.name, jacmip.solve(graph).multiplications) == ("lighthouse", 15)


def refused():
    x, p, m = ca.SX.sym("x"), ca.SX.sym("mass"), ca.MX.sym("m")
    flow = ca.integrator("flow", "cvodes", {"x": x, "ode": -x})
    yield ca.Function("f", [x], [x * p], {"allow_free": True}), "free variables mass"
    yield ca.Function("f", [x], [ca.erfinv(x)]), "`erfinv`"
    words = "call no integrator" if TRACES_NODES else "cannot be expanded"
    yield ca.Function("f", [m], [flow(x0=m)["xf"]]), words
    yield ca.Function("f", [m], [m * ca.stop_diff(m, 1)]), "stop_diff"
    yield ca.Function("f", [x], [x * x], {"is_diff_in": [False]}), "is_diff_in"
    yield x, "no casadi.Function"


@pytest.mark.parametrize(
    ("f", "words"), [*refused()], ids=lambda it: it if isinstance(it, str) else ""
)
def test_what_cannot_be_traced_is_refused(f, words):
    with pytest.raises(jacmip.TraceError, match=words):
        value_and_jacobian(f)


def operations():
    """Each operation of CasADi's that can be traced, as a function of its operands."""
    own = {"TWICE": 1, "SQ": 1, "INV": 1, "IF_ELSE_ZERO": 2}
    for name in [it[3:] for it in dir(ca) if it.startswith("OP_")]:
        spelling = RENAMED.get(name, name.lower())
        arities = [it for it in (1, 2) if Operation.find(spelling, it)]
        if arity := own.get(name, min(arities, default=0)):
            x, make = ca.SX.sym("x", arity), [ca.SX.unary, ca.SX.binary][arity - 1]
            y = make(getattr(ca, f"OP_{name}"), *x.nonzeros())
            yield pytest.param(ca.Function("f", [x], [y]), id=name)


@pytest.mark.parametrize("f", [*operations()])
def test_each_operation_at_awkward_points(f, awkward):
    values = [*awkward, 1e308, np.pi, 2 * np.pi, 13 * np.pi]
    points = np.array([*itertools.product(values, repeat=f.nnz_in(0))]).T
    ours = value_and_jacobian(f, effort=0)
    np.testing.assert_allclose(ours(points)[0].full(), f(points).full(), 1e-14)


def root(a, otherwise):
    return ca.if_else(a > 0, ca.sqrt(a), otherwise)


AGAIN = {
    "power": (lambda x: x[0] ** x[1] * x[2], [4, 0, 2]),
    "sign": (lambda x: x[1] * x[2] - 3 * ca.sign(x[0]) * x[1], [0, 1, 2]),
    "ties": (lambda x: ca.fmax(x[0], x[1]) ** 3 * ca.fmin(x[2], 1), [2, 2, 1]),
    "abs": (lambda x: ca.fabs(x[0]) * x[1] * x[2], [0, 1, 2]),
    "wrapped": (lambda x: ca.remainder(x[0], x[1]) * x[2], [0, 2, 3]),
    "nested": (lambda x: root(root(x[0], x[1]) * x[2], x[0] * x[1]), [0, 1, 2]),
    "at the pole": (lambda x: root(ca.fabs(x[0]), root(x[1], x[2]) ** 3), [0, 0, 2]),
    "untaken": (
        lambda x: ca.if_else(x[0] > 0, ca.sqrt(x[0]) * ca.log(x[1]), x[0] ** 3) * x[2],
        [-1, 0, 2],
    ),
}


@pytest.mark.parametrize("forward", [True, False])
@pytest.mark.parametrize("name", AGAIN)
def test_casadi_can_differentiate_our_function(name, forward):
    function, point = AGAIN[name]
    x = ca.SX.sym("x", 3)
    mode = {"allow_forward": forward, "allow_reverse": not forward}
    ours = value_and_jacobian(of_vector(function), effort=0.05)(x)
    again = ca.Function("again", [x], [ca.jacobian(it, x, mode) for it in ours])
    own = ca.Function("own", [x], ca.hessian(function(x), x)[::-1])
    for a, b in zip(again(point), own(point), strict=True):
        np.testing.assert_allclose(
            a.full().ravel(), b.full().ravel(), 1e-12, equal_nan=False
        )

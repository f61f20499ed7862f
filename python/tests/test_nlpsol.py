"""jacmip.casadi.nlpsol against casadi.nlpsol."""

import casadi as ca
import jacmip
import pytest
from jacmip.casadi import nlpsol
from numpy.testing import assert_allclose

QP = {"qpsol": "qrqp", "qpsol_options": {"print_iter": False, "print_header": False}}
OPTIONS = {
    "ipopt": {"ipopt": {"print_level": 0, "sb": "yes"}},
    "sqpmethod": QP,
    "qrsqp": QP,
    "fatrop": {"fatrop": {"print_level": 0}},
}
ARGUMENTS = {"x0": [0.6, 0.5, 0.4], "p": 2, "lbg": 0, "ubg": 0}


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    """A plugin of CasADi 3.6 writes its Hessian into the working directory."""
    monkeypatch.chdir(tmp_path)


def problem(kind=ca.SX):
    x, p = kind.sym("x", 3), kind.sym("p")
    f = ca.sumsqr(x - 1) + p * ca.exp(0.1 * x[0] * x[1]) / (3 + x[2] ** 2)
    g = ca.vertcat(ca.norm_2(x) - 1, x[0] * ca.sin(x[2]) - 0.1 * p)
    return {"x": x, "p": p, "f": f, "g": g}


def check(nlp, plugin="ipopt", arguments=ARGUMENTS, **more):
    options = OPTIONS[plugin] | {"print_time": False, "error_on_fail": True} | more
    ours = nlpsol("s", plugin, nlp, options, effort=0)
    theirs = ca.nlpsol("s", plugin, nlp, options)
    assert "cache" not in options
    results = ours(**arguments), theirs(**arguments)
    for key in ("x", "f", "lam_g", "lam_p"):
        assert_allclose(results[0][key].full(), results[1][key].full(), 1e-6, 1e-7)
    assert sorted(ours.get_function()) == sorted(theirs.get_function())
    replaced = []
    for name in theirs.get_function():
        a, b = ours.get_function(name), theirs.get_function(name)
        given = [ca.DM.rand(b.sparsity_in(it)) for it in range(b.n_in())]
        for one, other in zip(a.call(given), b.call(given), strict=True):
            assert_allclose(one.full(), other.full(), 1e-10, 1e-12, strict=True)
        replaced += [name] * (a.serialize() != b.serialize())
    return ours, replaced


@pytest.mark.parametrize("plugin", OPTIONS)
def test_each_plugin_gets_its_own_layout(plugin):
    _, replaced = check(problem(), plugin)
    assert "nlp_hess_l" in replaced
    assert "nlp_jac_fg" in replaced or {"nlp_grad_f", "nlp_jac_g"} <= {*replaced}


def test_mx_a_function_and_a_stored_solver():
    check(problem(ca.MX))
    check(problem(ca.MX), expand=True)
    ours, _ = check(ca.Function("nlp", problem(), ["x", "p"], ["f", "g"]))
    stored = ca.Function.deserialize(ours.serialize())
    assert float(stored(**ARGUMENTS)["f"]) == float(ours(**ARGUMENTS)["f"])


def test_a_cost_that_is_never_inlined():
    u, x = ca.MX.sym("u"), ca.MX.sym("x")
    stage = ca.Function("stage", [u], [ca.cosh(u - 1)], {"never_inline": True})
    solver, _ = check({"x": x, "f": stage(x)}, arguments={"x0": 0})
    assert float(solver(x0=0)["x"]) == pytest.approx(1)


def test_the_cost_or_the_constraints_may_be_missing():
    x = ca.SX.sym("x", 3)
    check({"x": x, "f": ca.sum1(ca.cosh(x - x[0] ** 2))}, arguments={"x0": 0.1})
    bounds = {"x0": 1, "lbg": 0, "ubg": 0}
    check({"x": x, "g": x**3 + x[0] - 3}, arguments=bounds)
    check({"x": x, "f": 0, "g": x**3 + x[0] - 3}, arguments=bounds)


def test_options_that_change_the_functions():
    nlp = problem()
    bounded = nlp | {"g": ca.vertcat(nlp["x"][1], nlp["g"])}
    arguments = ARGUMENTS | {"ubg": [5, 0, 0]}
    assert (
        "nlp_jac_g" in check(bounded, "ipopt", arguments, detect_simple_bounds=True)[1]
    )
    approximate = OPTIONS["ipopt"]["ipopt"] | {
        "hessian_approximation": "limited-memory"
    }
    assert check(nlp, ipopt=approximate)[1] == ["nlp_grad_f", "nlp_jac_g"]
    own = ca.nlpsol("s", "ipopt", nlp).get_function("nlp_jac_g")
    assert check(nlp, jac_g=own)[1] == ["nlp_grad_f", "nlp_hess_l"]


def test_faults_are_named():
    with pytest.raises(RuntimeError, match="no_such"):
        nlpsol("s", "ipopt", problem(), {"no_such": 1})
    with pytest.raises(jacmip.InputError, match="a str is no problem"):
        nlpsol("s", "ipopt", "nlp.so")
    x = ca.MX.sym("x")
    flow = ca.integrator("flow", "cvodes", {"x": x, "ode": -x})
    with pytest.raises(jacmip.TraceError):
        nlpsol("s", "ipopt", {"x": x, "f": flow(x0=x)["xf"] ** 2})

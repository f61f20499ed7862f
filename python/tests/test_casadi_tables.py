"""CasADi's interpolants and B-splines."""

import cProfile
import pstats

import casadi as ca
import numpy as np
import pytest
from jacmip.casadi import nlpsol, value_and_jacobian
from numpy.testing import assert_allclose
from test_casadi import TRACES_NODES, check, of_vector, unless_too_old

GRID = np.array([-1, -0.5, 0.25, 1, 1.5])
HEIGHTS = np.array([2, -1, 0.5, 4, 3])
SECOND_GRID = np.linspace(-0.8, 0.7, 6)
# Two results at each point of the two grids.
SHEET = np.sin(np.arange(2 * 5 * 6.0))
# Inside and outside the grids, and on their knots and ends.
POINTS = [
    *np.random.default_rng(0).uniform(-2, 2, (12, 3)),
    np.array([1, 0.25, 0.7]),
    np.array([-1, 1.5, 0]),
]

each_method = pytest.mark.parametrize("method", ["linear", "bspline"])
inline_or_not = pytest.mark.parametrize("inline", [False, True])


def check_at_points(function, kind=ca.MX):
    with unless_too_old():
        check(of_vector(function, kind), points=[[point] for point in POINTS])


@each_method
@inline_or_not
# Before 3.7, an expression of SX cannot call a function.
@pytest.mark.parametrize("kind", [ca.SX, ca.MX] if TRACES_NODES else [ca.MX])
def test_interpolants(method, inline, kind):
    options = {"inline": inline and kind is ca.MX}
    line = ca.interpolant("line", method, [GRID], HEIGHTS, options)
    sheet = ca.interpolant("sheet", method, [GRID, SECOND_GRID], SHEET, options)
    check_at_points(
        lambda x: ca.vertcat(line(x[0] * x[1]), sheet(x[1:]), line(x.T).T), kind
    )


@each_method
@inline_or_not
def test_heights_that_are_an_argument(method, inline):
    line = ca.interpolant("line", method, [GRID], 1, {"inline": inline})
    x, heights = ca.MX.sym("x", 1, 2), ca.MX.sym("heights", 5)
    f = ca.Function("f", [x, heights], [line(x[0], heights), line(x, heights)])
    with unless_too_old():
        ours = check(f)
        assert_allclose(ours(GRID[1:3], HEIGHTS)[1].full().ravel(), HEIGHTS[1:3])


@inline_or_not
def test_a_grid_that_is_an_argument(inline):
    line = ca.interpolant("line", "linear", [5], 1, {"inline": inline})
    x, p = ca.MX.sym("x"), ca.MX.sym("p", 5)
    with unless_too_old():
        check(ca.Function("f", [x, p], [line(x, GRID + p / 10, HEIGHTS * p)]))


def test_a_spline_has_its_true_derivative_by_its_coefficients():
    """CasADi's own is 0, unless the spline is inline."""
    knots = [[-1, -1, -1, 0, 0.5, 1, 1, 1]]
    x, coefficients = ca.MX.sym("x"), ca.MX.sym("coefficients", 5)
    f = ca.Function(
        "f", [x, coefficients], [ca.bspline(x, coefficients, knots, [2], 1, {})]
    )
    with unless_too_old():
        check(f)
        _, derivative = value_and_jacobian(f, argnum=1, effort=0)(0.3, HEIGHTS)
        assert_allclose(derivative.full(), f(0.3, np.eye(5)).full(), atol=1e-15)


@each_method
def test_a_table_that_was_differentiated_before(method):
    sheet = ca.interpolant("sheet", method, [GRID, SECOND_GRID], SHEET)
    point = ca.MX.sym("point", 2)
    # While this lives, the table holds its derivatives.
    earlier = ca.Function("earlier", [point], [ca.jacobian(sheet(point), point)])
    check_at_points(lambda x: sheet(x[1:]))

    with unless_too_old():
        ours = value_and_jacobian(earlier, effort=0)
        for x in POINTS:
            assert_allclose(ours(x[1:])[0].full(), earlier(x[1:]).full(), 1e-11, 1e-13)


def test_two_solvers_of_one_table():
    grid = np.arange(7.0)
    line = ca.interpolant("line", "bspline", [grid], (grid - 2) ** 2)
    x = ca.MX.sym("x")
    options = {"ipopt.print_level": 0, "ipopt.sb": "yes", "print_time": False}
    with unless_too_old():
        for _ in range(2):
            solver = nlpsol("s", "ipopt", {"x": x, "f": line(x)}, options, effort=0)
            assert float(solver(x0=3, lbx=0, ubx=6)["x"]) == pytest.approx(2)


def steps_and_instructions(method, entries, *, inline):
    """The calls of functions that it takes to differentiate a lookup, and the result's length."""
    grid = np.linspace(0, 10, entries)
    line = ca.interpolant("line", method, [grid], np.sin(grid), {"inline": inline})
    x = ca.MX.sym("x")
    with cProfile.Profile() as profile:
        ours = value_and_jacobian(ca.Function("f", [x], [line(x)]), effort=0)
    return np.array([pstats.Stats(profile).total_calls, ours.n_instructions()])


@each_method
@inline_or_not
def test_a_lookup_is_linear_in_the_entries(method, inline):
    with unless_too_old():
        small = steps_and_instructions(method, 50, inline=inline)
        large = steps_and_instructions(method, 200, inline=inline)
        assert np.all(large < 4.5 * small)

"""Model-predictive control of a cart and pole, by multiple shooting with IPOPT.

The problem is solved twice: with CasADi's own Jacobian of a time step, and with jacmip's.
"""

from typing import Any

import casadi
import jacmip.casadi

STEPS, SECONDS_PER_STEP = 25, 0.05
START = [0.0, 0.4, 0.0, 0.0]


def rates(state: Any, force: Any) -> Any:
    """The cart weighs 1 kg. The pole is 0.5 m long, has 0.2 kg at its tip, and stands at angle 0."""
    _, angle, speed, spin = casadi.vertsplit(state)
    sin, cos = casadi.sin(angle), casadi.cos(angle)
    push = (force + 0.2 * sin * (0.5 * spin**2 - 9.81 * cos)) / (1 + 0.2 * sin**2)
    return casadi.vertcat(speed, spin, push, (9.81 * sin - push * cos) / 0.5)


def time_step() -> casadi.Function:
    """One Runge-Kutta step, from the state and the force to the next state."""
    z, h = casadi.SX.sym("z", 5), SECONDS_PER_STEP
    state, force = z[:4], z[4]
    k1 = rates(state, force)
    k2 = rates(state + h / 2 * k1, force)
    k3 = rates(state + h / 2 * k2, force)
    k4 = rates(state + h * k3, force)
    return casadi.Function("step", [z], [state + h / 6 * (k1 + 2 * k2 + 2 * k3 + k4)])


def constraints_and_jacobian(step_and_jacobian: casadi.Function) -> casadi.Function:
    """What IPOPT asks for: the gaps between the steps, and their Jacobian block by block."""
    w = casadi.SX.sym("w", 5 * STEPS + 4)
    gaps, jacobian = [], casadi.SX(4 * STEPS, w.numel())
    for k in range(STEPS):
        rows, now, then = slice(4 * k, 4 * k + 4), 5 * k, 5 * k + 5
        state, jacobian[rows, now:then] = step_and_jacobian(w[now:then])
        gaps.append(state - w[then : then + 4])
        jacobian[rows, then : then + 4] = -casadi.SX.eye(4)
    no_parameters = casadi.SX(0, 1)
    return casadi.Function("jac_g", [w, no_parameters], [casadi.vcat(gaps), jacobian])


def lowest_cost(step: casadi.Function, **options: Any) -> float:
    """The unknowns are the state and the force at each step, and the last state."""
    w = casadi.SX.sym("w", 5 * STEPS + 4)
    gaps = [step(w[k : k + 5]) - w[k + 5 : k + 9] for k in range(0, 5 * STEPS, 5)]
    weights = casadi.DM([1, 10, 0.1, 0.1, 0.01] * STEPS + [10, 100, 1, 1])
    problem = {"x": w, "f": casadi.dot(weights, w**2), "g": casadi.vcat(gaps)}
    quiet: Any = {"print_time": False, "ipopt": {"print_level": 0, "sb": "yes"}}
    solver = casadi.nlpsol(
        "mpc", "ipopt", problem, {"error_on_fail": True} | quiet | options
    )
    limits = [15.0, *[casadi.inf] * 4] * STEPS
    lower, upper = START + [-limit for limit in limits], START + limits
    return float(solver(lbx=lower, ubx=upper, lbg=0, ubg=0)["f"])


if __name__ == "__main__":
    step = time_step()
    ours = constraints_and_jacobian(jacmip.casadi.value_and_jacobian(step))
    print(f"cost with CasADi's Jacobian: {lowest_cost(step):.6f}")
    print(f"cost with jacmip's Jacobian: {lowest_cost(step, jac_g=ours):.6f}")

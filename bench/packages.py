"""Other people's packages, traced unchanged and compared with themselves.

usage: packages.py [--effort N] [vehicles] [robot] [step] [speed]

It installs them under target/, and builds and measures a release wheel.
"""

import importlib
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import native_peers
import numpy as np
from code_peers import Formulas
from common import ROOT, TRACED, heading, install, row
from rivals import least_seconds, main

PACKAGES = [
    "commonroad-vehicle-models==3.0.2",
    "adam-robotics==0.5.0",
    "diffrax==0.7.2",
]
COLUMNS = "tracing and search, s", "points", "largest error of y", "of J"
RANDOM = np.random.default_rng(0)


def differences(function: Callable[[Any], Any], x: Any) -> Any:
    steps = 1e-6 * np.eye(len(x))
    return np.stack([(function(x + h) - function(x - h)) / 2e-6 for h in steps], -1)


def compare(name: str, host: str, source: Any, points: Any, effort: float) -> None:
    """Errors are relative to the largest entry. JAX has a Jacobian, and NumPy gets differences."""
    front = importlib.import_module(f"jacmip.{host}")
    started = time.perf_counter()
    ours = front.value_and_jacobian(source, points[0], effort=effort)
    seconds = time.perf_counter() - started
    values: Any
    slopes: Any
    if host == "jax":
        import jax

        values, slopes = jax.jit(source), jax.jit(jax.jacrev(source))
    else:
        values = lambda x: np.array(source(x.copy()), float)
        slopes = partial(differences, values)
    errors = []
    for x in points:
        got, wanted = ours(x), (values(x), slopes(x))
        # A model may divide by 0 on a branch. Its values then count where they are numbers.
        is_finite = np.isfinite(wanted[0])
        y = abs(got[0] - wanted[0])[is_finite].max() / abs(wanted[0][is_finite]).max()
        slope = abs(got[1] - wanted[1]).max() / abs(wanted[1]).max()
        errors.append([y, slope if is_finite.all() else 0])
    worst = np.max(errors, 0)
    assert (worst < [1e-11, 1e-5]).all(), (name, worst)
    row(name, f"{seconds:.1f}", len(points), *(f"{it:.0e}" for it in worst))


def vehicles(effort: float) -> None:
    """The points lie on both sides of the limits of steering, speed and acceleration."""

    def of(module: str) -> Any:
        return getattr(importlib.import_module(f"vehiclemodels.{module}"), module)

    heading("CommonRoad", *COLUMNS)
    for model in ["ks", "kst", "st", "std", "mb"]:
        car = of("parameters_vehicle4" if model == "kst" else "parameters_vehicle2")()
        rest = {"kst": [0.1], "std": [car], "mb": [car]}.get(model, [])
        points = []
        for speed in RANDOM.choice([-15, -5, 0.03, 3, 12, 55], 200):
            core = [0, 0, RANDOM.uniform(-1.2, 1.2), speed, 0.3, 0.1, 0.02]
            state = np.array(of(f"init_{model}")(core, *rest), float)
            state += RANDOM.normal(0, 0.003, len(state))
            points.append(np.append(state, RANDOM.uniform([-0.6, -14], [0.6, 14])))
        dynamics = of(f"vehicle_dynamics_{model}")

        def source(z: Any, dynamics: Any = dynamics, car: Any = car) -> Any:
            return dynamics(z[:-2], z[-2:], car)

        compare(model, "numpy", source, points, effort)


def arm(joints: int) -> str:
    """The URDF of a chain of like links."""
    inertia = '<inertia ixx=".1" ixy=".01" ixz="0" iyy=".2" iyz="0" izz=".15"/>'
    mass = f'<inertial><origin xyz=".1 0 .2" rpy="0 0 0"/><mass value="2"/>{inertia}</inertial>'
    links = [f'<link name="link{it}">{mass}</link>' for it in range(joints + 1)]
    links += [
        f'<joint name="joint{it}" type="revolute"><parent link="link{it}"/>'
        f'<child link="link{it + 1}"/><origin xyz="0 .1 .4" rpy=".{it + 2} 0 0"/>'
        '<axis xyz="0 0 1"/><limit lower="-3" upper="3" effort="9" velocity="9"/></joint>'
        for it in range(joints)
    ]
    return f'<robot name="arm">{"".join(links)}</robot>'


def robot(effort: float) -> None:
    import jax

    jax.config.update("jax_enable_x64", True)
    urdf, joints = ROOT / "target/bench/arm.urdf", 3
    urdf.write_text(arm(joints))
    base, tip = np.eye(4), f"link{joints}"
    calls: dict[str, Callable[[Any, Any, Any, Any], Any]] = {
        "forward_kinematics": lambda f, q, v, u: f(tip, base, q),
        "jacobian": lambda f, q, v, u: f(tip, base, q),
        "relative_jacobian": lambda f, q, v, u: f(tip, q),
        "jacobian_dot": lambda f, q, v, u: f(tip, base, q, v[:6], v[6:]),
        "CoM_position": lambda f, q, v, u: f(base, q),
        "CoM_jacobian": lambda f, q, v, u: f(base, q),
        "mass_matrix": lambda f, q, v, u: f(base, q),
        "centroidal_momentum_matrix": lambda f, q, v, u: f(base, q),
        "gravity_term": lambda f, q, v, u: f(base, q),
        "coriolis_term": lambda f, q, v, u: f(base, q, v[:6], v[6:]),
        "bias_force": lambda f, q, v, u: f(base, q, v[:6], v[6:]),
        "aba": lambda f, q, v, u: f(base, q, v[:6], v[6:], u),
    }
    for host in ["numpy", "jax"]:
        heading(f"adam on {host}", *COLUMNS)
        names = [f"joint{it}" for it in range(joints)]
        model = importlib.import_module(f"adam.{host}").KinDynComputations(
            str(urdf), names, dtype=np.float64
        )
        for name, call in calls.items():

            def source(z: Any, call: Any = partial(call, getattr(model, name))) -> Any:  # noqa: B008
                return call(z[:joints], z[joints:-joints], z[-joints:])

            compare(name, host, source, RANDOM.normal(size=(5, 3 * joints + 6)), effort)


def step(effort: float) -> None:
    import diffrax
    import jax

    jax.config.update("jax_enable_x64", True)
    term = diffrax.ODETerm(
        lambda t, y, _: jax.numpy.array([y[1], -jax.numpy.sin(y[0])])
    )
    heading("a step of diffrax", *COLUMNS)
    for solver in [diffrax.Tsit5(), diffrax.Dopri5(), diffrax.Heun()]:

        def source(y: Any, solver: Any = solver) -> Any:
            state = solver.init(term, 0.0, 0.1, y, None)
            return solver.step(term, 0.0, 0.1, y, None, state, False)[0]

        compare(
            type(solver).__name__, "jax", source, RANDOM.normal(size=(5, 2)), effort
        )


def speed(_: float) -> None:
    """A trace on scalars, as for a graph, with its check and nothing after it."""
    call = importlib.import_module("jacmip._numpy.call")
    formulas = Formulas(TRACED / "lorenz96_rk4.yaml")
    matrix = RANDOM.normal(size=(100, 100))
    sources = {
        "scalars": (native_peers.function(formulas, np), len(formulas.inputs)),
        "arrays, taken apart": (lambda x: np.sin(x) * x[::-1] + x / (1 + x * x), 5000),
        "products of matrices": (lambda x: matrix @ np.tanh(matrix @ x), 100),
    }
    heading("tracing", "operations", "µs for each")
    for name, (source, size) in sources.items():

        def trace(source: Any = source, size: int = size) -> Any:
            given = call.Source(source, [np.full(size, 0.5)], 0)
            return call.Call(given, is_for_graph=True).trace

        operations = len(trace().function().program()["steps"])
        row(
            name, f"{operations:,}", f"{1e6 * least_seconds(trace)[0] / operations:.1f}"
        )


if __name__ == "__main__":
    install(*PACKAGES)
    np.seterr(all="ignore")
    main(__doc__, {"vehicles": vehicles, "robot": robot, "step": step, "speed": speed})

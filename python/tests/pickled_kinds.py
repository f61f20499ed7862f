"""Each kind of thing that a user can pickle, with the calls that a stored copy must answer.

`python pickled_kinds.py FOLDER` stores them. The pickles name this module and its functions,
so those stay as they are.
"""

import math
import pickle
import sys
from functools import partial
from pathlib import Path

import casadi
import jacmip
import jacmip.casadi
import jacmip.jax
import jacmip.numpy
import jax.numpy as jnp
import numpy as np

X = np.array([0.3, -0.7, 1.3])
Y = np.array([2.0, 0.5, -1.0])
WEIGHTS = np.array([1.0, -2.0, 0.5])
PARAMETERS = {"gain": 2.0, "offsets": [np.ones(3), 3], "is_on": True}

FORMULAS = """
name: polar
inputs: [r, angle]
outputs: [east, north]
formulas: [t = r*r, east = t*cos(angle), north = t*sin(angle)]
"""


def vector(x, y, scale=2.0):
    return scale * x[0] * x * y**2


def energy(x, y):
    return (x**3 * y).sum() + x[0] * y[1] ** 2


def with_containers(x, p):
    return p["gain"] * x * p["offsets"][0] + p["offsets"][1] * p["is_on"]


def raising(x):
    y = np.zeros(2)
    y[0], y[1] = math.sqrt(x[0]), x[1] * x[2]
    return y


def counted(x):
    return sum(x**k for k in range(1 + int(3 * abs(x[0]))))


def counted_energy(x):
    return counted(x).sum() * x[1]


def tree(x, p):
    return {"a": jnp.sin(x["u"]) * x["v"] * p, "n": (x["v"] > 0).astype(int)}


def casadi_function():
    x = casadi.SX.sym("x", 3)
    return casadi.Function("f", [x], [x[0] * casadi.sin(x)])


def graph():
    return jacmip.Graph.parse(FORMULAS)


def quick(make, *arguments, **options):
    return partial(make, *arguments, effort=0, **options)


NUMPY, JAX = jacmip.numpy, jacmip.jax
TREE = {"u": X, "v": 2.0}
BATCH = np.stack([X, Y])

# By name: what makes the function, and the arguments of some calls.
FUNCTIONS = {
    "numpy_value": (partial(NUMPY.value, vector, X, Y, 1.0), [(X, Y), (BATCH, Y, 3)]),
    "numpy_containers": (
        quick(NUMPY.jacobian, with_containers, X, PARAMETERS),
        [(Y, PARAMETERS), (Y, PARAMETERS | {"is_on": False})],
    ),
    "numpy_jacobians": (
        quick(NUMPY.value_and_jacobian, vector, X, Y, argnum=(0, 1)),
        [(Y, X), (BATCH, X)],
    ),
    "numpy_sparse": (
        quick(NUMPY.jacobian, vector, X, Y, sparse=True),
        [(Y, X), (BATCH, X)],
    ),
    "numpy_hessians": (
        quick(NUMPY.value_grad_and_hessian, energy, X, Y, argnum=(0, 1)),
        [(Y, X)],
    ),
    "numpy_weighted": (
        quick(NUMPY.hessian, vector, X, Y, weighted=True, sparse=True),
        [(Y, X, WEIGHTS)],
    ),
    "numpy_raising": (quick(NUMPY.value_and_jacobian, raising, X), [(Y,)]),
    "numpy_sourceless": (
        quick(NUMPY.jacobian, lambda x: math.sqrt(x[0]) * x, X),
        [(Y,)],
    ),
    "numpy_paths_value": (partial(NUMPY.value, counted, X), [(X,), (Y,), (BATCH,)]),
    "numpy_paths_jacobian": (
        quick(NUMPY.value_and_jacobian, counted, X, sparse=True),
        [(X,), (Y,), (BATCH,)],
    ),
    "numpy_paths_hessian": (quick(NUMPY.hessian, counted_energy, X), [(X,), (Y,)]),
    "numpy_paths_weighted": (
        quick(NUMPY.hessian, counted, X, weighted=True),
        [(X, WEIGHTS), (Y, WEIGHTS)],
    ),
    "jax_jacobians": (
        quick(JAX.value_and_jacobian, vector, X, Y, argnum=(0, 1)),
        [(Y, X)],
    ),
    "jax_tree": (quick(JAX.value_and_jacobian, tree, TREE, 1.0), [(TREE, 3.0)]),
    "jax_hessians": (quick(JAX.value_grad_and_hessian, energy, X, Y), [(Y, X)]),
    "jax_weighted": (
        quick(JAX.hessian, vector, X, Y, weighted=True),
        [(Y, X, WEIGHTS)],
    ),
    "jax_sourceless": (quick(JAX.value_and_jacobian, lambda x: x[0] * x, X), [(Y,)]),
    "casadi_jacobian": (
        lambda: jacmip.casadi.value_and_jacobian(casadi_function(), effort=0),
        [(Y,)],
    ),
}

RECORDS = {
    "graph": graph,
    "graph_of_edges": lambda: jacmip.Graph.parse(graph().to_yaml()),
    "answer": lambda: jacmip.solve(graph()),
    "replay": lambda: graph().replay(graph().intermediates),
    "code": lambda: jacmip.code(graph(), language="python", effort=0),
    "scarce_code": lambda: jacmip.code(graph(), goal="edges", effort=0),
}


def store(folder):
    makers = {name: make for name, (make, _) in FUNCTIONS.items()} | RECORDS
    folder.mkdir(parents=True)
    for name, make in makers.items():
        (folder / f"{name}.pickle").write_bytes(pickle.dumps(make()))


if __name__ == "__main__":
    # A pickle must name this module, and not `__main__`.
    import pickled_kinds

    pickled_kinds.store(Path(sys.argv[1]))

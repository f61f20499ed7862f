"""The cheapest way to accumulate a Jacobian: its order, its proof and its code.

>>> import jacmip
>>> graph = jacmip.Graph.from_edges([("x", "v"), ("v", "y1"), ("v", "y2")])
>>> answer = jacmip.solve(graph)
>>> answer.status, answer.multiplications, answer.order
('optimal', 2, ['v'])

`jacmip.casadi`, `jacmip.jax`, `jacmip.numpy` and `jacmip.sympy` start from a function.
"""

from ._code import Code, Scarcity, code
from ._errors import (
    Error,
    FalseCertificateError,
    InputError,
    NotInstalledError,
    OutputError,
    SolverError,
    TraceError,
)
from ._export import export
from ._graph import Graph
from ._native import VERSION as _VERSION
from ._replay import Replay, Step
from ._solve import Answer, Certificate, solve

__version__: str = _VERSION

__all__ = [
    "Answer",
    "Certificate",
    "Code",
    "Error",
    "FalseCertificateError",
    "Graph",
    "InputError",
    "NotInstalledError",
    "OutputError",
    "Replay",
    "Scarcity",
    "SolverError",
    "Step",
    "TraceError",
    "code",
    "export",
    "solve",
]

# Tracebacks and pickles should name the place that lasts.
for _name in __all__:
    globals()[_name].__module__ = __name__

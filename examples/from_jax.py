"""Turn a JAX function of scalars into a graph file, with one vertex per operation.

python3 examples/from_jax.py > lighthouse.json

`jacmip.jax.trace` in the Python package replaces this, and keeps the formulas too.
`graph_of` stays for programs that call it: it gives only edges, and needs no package.
"""

import inspect
import json
from collections.abc import Callable
from typing import Any

import jax
import jax.numpy as jnp
from jax.extend.core import Literal

# A vertex, or None for a value that carries no derivative.
Value = str | None
Edges = list[tuple[str, str]]

COPIES = {"convert_element_type", "copy"}
CALLS = {"jit", "pjit", "closed_call", "custom_jvp_call", "checkpoint", "remat2"}


def trace(jaxpr: Any, arguments: list[Value], edges: Edges) -> list[Value]:
    """Add the edges of a jaxpr, with its calls inlined, and return its results."""
    values = dict(zip(jaxpr.invars, arguments, strict=True))

    def read(atoms: list[Any]) -> list[Value]:
        return [None if isinstance(a, Literal) else values.get(a) for a in atoms]

    for equation in jaxpr.eqns:
        name, operands = equation.primitive.name, read(equation.invars)
        inner = equation.params.get("jaxpr") or equation.params.get("call_jaxpr")
        if not any(operands) or name == "stop_gradient":
            continue
        if name in CALLS:
            results = trace(getattr(inner, "jaxpr", inner), operands, edges)
        elif name in {"cond", "while", "scan"} or len(equation.outvars) != 1:
            raise ValueError(f"`{name}` is not straight-line code; unroll it")
        elif any(v.aval.shape for v in [*equation.invars, *equation.outvars]):
            raise ValueError(f"`{name}` works on arrays; write it with scalars")
        elif not jnp.issubdtype(equation.outvars[0].aval.dtype, jnp.inexact):
            results = [None]
        elif name in COPIES:
            results = operands
        else:
            vertex = f"{name}.{len(edges)}"
            edges += [(tail, vertex) for tail in operands if tail]
            results = [vertex]
        values.update(zip(equation.outvars, results, strict=True))
    return read(jaxpr.outvars)


def graph_of(function: Callable[..., Any]) -> dict[str, object]:
    """Each parameter is an input. The results are the outputs `out.1`, `out.2`, ..."""
    inputs = list(inspect.signature(function).parameters)
    jaxpr = jax.make_jaxpr(function)(*[1.0] * len(inputs)).jaxpr
    edges: Edges = []
    results = trace(jaxpr, [*inputs], edges)
    outputs = [f"out.{place}" for place in range(1, len(results) + 1)]
    # An operation takes the name of its first output; any other output is a copy.
    names: dict[str, str] = {}
    for result, output in zip(results, outputs, strict=True):
        if result in inputs or result in names:
            edges.append((str(result), output))
        elif result:
            names[result] = output
    return {
        "name": function.__name__,
        "inputs": inputs,
        "outputs": outputs,
        "edges": [[names.get(end, end) for end in edge] for edge in edges],
    }


def lighthouse(nu: Any, gamma: Any, omega: Any, time: Any) -> tuple[Any, Any]:
    t = jnp.tan(omega * time)
    y1 = nu * t / (gamma - t)
    return y1, gamma * y1


if __name__ == "__main__":
    print(json.dumps(graph_of(lighthouse)))

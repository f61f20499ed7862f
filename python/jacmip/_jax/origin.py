"""Whose function a jaxpr is, and which primitives it uses."""

from pathlib import Path
from typing import Any

import jax
from jax.extend.core import subjaxprs


def name_in_jax(jaxpr: Any) -> str:
    """The name of a function, if it is JAX's own."""
    source = getattr(jaxpr, "jaxpr", jaxpr).debug_info
    is_own = Path(source.func_filename or "").is_relative_to(Path(jax.__file__).parent)
    return str(source.func_name) if is_own else ""


def primitive_name(equation: Any) -> str:
    """All high-level primitives share one name, and differ in a parameter."""
    high_level = equation.params.get("_prim")
    return str(type(high_level).__name__ if high_level else equation.primitive.name)


def uses(jaxpr: Any, name: str) -> bool:
    return any(primitive_name(it) == name for it in jaxpr.eqns) or any(
        uses(it, name) for it in subjaxprs(jaxpr)
    )

"""Which function of JAX a jaxpr or an equation stands for."""

from pathlib import Path
from typing import Any

import jax
from jax.extend.core import subjaxprs


def opened(jaxpr: Any) -> Any:
    """A jaxpr without its constants. In some releases, a closed jaxpr wraps an open one."""
    return getattr(jaxpr, "jaxpr", jaxpr)


def body_of(equation: Any) -> Any:
    """The jaxpr that an equation calls, or None."""
    return equation.params.get("jaxpr") or equation.params.get("call_jaxpr")


def name_in_jax(jaxpr: Any) -> str:
    """The name of a jaxpr's function if it belongs to JAX, and "" for one of the user's."""
    source = opened(jaxpr).debug_info
    return str(source.func_name) if _is_file_of_jax(source.func_filename) else ""


def is_written_in(equation: Any, function_name: str) -> bool:
    """Whether JAX's function of that name was running when the equation was recorded."""
    traceback = equation.source_info.traceback
    return traceback is not None and any(
        frame.function_name == function_name and _is_file_of_jax(frame.file_name)
        for frame in traceback.frames
    )


def _is_file_of_jax(file_name: str | None) -> bool:
    return Path(file_name or "").is_relative_to(Path(jax.__file__).parent)


def primitive_name(equation: Any) -> str:
    """The name of an equation's primitive, for messages and comparisons.

    The high-level primitives of newer releases all share one name, and differ in a parameter.
    """
    if high_level := equation.params.get("_prim"):
        return type(high_level).__name__
    return str(equation.primitive.name)


def uses(jaxpr: Any, name: str) -> bool:
    """Whether the primitive of that name occurs in an open jaxpr, at any depth."""
    if any(primitive_name(equation) == name for equation in jaxpr.eqns):
        return True
    return any(uses(inner, name) for inner in subjaxprs(jaxpr))

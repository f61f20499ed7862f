"""Where a jaxpr comes from."""

from pathlib import Path
from typing import Any

import jax


def name_in_jax(jaxpr: Any) -> str:
    """The name of a function, if it is JAX's own."""
    source = getattr(jaxpr, "jaxpr", jaxpr).debug_info
    is_own = Path(source.func_filename or "").is_relative_to(Path(jax.__file__).parent)
    return str(source.func_name) if is_own else ""

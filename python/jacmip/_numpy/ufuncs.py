"""NumPy's ufuncs on traced arrays. NumPy itself chooses the types that they compute in."""

import math
import sys
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np

from .._trace import integers
from .._trace.elements import as_array, each
from .._trace.functions import of_reals, where
from .._trace.scalar import Value, apply, refuse
from . import float_errors
from .dtypes import REAL, as_dtype, cast, dtype_of, typed

WHAT_WORKS = "write it with arithmetic, np.where, sums and the elementary functions"
MAKE_IT_INSIDE = "make it inside the function, with np.zeros(n) or np.zeros_like(x)"

# NumPy's functions that the library's table lacks, or has under this name in another sense.
ON_REALS: dict[str, Callable[..., Value]] = {
    "fmin": partial(apply, "nanminimum"),
    "fmax": partial(apply, "nanmaximum"),
    "remainder": partial(apply, "modulo"),
    "float_power": partial(apply, "power"),
    "sign": lambda a: apply("sign", where(a == 0, 0, a)),
    "gammaln": lambda a: where(a == -math.inf, -math.inf, apply("lgamma", a)),
    "psi": partial(apply, "digamma"),
}


def _rule(ufunc: np.ufunc, dtype: Any) -> Callable[..., Value] | None:
    """The ufunc on untyped values that stand for operands of `dtype`, if it can be traced."""
    name = ufunc.__name__
    # A ufunc of the user's may have any name.
    modules = np._core.umath, sys.modules.get("scipy.special")  # type: ignore[attr-defined]
    if all(getattr(module, name, None) is not ufunc for module in modules):
        return None
    # The library's `clip` is that of C++, which ignores a bound that is NaN. JAX's is as NumPy's.
    spelling = "jax.numpy.clip" if name == "clip" else name
    real = ON_REALS.get(name) or of_reals(spelling, ufunc.nin)
    if real and dtype.kind in "iu" and name in {"floor_divide", "remainder", "fmod"}:
        return partial(_divided, real, dtype)
    if dtype.kind in "iu" and name == "reciprocal":
        return None
    return integers.of_type(name, dtype) or real


def is_known(ufunc: np.ufunc) -> bool:
    """Whether the ufunc can be traced on reals."""
    return _rule(ufunc, REAL) is not None


def _divided(function: Callable[..., Value], dtype: Any, a: Value, b: Value) -> Value:
    """A division of integers by 0 gives 0, and one by -1 may overflow."""
    least = float(np.iinfo(dtype).min)
    result = where(b == 0, 0, function(a, b))
    return where(result == -least, least, result) if least else result


def loop(ufunc: np.ufunc, dtypes: tuple[Any, ...]) -> Callable[..., Any]:
    """The ufunc on one element of each operand. If that cannot be traced, a call of it refuses."""
    function = _loop(ufunc, dtypes)
    if float_errors.are_raised():
        return float_errors.refusing(ufunc.__name__, function)
    return function


@cache
def _loop(ufunc: np.ufunc, dtypes: tuple[Any, ...]) -> Callable[..., Any]:
    name = ufunc.__name__
    try:
        *computed, result = ufunc.resolve_dtypes((*dtypes, *[None] * ufunc.nout))
    except TypeError as error:
        return _refusal(f"`{name}` cannot be traced: {error}")
    rule = _rule(ufunc, computed[0]) if ufunc.nout == 1 else None
    if rule is None and name in integers.BITWISE:
        return _refusal(integers.ONLY_ON_BOOLEANS)
    if rule is None or result.kind not in "biuf":
        return _refusal(f"`{name}` on {computed[0]} cannot be traced; {WHAT_WORKS}")

    def on_elements(*things: Any) -> Any:
        value = rule(*map(as_dtype, computed, things))
        if result.kind == "f" and result.itemsize < 8:
            # On narrow integers NumPy computes in a narrow real, which may overflow or underflow.
            value = as_dtype(result, value)
        return typed(result, value)

    # One operation of the table needs no conversions, and is the common case.
    is_direct = getattr(rule, "func", None) is apply
    is_real = result == REAL and all(dtype is int or dtype == REAL for dtype in dtypes)
    return rule if is_direct and is_real else on_elements


def _refusal(message: str) -> Callable[..., Any]:
    return lambda *things: refuse(things, message)


def elementwise(
    ufunc: np.ufunc, method: str, inputs: Any, dtype: Any, options: dict[str, Any]
) -> Any:
    """A call of a ufunc, or its method "outer", without `out` and `where`."""
    name = ufunc.__name__ if method == "__call__" else f"{ufunc.__name__}.{method}"
    if method not in {"__call__", "outer"} or options.keys() - {"casting", "subok"}:
        refuse(inputs, f"`{name}` cannot be traced like this; {WHAT_WORKS}")
    is_comparison = ufunc.types[0].endswith("?") and "OO->?" in ufunc.types
    if dtype is not None and not (is_comparison and dtype.kind == "b"):
        if dtype.kind != "f" and not name.startswith("logical"):
            refuse(inputs, f"`{name}` cannot be traced with `dtype`; use astype")
        inputs = [cast(operand, dtype) for operand in inputs]
    function = loop(ufunc, tuple(map(dtype_of, inputs)))
    if method == "outer":
        a, b = map(as_array, inputs)
        inputs = a.reshape(a.shape + (1,) * b.ndim), b
    return each(function, *inputs)

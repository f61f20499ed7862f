"""NumPy's ufuncs on arrays of objects. NumPy itself chooses the types that they compute in."""

import math
import sys
from collections.abc import Callable
from functools import cache, partial
from typing import Any

import numpy as np
from numpy.lib.array_utils import normalize_axis_tuple

from .._trace import integers
from .._trace.elements import check_product, each, objects
from .._trace.functions import of_reals, where
from .._trace.scalar import Value, apply, refuse
from . import float_errors
from .dtypes import INTEGER, REAL, as_dtype, cast, dtype_of, typed
from .tables import fixed

WHAT_WORKS = "write it with arithmetic, np.where, sums and the elementary functions"
MAKE_IT_INSIDE = "make it inside the function, with np.zeros(n) or np.zeros_like(x)"

# The most terms that are added from the left. A longer sum is split in halves, so that its rounding
# error grows with the logarithm of its length, as NumPy's does. A short one keeps the graph of a loop.
_LONGEST_PLAIN_SUM = 16

_PRODUCTS = {"matmul", "vecdot", "matvec", "vecmat"}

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


def run(ufunc: np.ufunc, method: str, inputs: Any, options: dict[str, Any]) -> Any:
    """A ufunc or one of its methods, without `out`."""
    name = ufunc.__name__ if method == "__call__" else f"{ufunc.__name__}.{method}"
    dtype = options.pop("dtype", None)
    # NumPy's Python code passes on the `object` that it finds in our arrays.
    dtype = None if dtype is None or np.dtype(dtype) == object else np.dtype(dtype)
    if options.pop("where", True) is not True:
        refuse(inputs, f"`{name}` cannot be traced with `where`; write np.where")
    if name in _PRODUCTS:
        return product(ufunc, *inputs, dtype=dtype, **options)
    if method in {"reduce", "accumulate"}:
        return _along(ufunc, method, inputs[0], dtype, options)
    if name == "add.at":
        return _add_at(*inputs)
    if method not in {"__call__", "outer"} or options.keys() - {"casting", "subok"}:
        refuse(inputs, f"`{name}` cannot be traced like this; {WHAT_WORKS}")
    is_comparison = ufunc.types[0].endswith("?") and "OO->?" in ufunc.types
    if dtype is not None and not (is_comparison and dtype.kind == "b"):
        if dtype.kind != "f" and not name.startswith("logical"):
            refuse(inputs, f"`{name}` cannot be traced with `dtype`; use astype")
        inputs = [cast(operand, dtype) for operand in inputs]
    function = loop(ufunc, tuple(map(dtype_of, inputs)))
    if method == "outer":
        a, b = map(objects, inputs)
        inputs = a.reshape(a.shape + (1,) * b.ndim), b
    return each(function, *inputs)


def product(
    function: Any, a: Any, b: Any, *rest: Any, dtype: Any = None, **options: Any
) -> Any:
    """`np.dot`, `np.matmul` or the like, which NumPy works out with the elements' operators."""
    if any(out is not None for out in (*rest, options.pop("out", None))):
        message = f"np.{function.__name__} cannot be traced with `out`"
        refuse((a, b, rest), f"{message}; assign its result")
    a = np.asarray(a)
    b = np.asarray(b)
    check_product(a, b, _term_count(function, a, b))
    dtype = dtype or np.result_type(dtype_of(a), dtype_of(b))
    # A sum of booleans is a count until the end.
    computed = INTEGER if dtype.kind == "b" else dtype

    def as_computed(factor: Any) -> Any:
        is_ready = factor.dtype == computed == REAL
        return objects(factor) if is_ready else cast(factor, computed)

    a = as_computed(a)
    b = as_computed(b)
    if options or not a.ndim or not b.ndim:
        return cast(function(a, b, **options), dtype)
    return cast(_product_by_halves(function, a, b), dtype)


def _product_by_halves(function: Any, a: Any, b: Any) -> Any:
    """A product of two arrays of objects, with a long shared axis split in halves."""
    sums_over_rows = function.__name__ in {"dot", "matmul", "vecmat"} and b.ndim > 1
    axis_of_b = -2 if sums_over_rows else -1
    length = a.shape[-1]
    if length <= _LONGEST_PLAIN_SUM or length != b.shape[axis_of_b]:
        return function(a, b)
    a_halves = np.split(a, [length // 2], -1)
    b_halves = np.split(b, [length // 2], axis_of_b)
    first, second = map(partial(_product_by_halves, function), a_halves, b_halves)
    return np.add(objects(first), objects(second))


def _term_count(function: Any, a: Any, b: Any) -> int:
    """The number of multiplications in a product of two arrays."""
    if function is np.matmul and min(a.ndim, b.ndim) > 2:
        batch = np.broadcast_shapes(a.shape[:-2], b.shape[:-2])
        return math.prod((*batch, *a.shape[-2:], b.shape[-1]))
    if function not in (np.dot, np.inner, np.matmul):
        return int(max(a.size, b.size))
    shared_length = max(a.shape[-1], 1) if a.ndim and b.ndim else 1
    return int(a.size * b.size // shared_length)


def _along(
    ufunc: np.ufunc, method: str, array: Any, dtype: Any, options: dict[str, Any]
) -> Any:
    """The method "reduce" or "accumulate" of a ufunc."""
    # NumPy shows on numbers which type it computes in. A sum of booleans is an integer.
    dtype = getattr(ufunc, method)(np.ones(2, dtype_of(array)), dtype=dtype).dtype
    elements = cast(array, dtype)
    if options.get("initial", np._NoValue) not in (None, np._NoValue):
        options["initial"] = cast(options["initial"], dtype)[()]
    function = loop(ufunc, (dtype, dtype))
    if ufunc is np.add and method == "reduce" and dtype.kind == "f":
        elements = _partial_sums(function, elements, options.get("axis", 0))
    on_objects = np.frompyfunc(function, 2, 1, identity=ufunc.identity)
    result = cast(getattr(on_objects, method)(elements, **options), dtype)
    if ufunc is np.hypot and method == "reduce" and result.size == elements.size:
        # On numbers NumPy starts from the identity, and hypot(0, a) is |a|.
        return each(partial(apply, "absolute"), result)
    return result


def _partial_sums(add: Callable[..., Any], terms: Any, axis: Any) -> Any:
    """`terms`, with each long axis among `axis` summed in pairs to the length 1."""
    if not terms.ndim:
        return terms
    axes = normalize_axis_tuple(range(terms.ndim) if axis is None else axis, terms.ndim)
    for summed_axis in axes:
        if terms.shape[summed_axis] > _LONGEST_PLAIN_SUM:
            rows = np.moveaxis(terms, summed_axis, 0)
            while len(rows) > 1:
                pairs = each(add, rows[:-1:2], rows[1::2])
                rows = np.concatenate([pairs, rows[2 * len(pairs) :]])
            terms = np.moveaxis(rows, 0, summed_axis)
    return terms


def summed(terms: Any, axes: tuple[int, ...]) -> Any:
    """`np.sum` of reals in a plain array of objects."""
    return _along(np.add, "reduce", terms, REAL, {"axis": axes})


def _add_at(array: Any, key: Any, values: Any) -> None:
    """`np.add.at`, which adds in place, once for each time that `key` names an element."""
    if array.dtype != object:
        refuse(
            values,
            f"np.add.at needs an array that can hold traced values; {MAKE_IT_INSIDE}",
        )
    dtype = dtype_of(array)
    add = loop(np.add, (dtype, dtype_of(values)))
    on_objects = np.frompyfunc(lambda a, b: cast(add(a, b), dtype)[()], 2, 1)
    on_objects.at(objects(array), fixed(key), objects(values))

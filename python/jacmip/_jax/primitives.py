"""JAX's primitives, on arrays of traced values."""

from collections.abc import Callable
from functools import partial
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np

from .._errors import TraceError
from .._trace.elements import Elements, each, fold, is_traced, objects
from .._trace.functions import FUNCTIONS, logistic, rint, truth, where
from .._trace.tape import Value, apply, number

_RENAMED = """
    sub:subtract mul:multiply neg:negative pow:power rem:fmod asin:arcsin acos:arccos atan:arctan
    atan2:arctan2 asinh:arcsinh acosh:arccosh atanh:arctanh lt:less le:less_equal gt:greater
    ge:greater_equal eq:equal ne:not_equal and:bitwise_and or:bitwise_or xor:bitwise_xor not:invert
    min:minimum max:maximum is_finite:isfinite add_any:add div:divide
"""
_ALIKE = """
    add square sqrt cbrt exp exp2 expm1 log log2 log1p sin cos tan sinh cosh tanh erf erfc sign
    floor ceil
"""


def _select(which: Value, *cases: Value) -> Value:
    if len(cases) == 2:
        return where(which, cases[1], cases[0])
    return where(which == len(cases) - 1, cases[-1], _select(which, *cases[:-1]))


def _round_away(a: Value) -> Value:
    whole = apply("trunc", a)
    return whole + apply("trunc", 2 * (a - whole))


_OF_SCALARS: dict[str, Callable[..., Value]] = {
    **{name: FUNCTIONS[name] for name in _ALIKE.split()},
    **{old: FUNCTIONS[new] for old, new in (it.split(":") for it in _RENAMED.split())},
    "logistic": logistic,
    "rsqrt": lambda a: apply("divide", 1, apply("sqrt", a)),
    # JAX gives these the slope 1 at 0, and 0 at either bound.
    "abs": lambda a: where(a >= 0, a, -a),
    "clamp": lambda low, a, high: where(
        a >= high, high, where(a <= low, where(low < high, low, high), a)
    ),
    "select_n": lambda which, *cases: (
        cases[0] if len(cases) == 1 else _select(which, *cases)
    ),
}

# What each kind of reduction, running total and scatter combines with, and gives for nothing.
_COMBINERS: dict[str, tuple[Callable[..., Value], float]] = {
    "sum": (FUNCTIONS["add"], 0.0),
    "add": (FUNCTIONS["add"], 0.0),
    "sub": (FUNCTIONS["subtract"], 0.0),
    "prod": (FUNCTIONS["multiply"], 1.0),
    "mul": (FUNCTIONS["multiply"], 1.0),
    "min": (FUNCTIONS["minimum"], np.inf),
    "max": (FUNCTIONS["maximum"], -np.inf),
    "and": (FUNCTIONS["bitwise_and"], True),
    "or": (FUNCTIONS["bitwise_or"], False),
}


def _broadcast(array: Any, shape: Any, broadcast_dimensions: Any, **_: Any) -> Any:
    sizes = dict(zip(broadcast_dimensions, array.shape, strict=True))
    return np.broadcast_to(
        array.reshape([sizes.get(it, 1) for it in range(len(shape))]), shape
    )


def _slice(
    array: Any, start_indices: Any, limit_indices: Any, strides: Any, **_: Any
) -> Any:
    steps = strides or [1] * array.ndim
    return array[(*map(slice, start_indices, limit_indices, steps), ...)]


# The commonest moves. JAX could make them as it makes the rest, but would compile each.
QUICK_MOVES: dict[str, Callable[..., Any]] = {
    "broadcast_in_dim": _broadcast,
    "slice": _slice,
    "squeeze": lambda array, dimensions, **_: array.squeeze(tuple(dimensions)),
    "concatenate": lambda *arrays, dimension, **_: np.concatenate(arrays, dimension),
}

# The other primitives that only move elements, with the operands that hold these.
_MOVES = {
    **dict.fromkeys(
        ["reshape", "transpose", "rev", "pad", "split", "stack", "unstack", "tile"],
        slice(None),
    ),
    "gather": slice(1),
    "dynamic_slice": slice(1),
    "dynamic_update_slice": slice(2),
    "scatter": slice(0, 3, 2),
}

_COPIES = {
    "copy",
    "copy_p",
    "device_put",
    "name",
    "optimization_barrier",
    "real",
    "conj",
}


def constant(array: Any, aval: Any) -> Any:
    """An array with no traced element, in the type that JAX expects."""
    return np.asarray(array, aval.dtype) if isinstance(array, np.ndarray) else array


def evaluate(equation: Any, operands: list[Any]) -> list[Elements]:
    """The results of an equation that calls no other jaxpr."""
    name, params = equation.primitive.name, equation.params
    for variable in [*equation.invars, *equation.outvars]:
        _check_type(name, variable.aval.dtype)
    if name in _COPIES:
        return operands
    if name == "scatter" and params["update_jaxpr"] is not None:
        raise TraceError("`.at[].apply` cannot be traced; write x.at[i].set(f(x[i]))")
    if name in {"argmax", "argmin"}:
        beats = FUNCTIONS["greater" if name == "argmax" else "less"]
        return [_place_of_best(beats, operands[0], *params["axes"])]
    if name in _MOVES:
        return _moved(equation, operands)
    if rule := _scalar_rule(equation):
        return [each(rule, *operands)]
    if name == "dot_general":
        return [_dot(operands[0], operands[1], params["dimension_numbers"])]
    for prefix, combine in (
        ("reduce_", _reduced),
        ("cum", _running),
        ("scatter", _scattered),
    ):
        kind = name.removeprefix(prefix).lstrip("-_")
        if name.startswith(prefix) and kind in _COMBINERS:
            return [combine(equation, operands, *_COMBINERS[kind])]
    raise TraceError(
        f"JAX's `{name}` cannot be traced; write it with arithmetic, jnp.where, sums and the "
        "elementary functions, or work it out beforehand and pass it as a further argument"
    )


def _check_type(name: str, dtype: Any) -> None:
    """Traced integers are held as floats, which do not wrap around."""
    fits = jnp.issubdtype(dtype, jnp.floating) or dtype in (bool, np.int32, np.int64)
    if not fits and name not in _MOVES:
        raise TraceError(
            f"`{name}` on {dtype} cannot be traced; use floats, bool, int32 or int64"
        )


def _scalar_rule(equation: Any) -> Callable[..., Value] | None:
    name, params = equation.primitive.name, equation.params
    if name == "integer_pow":
        return lambda a: apply("power", a, params["y"])
    if name == "round":
        return (
            rint
            if params["rounding_method"] == jax.lax.RoundingMethod.TO_NEAREST_EVEN
            else _round_away
        )
    if name not in {"convert_element_type", "div"}:
        return _OF_SCALARS.get(name)
    source, target = (it[0].aval.dtype for it in (equation.invars, equation.outvars))
    is_whole = jnp.issubdtype(target, jnp.integer)
    if name == "div":
        return lambda a, b: (partial(apply, "trunc") if is_whole else number)(
            apply("divide", a, b)
        )
    if is_whole and jnp.issubdtype(source, jnp.floating):
        return partial(apply, "trunc")
    return truth if target == np.bool_ else number


def _indices(equation: Any, operands: list[Any], place: int) -> Any:
    if is_traced(operands[place]):
        raise TraceError(
            f"`{equation.primitive.name}` has an index that depends on an argument; choose with "
            "jnp.where, or fix the index beforehand with functools.partial"
        )
    return constant(operands[place], equation.invars[place].aval)


def _moved(equation: Any, operands: list[Any]) -> list[Elements]:
    """JAX moves the elements' numbers, which tells where each goes."""
    params = dict(equation.params)
    fill = params.get("fill_value")
    if "fill_value" in params:
        params["fill_value"] = 0
    pool: list[Any] = [np.nan if fill is None else float(fill)]
    holders = range(len(operands))[_MOVES[equation.primitive.name]]
    numbered = []
    for place, operand in enumerate(operands):
        if place in holders:
            numbers = len(pool) + np.arange(operand.size, dtype=np.int32)
            numbered.append(numbers.reshape(operand.shape))
            pool.extend(objects(operand).flat)
        else:
            numbered.append(_indices(equation, operands, place))
    moved = equation.primitive.bind(*numbered, **params)
    results = moved if equation.primitive.multiple_results else [moved]
    return [objects(objects(pool)[np.asarray(result)]) for result in results]


def _dot(a: Any, b: Any, dimension_numbers: Any) -> Elements:
    (summed_a, summed_b), (batch_a, batch_b) = dimension_numbers

    def arranged(array: Any, batch: Any, summed: Any) -> Elements:
        free = [axis for axis in range(array.ndim) if axis not in (*batch, *summed)]
        return each(number, array).transpose(*batch, *free, *summed)

    a, b = arranged(a, batch_a, summed_a), arranged(b, batch_b, summed_b)
    batch, summed = len(batch_a), len(summed_a)
    end_a, free_b = a.ndim - summed, b.ndim - summed - batch
    a = np.expand_dims(a, tuple(range(end_a, end_a + free_b)))
    b = np.expand_dims(b, tuple(range(batch, end_a)))
    products = each(FUNCTIONS["multiply"], a, b)
    return fold(FUNCTIONS["add"], products, tuple(range(-summed, 0)), 0.0)


def _reduced(
    equation: Any, operands: list[Any], combine: Any, empty: float
) -> Elements:
    return fold(combine, operands[0], tuple(equation.params["axes"]), empty)


def _place_of_best(beats: Callable[..., Value], array: Elements, axis: int) -> Elements:
    """The first of equals wins."""
    layers = np.moveaxis(array, axis, 0)
    best, place = layers[0, ...], objects(np.zeros(layers.shape[1:]))
    for index in range(1, len(layers)):
        layer = layers[index, ...]
        wins = each(beats, layer, best)
        best, place = each(where, wins, layer, best), each(where, wins, index, place)
    return place


def _running(equation: Any, operands: list[Any], combine: Any, _: float) -> Elements:
    axis = equation.params["axis"]
    turned = (axis,) if equation.params["reverse"] else ()
    totals = np.frompyfunc(combine, 2, 1).accumulate(np.flip(operands[0], turned), axis)
    return objects(np.flip(totals, turned))


def _scattered(equation: Any, operands: list[Any], combine: Any, _: float) -> Elements:
    """The transpose of a scatter tells where each update goes, and gives 0 for one that is dropped."""
    result, updates = objects(operands[0]).copy(), objects(operands[2])
    indices = _indices(equation, operands, 1)
    layout, mode = equation.params["dimension_numbers"], equation.params["mode"]
    blank = jnp.zeros(result.shape, np.float32)
    scatter = partial(
        jax.lax.scatter_add, blank, indices, dimension_numbers=layout, mode=mode
    )
    pull = jax.vjp(scatter, jnp.zeros(updates.shape, np.float32))[1]
    (targets,) = pull(
        1 + np.arange(result.size, dtype=np.float32).reshape(result.shape)
    )
    for target, update in zip(np.asarray(targets, int).flat, updates.flat, strict=True):
        if target > 0:
            result.flat[target - 1] = combine(result.flat[target - 1], update)
    return result

"""The primitives that move elements about: slices, gathers, scatters and their like.

JAX itself tells where each element goes, when it is given the elements' serial numbers to move.
An index that is traced becomes a chain of choices among all the values that it may have.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import product
from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
import numpy as np
from jax.lax import GatherScatterMode

from .._trace.elements import Elements, check_size, is_traced, objects
from .._trace.functions import where
from .._trace.linear import is_zero
from .._trace.scalar import Value, apply, lift
from .scalars import Rule


def _broadcast(array: Any, shape: Any, broadcast_dimensions: Any, **_: Any) -> Any:
    lengths = dict(zip(broadcast_dimensions, array.shape, strict=True))
    aligned = array.reshape([lengths.get(axis, 1) for axis in range(len(shape))])
    return np.broadcast_to(aligned, shape)


def _slice(
    array: Any, start_indices: Any, limit_indices: Any, strides: Any, **_: Any
) -> Any:
    slices = map(slice, start_indices, limit_indices, strides or [1] * array.ndim)
    # With the ellipsis, an array of no axes stays an array.
    return array[(*slices, ...)]


# The commonest moves, done by NumPy. JAX would compile a program for each.
MOVES_IN_NUMPY: dict[str, Callable[..., Any]] = {
    "broadcast_in_dim": _broadcast,
    "slice": _slice,
    "squeeze": lambda array, dimensions, **_: array.squeeze(tuple(dimensions)),
    "concatenate": lambda *arrays, dimension, **_: np.concatenate(arrays, dimension),
}

# The moves that JAX does, each with how many of its operands hold elements. The operands after
# those are indices. None stands for all.
MOVES_IN_JAX: dict[str, int | None] = {
    "reshape": None,
    "transpose": None,
    "rev": None,
    "pad": None,
    "split": None,
    "stack": None,
    "unstack": None,
    "tile": None,
    "gather": 1,
    "dynamic_slice": 1,
    "dynamic_update_slice": 2,
}


def typed_constant(array: Any, aval: Any) -> Any:
    """An array with no traced element, in the type that JAX expects."""
    return np.asarray(array, aval.dtype) if isinstance(array, np.ndarray) else array


def moved(equation: Any, operands: list[Any]) -> list[Elements]:
    """The results of one of the `MOVES_IN_JAX`."""
    name = equation.primitive.name
    sources = [objects(operand) for operand in operands[: MOVES_IN_JAX[name]]]
    indices = operands[len(sources) :]
    has_traced_index = any(map(is_traced, indices))
    if name == "dynamic_update_slice" and has_traced_index:
        return [_with_updated_slice(sources[0], sources[1], indices)]

    # Serial number 0 is the value that a gather gives out of bounds.
    params = dict(equation.params)
    fill_value = params.get("fill_value")
    if "fill_value" in params:
        params["fill_value"] = 0
    elements: list[Any] = [np.nan if fill_value is None else float(fill_value)]
    arguments = []
    for source in sources:
        serial_numbers = len(elements) + np.arange(source.size, dtype=np.int32)
        arguments.append(serial_numbers.reshape(source.shape))
        elements.extend(source.flat)
    for index, variable in zip(indices, equation.invars[len(sources) :], strict=True):
        numbers = np.zeros(index.shape) if has_traced_index else index
        arguments.append(typed_constant(numbers, variable.aval))

    bound = equation.primitive.bind(*arguments, **params)
    pool = objects(elements)
    if has_traced_index:
        return [_gathered(equation, pool, np.asarray(bound), indices)]
    results = bound if equation.primitive.multiple_results else [bound]
    return [objects(pool[np.asarray(result)]) for result in results]


class _Start(NamedTuple):
    """One position at which traced indices may start a window."""

    # Whether the indices give this position.
    condition: Value
    # Its distance from the start of the array, in elements by rows.
    offset: int


class _Window:
    """A window of the shape `lengths`, which traced indices move along some `axes` of an array.

    If it `clips`, indices out of bounds give the nearest start. Otherwise they give none.
    """

    def __init__(
        self,
        array_shape: Sequence[int],
        lengths: Sequence[int],
        axes: Sequence[int],
        *,
        clips: bool,
    ) -> None:
        self._last_starts = [array_shape[axis] - lengths[axis] for axis in axes]
        self._strides = [math.prod(array_shape[axis + 1 :]) for axis in axes]
        self._clips = clips

    def check_size(self, moved_elements: int, indices: object) -> None:
        """Refuses too many choices: each element that is moved has one for each start."""
        start_count = math.prod(last + 1 for last in self._last_starts)
        check_size(0, indices, operations=moved_elements * start_count)

    def starts(self, indices: Iterable[Any]) -> list[_Start]:
        """Every start that one index for each axis may give."""
        starts_by_axis = [
            self._starts_along_axis(lift(index), last, stride)
            for index, last, stride in zip(
                indices, self._last_starts, self._strides, strict=True
            )
        ]
        starts = []
        for combination in product(*starts_by_axis):
            condition = lift(1)
            for start in combination:
                condition = apply("logical_and", condition, start.condition)
            offset = sum(start.offset for start in combination)
            starts.append(_Start(condition, offset))
        return starts

    def _starts_along_axis(self, index: Value, last: int, stride: int) -> list[_Start]:
        if self._clips:
            index = apply("min", apply("max", index, 0), last)
        starts = [
            _Start(apply("equal", index, position), position * stride)
            for position in range(last + 1)
        ]
        # A constant index leaves at most one.
        return [start for start in starts if not is_zero(start.condition)]


def _gathered(
    equation: Any, pool: Elements, serial_numbers: Any, indices: list[Any]
) -> Elements:
    """A `gather` or a `dynamic_slice` at traced indices.

    `serial_numbers` says which element of `pool` each result would be if all indices were 0.
    """
    params = equation.params
    shape = equation.invars[0].aval.shape
    # The last axis of `index_vectors` has an index for each of the `indexed_axes`.
    if equation.primitive.name == "gather":
        index_vectors = objects(indices[0])
        indexed_axes = params["dimension_numbers"].start_index_map
        window_axes = params["dimension_numbers"].offset_dims
    else:
        index_vectors = objects([index.item() for index in indices])
        indexed_axes = window_axes = range(len(shape))
    clips = params.get("mode") != GatherScatterMode.FILL_OR_DROP
    window = _Window(shape, params["slice_sizes"], indexed_axes, clips=clips)
    window.check_size(serial_numbers.size, index_vectors)
    starts_by_vector = {
        position: window.starts(index_vectors[position])
        for position in np.ndindex(index_vectors.shape[:-1])
    }

    result = np.empty(serial_numbers.shape, object)
    for position, number in np.ndenumerate(serial_numbers):
        starts = starts_by_vector[_without_axes(position, window_axes)]
        element = lift(pool[number + starts[0].offset] if clips else pool[0])
        for start in starts:
            element = where(start.condition, lift(pool[number + start.offset]), element)
        result[position] = element
    return result


def _without_axes(position: tuple[int, ...], axes: Sequence[int]) -> tuple[int, ...]:
    return tuple(index for axis, index in enumerate(position) if axis not in axes)


def overwrite(old: Value, new: Value) -> Value:
    """How a plain `scatter` combines an element with its update."""
    return lift(new)


def _update_element(
    array: Elements, target: int, starts: list[_Start], combine: Rule, update: Any
) -> None:
    """Combines `update` with the element that lies `target` after whichever start holds."""
    for start in starts:
        old = lift(array.flat[start.offset + target])
        new = combine(old, update)
        array.flat[start.offset + target] = where(start.condition, new, old)


def _with_updated_slice(
    array: Elements, updates: Elements, indices: list[Any]
) -> Elements:
    """A `dynamic_update_slice` at traced indices."""
    index_vector = [index.item() for index in indices]
    window = _Window(array.shape, updates.shape, range(array.ndim), clips=True)
    window.check_size(updates.size, index_vector)
    starts = window.starts(index_vector)
    result = array.copy()
    for position, update in np.ndenumerate(updates):
        target = int(np.ravel_multi_index(position, array.shape))
        _update_element(result, target, starts, overwrite, update)
    return result


def scattered(equation: Any, operands: list[Any], combine: Rule) -> Elements:
    """The result of any scatter, in which `combine(element, update)` gives the new element."""
    result = objects(operands[0]).copy()
    index_vectors = objects(operands[1])
    updates = objects(operands[2])
    layout = equation.params["dimension_numbers"]
    # Constant indices go into the targets, and leave the window no axis to move along.
    if is_traced(index_vectors):
        constant_indices = np.zeros(index_vectors.shape)
        indexed_axes = layout.scatter_dims_to_operand_dims
    else:
        constant_indices = operands[1]
        indexed_axes = ()

    update_lengths = (updates.shape[axis] for axis in layout.update_window_dims)
    unit_axes = {*layout.inserted_window_dims, *layout.operand_batching_dims}
    lengths = [
        1 if axis in unit_axes else next(update_lengths) for axis in range(result.ndim)
    ]
    clips = equation.params["mode"] == GatherScatterMode.CLIP
    window = _Window(result.shape, lengths, indexed_axes, clips=clips)
    window.check_size(updates.size, index_vectors)
    for position, target in np.ndenumerate(_targets(equation, constant_indices)):
        if target >= 0:
            vector = index_vectors[_without_axes(position, layout.update_window_dims)]
            starts = window.starts(vector[: len(indexed_axes)])
            _update_element(result, target, starts, combine, updates[position])
    return result


def _targets(equation: Any, constant_indices: Any) -> Any:
    """For each update of a scatter, the flat index that it goes to, or -1 if it is dropped.

    The transpose of a scatter is a gather, which is given serial numbers to move.
    """
    operand, indices, updates = (variable.aval for variable in equation.invars)
    mode = equation.params["mode"]
    if mode == GatherScatterMode.PROMISE_IN_BOUNDS:
        # If the promise is broken the scatter drops, where its transpose would clip.
        mode = GatherScatterMode.FILL_OR_DROP
    scatter = partial(
        jax.lax.scatter_add,
        jnp.zeros(operand.shape, np.float32),
        typed_constant(constant_indices, indices),
        dimension_numbers=equation.params["dimension_numbers"],
        mode=mode,
    )
    _, gather = jax.vjp(scatter, jnp.zeros(updates.shape, np.float32))
    # From 1, since a dropped update gets 0.
    serial_numbers = 1 + np.arange(operand.size, dtype=np.float32)
    (gathered,) = gather(serial_numbers.reshape(operand.shape))
    return np.asarray(gathered, int) - 1

"""Large arrays as arrays of handles, and running a rule once for all their elements.

An array of objects costs Python's time for each element. A `HandleArray` costs it for each
operation, since NumPy moves the handles, and a rule gets a whole `Vector` as one value.
"""

from __future__ import annotations

import contextlib
import itertools
import math
import threading
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from .recorder import Handles, Recorder, Restart, Vector, VectorBuilder
from .scalar import ANOTHER_TRACE, Scalar, Value, Values, apply, lift

if TYPE_CHECKING:
    from .trace import Trace

Shape = tuple[int, ...]

# The elements from which on a new array holds handles. Smaller functions gain nothing from loops.
FEWEST_ELEMENTS = 500

# A step on so few elements of such an array is one on single numbers, which the builder simplifies.
MOST_SINGLE_ELEMENTS = 16

# The most elements of one step. Its handles and those of its operands then take over a gigabyte.
MOST_ELEMENTS = 100_000_000

# An axis up to this length may list the components of a vector or a matrix. The second number is the
# most components: each has its own blocks, and is a result of its own in a kernel.
_LONGEST_SHORT_AXIS = 12
_MOST_COMPONENTS = 36

# A step with fewer elements than this for each distinct object of an operand stays on objects.
_ELEMENTS_FOR_OBJECT = 8

_REAL = np.dtype(float)


class HandleArray(Values):
    """Traced values and constants of one `dtype`, by their handles in the trace `owner`."""

    def __init__(self, owner: Trace, handles: Handles, dtype: Any = _REAL) -> None:
        self.owner = owner
        self.handles = handles
        # All reals are float64.
        self.dtype: Any = _REAL if dtype.kind == "f" else dtype

    @property
    def recorder(self) -> Recorder:
        assert self.owner.recorder
        return self.owner.recorder

    @property
    def shape(self) -> Shape:
        return self.handles.shape

    @property
    def ndim(self) -> int:
        return self.handles.ndim

    @property
    def size(self) -> int:
        return self.handles.size

    def with_handles(self, handles: Any) -> Any:
        """An array of the same trace and dtype."""
        return type(self)(self.owner, np.asarray(handles), self.dtype)

    def typed(self, value: Value) -> Any:
        """A value as an element of this array's dtype."""
        raise NotImplementedError

    def objects(self) -> NDArray[Any]:
        """A copy with an object for each element."""
        raise NotImplementedError

    @staticmethod
    def routine(
        trace: Trace, function: Any, /, *arguments: Any, **keywords: Any
    ) -> Any:
        """A function of the host's on arrays, some of which are large."""
        raise NotImplementedError

    def constants(self) -> NDArray[Any] | None:
        """The array of numbers, if no element depends on an argument."""
        numbers = self.recorder.constants(self.handles)
        return None if numbers is None else numbers.astype(self.dtype, copy=False)

    def any_scalar(self) -> Scalar | None:
        if self.recorder.constants(self.handles) is not None:
            return None
        # It only leads to the trace, so no element need cross over to the builder.
        return Scalar(self.owner, -1)


class _Thread(threading.local):
    # The trace that this thread runs, if that may hold arrays as handles.
    trace: Trace | None = None


_thread = _Thread()


@contextlib.contextmanager
def large_arrays_in(trace: Trace | None) -> Iterator[None]:
    """A context in which large steps go to `trace`, or with None stay on objects.

    If the trace has no recorder, the first such step raises `Restart`.
    """
    outer = _thread.trace
    _thread.trace = trace
    try:
        yield
    finally:
        _thread.trace = outer


def whole_trace(size: int, operands: Sequence[Any] = ()) -> Trace | None:
    """The trace that takes a step of `size` elements as a whole, or None if objects do."""
    for operand in operands:
        if isinstance(operand, HandleArray):
            return operand.owner if size > MOST_SINGLE_ELEMENTS else None
    if size < FEWEST_ELEMENTS or (trace := _thread.trace) is None:
        return None
    most_objects = size // _ELEMENTS_FOR_OBJECT
    for operand in filter(_holds_objects, operands):
        # A loop in Python has made these one by one, so they have no common block.
        if operand.size > most_objects and len(_distinct(operand)[0]) > most_objects:
            return None
    if trace.recorder is None:
        trace.wants_recorder = True
        raise Restart
    return trace


def _holds_objects(thing: Any) -> bool:
    return isinstance(thing, np.ndarray) and thing.dtype == object


def _distinct(objects: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """The distinct objects of an array, and the index among them of each element."""
    flat = np.asarray(objects).ravel()
    addresses = np.frombuffer(flat.tobytes(), np.uintp)
    _, firsts, indices = np.unique(addresses, return_index=True, return_inverse=True)
    return flat[firsts], indices.reshape(objects.shape)


def check_whole_size(trace: Trace, size: int) -> None:
    """Refuses a step that is too large even for handles, before it is done."""
    if size > MOST_ELEMENTS:
        trace.refuse(
            f"one step of the function has {size:,} elements, which is too many: the limit is "
            f"{MOST_ELEMENTS:,}. Take a smaller problem, or make a matrix of mostly zeros sparse",
            is_final=True,
        )


def whole(trace: Trace, array: Any) -> Any:
    """An array of numbers, objects or handles as one of handles."""
    if isinstance(array, HandleArray):
        if array.owner is not trace:
            trace.refuse(ANOTHER_TRACE)
        return array
    assert trace.recorder
    array = np.asarray(array)
    check_whole_size(trace, array.size)
    if array.dtype.kind in "biuf":
        return trace.array_type(trace, trace.recorder.data(array), array.dtype)
    distinct, indices = _distinct(array.astype(object, copy=False))
    is_traced = np.array([isinstance(item, Scalar) for item in distinct], bool)
    nodes = [trace.handle(item) for item in distinct[is_traced]]
    constants = np.array([lift(item) for item in distinct[~is_traced]], float)
    if len(distinct) >= FEWEST_ELEMENTS:
        trace.recorder.count_accesses(len(nodes))
    handles = np.empty(len(distinct), np.uint32)
    handles[is_traced] = trace.recorder.handles(nodes)
    handles[~is_traced] = trace.recorder.data(constants)
    return trace.array_type(trace, np.asarray(handles[indices]), _dtype_of(distinct))


def _dtype_of(values: Any) -> Any:
    dtypes = {
        getattr(value, "host_dtype", _REAL)
        if isinstance(value, Scalar)
        else np.asarray(value).dtype
        for value in values
    }
    return np.result_type(*dtypes) if dtypes else _REAL


def short_axes(shape: Shape) -> list[int]:
    """The axes that list components, as the last of (n, 3) does. The others list instances."""
    longest = min(_LONGEST_SHORT_AXIS, max(shape, default=0) // 2)
    axes = []
    components = 1
    for axis in sorted(range(len(shape)), key=shape.__getitem__):
        components *= shape[axis]
        if shape[axis] <= longest and components <= _MOST_COMPONENTS:
            axes.append(axis)
    return axes


def on_vectors(
    rule: Callable[..., Sequence[Value]],
    trace: Trace,
    shape: Shape,
    operands: Sequence[Any],
) -> list[Any]:
    """The arrays of the values that `rule` gives for the elements of operands, which broadcast.

    The rule runs once for each component. So a block is one component of all instances, and the
    library finds kernels in which the components share their work.
    """
    check_whole_size(trace, math.prod(shape))
    recorder = trace.recorder
    assert recorder
    short = short_axes(shape)
    instances = tuple(length for axis, length in enumerate(shape) if axis not in short)
    choices: list[Any] = [
        range(length) if axis in short else [slice(None)]
        for axis, length in enumerate(shape)
    ]
    results: list[Any] = []
    outer_builder = trace.builder
    trace.builder = VectorBuilder(recorder, math.prod(instances))  # type: ignore[assignment]
    try:
        for index in itertools.product(*choices):
            values = rule(
                *[_value(trace, array, index, instances) for array in operands]
            )
            results = results or [
                trace.array_type(trace, np.empty(shape, np.uint32), _dtype_of([value]))
                for value in values
            ]
            for result, value in zip(results, values, strict=True):
                handles = np.asarray(recorder.vector(trace.handle(value)).handles)
                result.handles[index] = handles.reshape(
                    instances if handles.ndim else ()
                )
    finally:
        trace.builder = outer_builder
    return results


def _value(trace: Trace, operand: Any, index: tuple[Any, ...], instances: Shape) -> Any:
    """One component of an operand as a value. An object or a number that all share stays one."""
    is_whole = isinstance(operand, HandleArray)
    array = whole(trace, operand).handles if is_whole else np.asarray(operand)
    array = array.reshape((1,) * (len(index) - array.ndim) + array.shape)
    unbroadcast = [
        0 if length == 1 and isinstance(position, int) else position
        for position, length in zip(index, array.shape, strict=True)
    ]
    component = array[(*unbroadcast, ...)]
    if component.size == 1 and not is_whole:
        return component.item()
    elements = operand.with_handles(component) if is_whole else whole(trace, component)
    if component.size == 1:
        vector = Vector(elements.handles.item())
    else:
        vector = Vector(np.broadcast_to(elements.handles, instances).ravel())
    return elements.typed(trace.value(vector))


def in_any_instance(condition: Value) -> Value:
    """A boolean of a rule as a single one: whether it holds in any of the rule's instances."""
    vector: object = getattr(condition, "node", None)
    if not isinstance(condition, Scalar) or not isinstance(vector, Vector):
        return condition
    recorder = condition.trace.recorder
    assert recorder
    terms = np.atleast_1d(vector.handles)
    (count,) = recorder.nodes(recorder.sums(1, terms, np.zeros_like(terms)))
    return apply("not_equal", condition.trace.value(count), 0)

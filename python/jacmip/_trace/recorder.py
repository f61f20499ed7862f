"""Recording operations on whole arrays in the library's `ArrayGraph`.

There each element of each array has a number, its *handle*, and one operation on many elements is
a *block*. Single numbers stay in the trace's builder, and cross over where an array meets them.
"""

import hashlib
from collections.abc import Callable, Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .constant_elements import ConstantElements
from .scalar import find_operation

Handles = NDArray[np.uint32]

# The most nodes of a function on whole arrays that is unrolled into one of single numbers. The
# search then sees all of it, and a call runs no loop, but preparing takes longer with each node.
MOST_UNROLLED_NODES = 5000

# Single elements that may be read or written in any trace, and the elements of arguments and blocks
# that allow one more. Past that the function is a loop over scalars, which objects trace faster.
_FREE_ACCESSES = 100
_ELEMENTS_FOR_ACCESS = 16


class Restart(BaseException):
    """Ends a trace that should hold its arrays the other way. `except Exception` lets it pass."""


class Vector:
    """A node that stands for one element in each instance of a rule: a handle, or one for each."""

    __slots__ = ("handles", "key")

    def __init__(self, handles: Handles | int, key: Hashable = None) -> None:
        self.handles = handles
        # Equal for vectors of equal handles.
        self.key = _key_of(handles) if key is None else key


# A node of the builder, a constant, or a vector.
Node = int | float | Vector


def _key_of(handles: Handles | int) -> Hashable:
    if isinstance(handles, int):
        return handles
    first = int(handles[0])
    last = int(handles[-1])
    if last - first == len(handles) - 1 and (handles[1:] > handles[:-1]).all():
        return range(first, last + 1)
    return _digest(handles)


def _digest(array: NDArray[Any]) -> bytes:
    return hashlib.sha256(array.data).digest()


def _consecutive(first: int, size: int) -> Handles:
    return np.arange(first, first + size, dtype=np.uint32)


def _flat(handles: NDArray[Any]) -> Handles:
    return np.ascontiguousarray(handles, np.uint32).reshape(-1)


def _is_root(operation: _native.Operation, operands: Sequence[Node]) -> bool:
    """Whether a derivative of the operation may be infinite or NaN where its value is finite."""
    if operation.names[0] == "pow":
        exponent = operands[1]
        return not (isinstance(exponent, float) and exponent.is_integer())
    return operation.names[0] in {"sqrt", "cbrt", "hypot"}


class Recorder:
    """The graph of one trace. Equal blocks are made once, so each run gets the same handles.

    Unless it `is_patient`, it raises `Restart` once the function has read many single elements.
    """

    def __init__(
        self, builder: _native.Builder, *, drop_zeros: bool, is_patient: bool
    ) -> None:
        self.builder = builder
        self.drops_zeros = drop_zeros
        self._is_patient = is_patient
        self._graph = _native.ArrayGraph()
        # The first handle of each block, by what it computes.
        self._blocks: dict[Hashable, int] = {}
        self._constant_elements = ConstantElements()
        self._argument_size = 0
        self._accesses = 0
        self._most_accesses = _FREE_ACCESSES

    def size(self) -> int:
        """The nodes that the arguments and all blocks so far would take as single numbers."""
        return self._argument_size + self._graph.operation_count()

    def start_run(self) -> None:
        self._accesses = 0

    def count_accesses(self, count: int) -> None:
        """Notes work that Python does for single elements."""
        self._accesses += count
        if self._accesses > self._most_accesses and not self._is_patient:
            size = self.size()
            self._most_accesses = _FREE_ACCESSES + size // _ELEMENTS_FOR_ACCESS
            if self._accesses > self._most_accesses and size < _native.MOST_NODES:
                raise Restart

    def argument(self, numbers: Any, *, is_input: bool, is_in_builder: bool) -> Handles:
        """Declares the next argument, with its numbers at the point that decides the path."""
        flat = np.ascontiguousarray(numbers, float).reshape(-1)
        self._argument_size += flat.size
        first = self._graph.argument(flat, is_input, is_in_builder)
        return _consecutive(first, flat.size).reshape(np.shape(numbers))

    def data(self, numbers: NDArray[Any]) -> Handles:
        """The handles of an array of constants."""
        flat = np.ascontiguousarray(numbers, float).reshape(-1)
        bits = flat.view(np.uint64)
        if flat.size and bits[0] == bits[-1] and (bits == bits[0]).all():
            handle = self._graph.number(flat[0])
            self._constant_elements.note_data(handle, flat[:1])
            return np.full(numbers.shape, handle, np.uint32)
        first = self._block(_digest(flat), lambda: self._graph.data(flat))
        self._constant_elements.note_data(first, flat)
        return _consecutive(first, flat.size).reshape(numbers.shape)

    def apply(
        self, operation: _native.Operation, size: int, operands: Sequence[Node]
    ) -> Vector:
        """An operation in each of `size` instances."""
        vectors = list(map(self.vector, operands))
        if _is_root(operation, operands):
            vectors = [self._with_constants_passive(size, vector) for vector in vectors]
        handles = [vector.handles for vector in vectors]
        key = (operation.names[0], size, *[vector.key for vector in vectors])
        first = self._block(key, lambda: self._graph.apply(operation, size, handles))
        self._constant_elements.note_operation(first, size, operation.names[0], vectors)
        return Vector(_consecutive(first, size), range(first, first + size))

    def _with_constants_passive(self, size: int, vector: Vector) -> Vector:
        """The same values, with no derivative through those that are constant."""
        handles = np.broadcast_to(np.asarray(vector.handles, np.uint32), size)
        is_constant = self._constant_elements.are_constant(handles)
        if not self._graph.is_active(handles[is_constant]):
            return vector
        stop_gradient = find_operation("stop_gradient", 1)
        where = find_operation("where", 3)
        assert stop_gradient and where
        condition = Vector(self.data(is_constant))
        passive = self.apply(stop_gradient, size, [vector])
        return self.apply(where, size, [condition, passive, vector])

    def sums(self, size: int, terms: Handles, targets: NDArray[Any]) -> Handles:
        """`size` sums. Each term is added to the one that has its index in `targets`."""
        terms = _flat(terms)
        targets = _flat(targets)
        if (numbers := self.constants(terms)) is not None:
            return self.data(np.bincount(targets, numbers, size))
        key = (size, _key_of(terms), _key_of(targets))
        first = self._block(key, lambda: self._graph.sums(size, terms, targets))
        self._constant_elements.note_sums(first, size, terms, targets)
        return _consecutive(first, size)

    def _block(self, key: Hashable, add: Callable[[], int]) -> int:
        if key not in self._blocks:
            self._blocks[key] = add()
        return self._blocks[key]

    def vector(self, node: Node) -> Vector:
        """Any node as a vector. All instances share a node of the builder, or a constant."""
        if isinstance(node, Vector):
            return node
        if isinstance(node, float):
            return Vector(self.data(np.array(node)).item())
        return Vector(int(self.handles([node])[0]))

    def handles(self, nodes: Sequence[float]) -> Handles:
        """The handles of the builder's nodes and constants."""
        return self._graph.handles(self.builder, nodes)

    def nodes(self, handles: Handles) -> list[float]:
        """The builder's nodes and constants for some handles: the inverse of `handles`."""
        self.count_accesses(handles.size)
        return self._graph.scalars(self.builder, handles.ravel().tolist())

    def constants(self, handles: Handles) -> NDArray[np.float64] | None:
        """The values of these handles, if all are constants."""
        # Most arrays are not constant, and a few elements show that.
        sample = handles.flat[:: handles.size // 7 + 1]
        if self._graph.constants(_flat(sample)) is None:
            return None
        numbers = self._graph.constants(_flat(handles))
        return None if numbers is None else numbers.reshape(handles.shape)

    def at_point(self, handles: Handles) -> NDArray[np.float64]:
        """The values at the point that decides the path."""
        return self._graph.at_point(_flat(handles)).reshape(handles.shape)

    def is_active(self, vector: Vector) -> bool:
        return self._graph.is_active(_flat(np.asarray(vector.handles)))

    def unrolled(
        self, name: str, result: Handles, most_nodes: int
    ) -> _native.Function | None:
        """The function of single numbers that gives `result`, unless it has over `most_nodes`."""
        return self._graph.unrolled(name, _flat(result), self.drops_zeros, most_nodes)

    def function(
        self, name: str, result: Handles
    ) -> _native.Function | _native.Kernels:
        """The function that gives `result`: unrolled if it is small, and else as kernels."""
        is_small = self._argument_size <= MOST_UNROLLED_NODES
        unrolled = is_small and self.unrolled(name, result, MOST_UNROLLED_NODES)
        return unrolled or self._graph.kernels(name, _flat(result), self.drops_zeros)


class VectorBuilder:
    """Stands in for a trace's builder while a rule runs on `size` instances at once.

    So a rule that is written for single numbers records one block for each of its operations.
    """

    def __init__(self, recorder: Recorder, size: int) -> None:
        self._recorder = recorder
        self._size = size

    def apply(self, operation: _native.Operation, *operands: Any) -> Node:
        if any(isinstance(operand, Vector) for operand in operands):
            return self._recorder.apply(operation, self._size, operands)
        return self._recorder.builder.apply(operation, *operands)

    def with_derivative(self, value: Node, terms: Sequence[tuple[Node, Node]]) -> Node:
        stop_gradient = find_operation("stop_gradient", 1)
        add_slope = find_operation("add_slope", 3)
        assert stop_gradient and add_slope
        result = self.apply(stop_gradient, value)
        for operand, partial in terms:
            result = self.apply(add_slope, result, operand, partial)
        return result

    def is_active(self, node: int | Vector) -> bool:
        if isinstance(node, Vector):
            return self._recorder.is_active(node)
        return self._recorder.builder.is_active(node)

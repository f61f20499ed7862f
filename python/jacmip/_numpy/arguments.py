"""The arguments of a NumPy function: what the examples look like, and whether a call fits them."""

import contextlib
import copy
from collections.abc import Callable, Iterator, Sequence
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from .._errors import InputError, TraceError
from .._trace.signature import Signature, chosen
from .._trace.stored import Renamed
from .containers import have_same_order, mapped

# The numbers of each array among the arguments.
Point = dict["Leaf", Any]


class Leaf(Renamed):
    """One array or number among the arguments, with its example."""

    _PRESENT_NAMES: ClassVar = {"is_truth": "is_boolean"}

    # Whether the example is a `bool`, an `int` or a `float`, and not one of NumPy's.
    is_python_scalar = False
    # The example, if it is an array of another library, such as a pandas Series.
    foreign: Any = None
    # Whether it belongs to the vector of a product.
    is_vector = False

    def __init__(self, name: str, example: Any, *, is_input: bool) -> None:
        self.name = name
        self.example = _as_numbers(name, example).copy()
        self.is_input = is_input
        self.is_boolean = self.example.dtype == bool and not is_input
        self.is_weights = False
        is_plain = type(example) is np.ndarray or isinstance(
            example, np.generic | list | tuple | range
        )
        if type(example) in (bool, int, float):
            self.is_python_scalar = True
        elif not is_plain:
            self.foreign = example

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"foreign": None}

    @property
    def is_integer(self) -> bool:
        """Whether its example is of integers. An array that is an input counts as one of reals."""
        counts_as_reals = self.is_input and not self.is_python_scalar
        return not counts_as_reals and self.example.dtype.kind in "iu"

    def batch_axes(self, array: NDArray[Any]) -> tuple[int, ...]:
        """The axes that an argument has before those of the example."""
        return array.shape[: array.ndim - self.example.ndim]

    def fits(self, numbers: Any) -> bool:
        """Whether the example's type holds these numbers."""
        return np.array_equal(np.asarray(numbers).astype(self.example.dtype), numbers)

    def as_traced(self, numbers: Any) -> Any:
        """An argument with these numbers, of the type that the trace assumes: float64 or bool."""
        return np.array(numbers, bool if self.is_boolean else float)[()]

    def as_called(self, numbers: Any) -> Any:
        """An argument with the numbers of a call. A parameter keeps its integers."""
        is_integer = not self.is_input and np.asarray(numbers).dtype.kind in "iu"
        return np.array(numbers)[()] if is_integer else self.as_traced(numbers)

    def as_example(self, numbers: Any, *, keeps_integers: bool) -> Any:
        """An argument with these numbers, of the example's class where that can be made."""
        if self.foreign is not None:
            like_example = self._like_foreign(numbers)
            if like_example is not None:
                return like_example
        argument = self.as_traced(numbers)
        if keeps_integers and self.is_integer and self.fits(numbers):
            argument = argument.astype(self.example.dtype)
        return argument.item() if self.is_python_scalar else argument

    def _like_foreign(self, numbers: Any) -> Any:
        """An array of the example's library with these numbers, or None if it has no arithmetic."""
        if np.array_equal(numbers, self.example, equal_nan=True):
            return self.foreign
        # Another library may refuse with any error.
        with contextlib.suppress(Exception):
            array = 0 * self.foreign + numbers
            if type(array) is type(self.foreign) and np.array_equal(array, numbers):
                return array
        return None


class Arguments(Renamed):
    """All arguments. An input is one leaf, and a parameter may be a container of leaves."""

    _PRESENT_NAMES: ClassVar = {"places": "input_positions", "has_weights": "added"}

    # Set by the check, if the function depends on the order of the keys in a dict.
    keeps_order = False

    def __init__(
        self, signature: Signature, examples: Sequence[Any], argnum: int | Sequence[int]
    ) -> None:
        self.signature = signature
        self.input_positions = chosen(argnum, len(examples))
        # Set by the check, if the function tells integers from the reals that the trace assumes.
        self.refuses_integers = False
        # The number of last arguments that the source does not take: weights, or a vector.
        self.added = 0
        # For each argument, its containers with a `Leaf` for each array.
        self._layouts: list[Any] = []
        for position, example in enumerate(examples):
            name = signature.names[position]
            if position in self.input_positions:
                self._layouts.append(Leaf(name, example, is_input=True))
            else:
                self._layouts.append(mapped(_parameter, name, example))

    def map(self, function: Callable[[Leaf], Any]) -> list[Any]:
        """Arguments in the examples' containers, with `function` of each leaf."""
        return [
            mapped(lambda _, leaf: function(leaf), "", layout)
            for layout in self._layouts
        ]

    def leaves(self) -> list[Leaf]:
        """All leaves, in the order of the arguments."""
        leaves: list[Leaf] = []
        self.map(leaves.append)
        return leaves

    def inputs_first(self) -> list[Leaf]:
        """All leaves in the order of the trace: the inputs, and then the parameters."""
        return sorted(self.leaves(), key=lambda leaf: not leaf.is_input)

    def with_weights(self, shape: tuple[int, ...]) -> "Arguments":
        """These arguments and one more parameter, with a weight for each element of the result."""
        extended = self._extended("weights", np.zeros(shape))
        extended._layouts[-1].is_weights = True
        return extended

    def with_vector(self, example: Any, *, is_weights: bool) -> "Arguments":
        """These arguments and the vector of a product, which is like an array or a tuple of such.

        That of wᵀJ `is_weights`.
        """
        extended = self._extended("v", example)
        for leaf in extended.leaves()[len(self.leaves()) :]:
            leaf.is_vector = True
            leaf.is_weights = is_weights
        return extended

    def _extended(self, name: str, example: Any) -> "Arguments":
        extended = copy.copy(self)
        extended.signature = self.signature.with_argument(name)
        extended.added = self.added + 1
        layout = mapped(_parameter, extended.signature.names[-1], example)
        extended._layouts = [*self._layouts, layout]
        return extended

    def takes_integers(self, leaf: Leaf) -> bool:
        is_real_input = leaf.is_input and not leaf.is_integer
        is_added = leaf.is_weights or leaf.is_vector
        return is_real_input or is_added or not self.refuses_integers

    def arrays(self, arguments: Sequence[Any]) -> Point:
        """The checked arrays of a call, the inputs first. Each may have the axes of a batch."""
        arrays: Point = {}
        for name, layout, argument in zip(
            self.signature.names, self._layouts, arguments, strict=True
        ):
            arrays.update(_arrays(name, layout, argument))
        for leaf, array in arrays.items():
            if array.dtype.kind in "iu" and not self.takes_integers(leaf):
                raise TraceError(
                    f"{self.signature.name} gives other values on integers than on "
                    f"reals, and was traced for reals; pass {leaf.name} as float"
                )
        if self.keeps_order and not have_same_order(self._layouts, arguments):
            raise TraceError(
                f"{self.signature.name} depends on the order of the keys in a dict; "
                "pass them in the order of the example, or read them by name"
            )
        return {leaf: arrays[leaf] for leaf in self.inputs_first()}

    def flatten(self, point: Point) -> list[NDArray[np.float64]]:
        """The vector of all inputs and that of all parameters, as the trace takes them."""
        inputs = [np.empty(0)]
        parameters = [np.empty(0)]
        for leaf in self.leaves():
            (inputs if leaf.is_input else parameters).append(np.ravel(point[leaf]))
        return [np.concatenate(arrays, dtype=float) for arrays in (inputs, parameters)]

    def unflatten(self, numbers: NDArray[np.float64]) -> Point:
        """The point of one vector, which has the inputs and then the parameters."""
        point = {}
        start = 0
        for leaf in self.inputs_first():
            end = start + leaf.example.size
            array = numbers[start:end].reshape(leaf.example.shape)
            point[leaf] = array > 0.5 if leaf.is_boolean else array
            start = end
        return point

    def kinds(self) -> NDArray[Any]:
        """For each input and then each parameter, "b" for a boolean, "i" for an integer, or "f"."""
        leaves = self.inputs_first()
        kinds = [
            "b" if leaf.is_boolean else "i" if leaf.is_integer else "f"
            for leaf in leaves
        ]
        return np.repeat(kinds, [leaf.example.size for leaf in leaves])


def batch_of(arrays: Point) -> tuple[int, ...]:
    """The axes of a call's batch, to which those of all its arrays broadcast."""
    axes = {leaf: leaf.batch_axes(array) for leaf, array in arrays.items()}
    if not any(axes.values()):
        return ()
    try:
        return np.broadcast_shapes(*axes.values())
    except ValueError:
        found = [f"{shape} of {leaf.name}" for leaf, shape in axes.items() if shape]
        raise InputError(
            f"the leading axes {', '.join(found)} do not broadcast to one batch"
        ) from None


def _parameter(name: str, example: Any) -> Leaf:
    return Leaf(name, example, is_input=False)


def _as_numbers(name: str, argument: Any) -> NDArray[Any]:
    try:
        array = np.asarray(argument)
    except ValueError:
        array = np.asarray(None)
    has_own_arithmetic = isinstance(argument, np.matrix | np.ma.MaskedArray)
    if array.dtype.kind not in "biuf" or has_own_arithmetic:
        raise TraceError(
            f"the argument {name} is no real number or plain array of such; "
            "convert it, or fix it beforehand with functools.partial"
        )
    return array


def _arrays(
    name: str, layout: Any, argument: Any, *, takes_batch: bool = True
) -> Iterator[tuple[Leaf, NDArray[Any]]]:
    """Each leaf of `layout` with its array in `argument`, if that is like the example."""
    if isinstance(layout, Leaf):
        yield layout, _checked_array(name, layout, argument, takes_batch=takes_batch)
        return
    if _keys(argument) != _keys(layout):
        raise InputError(
            f"{name} has other parts than its example; trace again with one like it"
        )
    # In an array that stands for a list, the first axis is the list's, and not a batch's.
    takes_batch &= isinstance(argument, dict | list | tuple)
    for key in layout if isinstance(layout, dict) else range(len(layout)):
        yield from _arrays(
            f"{name}.{key}", layout[key], argument[key], takes_batch=takes_batch
        )


def _checked_array(
    name: str, leaf: Leaf, argument: Any, *, takes_batch: bool
) -> NDArray[Any]:
    array = _as_numbers(name, argument)
    example = leaf.example
    if leaf.is_weights and example.shape == () and array.shape == (1,):
        # SciPy has a vector of multipliers also for a single constraint.
        array = array.reshape(())
    is_column = example.size > 1 and array.shape == (example.size, 1)
    if leaf.is_vector and example.ndim == 1 and is_column:
        # SciPy's `LinearOperator` multiplies a matrix column by column.
        array = array.ravel()
    batch_axes = max(array.ndim - example.ndim, 0) if takes_batch else 0
    has_shape = array.shape[batch_axes:] == example.shape
    if not has_shape or (leaf.is_boolean and array.dtype != bool):
        raise InputError(
            f"{name} is {array.dtype} of shape {array.shape}, but its example was "
            f"{example.dtype} of shape {example.shape}; trace again with one like it"
        )
    return array


def _keys(container: Any) -> object:
    """The keys of a dict, the length of a sequence, or None for a number."""
    if isinstance(container, dict):
        return container.keys()
    is_sequence = isinstance(container, list | tuple) or np.ndim(container) > 0
    return len(container) if is_sequence else None

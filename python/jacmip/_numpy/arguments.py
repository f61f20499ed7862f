"""The layout of a NumPy function's arguments."""

import copy
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._errors import InputError, TraceError
from .._trace.signature import Signature, chosen

# The numbers of each array among the arguments.
Point = dict["Leaf", Any]


class Arguments:
    """An input is an array. A parameter may also be a list, a tuple or a dict of such."""

    # Set where the function depends on the order of the keys in a dict.
    keeps_order = False

    def __init__(
        self, signature: Signature, examples: Sequence[Any], argnum: int | Sequence[int]
    ) -> None:
        self.signature = signature
        self.places = chosen(argnum, len(examples))
        # Set where the function tells integers from the reals that the trace takes them for.
        self.refuses_integers = False
        self.has_weights = False
        self._layouts = [
            Leaf(name, example, is_input=True)
            if place in self.places
            else mapped(_parameter, name, example)
            for place, (name, example) in enumerate(
                zip(signature.names, examples, strict=True)
            )
        ]

    def map(self, function: Callable[["Leaf"], Any]) -> list[Any]:
        """Arguments in the examples' containers, with `function` of each array."""
        return [mapped(lambda _, it: function(it), "", it) for it in self._layouts]

    def leaves(self) -> list["Leaf"]:
        """In the order in which they stand."""
        leaves: list[Leaf] = []
        self.map(leaves.append)
        return leaves

    def inputs_first(self) -> list["Leaf"]:
        """The leaves in the order of the trace."""
        return sorted(self.leaves(), key=lambda leaf: not leaf.is_input)

    def with_weights(self, shape: tuple[int, ...]) -> "Arguments":
        """These and one more parameter, which has a weight for each element of the result."""
        more = copy.copy(self)
        more.signature, more.has_weights = self.signature.with_weights(), True
        leaf = Leaf(more.signature.names[-1], np.zeros(shape), is_input=False)
        leaf.is_weights = True
        more._layouts = [*self._layouts, leaf]
        return more

    def arrays(self, arguments: Sequence[Any]) -> list[tuple["Leaf", NDArray[Any]]]:
        """The inputs and then the parameters. Each may have the axes of a batch before its own."""
        given = zip(self.signature.names, self._layouts, arguments, strict=True)
        pairs = [pair for it in given for pair in _arrays(*it)]
        for leaf, array in pairs:
            if array.dtype.kind in "iu" and not self.takes_integers(leaf):
                raise TraceError(
                    f"{self.signature.name} gives other values on integers than on "
                    f"reals, and was traced for reals; pass {leaf.name} as float"
                )
        if self.keeps_order and not _is_in_order(self._layouts, arguments):
            raise TraceError(
                f"{self.signature.name} depends on the order of the keys in a dict; "
                "pass them in the order of the example, or read them by name"
            )
        return sorted(pairs, key=lambda it: not it[0].is_input)

    def takes_integers(self, leaf: "Leaf") -> bool:
        return leaf.is_input or leaf.is_weights or not self.refuses_integers

    def flatten(self, point: Point) -> list[NDArray[np.float64]]:
        """The inputs and the parameters of one point, as the trace takes them."""
        x, p = [np.empty(0)], [np.empty(0)]
        for leaf in self.leaves():
            (x if leaf.is_input else p).append(np.ravel(point[leaf]))
        return [np.concatenate(x, dtype=float), np.concatenate(p, dtype=float)]

    def point(self, numbers: NDArray[np.float64]) -> Point:
        """The point of the inputs and then the parameters."""
        point, start = {}, 0
        for leaf in self.inputs_first():
            array = numbers[start : start + leaf.example.size].reshape(
                leaf.example.shape
            )
            point[leaf] = array > 0.5 if leaf.is_truth else array
            start += leaf.example.size
        return point

    def kinds(self) -> NDArray[Any]:
        """For each of those numbers, "b" for a boolean, "i" for an integer, or "f"."""
        leaves = self.inputs_first()
        kinds = ["b" if it.is_truth else "i" if it.is_integer else "f" for it in leaves]
        return np.repeat(kinds, [leaf.example.size for leaf in leaves])


class Leaf:
    """One array among the arguments."""

    is_python_scalar = False
    # The example, if it is an array of another library, such as a pandas Series.
    foreign: Any = None

    def __init__(self, name: str, example: Any, *, is_input: bool) -> None:
        self.name = name
        self.example = _numbers(name, example).copy()
        self.is_input = is_input
        self.is_truth = self.example.dtype == bool and not is_input
        self.is_weights = False
        if type(example) in (bool, int, float):
            self.is_python_scalar = True
        elif type(example) is not np.ndarray and not isinstance(
            example, np.generic | list | tuple | range
        ):
            self.foreign = example

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"foreign": None}

    @property
    def is_integer(self) -> bool:
        """Whether it is a parameter whose example is of integers."""
        return not self.is_input and self.example.dtype.kind in "iu"

    def fits(self, numbers: Any) -> bool:
        """Whether the example's type holds these numbers."""
        return np.array_equal(np.asarray(numbers).astype(self.example.dtype), numbers)

    def real(self, numbers: Any) -> Any:
        """The argument as the trace takes it."""
        return np.array(numbers, bool if self.is_truth else float)[()]

    def at_call(self, numbers: Any) -> Any:
        """The argument of a call, whose parameters may be integers."""
        is_integer = not self.is_input and np.asarray(numbers).dtype.kind in "iu"
        return np.array(numbers)[()] if is_integer else self.real(numbers)

    def as_given(self, numbers: Any, *, integers: bool) -> Any:
        """The argument in the form of its example, and with `integers` also of its type."""
        if self.foreign is not None and np.array_equal(numbers, self.example, True):
            return self.foreign
        argument = self.real(numbers)
        if integers and self.is_integer and self.fits(numbers):
            argument = argument.astype(self.example.dtype)
        return argument.item() if self.is_python_scalar else argument


def _parameter(name: str, example: Any) -> Leaf:
    return Leaf(name, example, is_input=False)


def mapped(function: Callable[[str, Any], Any], name: str, example: Any) -> Any:
    """The same containers around `function` of each leaf and its name."""
    if isinstance(example, dict):
        return {
            key: mapped(function, f"{name}.{key}", it) for key, it in example.items()
        }
    if isinstance(example, list | tuple):
        keys = getattr(example, "_fields", range(len(example)))
        pairs = zip(keys, example, strict=True)
        parts = [mapped(function, f"{name}.{key}", it) for key, it in pairs]
        return getattr(example, "_make", type(example))(parts)
    return function(name, example)


def has_dict(container: Any) -> bool:
    is_sequence = isinstance(container, list | tuple)
    return isinstance(container, dict) or is_sequence and any(map(has_dict, container))


def reordered(arguments: list[Any]) -> list[list[Any]]:
    """The arguments with each dict reversed, and with each turned by one key."""

    def by(order: Callable[[list[Any]], list[Any]], container: Any) -> Any:
        if isinstance(container, dict):
            return {key: by(order, container[key]) for key in order([*container])}
        if isinstance(container, list | tuple):
            parts = [by(order, part) for part in container]
            return getattr(container, "_make", type(container))(parts)
        return container

    return [
        by(lambda keys: keys[::-1], arguments),
        by(lambda keys: keys[1:] + keys[:1], arguments),
    ]


def _is_in_order(layout: Any, argument: Any) -> bool:
    if isinstance(layout, dict):
        parts = map(_is_in_order, layout.values(), argument.values())
        return [*layout] == [*argument] and all(parts)
    return isinstance(layout, Leaf) or all(map(_is_in_order, layout, argument))


def _numbers(name: str, argument: Any) -> NDArray[Any]:
    try:
        array = np.asarray(argument)
    except ValueError:
        array = np.asarray(None)
    if array.dtype.kind not in "biuf" or isinstance(
        argument, np.matrix | np.ma.MaskedArray
    ):
        raise TraceError(
            f"the argument {name} is no real number or plain array of such; "
            "convert it, or fix it beforehand with functools.partial"
        )
    return array


def _arrays(
    name: str, layout: Any, argument: Any, *, takes_batch: bool = True
) -> Iterator[tuple[Leaf, NDArray[Any]]]:
    if isinstance(layout, Leaf):
        array, example = _numbers(name, argument), layout.example
        if layout.is_weights and (example.shape, array.shape) == ((), (1,)):
            # SciPy has a vector of multipliers also for a single constraint.
            array = array.reshape(())
        own = array.shape[max(array.ndim - example.ndim, 0) if takes_batch else 0 :]
        if own != example.shape or (layout.is_truth and array.dtype != bool):
            raise InputError(
                f"{name} is {array.dtype} of shape {array.shape}, but its example was "
                f"{example.dtype} of shape {example.shape}; trace again with one like it"
            )
        yield layout, array
        return
    if _keys(argument) != _keys(layout):
        raise InputError(
            f"{name} has other parts than its example; trace again with one like it"
        )
    # In an array that stands for a list, the first axis is the list's, and not a batch's.
    takes_batch &= isinstance(argument, dict | list | tuple)
    for key in layout if isinstance(layout, dict) else range(len(layout)):
        part = f"{name}.{key}"
        yield from _arrays(part, layout[key], argument[key], takes_batch=takes_batch)


def _keys(container: Any) -> object:
    if isinstance(container, dict):
        return container.keys()
    is_sequence = isinstance(container, list | tuple) or np.ndim(container) > 0
    return len(container) if is_sequence else None

"""One traced call of a NumPy function, and the layout of its arguments."""

import copy
import warnings
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._errors import InputError, TraceError
from .._trace.elements import objects
from .._trace.formulas import Trace, argument_names, chosen, name_of
from .._trace.tape import Tape, computed
from .arrays import Number, traced, watching


class Call:
    """An input is an array. A parameter may also be a list, a tuple or a dict of such."""

    def __init__(
        self,
        function: Callable[..., Any],
        examples: Sequence[Any],
        argnum: int | Sequence[int],
    ) -> None:
        self.places = chosen(argnum, len(examples))
        self.trace = Trace(name_of(function), Tape(Number))
        self._names = argument_names(function, len(examples))
        self._examples, arguments = [], []
        for place, name in enumerate(self._names):
            if place in self.places:
                example = _near(_numbers(name, examples[place]), place)
                scalars = self.trace.argument(name, example.shape, is_input=True)
                argument = traced(scalars)
            else:
                example = _mapped(_real, name, examples[place])
                argument = _mapped(self._parameter, name, example)
            self._examples.append(example)
            arguments.append(argument)
        with watching(self.trace.tape):
            result = objects(function(*arguments))
        if any(np.size(it) != 1 or isinstance(it, dict) for it in result.flat):
            raise TraceError(
                f"{self.trace.name} must return one array or number; join its results with np.hstack"
            )
        self.shape = result.shape
        self.trace.result(self.trace.result_name(), result)
        self._compare_with(function)

    def flatten(self, arguments: Sequence[Any]) -> tuple[list[Any], list[Any]]:
        """The inputs and the parameters, in the trace's order."""
        if len(arguments) != len(self._names):
            raise InputError(
                f"{self.trace.name} was traced with the arguments ({', '.join(self._names)}), "
                f"and is called with {len(arguments)}; give an example of each"
            )
        x: list[Any] = []
        p: list[Any] = []
        for place, argument in enumerate(arguments):
            leaves = _leaves(self._names[place], self._examples[place], argument)
            (x if place in self.places else p).extend(leaves)
        return x, p

    def _parameter(self, name: str, example: Any) -> Any:
        is_truth = example.dtype == bool
        return traced(
            self.trace.argument(name, example.shape, is_input=False, is_truth=is_truth)
        )

    def _compare_with(self, function: Callable[..., Any]) -> None:
        """Python lets a function tell traced values from numbers, and the tracer cannot see that."""
        try:
            with warnings.catch_warnings(), np.errstate(all="ignore"):
                warnings.simplefilter("ignore")
                result = function(*copy.deepcopy(self._examples))
                expected = np.asarray(result, float).ravel()
        except (ArithmeticError, AssertionError, TypeError, ValueError):
            return  # The examples need not lie in the function's domain.
        x, p = self.flatten(self._examples)
        values = self.trace.evaluate([*x, *p], computed)
        operands = map(self.trace.tape.operand, self.trace.outputs.values())
        ours = np.array([float(values.get(it, it)) for it in operands])
        # A sum in another order rounds by the size of its terms, not by that of its result.
        scale = max((abs(it) for it in values.values() if np.isfinite(it)), default=0)
        if ours.shape == expected.shape:
            known = np.isfinite(ours) & np.isfinite(expected)
            if np.allclose(ours[known], expected[known], rtol=1e-4, atol=1e-6 * scale):
                return
        raise TraceError(
            f"{self.trace.name} gives other values on numbers than when it is traced; let it test "
            "no type, keep no state, assign into no array of integers, and take random numbers "
            "as a further argument"
        )


def _near(example: NDArray[Any], seed: int) -> Any:
    """Examples are often zeros, where much agrees by chance and a step may lie."""
    return example + np.random.default_rng(seed).uniform(0.01, 0.1, example.shape)


def _real(name: str, example: Any) -> Any:
    array = _numbers(name, example)
    return array.astype(bool if array.dtype == bool else float)[()]


def _mapped(function: Callable[[str, Any], Any], name: str, example: Any) -> Any:
    """The same containers around `function` of each leaf and its name."""
    if isinstance(example, dict):
        return {
            key: _mapped(function, f"{name}.{key}", it) for key, it in example.items()
        }
    if isinstance(example, list | tuple):
        keys = getattr(example, "_fields", range(len(example)))
        pairs = zip(keys, example, strict=True)
        parts = [_mapped(function, f"{name}.{key}", it) for key, it in pairs]
        return getattr(example, "_make", type(example))(parts)
    return function(name, example)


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


def _leaves(name: str, example: Any, argument: Any) -> Iterator[Any]:
    if isinstance(example, np.ndarray | np.generic):
        array = _numbers(name, argument)
        if array.shape != example.shape or (
            example.dtype == bool and array.dtype != bool
        ):
            raise InputError(
                f"{name} is {array.dtype} of shape {array.shape}, but its example was "
                f"{example.dtype} of shape {example.shape}; trace again with one like it"
            )
        yield from array.astype(float).flat
        return
    keys = _keys(example)
    if _keys(argument) != keys:
        raise InputError(
            f"{name} has other parts than its example; trace again with one like it"
        )
    for key in example if isinstance(example, dict) else range(len(example)):
        yield from _leaves(f"{name}.{key}", example[key], argument[key])


def _keys(container: Any) -> object:
    if isinstance(container, dict):
        return container.keys()
    is_sequence = isinstance(container, list | tuple) or np.ndim(container) > 0
    return len(container) if is_sequence else None

"""The cheapest Jacobian of plain NumPy code.

>>> import numpy as np, jacmip.numpy
>>> g = jacmip.numpy.value_and_jacobian(lambda x: x[0] * x, np.ones(2))
>>> g([2.0, 3.0])[1].tolist()
[[4.0, 0.0], [3.0, 2.0]]

The function is called once, with traced values in place of the examples, which give only shapes.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError, TraceError
from ._graph import Graph
from ._trace.elements import objects
from ._trace.formulas import Trace, argument_names, chosen, name_of
from ._trace.kernel import Kernel
from ._trace.ndarray import Number, traced, watching
from ._trace.tape import Tape

__all__ = ["jacobian", "trace", "value_and_jacobian"]


def trace(
    function: Callable[..., Any], *examples: Any, argnum: int | Sequence[int] = 0
) -> Graph:
    """The graph of `function`, with its formulas.

    The elements of the argument at `argnum`, or of several, are the inputs. The rest are parameters.
    """
    return _Call(function, examples, argnum).trace.graph()


def value_and_jacobian(
    function: Callable[..., Any],
    *examples: Any,
    argnum: int | Sequence[int] = 0,
    effort: float = 1,
) -> Callable[..., tuple[Any, Any]]:
    """A function of the same arguments that gives `(y, J)`, in float64.

    J has the shape `y.shape + x.shape`, for the argument x at `argnum`. Several places give a tuple
    of such. `effort` scales the search for cheap code.
    """
    call = _Call(function, examples, argnum)
    kernel = Kernel(call.trace, effort)
    rows, columns = np.array(kernel.nonzeros, int).reshape(-1, 2).T
    shapes = [np.shape(examples[place]) for place in call.places]
    ends = np.cumsum([np.prod(shape, dtype=int) for shape in shapes]).tolist()
    blocks = [*zip([0, *ends], ends, shapes, strict=False)]

    def both(*arguments: Any) -> tuple[Any, Any]:
        values, nonzeros = kernel(*call.flatten(arguments), np)
        dense = np.zeros(kernel.shape)
        dense[rows, columns] = nonzeros
        parts = [
            dense[:, a:b].reshape(call.shape + shape)[()] for a, b, shape in blocks
        ]
        y = np.array(values, float).reshape(call.shape)[()]
        return y, tuple(parts) if isinstance(argnum, Sequence) else parts[0]

    return both


def jacobian(
    function: Callable[..., Any],
    *examples: Any,
    argnum: int | Sequence[int] = 0,
    effort: float = 1,
) -> Callable[..., Any]:
    """Like `value_and_jacobian`, but the function gives J alone, as SciPy's `jac=` wants it."""
    both = value_and_jacobian(function, *examples, argnum=argnum, effort=effort)
    return lambda *arguments: both(*arguments)[1]


class _Call:
    """One traced call. An input is an array; a parameter may be a list, tuple or dict of such."""

    def __init__(
        self,
        function: Callable[..., Any],
        examples: Sequence[Any],
        argnum: int | Sequence[int],
    ) -> None:
        self.places = chosen(argnum, len(examples))
        self.trace = Trace(name_of(function), Tape(Number))
        self._names = argument_names(function, len(examples))
        arguments = [
            self._input(name, example)
            if place in self.places
            else self._parameter(name, example)
            for place, (name, example) in enumerate(
                zip(self._names, examples, strict=True)
            )
        ]
        self._layouts = [
            _layout(
                _numbers(name, example).astype(float)
                if place in self.places
                else example
            )
            for place, (name, example) in enumerate(
                zip(self._names, examples, strict=True)
            )
        ]
        with watching(self.trace.tape):
            result = objects(function(*arguments))
        if any(np.size(it) != 1 or isinstance(it, dict) for it in result.flat):
            raise TraceError(
                f"{self.trace.name} must return one array or number; join its results with np.hstack"
            )
        self.shape = result.shape
        self.trace.result(self.trace.result_name(), result)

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
            leaves = _leaves(self._names[place], self._layouts[place], argument)
            (x if place in self.places else p).extend(leaves)
        return x, p

    def _input(self, name: str, example: Any) -> Any:
        shape = _numbers(name, example).shape
        return traced(self.trace.argument(name, shape, is_input=True))

    def _parameter(self, name: str, example: Any) -> Any:
        if isinstance(example, dict):
            return {
                key: self._parameter(f"{name}.{key}", it) for key, it in example.items()
            }
        if isinstance(example, list | tuple):
            keys = getattr(example, "_fields", range(len(example)))
            parts = [
                self._parameter(f"{name}.{k}", it)
                for k, it in zip(keys, example, strict=True)
            ]
            return getattr(example, "_make", type(example))(parts)
        array = _numbers(name, example)
        is_truth = array.dtype == bool
        return traced(
            self.trace.argument(name, array.shape, is_input=False, is_truth=is_truth)
        )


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


def _layout(example: Any) -> Any:
    """The example's containers, with a blank array for each leaf."""
    if isinstance(example, dict):
        return {key: _layout(part) for key, part in example.items()}
    if isinstance(example, list | tuple):
        return [_layout(part) for part in example]
    return np.zeros_like(example)


def _leaves(name: str, layout: Any, argument: Any) -> Iterator[Any]:
    if isinstance(layout, np.ndarray):
        array = _numbers(name, argument)
        if array.shape != layout.shape or (
            layout.dtype == bool and array.dtype != bool
        ):
            raise InputError(
                f"{name} is {array.dtype} of shape {array.shape}, but its example was "
                f"{layout.dtype} of shape {layout.shape}; trace again with one like it"
            )
        yield from array.astype(float).flat
        return
    keys = _keys(layout)
    if _keys(argument) != keys:
        raise InputError(
            f"{name} has other parts than its example; trace again with one like it"
        )
    for key in layout if isinstance(layout, dict) else range(len(layout)):
        yield from _leaves(f"{name}.{key}", layout[key], argument[key])


def _keys(container: Any) -> object:
    if isinstance(container, dict):
        return container.keys()
    is_sequence = isinstance(container, list | tuple) or np.ndim(container) > 0
    return len(container) if is_sequence else None

"""The cheapest Jacobian of plain NumPy code.

>>> import numpy as np, jacmip.numpy
>>> g = jacmip.numpy.value_and_jacobian(lambda x: x[0] * x, np.ones(2))
>>> g([2.0, 3.0])[1].tolist()
[[4.0, 0.0], [3.0, 2.0]]

The function is called with traced values of the examples' shapes, and once more on numbers, as a check.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ._graph import Graph
from ._numpy.call import Call
from ._trace.kernel import Kernel

__all__ = ["jacobian", "trace", "value_and_jacobian"]


def trace(
    function: Callable[..., Any], *examples: Any, argnum: int | Sequence[int] = 0
) -> Graph:
    """The graph of `function`, with its formulas.

    The elements of the argument at `argnum`, or of several, are the inputs. The rest are parameters.
    """
    return Call(function, examples, argnum).trace.graph()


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
    call = Call(function, examples, argnum)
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

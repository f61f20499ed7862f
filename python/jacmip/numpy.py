"""Plain NumPy code, its Jacobian, its Hessian and their products with vectors, as machine code.

>>> import numpy as np, jacmip.numpy
>>> g = jacmip.numpy.value_and_jacobian(lambda x: x[0] * x, np.ones(2))
>>> g([2.0, 3.0])[1].tolist()
[[4.0, 0.0], [3.0, 2.0]]

The function is called with traced values of the examples' shapes, and a few times on numbers, as a check.
What is returned computes in float64. Axes before those of an example are a batch, and broadcast.
With `patch=False`, tracing replaces nothing, so `np.zeros`, `math.sin` and their like take no traced values.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from ._errors import InputError
from ._graph import Graph
from ._numpy import functions
from ._numpy.call import Call
from ._numpy.piecewise import compiled
from ._numpy.source import Source
from ._trace.derivative import Kind, Product, second_order

__all__ = [
    "hessian",
    "hvp",
    "jacobian",
    "jvp",
    "trace",
    "value",
    "value_and_jacobian",
    "value_grad_and_hessian",
    "vjp",
]


def trace(
    function: Callable[..., Any],
    *examples: Any,
    argnum: int | Sequence[int] = 0,
    patch: bool = True,
) -> Graph:
    """The graph of `function`, with its formulas.

    The elements of the argument at `argnum`, or of several, are the inputs. The rest are parameters.
    """
    source = Source(function, examples, argnum, patch)
    return Call(source, is_for_graph=True).trace.graph()


def value(
    function: Callable[..., Any],
    *examples: Any,
    argnum: int | Sequence[int] = 0,
    patch: bool = True,
) -> Callable[..., Any]:
    """The function alone, as SciPy's `fun` wants it.

    `argnum` only says which examples count as arrays of reals, even if they are lists.
    """
    return compiled(Source(function, examples, argnum, patch), functions.value)


def value_and_jacobian(
    function: Callable[..., Any],
    *examples: Any,
    argnum: int | Sequence[int] = 0,
    effort: float = 1,
    sparse: bool = False,
    patch: bool = True,
) -> Callable[..., tuple[Any, Any]]:
    """A function of the same arguments that gives `(y, J)`.

    J has the shape `y.shape + x.shape`, for the argument x at `argnum`. Several positions give a tuple
    of such. If `sparse`, J is a `scipy.sparse.csr_array` of the shape `(y.size, x.size)`.
    `effort` scales the search for cheap code.
    """
    source = Source(function, examples, argnum, patch)
    return _derivative(source, "jacobian", argnum, effort, sparse, alone=False)


def jacobian(
    function: Callable[..., Any],
    *examples: Any,
    argnum: int | Sequence[int] = 0,
    effort: float = 1,
    sparse: bool = False,
    patch: bool = True,
) -> Callable[..., Any]:
    """Like `value_and_jacobian`, but the function gives J alone, as SciPy's `jac=` wants it."""
    source = Source(function, examples, argnum, patch)
    return _derivative(source, "jacobian", argnum, effort, sparse, alone=True)


def value_grad_and_hessian(
    function: Callable[..., Any],
    *examples: Any,
    argnum: int | Sequence[int] = 0,
    effort: float = 1,
    sparse: bool = False,
    weighted: bool = False,
    patch: bool = True,
) -> Callable[..., tuple[Any, Any, Any]]:
    """Like `value_and_jacobian`, but for a y of one element, and it gives `(y, gradient, H)`.

    H has the shape `y.shape + x.shape + x.shape`, or if `sparse`, `(x.size, x.size)`. Several
    positions give a tuple of tuples. If `weighted`, y may have any shape, there is a last argument
    `weights` of that shape, and the derivatives are those of `np.sum(weights * y)`.
    """
    kind = second_order(weighted)
    source = Source(function, examples, argnum, patch)
    return _derivative(source, kind, argnum, effort, sparse, alone=False)


def hessian(
    function: Callable[..., Any],
    *examples: Any,
    argnum: int | Sequence[int] = 0,
    effort: float = 1,
    sparse: bool = False,
    weighted: bool = False,
    patch: bool = True,
) -> Callable[..., Any]:
    """Like `value_grad_and_hessian`, but the function gives H alone, as SciPy's `hess=` wants it.

    For `NonlinearConstraint` it must be `weighted`.
    """
    kind = second_order(weighted)
    source = Source(function, examples, argnum, patch)
    return _derivative(source, kind, argnum, effort, sparse, alone=True)


def jvp(
    function: Callable[..., Any],
    *examples: Any,
    argnum: int | Sequence[int] = 0,
    effort: float = 1,
    sparse: bool = False,
    patch: bool = True,
) -> Callable[..., Any]:
    """A function of the same arguments and a last one `v`, which gives J v and never forms J.

    `v` is like the argument x at `argnum`, or for several positions a tuple of such. J v has the
    shape of y. A product cannot be `sparse`.
    """
    source = Source(function, examples, argnum, patch)
    return _product(source, "jvp", argnum, effort, sparse, weighted=False)


def vjp(
    function: Callable[..., Any],
    *examples: Any,
    argnum: int | Sequence[int] = 0,
    effort: float = 1,
    sparse: bool = False,
    patch: bool = True,
) -> Callable[..., Any]:
    """Like `jvp`, but `v` has the shape of y, and the function gives vᵀJ.

    That has the shape of x. Several positions give a tuple of such.
    """
    source = Source(function, examples, argnum, patch)
    return _product(source, "vjp", argnum, effort, sparse, weighted=False)


def hvp(
    function: Callable[..., Any],
    *examples: Any,
    argnum: int | Sequence[int] = 0,
    effort: float = 1,
    sparse: bool = False,
    weighted: bool = False,
    patch: bool = True,
) -> Callable[..., Any]:
    """Like `jvp`, but for a y of one element, and the function gives H v, as SciPy's `hessp=` wants it.

    H v is like `v`. If `weighted`, y may have any shape, an argument `weights` of that shape comes
    before `v`, and H is that of `np.sum(weights * y)`.
    """
    source = Source(function, examples, argnum, patch)
    return _product(source, "hvp", argnum, effort, sparse, weighted=weighted)


def _product(
    source: Source,
    kind: Product,
    argnum: int | Sequence[int],
    effort: float,
    sparse: bool,
    *,
    weighted: bool,
) -> Callable[..., Any]:
    if sparse:
        raise InputError(
            f"{kind} gives a vector and no matrix, so it cannot be sparse; leave out sparse=True"
        )
    return compiled(source, partial(functions.product, kind, argnum, effort, weighted))


def _derivative(
    source: Source,
    kind: Kind,
    argnum: int | Sequence[int],
    effort: float,
    sparse: bool,
    *,
    alone: bool,
) -> Callable[..., Any]:
    compile_call = partial(functions.derivative, kind, argnum, effort, sparse, alone)
    return compiled(source, compile_call)

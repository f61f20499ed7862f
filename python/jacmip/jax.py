"""The cheapest Jacobian and Hessian of a JAX function.

>>> import jax.numpy as jnp, jacmip.jax
>>> g = jacmip.jax.value_and_jacobian(lambda x: x[0] * x, jnp.ones(2))
>>> g(jnp.array([2.0, 3.0]))[1].tolist()
[[4.0, 0.0], [3.0, 2.0]]

Arguments and results may be pytrees. The examples give only shapes and types.
"""

from collections.abc import Callable, Sequence
from typing import Any

from ._graph import Graph
from ._jax.call import Call
from ._jax.differentiated import Differentiated
from ._trace.derivative import second_order

__all__ = ["hessian", "trace", "value_and_jacobian", "value_grad_and_hessian"]


def trace(
    function: Callable[..., Any], *examples: Any, argnum: int | Sequence[int] = 0
) -> Graph:
    """The graph of `function`, with its formulas.

    The elements of the argument at `argnum`, or of several, are the inputs. The rest are parameters.
    """
    return Call(function, examples, argnum, is_for_graph=True).trace.graph()


def value_and_jacobian(
    function: Callable[..., Any],
    *examples: Any,
    argnum: int | Sequence[int] = 0,
    effort: float = 1,
) -> Callable[..., tuple[Any, Any]]:
    """A jitted function of the same arguments that gives `(y, J)`, and works under `vmap`.

    J is laid out as by `jax.jacfwd(function, argnum)`. `effort` scales the search for cheap code.
    """
    call = Call(function, examples, argnum, is_for_graph=False)
    return Differentiated(function, call, "jacobian", effort)


def value_grad_and_hessian(
    function: Callable[..., Any],
    *examples: Any,
    argnum: int | Sequence[int] = 0,
    effort: float = 1,
    weighted: bool = False,
) -> Callable[..., tuple[Any, Any, Any]]:
    """A jitted function of the same arguments that gives `(y, gradient, H)`, for a y of one element.

    H is laid out as by `jax.hessian(function, argnum)`. If `weighted`, y may be any pytree, there is
    a last argument `weights` like it, and the derivatives are those of the sum of their products.
    """
    call = Call(function, examples, argnum, is_for_graph=False)
    return Differentiated(function, call, second_order(weighted), effort)


def hessian(
    function: Callable[..., Any],
    *examples: Any,
    argnum: int | Sequence[int] = 0,
    effort: float = 1,
    weighted: bool = False,
) -> Callable[..., Any]:
    """A jitted function that gives only the Hessian. The options are `value_grad_and_hessian`'s."""
    call = Call(function, examples, argnum, is_for_graph=False)
    return Differentiated(
        function, call, second_order(weighted), effort, hessian_only=True
    )

"""The cheapest Jacobian of a JAX function.

>>> import jax.numpy as jnp, jacmip.jax
>>> g = jacmip.jax.value_and_jacobian(lambda x: x[0] * x, jnp.ones(2))
>>> g(jnp.array([2.0, 3.0]))[1].tolist()
[[4.0, 0.0], [3.0, 2.0]]

Arguments and results may be pytrees. The examples give only shapes and types.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import jax
import jax.numpy as jnp
import jax.scipy.special

from ._graph import Graph
from ._jax.call import Call
from ._trace.kernel import Kernel

__all__ = ["trace", "value_and_jacobian"]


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
    """A jitted function of the same arguments that gives `(y, J)`, and works under `vmap`.

    J is laid out as by `jax.jacfwd(function, argnum)`. `effort` scales the search for cheap code.
    """
    call = Call(function, examples, argnum)
    holds = call.trace.holds()
    kernel = Kernel(call.trace, effort)

    def both(*arguments: Any) -> tuple[Any, Any]:
        x, p, dtype = call.flatten(arguments)
        if holds:
            known = call.trace.evaluate(x + p, partial(_computed, dtype), holds[-1])
            p += [known[place] for place in holds]
        values, nonzeros = kernel(x, p, jnp)
        return call.unflatten(
            values, dict(zip(kernel.nonzeros, nonzeros, strict=True)), dtype
        )

    if not call.trace.tape.overrides_derivatives:
        return jax.jit(both)

    # Our code has lost what a custom rule says of higher derivatives, so JAX takes those from the source.
    def source(*arguments: Any) -> tuple[Any, Any]:
        return function(*arguments), jax.jacrev(function, argnum)(*arguments)

    custom = jax.custom_jvp(both)
    custom.defjvp(lambda primals, tangents: jax.jvp(source, primals, tangents))
    return jax.jit(custom)


def _computed(dtype: Any, operation: str, operands: list[Any]) -> Any:
    module = jax.scipy.special if operation in {"erf", "erfc"} else jnp
    function = getattr(module, "asarray" if operation == "hold" else operation)
    return function(*operands).astype(dtype)

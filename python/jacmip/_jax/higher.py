"""What JAX gets when it differentiates our function.

Optimised code is right in its values. Its own derivatives at a tie, at a zero or through a custom
rule need not be, so those come from the source. They are taken as whole Jacobians, by forward mode
where that is possible: the reverse mode over them then meets no loop, and no NaN of a branch that
is not taken.
"""

from collections.abc import Callable, Sequence
from itertools import product
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np
from jax.custom_derivatives import SymbolicZero

from .scalars import is_real

# A function from arrays to a list of arrays.
Flat = Callable[..., list[Any]]


def jacobian(source: Flat, positions: Sequence[int], mode: Any, dtype: Any) -> Flat:
    """The function that gives the blocks of the Jacobian of `source`, in `dtype`.

    Those of the first result by the argument at each position come first, then those of the
    second result, and so on. `mode` is `jax.jacfwd` or `jax.jacrev`.
    """

    def real_results(*arrays: Any) -> list[Any]:
        return [result.astype(dtype) for result in source(*arrays)]

    def blocks(*arrays: Any) -> list[Any]:
        nested = mode(real_results, tuple(positions))(*arrays)
        return [block.astype(dtype) for block in jax.tree.leaves(nested)]

    return blocks


def differentiable(
    function: Flat,
    source: Flat,
    mode: Any,
    dtype: Any,
    known_blocks: dict[tuple[int, int], int],
) -> Flat:
    """`function`, with the derivatives of `source` to any order. Both give the same values.

    Some results of `function` are themselves derivatives of others, and are cheaper than the
    source's. `known_blocks` maps (result, argument) to the result that is this derivative.
    """
    custom = jax.custom_jvp(function)

    def jvp(primals: Any, tangents: Any) -> tuple[Any, Any]:
        active = [
            position
            for position, tangent in enumerate(tangents)
            if not isinstance(tangent, SymbolicZero) and is_real(primals[position])
        ]
        results = custom(*primals)
        derivative = jacobian(source, active, mode, dtype)
        blocks = differentiable(derivative, derivative, mode, dtype, {})(*primals)
        block_of = dict(zip(product(range(len(results)), active), blocks, strict=True))
        for key, index in known_blocks.items():
            block_of[key] = results[index]

        def tangent_of(index: int, result: Any) -> Any:
            if not is_real(result):
                return np.zeros(result.shape, jax.dtypes.float0)
            total = jnp.zeros_like(result)
            for position in active:
                block = block_of[index, position]
                total += jnp.tensordot(
                    block, tangents[position], primals[position].ndim
                )
            return total

        return results, [tangent_of(*indexed) for indexed in enumerate(results)]

    custom.defjvp(jvp, symbolic_zeros=True)
    return custom

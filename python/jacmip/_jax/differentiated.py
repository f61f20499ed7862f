"""The function that the user gets."""

from collections.abc import Callable
from functools import partial
from itertools import islice, product
from typing import Any

import jax
import jax.numpy as jnp
from jax.extend.core import jaxpr_as_fun

from .._errors import InputError
from .._trace.appearance import LikeSource, resemble
from .._trace.derivative import Kind
from .._trace.signature import Signature
from .._trace.stored import Stored
from . import higher
from .call import Call
from .replay import Replay
from .scalars import is_real


class Differentiated(LikeSource):
    """Gives y and its derivatives. Otherwise it acts like a jitted function, with `lower` and the rest.

    The source is the user's function. It is run only if JAX differentiates this one, or if an
    integer is too large for our code. Stored pickles name this class and its attributes.
    """

    def __init__(
        self,
        source: Callable[..., Any],
        call: Call,
        kind: Kind,
        effort: float,
        *,
        hessian_only: bool = False,
    ) -> None:
        self._source = Stored(source)
        # The source as it was when it was traced. A jaxpr cannot be pickled, so a copy has None.
        self._jaxpr = call.jaxpr
        self._arguments = call.arguments
        self._outputs = jax.tree.leaves(call.outputs)
        self._output_tree: Any = jax.tree.structure(call.outputs)
        # Whether JAX can differentiate the source in forward mode.
        self._is_forward = "custom_vjp_call" not in call.interpreter.traced_primitives
        self._kind = kind
        # Whether the Hessian comes alone, without y and the gradient.
        self._alone = hessian_only
        self._replay = Replay(call, kind, effort)
        self._jitted = self._jit()
        resemble(self, source, self._signature(), is_extended=self._is_weighted)

    def __call__(self, /, *arguments: Any, **keywords: Any) -> Any:
        return self._jitted(*arguments, **keywords)

    def __getattr__(self, name: str) -> Any:
        is_public = name == "__name__" or not name.startswith("_")
        if is_public and hasattr(self._jitted, name):
            return getattr(self._jitted, name)
        return super().__getattr__(name)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_jaxpr": None, "_jitted": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        # Release 0.1 stored the source itself.
        if not isinstance(self._source, Stored):
            self._source = Stored(self._source)
        self._jitted = self._jit()

    def __deepcopy__(self, memo: object) -> "Differentiated":
        return self

    @property
    def _is_weighted(self) -> bool:
        return self._kind == "lagrangian"

    def _signature(self) -> Signature:
        signature = self._arguments.signature
        return signature.with_argument("weights") if self._is_weighted else signature

    def _jit(self) -> Any:
        signature = self._signature()

        def function(*arguments: Any, **keywords: Any) -> Any:
            results = self._results(signature.bind(arguments, keywords))
            return results[-1] if self._alone else results

        # JAX shows the name in jaxprs and in profiles.
        if self._kind == "jacobian":
            function.__name__ = "value_and_jacobian"
        else:
            function.__name__ = "hessian" if self._alone else "value_grad_and_hessian"
        return jax.jit(function)

    def _results(self, arguments: tuple[Any, ...]) -> tuple[Any, ...]:
        """The pytrees of y, of its first derivative, and of any second."""
        weights = []
        if self._is_weighted:
            weights = self._flatten_weights(arguments[-1])
            arguments = arguments[:-1]
        leaves = self._arguments.flatten(arguments)
        # All reals are computed in one type, the widest that occurs.
        real_outputs = filter(is_real, self._outputs)
        dtype = jnp.result_type(float, *leaves, *weights, *real_outputs)
        leaves = [
            leaf.astype(dtype if is_real(example) else example.dtype)
            for leaf, example in zip(leaves, self._arguments.leaves, strict=True)
        ]
        weights = [weight.astype(dtype) for weight in weights]
        arrays = iter(self._flat_function(dtype)(*leaves, *weights))
        return tuple(
            tree.unflatten(islice(arrays, tree.num_leaves))
            for tree in self._result_trees()
        )

    def _result_trees(self) -> list[Any]:
        """A derivative has the inputs' tree at each leaf of what it differentiates."""
        one_leaf = jax.tree.structure(0)
        differentiated: Any = one_leaf if self._is_weighted else self._output_tree
        first = differentiated.compose(self._arguments.input_tree)
        if self._kind == "jacobian":
            return [self._output_tree, first]
        return [self._output_tree, first, first.compose(self._arguments.input_tree)]

    def _flatten_weights(self, given: Any) -> list[Any]:
        """An array of weights for each leaf of y, in that leaf's shape."""
        shapes = [output.shape for output in self._outputs]
        try:
            leaves = self._output_tree.flatten_up_to(given)
            weights = [jnp.asarray(leaf) for leaf in leaves]
        except (TypeError, ValueError):
            weights = None
        if weights is None or not all(map(_fits_as_weight, weights, shapes)):
            raise InputError(
                f"the weights do not fit the result of {self._arguments.signature.name}; "
                f"give reals of the shapes {self._output_tree.unflatten(shapes)}"
            )
        return [
            weight.reshape(shape) for weight, shape in zip(weights, shapes, strict=True)
        ]

    def _flat_function(self, dtype: Any) -> higher.Flat:
        """Our code, from the leaves of the arguments and any weights to the leaves of all results."""
        mode = jax.jacfwd if self._is_forward else jax.jacrev
        by_jax = self._flat_function_by_jax(mode, dtype)
        fallback = None if self._source.get() is None else by_jax
        ours = partial(self._replay, dtype, fallback)
        return higher.differentiable(ours, by_jax, mode, dtype, self._known_blocks())

    def _flat_function_by_jax(self, mode: Any, dtype: Any) -> higher.Flat:
        """What `_flat_function` gives, but from the source and JAX's derivatives of it."""
        leaf_count = len(self._arguments.leaves)

        def values(*arrays: Any) -> list[Any]:
            return self._source_values(dtype, arrays[:leaf_count])

        def weighted_sum(*arrays: Any) -> list[Any]:
            terms = map(jnp.vdot, arrays[leaf_count:], values(*arrays))
            return [sum(terms, jnp.zeros((), dtype))]

        inputs = self._input_positions()
        differentiated = weighted_sum if self._is_weighted else values
        first = higher.jacobian(differentiated, inputs, mode, dtype)
        functions = [values, first]
        if self._kind != "jacobian":
            functions.append(higher.jacobian(first, inputs, mode, dtype))

        def all_results(*arrays: Any) -> list[Any]:
            return [result for function in functions for result in function(*arrays)]

        return all_results

    def _input_positions(self) -> list[int]:
        """Which leaves of the arguments are inputs."""
        is_input = self._arguments.is_input
        return [position for position in range(len(is_input)) if is_input[position]]

    def _known_blocks(self) -> dict[tuple[int, int], int]:
        """For (result, argument), the result that is this derivative. All three count leaves."""
        inputs = self._input_positions()
        values = range(len(self._outputs))
        # The weighted sum is one leaf, and is not itself among the results.
        first_count = len(inputs) * (1 if self._is_weighted else len(values))
        first_blocks = range(values.stop, values.stop + first_count)
        known: dict[tuple[int, int], int] = {}
        if not self._is_weighted:
            known.update(zip(product(values, inputs), first_blocks, strict=True))
        if self._kind != "jacobian":
            for index, key in enumerate(
                product(first_blocks, inputs), first_blocks.stop
            ):
                known[key] = index
        return known

    def _source_values(self, dtype: Any, leaves: tuple[Any, ...]) -> list[Any]:
        """The leaves of y by the source, with the reals in `dtype`."""
        if self._jaxpr is None:
            if self._source.get() is None:
                raise InputError(
                    f"{self._arguments.signature.name} could not be pickled, and this copy of "
                    "its derivative needs it to be differentiated; define it at the top of a module"
                )
            self._jaxpr, _ = self._arguments.jaxpr(self._source.get())
        as_traced = [
            leaf.astype(example.dtype)
            for leaf, example in zip(leaves, self._arguments.leaves, strict=True)
        ]
        results = map(jnp.asarray, jaxpr_as_fun(self._jaxpr)(*as_traced))
        return [jnp.asarray(y, dtype if is_real(y) else None) for y in results]


def _fits_as_weight(weight: Any, shape: tuple[int, ...]) -> bool:
    # SciPy has a vector of multipliers also for a single constraint.
    is_single = shape == () and weight.shape == (1,)
    return (weight.shape == shape or is_single) and not jnp.iscomplexobj(weight)

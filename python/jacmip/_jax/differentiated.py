"""The function that the user gets."""

from collections.abc import Callable
from functools import partial
from itertools import product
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
    """Gives y and its derivatives. Otherwise it acts like a jitted function, with `lower` and the rest."""

    def __init__(
        self,
        source: Callable[..., Any],
        call: Call,
        kind: Kind,
        effort: float,
        *,
        alone: bool = False,
    ) -> None:
        self._source = Stored(source)
        self._jaxpr, self._arguments = call.jaxpr, call.arguments
        self._outputs = jax.tree.leaves(call.outputs)
        self._output_tree: Any = jax.tree.structure(call.outputs)
        self._is_forward = "custom_vjp_call" not in call.interpreter.met
        self._kind, self._alone = kind, alone
        self._replay = Replay(call, kind, effort)
        self._jit()
        resemble(self, source, self._signature(), has_weights=kind == "lagrangian")

    def _signature(self) -> Signature:
        signature = self._arguments.signature
        return signature.with_weights() if self._kind == "lagrangian" else signature

    def _jit(self) -> None:
        signature = self._signature()

        def function(*arguments: Any, **keywords: Any) -> Any:
            results = self._results(signature.bind(arguments, keywords))
            return results[-1] if self._alone else results

        name = "and_jacobian" if self._kind == "jacobian" else "grad_and_hessian"
        function.__name__ = "hessian" if self._alone else f"value_{name}"
        self._jitted = jax.jit(function)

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
        if not isinstance(self._source, Stored):
            # From release 0.1.
            self._source = Stored(self._source)
        self._jit()

    def __deepcopy__(self, memo: object) -> "Differentiated":
        return self

    def _results(self, arguments: tuple[Any, ...]) -> tuple[Any, ...]:
        is_weighted = self._kind == "lagrangian"
        weights = self._weights(arguments[-1]) if is_weighted else []
        leaves = self._arguments.flatten(arguments[:-1] if is_weighted else arguments)
        dtype = jnp.result_type(
            float, *leaves, *weights, *filter(is_real, self._outputs)
        )
        leaves = [
            leaf.astype(dtype if is_real(example) else example.dtype)
            for leaf, example in zip(leaves, self._arguments.leaves, strict=True)
        ]
        arrays = self._arrays(dtype, leaves, [it.astype(dtype) for it in weights])

        # A weighted sum is one leaf. Each derivative has the inputs' tree at each leaf of the last.
        tree: Any = jax.tree.structure(0) if is_weighted else self._output_tree
        trees = [self._output_tree, tree.compose(self._arguments.input_tree)]
        if self._kind != "jacobian":
            trees.append(trees[-1].compose(self._arguments.input_tree))
        rest = iter(arrays)
        return tuple(
            it.unflatten([next(rest) for _ in range(it.num_leaves)]) for it in trees
        )

    def _weights(self, given: Any) -> list[Any]:
        outputs = self._outputs
        try:
            weights = [*map(jnp.asarray, self._output_tree.flatten_up_to(given))]
        except (TypeError, ValueError):
            weights = None
        # SciPy has a vector of multipliers also for a single constraint.
        if weights is None or not all(
            it.shape in (y.shape, y.shape or (1,)) and not jnp.iscomplexobj(it)
            for it, y in zip(weights, outputs, strict=True)
        ):
            shapes = self._output_tree.unflatten([it.shape for it in outputs])
            raise InputError(
                f"the weights do not fit the result of {self._arguments.signature.name}; "
                f"give reals of the shapes {shapes}"
            )
        return [it.reshape(y.shape) for it, y in zip(weights, outputs, strict=True)]

    def _arrays(self, dtype: Any, leaves: list[Any], weights: list[Any]) -> list[Any]:
        """The leaves of y, then those of its first derivative, and those of any second."""
        inputs = [it for it, yes in enumerate(self._arguments.is_input) if yes]
        mode = jax.jacfwd if self._is_forward else jax.jacrev
        is_weighted = self._kind == "lagrangian"

        def values(*arrays: Any) -> list[Any]:
            return self._source_values(dtype, *arrays[: len(leaves)])

        def total(*arrays: Any) -> list[Any]:
            terms = map(jnp.vdot, arrays[len(leaves) :], values(*arrays))
            return [sum(terms, jnp.zeros((), dtype))]

        first = higher.jacobian(total if is_weighted else values, inputs, mode, dtype)
        parts = [values, first]
        # The arrays whose derivatives are among ours. Those follow in the same order.
        count = len(self._outputs)
        known = [] if is_weighted else [*range(count)]
        start = count + is_weighted * len(inputs)
        if self._kind != "jacobian":
            parts.append(higher.jacobian(first, inputs, mode, dtype))
            known += range(count, count + (1 if is_weighted else count) * len(inputs))
        own = {pair: place for place, pair in enumerate(product(known, inputs), start)}

        def source(*arrays: Any) -> list[Any]:
            return [it for part in parts for it in part(*arrays)]

        ours = partial(
            self._replay, dtype, None if self._source.get() is None else source
        )
        return higher.differentiable(ours, source, mode, dtype, own)(*leaves, *weights)

    def _source_values(self, dtype: Any, *leaves: Any) -> list[Any]:
        if self._jaxpr is None:
            if self._source.get() is None:
                raise InputError(
                    f"{self._arguments.signature.name} could not be pickled, and this copy of "
                    "its derivative needs it to be differentiated; define it at the top of a module"
                )
            self._jaxpr, _ = self._arguments.jaxpr(self._source.get())
        pairs = zip(leaves, self._arguments.leaves, strict=True)
        results = jaxpr_as_fun(self._jaxpr)(*[a.astype(b.dtype) for a, b in pairs])
        return [
            jnp.asarray(it, dtype if is_real(it) else None)
            for it in map(jnp.asarray, results)
        ]

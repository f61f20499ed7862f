"""One traced call of a JAX function."""

import contextlib
from collections.abc import Callable, Sequence
from functools import partial, reduce
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np

from .._errors import InputError, TraceError
from .._trace.scalar import Value, apply
from .._trace.signature import Signature, chosen
from .._trace.trace import Trace
from .jaxpr import Interpreter, note_integers
from .scalars import is_real

# Every integer of a smaller magnitude is exact in float32, the narrowest type that we compute in.
_EXACT_IN_FLOAT32 = 2**24


class Arguments:
    """The structure, shapes and types of a function's arguments, taken from examples.

    Each argument is a pytree. `names`, `is_input` and `leaves` have one item for each array in
    them. Stored pickles name this class and its attributes.
    """

    def __init__(
        self, signature: Signature, examples: Sequence[Any], argnum: int | Sequence[int]
    ) -> None:
        self.signature = signature
        input_positions = chosen(argnum, len(examples))
        leaves_with_paths, self.tree = jax.tree.flatten_with_path(tuple(examples))
        self.names: list[str] = []
        self.is_input: list[bool] = []
        self.leaves: list[Any] = []
        for (position, *path), example in leaves_with_paths:
            name = _leaf_name(signature.names[position.idx], path)
            is_input = position.idx in input_positions
            self.names.append(name)
            self.is_input.append(is_input)
            self.leaves.append(_shape_and_type(name, example, is_input=is_input))
        inputs = tuple(examples[position] for position in input_positions)
        is_tuple = isinstance(argnum, Sequence)
        self.input_tree = jax.tree.structure(inputs if is_tuple else inputs[0])

    def flatten(self, arguments: tuple[Any, ...]) -> list[Any]:
        """The arrays in a call's arguments. It is an error if they do not fit the examples."""
        leaves, tree = jax.tree.flatten(arguments)
        if tree != self.tree:  # type: ignore[operator]
            raise InputError(
                f"{self.signature.name} was traced with the arguments {self.tree}, "
                f"and is called with {tree}; give them like the examples"
            )
        arrays = [jnp.asarray(leaf) for leaf in leaves]
        for name, example, array in zip(self.names, self.leaves, arrays, strict=True):
            if not _fits(array, example):
                raise InputError(
                    f"{name} is {array.dtype} of shape {array.shape}, but its example was "
                    f"{example.dtype} of shape {example.shape}; trace again with one like it, "
                    "and use jax.vmap for a batch"
                )
        return arrays

    def jaxpr(self, function: Callable[..., Any]) -> tuple[Any, Any]:
        """The jaxpr of `function` on such arguments, and the pytree of its results' shapes."""

        # A new function each time, or JAX would reuse what a closure held at an earlier trace.
        def uncached(*arguments: Any) -> Any:
            return function(*arguments)

        shapes = jax.tree.unflatten(self.tree, self.leaves)
        try:
            return jax.make_jaxpr(uncached, return_shape=True)(*shapes)
        except (jax.errors.JAXTypeError, jax.errors.JAXIndexError) as error:
            raise TraceError(
                f"{self.signature.name} needs a traced value as a plain number, as `if`, float(), "
                "math.sin and masks do; write jnp.where(condition, a, b) and jnp.sin, or fix the "
                f"argument beforehand with functools.partial. JAX says: {error}"
            ) from error


class Call:
    """The finished `trace` of a function, with its `arguments`, `jaxpr` and `outputs`.

    The trace has one argument or result for each leaf, with the elements by rows.
    """

    def __init__(
        self,
        function: Callable[..., Any],
        examples: Sequence[Any],
        argnum: int | Sequence[int],
        *,
        is_for_graph: bool,
    ) -> None:
        signature = Signature(function, len(examples))
        arguments = Arguments(signature, examples, argnum)
        self.arguments = arguments
        self.jaxpr, self.outputs = arguments.jaxpr(function)
        self.trace = Trace(signature.name)
        self.interpreter = Interpreter(is_for_graph=is_for_graph)
        traced_leaves = [
            self.trace.argument(name, leaf.shape, is_input=is_input)
            for name, leaf, is_input in zip(
                arguments.names, arguments.leaves, arguments.is_input, strict=True
            )
        ]
        # Equations on constants must give numbers, even if we are called inside a `jit`.
        with jax.core.eval_context(), np.errstate(all="ignore"):
            results = self.interpreter.run(self.jaxpr, traced_leaves)
        note_integers(self.jaxpr.jaxpr.outvars, results)
        name = self.trace.result_name()
        outputs = jax.tree.leaves_with_path(self.outputs)
        for (path, _), result in zip(outputs, results, strict=True):
            self.trace.result(_leaf_name(name, path), result)

    def largest_integer(self) -> Value | None:
        """The largest magnitude among the integers that must be exact, and may be too large for that.

        Integers are held as reals. It is None if all are known to be small enough.
        """
        magnitudes = {}
        for integer in self.trace.integers:
            bounds = self.trace.ranges.get(integer.node)
            if bounds is None or max(map(abs, bounds)) >= _EXACT_IN_FLOAT32:
                magnitude = apply("absolute", integer)
                magnitudes[integer.node] = apply("stop_gradient", magnitude)
        if not magnitudes:
            return None
        return reduce(partial(apply, "max"), magnitudes.values())


def _shape_and_type(name: str, example: Any, *, is_input: bool) -> Any:
    """What a trace keeps of one array. An input of integers counts as real."""
    with contextlib.suppress(TypeError, ValueError):
        dtype = (
            jnp.result_type(example, float) if is_input else jnp.result_type(example)
        )
        is_complex = jnp.issubdtype(dtype, jnp.complexfloating)
        # `result_type` takes a string for the name of a type.
        if not is_complex and not isinstance(example, str):
            return jax.ShapeDtypeStruct(np.shape(example), np.dtype(dtype))
    raise TraceError(
        f"the argument {name} is no real number or array of such; "
        "convert it, or fix it beforehand with functools.partial"
    )


def _fits(array: Any, example: Any) -> bool:
    """Whether the trace of `example` holds for `array`. Reals may have any precision."""
    if array.shape != example.shape:
        return False
    if is_real(array) and is_real(example):
        return True
    return np.can_cast(array.dtype, example.dtype, "same_kind")


def _leaf_name(root: str, path: Any) -> str:
    """A name such as `state.q`, for the leaf at `path` in the pytree called `root`."""
    keys = [jax.tree_util.keystr((key,), simple=True) for key in path]
    return ".".join([root, *keys])

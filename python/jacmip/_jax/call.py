"""One traced call of a JAX function, and the layout of its arguments and results."""

import math
from collections.abc import Callable, Sequence
from itertools import accumulate
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np

from .._errors import InputError, TraceError
from .._trace.formulas import Trace, argument_names, chosen, name_of
from .jaxpr import run


class Call:
    """Arguments and results are pytrees, whose leaves the trace holds in turn, by rows."""

    def __init__(
        self,
        function: Callable[..., Any],
        examples: Sequence[Any],
        argnum: int | Sequence[int],
    ) -> None:
        places = chosen(argnum, len(examples))
        names = argument_names(function, len(examples))
        self.trace = Trace(name_of(function))
        paths, self._tree = jax.tree.flatten_with_path(tuple(examples))
        self._names = [_label(names[path[0].idx], path[1:]) for path, _ in paths]
        self._is_input = [path[0].idx in places for path, _ in paths]
        self._leaves = [
            *map(_leaf, self._names, (it for _, it in paths), self._is_input)
        ]
        shapes = jax.tree.unflatten(self._tree, self._leaves)
        inputs = tuple(shapes[place] for place in places)
        self._inputs = inputs if isinstance(argnum, Sequence) else inputs[0]
        try:
            # A new function each time, or JAX would reuse what a closure held at an earlier trace.
            jaxpr, self._outputs = jax.make_jaxpr(
                lambda *it: function(*it), return_shape=True
            )(*shapes)
        except (jax.errors.JAXTypeError, jax.errors.JAXIndexError) as error:
            raise TraceError(
                f"{self.trace.name} needs a traced value as a plain number, as `if`, float(), "
                "math.sin and masks do; write jnp.where(condition, a, b) and jnp.sin, or fix the "
                f"argument beforehand with functools.partial. JAX says: {error}"
            ) from error
        arguments = [
            self.trace.argument(
                name, leaf.shape, is_input=is_input, is_truth=leaf.dtype == bool
            )
            for name, leaf, is_input in zip(
                self._names, self._leaves, self._is_input, strict=True
            )
        ]
        with jax.core.eval_context():
            results = run(jaxpr, arguments)
        name = self.trace.result_name()
        for (path, _), result in zip(
            jax.tree.leaves_with_path(self._outputs), results, strict=True
        ):
            self.trace.result(_label(name, path), result)

    def flatten(self, arguments: tuple[Any, ...]) -> tuple[list[Any], list[Any], Any]:
        """The inputs and the parameters, in the trace's order and in one floating type."""
        leaves, tree = jax.tree.flatten(arguments)
        if tree != self._tree:  # type: ignore[operator]
            raise InputError(
                f"{self.trace.name} was traced with the arguments {self._tree}, "
                f"and is called with {tree}; give them like the examples"
            )
        dtype = jnp.result_type(
            float, *leaves, *filter(_is_real, jax.tree.leaves(self._outputs))
        )
        x: list[Any] = []
        p: list[Any] = []
        for name, example, is_input, leaf in zip(
            self._names,
            self._leaves,
            self._is_input,
            map(jnp.asarray, leaves),
            strict=True,
        ):
            if leaf.shape != example.shape or not (
                np.can_cast(leaf.dtype, example.dtype, "same_kind")
                or _is_real(leaf)
                and _is_real(example)
            ):
                raise InputError(
                    f"{name} is {leaf.dtype} of shape {leaf.shape}, but its example was "
                    f"{example.dtype} of shape {example.shape}; trace again with one like it, "
                    "and use jax.vmap for a batch"
                )
            flat = leaf.astype(dtype).ravel()
            (x if is_input else p).extend(flat[place] for place in range(flat.size))
        return x, p, dtype

    def unflatten(
        self, values: list[Any], nonzeros: dict[tuple[int, int], Any], dtype: Any
    ) -> tuple[Any, Any]:
        outputs, inputs = _spans(self._outputs), _spans(self._inputs)
        y = [
            _stacked(
                [values[row] for row in rows],
                leaf.shape,
                dtype if _is_real(leaf) else leaf.dtype,
            )
            for leaf, rows in outputs
        ]
        jacobian = [
            jax.tree.unflatten(
                jax.tree.structure(self._inputs),
                [
                    _stacked(
                        [
                            nonzeros.get((row, column), 0.0)
                            for row in rows
                            for column in columns
                        ],
                        output.shape + leaf.shape,
                        dtype,
                    )
                    for leaf, columns in inputs
                ],
            )
            for output, rows in outputs
        ]
        tree = jax.tree.structure(self._outputs)
        return jax.tree.unflatten(tree, y), jax.tree.unflatten(tree, jacobian)


def _is_real(leaf: Any) -> bool:
    return bool(jnp.issubdtype(leaf.dtype, jnp.floating))


def _leaf(name: str, example: Any, is_input: bool) -> Any:
    """The shape and the type of one array. An input of integers counts as real."""
    try:
        dtype = jnp.result_type(example, *[float] * is_input)
        if not isinstance(example, str) and not jnp.issubdtype(
            dtype, jnp.complexfloating
        ):
            return jax.ShapeDtypeStruct(np.shape(example), np.dtype(dtype))
    except (TypeError, ValueError):
        pass
    raise TraceError(
        f"the argument {name} is no real number or array of such; "
        "convert it, or fix it beforehand with functools.partial"
    )


def _label(name: str, path: Any) -> str:
    return ".".join(
        [name, *(jax.tree_util.keystr((key,), simple=True) for key in path)]
    )


def _spans(tree: Any) -> list[tuple[Any, range]]:
    """Each leaf, with the places of its elements among all."""
    leaves = jax.tree.leaves(tree)
    ends = [0, *accumulate(math.prod(leaf.shape) for leaf in leaves)]
    return [*zip(leaves, map(range, ends, ends[1:]), strict=True)]


def _stacked(entries: list[Any], shape: tuple[int, ...], dtype: Any) -> Any:
    return jnp.asarray([jnp.asarray(it, dtype) for it in entries], dtype).reshape(shape)

"""Our code for the derivatives, as operations of JAX."""

import math
from itertools import chain, product
from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
import jax.scipy.special
import numpy as np

from .._trace.derivative import Derivative, Kind, Layout, Nonzeros, check_outputs
from .._trace.program import Program
from .._trace.scalar import find_operation
from . import higher
from .call import Call
from .scalars import is_real

Shape = tuple[int, ...]


class _Leaf(NamedTuple):
    """An array, as its scalars by rows."""

    scalars: list[Any]
    shape: Shape

    def stacked(self, working_type: Any, dtype: Any) -> Any:
        scalars = [jnp.asarray(scalar, working_type) for scalar in self.scalars]
        return jnp.asarray(scalars, working_type).reshape(self.shape).astype(dtype)


class Replay:
    """From the leaves of the arguments and any weights, to those of y and of each derivative.

    Stored pickles name this class and its attributes.
    """

    def __init__(self, call: Call, kind: Kind, effort: float) -> None:
        self._outputs = jax.tree.leaves(call.outputs)
        check_outputs(call.trace.name, kind, sum(leaf.size for leaf in self._outputs))
        self._kind = kind
        self._is_input = call.arguments.is_input
        # The weights that the caller does not give.
        self._weights: list[float] = []
        # Integers are held as reals. If one may be too large for that, the largest is a last
        # output. A Hessian is then that of a Lagrangian, in which that output has the weight 0.
        largest = call.largest_integer()
        self._watches_integers = largest is not None
        if largest is not None:
            call.trace.result("largest integer", largest)
            if kind != "jacobian":
                self._weights = [1.0, 0.0] if kind == "hessian" else [0.0]
                kind = "lagrangian"
        # The arguments of a later call decide whether it computes in float32.
        derivative = Derivative.of(call.trace, kind, effort, is_single=True)
        self._nonzeros = derivative.nonzeros
        self._program = Program.of(derivative.function.lowered())

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        # Earlier releases stored a dict of the entries, with both triangles of a Hessian.
        if (entries := vars(self).pop("_entries", None)) is not None:
            is_whole = self._kind == "jacobian"
            self._nonzeros = sorted(
                (row, column) for row, column in entries if is_whole or row >= column
            )

    def __call__(
        self, dtype: Any, source: higher.Flat | None, *leaves: Any
    ) -> list[Any]:
        """The real results have `dtype`. `source` gives them where an integer is too large."""
        working_type = jnp.promote_types(dtype, jnp.float32)
        count = len(self._is_input)
        arguments = [*zip(leaves[:count], self._is_input, strict=True)]
        inputs = [leaf for leaf, is_input in arguments if is_input]
        parameters = [leaf for leaf, is_input in arguments if not is_input]
        weights = leaves[count:]
        elements = self._run([*inputs, *parameters, *weights], working_type)

        output_sizes = [leaf.size for leaf in self._outputs]
        if self._watches_integers:
            output_sizes.append(1)
        input_sizes = [leaf.size for leaf in inputs]
        layout = Layout.of(self._kind, self._nonzeros, output_sizes, input_sizes)

        results = []
        for output, sources in zip(self._outputs, layout.values, strict=False):
            value = _Leaf([elements[index] for index in sources], output.shape)
            output_type = dtype if is_real(output) else output.dtype
            results.append(value.stacked(working_type, output_type))
        input_shapes = [leaf.shape for leaf in inputs]
        derivatives = (
            self._jacobian if self._kind == "jacobian" else self._gradient_and_hessian
        )
        for leaf in derivatives(layout, elements, input_shapes):
            results.append(leaf.stacked(working_type, dtype))
        if not self._watches_integers:
            return results

        (largest,) = layout.values[-1]
        is_exact = elements[largest] < 2.0 ** (np.finfo(working_type).nmant + 1)
        if source is None:
            return [
                jnp.where(is_exact, leaf, jnp.nan).astype(leaf.dtype)
                for leaf in results
            ]
        return [*jax.lax.cond(is_exact, lambda: results, lambda: source(*leaves))]

    def _run(self, leaves: list[Any], working_type: Any) -> list[Any]:
        """The elements of all results of the program."""
        scalars: list[Any] = []
        for leaf in leaves:
            scalars += jnp.unstack(leaf.astype(working_type).ravel())
        scalars += map(working_type.type, self._weights)
        with np.errstate(over="ignore"):
            return [*chain(*self._program.run(scalars, _computed, working_type.type))]

    def _jacobian(
        self, layout: Layout, elements: list[Any], inputs: list[Shape]
    ) -> list[_Leaf]:
        """A leaf for each output by each input. The row of the largest integer is left out."""
        return [
            _dense(block, elements, output.shape, shape)
            for output, row in zip(self._outputs, layout.matrix, strict=False)
            for shape, block in zip(inputs, row, strict=True)
        ]

    def _gradient_and_hessian(
        self, layout: Layout, elements: list[Any], inputs: list[Shape]
    ) -> list[_Leaf]:
        """A leaf for each output by each input, and then one for each output by each two."""
        gradient = [
            _Leaf([elements[index] for index in sources], shape)
            for shape, sources in zip(inputs, layout.gradient, strict=True)
        ]
        hessian = [
            _dense(block, elements, row_shape, column_shape)
            for row_shape, row in zip(inputs, layout.matrix, strict=True)
            for column_shape, block in zip(inputs, row, strict=True)
        ]
        if self._kind == "lagrangian":
            return gradient + hessian
        # The one output keeps its axes, and beside it there may be leaves with no element.
        pairs = [*product(self._outputs, gradient), *product(self._outputs, hessian)]
        return [
            _Leaf(leaf.scalars if output.size else [], output.shape + leaf.shape)
            for output, leaf in pairs
        ]


def _dense(
    block: Nonzeros, elements: list[Any], row_shape: Shape, column_shape: Shape
) -> _Leaf:
    """The derivatives of one array by another, with their zeros."""
    width = math.prod(column_shape)
    scalars = [0.0] * (math.prod(row_shape) * width)
    for row, column, source in zip(*block, strict=True):
        scalars[row * width + column] = elements[source]
    return _Leaf(scalars, row_shape + column_shape)


def _computed(name: str, *operands: Any) -> Any:
    """An operation of the table, by JAX's function for it."""
    if name == "round_away":
        return jax.lax.round(*operands)
    operation = find_operation(name, len(operands))
    spelling = (operation and operation.numpy_name) or name
    for module in (jnp, jax.scipy.special):
        if hasattr(module, spelling):
            return getattr(module, spelling)(*operands)
    # Any other came from the primitive of that name, as `fma` does in newer releases.
    return getattr(jax.lax, spelling)(*operands)

"""The functions that the user gets. They keep nothing of the source, so they can be pickled."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any

import numpy as np

from .. import _native
from .._trace.appearance import LikeSource
from .._trace.derivative import Derivative, Kind, Layout, Product, check_outputs
from .arguments import Arguments
from .blocks import Block, Shape, scipy_sparse
from .call import Call
from .compiled import Compiled, Output


@dataclass
class Converted:
    """An output that `convert` is applied to. Rust reads the fields by their names."""

    place: int
    convert: Callable[[Any], Any]


# The place of an output, which may be converted, or a tuple of trees.
Tree = int | Converted | tuple["Tree", ...]


class Function(_native.Callable, LikeSource):
    """Compiled code, and how its outputs are put together."""

    def __new__(cls, compiled: Compiled, tree: Tree) -> "Function":  # noqa: PYI034
        return super().__new__(cls, compiled.code, tree)

    def __init__(self, compiled: Compiled, tree: Tree) -> None:
        self._compiled = compiled
        self._tree = tree

    def _outputs(self, arguments: Any, keywords: Any) -> tuple[Any, ...]:
        """For a call with keywords, or with arguments that Rust has declined."""
        bound = self._compiled.arguments.signature.bind(arguments, keywords or {})
        compiled = self._compiled
        return (
            compiled.run_converted(bound) if bound is arguments else compiled.run(bound)
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return Function, (self._compiled, self._tree), vars(self)


def arguments_of(function: Function) -> Arguments:
    """Not an attribute, since those are the source's."""
    return function._compiled.arguments


def value(call: Call, _: bool) -> Function:
    outputs = [Output.whole(call.shape, 0)]
    compiled = Compiled(call.trace.function(), call.arguments, outputs)
    return Function(compiled, 0)


def derivative(
    kind: Kind,
    argnum: int | Sequence[int],
    effort: float,
    sparse: bool,
    alone: bool,
    call: Call,
    searches: bool,
) -> Function:
    """Gives the value, a Hessian's gradient and the matrix, or the matrix `alone`."""
    check_outputs(call.trace.name, kind, math.prod(call.shape))
    if sparse:
        scipy_sparse()
    found = Derivative.of(call.trace, kind, effort if searches else 0)
    inputs = _input_shapes(call)
    sizes = [*map(math.prod, inputs)]
    layout = Layout.of(kind, found.nonzeros, [math.prod(call.shape)], sizes)
    outputs: list[Output] = []

    def added(output: Output) -> int:
        outputs.append(output)
        return len(outputs) - 1

    # A weighted sum has no axes. One output keeps its own.
    prefix = call.shape if kind == "hessian" else ()
    trees: list[Tree] = []
    if not alone:
        trees.append(added(Output.of(call.shape, layout.values[0])))
        if kind != "jacobian":
            gradient = zip(inputs, layout.gradient, strict=True)
            arrays = [Output.of(prefix + shape, sources) for shape, sources in gradient]
            trees.append(_by_input(argnum, [*map(added, arrays)]))

    def added_block(block: Block) -> Tree:
        if sparse:
            return Converted(added(block.nonzeros()), block.sparse)
        return added(block.dense(prefix))

    rows: list[Tree] = []
    row_shapes = [call.shape] if kind == "jacobian" else inputs
    for row_shape, row in zip(row_shapes, layout.matrix, strict=True):
        blocks = [
            Block(row_shape, shape, nonzeros)
            for shape, nonzeros in zip(inputs, row, strict=True)
        ]
        rows.append(_by_input(argnum, [*map(added_block, blocks)]))
    trees.append(rows[0] if kind == "jacobian" else _by_input(argnum, rows))

    arguments = call.arguments
    if kind == "lagrangian":
        arguments = arguments.with_weights(call.shape)
    compiled = Compiled(found.function, arguments, outputs)
    return Function(compiled, trees[0] if alone else tuple(trees))


def product(
    kind: Product,
    argnum: int | Sequence[int],
    effort: float,
    weighted: bool,
    call: Call,
    searches: bool,
) -> Function:
    """Gives J v, wᵀJ or H v alone. If `weighted`, H is that of the weighted sum."""
    output_size = 1 if weighted else math.prod(call.shape)
    check_outputs(call.trace.name, kind, output_size)
    arguments = _product_arguments(kind, argnum, weighted, call)
    inputs = _input_shapes(call)
    shapes = [call.shape] if kind == "jvp" else inputs
    tree = 0 if kind == "jvp" else _by_input(argnum, range(len(inputs)))

    effort = effort if searches else 0
    found = Derivative.of_product(call.trace, kind, effort, is_weighted=weighted)
    firsts = accumulate(map(math.prod, shapes), initial=output_size)
    outputs = [*map(Output.whole, shapes, firsts)]
    return Function(Compiled(found.function, arguments, outputs), tree)


def _product_arguments(
    kind: Product, argnum: int | Sequence[int], weighted: bool, call: Call
) -> Arguments:
    """Those of the source, any weights, and the vector."""
    arguments = call.arguments.with_weights(call.shape) if weighted else call.arguments
    if kind == "vjp":
        return arguments.with_vector(np.zeros(call.shape), is_weights=True)
    like_inputs = [np.zeros(shape) for shape in _input_shapes(call)]
    return arguments.with_vector(_by_input(argnum, like_inputs), is_weights=False)


def _input_shapes(call: Call) -> list[Shape]:
    return [leaf.example.shape for leaf in call.arguments.leaves() if leaf.is_input]


def _by_input(argnum: int | Sequence[int], items: Sequence[Any]) -> Any:
    """A tuple with an item for each input, or the one item if `argnum` is no sequence."""
    return tuple(items) if isinstance(argnum, Sequence) else items[0]

"""The functions that the user gets. They keep nothing of the source, so they can be pickled."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from .. import _native
from .._trace.appearance import LikeSource
from .._trace.derivative import Derivative, Kind, Layout, check_outputs
from .arguments import Arguments
from .blocks import Block, scipy_sparse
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
    shapes = call.arguments.map(lambda it: it.example.shape)
    inputs = [shapes[place] for place in call.arguments.input_positions]
    sizes = [*map(math.prod, inputs)]
    layout = Layout.of(kind, found.nonzeros, [math.prod(call.shape)], sizes)
    outputs: list[Output] = []

    def added(output: Output) -> int:
        outputs.append(output)
        return len(outputs) - 1

    def by_input(parts: list[Any]) -> Tree:
        return tuple(parts) if isinstance(argnum, Sequence) else parts[0]

    # A weighted sum has no axes. One output keeps its own.
    prefix = call.shape if kind == "hessian" else ()
    trees: list[Tree] = []
    if not alone:
        trees.append(added(Output.of(call.shape, layout.values[0])))
        if kind != "jacobian":
            gradient = zip(inputs, layout.gradient, strict=True)
            arrays = [Output.of(prefix + shape, sources) for shape, sources in gradient]
            trees.append(by_input([*map(added, arrays)]))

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
        rows.append(by_input([*map(added_block, blocks)]))
    trees.append(rows[0] if kind == "jacobian" else by_input(rows))

    arguments = call.arguments
    if kind == "lagrangian":
        arguments = arguments.with_weights(call.shape)
    compiled = Compiled(found.function, arguments, outputs)
    return Function(compiled, trees[0] if alone else tuple(trees))

"""The functions that the user gets. They keep nothing of the source, so they can be pickled."""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .. import _native
from .._trace.appearance import LikeSource
from .._trace.derivative import Kind, Product, check_outputs
from .arguments import Arguments
from .blocks import Matrices, Shape, scipy_sparse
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
    return Function(
        Compiled.whole(call.trace.function(), call.arguments, call.shape), 0
    )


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
    arguments = call.arguments
    if kind == "lagrangian":
        arguments = arguments.with_weights(call.shape)
    inputs = _input_shapes(call)
    wanted = Matrices(kind, call.shape, inputs, is_sparse=sparse, is_alone=alone)
    code, outputs, patterns = wanted.of(
        call.trace.function(), effort if searches else 0
    )

    # The outputs come in the order in which they stand in the tree.
    positions = itertools.count()
    trees: list[Tree] = []
    if not alone:
        trees.append(next(positions))
        if kind != "jacobian":
            trees.append(_by_input(argnum, [next(positions) for _ in inputs]))
    blocks: Iterator[Tree] = positions
    if sparse:
        blocks = (Converted(next(positions), pattern.sparse) for pattern in patterns)

    def row() -> Any:
        return _by_input(argnum, [next(blocks) for _ in inputs])

    is_one_row = kind == "jacobian"
    trees.append(row() if is_one_row else _by_input(argnum, [row() for _ in inputs]))
    compiled = Compiled(code, arguments, outputs)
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
    function = call.trace.function()
    if isinstance(function, _native.Kernels):
        loops, _ = function.derivative(
            kind, effort, sparse=False, weighted=weighted, with_lower_orders=False
        )
        return Function(Compiled(loops, arguments, [*map(Output, shapes)]), tree)
    if weighted:
        function = function.weighted_sum()
    code, _ = function.derivative(kind, effort, False)
    firsts = itertools.accumulate(map(math.prod, shapes), initial=output_size)
    outputs = [*map(Output.whole, shapes, firsts)]
    return Function(Compiled(code, arguments, outputs), tree)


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

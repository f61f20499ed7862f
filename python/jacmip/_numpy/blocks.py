"""The blocks of a derivative, as the dense or sparse arrays that the user gets."""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .. import _native
from .._errors import NotInstalledError
from .._trace.derivative import Kind, Layout, Nonzeros
from .compiled import Output

Shape = tuple[int, ...]


class Block:
    """The pattern of a sparse block, by rows. Stored pickles name its attributes and `sparse`."""

    def __init__(self, width: int, starts: Any, columns: Any) -> None:
        self._matrix = (len(starts) - 1, width)
        # Where each row starts among the nonzeros, and where the last one ends.
        self._starts = np.asarray(starts, np.int32)
        self._columns = np.asarray(columns, np.int32)

    def sparse(self, nonzeros: NDArray[np.float64]) -> Any:
        """SciPy's CSR array for one point, or its COO array for a batch."""
        batch = nonzeros.shape[:-1]
        if not batch:
            # Each array gets a pattern of its own, since SciPy changes those in place.
            columns = self._columns.astype(np.int32)
            starts = self._starts.astype(np.int32)
            return scipy_sparse().csr_array((nonzeros, columns, starts), self._matrix)
        height, _ = self._matrix
        rows = np.repeat(np.arange(height), np.diff(self._starts))
        *points, entries = np.indices(nonzeros.shape).reshape(nonzeros.ndim, -1)
        coordinates = (*points, rows[entries], self._columns[entries])
        return scipy_sparse().coo_array(
            (nonzeros.ravel(), coordinates), batch + self._matrix
        )


class Differentiated(NamedTuple):
    """The code for some `Matrices`."""

    code: _native.Function | _native.Loops
    # Any lower orders, and then the blocks by rows. A sparse one is the vector of its nonzeros.
    outputs: list[Output]
    # The pattern of each block, if they are sparse.
    blocks: list[Block]


@dataclass
class Matrices:
    """A Jacobian with a block for each input, or a Hessian with one for each two."""

    kind: Kind
    output_shape: Shape
    input_shapes: list[Shape]
    is_sparse: bool
    # Whether the value and a Hessian's gradient are left out.
    is_alone: bool

    def of(
        self, function: _native.Function | _native.Kernels, effort: float
    ) -> Differentiated:
        if isinstance(function, _native.Kernels):
            return self._of_kernels(function, effort)
        code, nonzeros = function.derivative(self.kind, effort, False)
        input_sizes = [math.prod(shape) for shape in self.input_shapes]
        output_sizes = [math.prod(self.output_shape)]
        layout = Layout.of(self.kind, nonzeros, output_sizes, input_sizes)
        sources = layout.values + layout.gradient
        found = Differentiated(
            code, [*map(Output.of, self._lower_orders(), sources)], []
        )
        entries = [block for row in layout.matrix for block in row]
        for shapes, block in zip(self._blocks(), entries, strict=True):
            self._add_block(found, *shapes, block)
        return found

    def _add_block(
        self,
        found: Differentiated,
        row_shape: Shape,
        column_shape: Shape,
        block: Nonzeros,
    ) -> None:
        width = math.prod(column_shape)
        rows = np.array(block.rows, np.intp)
        if self.is_sparse:
            starts = np.searchsorted(rows, np.arange(math.prod(row_shape) + 1))
            found.blocks.append(Block(width, starts, block.columns))
            found.outputs.append(Output.of((len(rows),), block.sources))
        else:
            indices = rows * width + np.array(block.columns, np.intp)
            shape = self._prefix() + row_shape + column_shape
            found.outputs.append(Output(shape, indices.tolist(), block.sources))

    def _of_kernels(self, kernels: _native.Kernels, effort: float) -> Differentiated:
        loops, patterns = kernels.derivative(
            self.kind,
            effort,
            sparse=self.is_sparse,
            weighted=False,
            with_lower_orders=not self.is_alone,
        )
        shapes = self._lower_orders()
        blocks = []
        for index, (row_shape, column_shape) in enumerate(self._blocks()):
            if self.is_sparse:
                starts, columns = patterns[index]
                blocks.append(Block(math.prod(column_shape), starts, columns))
                shapes.append(columns.shape)
            else:
                shapes.append(self._prefix() + row_shape + column_shape)
        return Differentiated(loops, [*map(Output, shapes)], blocks)

    def _prefix(self) -> Shape:
        """The first axes of a gradient and of a Hessian. A weighted sum has none."""
        return self.output_shape if self.kind == "hessian" else ()

    def _lower_orders(self) -> list[Shape]:
        """The shapes of the outputs before the blocks."""
        if self.is_alone:
            return []
        if self.kind == "jacobian":
            return [self.output_shape]
        gradient = [self._prefix() + shape for shape in self.input_shapes]
        return [self.output_shape, *gradient]

    def _blocks(self) -> list[tuple[Shape, Shape]]:
        """For each block, the shapes of the arrays that its rows and its columns stand for."""
        rows = [self.output_shape] if self.kind == "jacobian" else self.input_shapes
        return [(row, column) for row in rows for column in self.input_shapes]


def scipy_sparse() -> Any:
    """The module `scipy.sparse`, which only `sparse=True` needs."""
    try:
        import scipy.sparse
    except ImportError as error:
        raise NotInstalledError("sparse=True needs SciPy; pip install scipy") from error
    return scipy.sparse

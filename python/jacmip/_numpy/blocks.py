"""A block of a derivative, as the dense or sparse array that the user gets."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._errors import NotInstalledError
from .._trace.derivative import Nonzeros
from .compiled import Output

Shape = tuple[int, ...]


class Block:
    """The derivatives of one array by another. Stored pickles name its attributes and `sparse`."""

    def __init__(
        self, row_shape: Shape, column_shape: Shape, nonzeros: Nonzeros
    ) -> None:
        height = math.prod(row_shape)
        # The shape of the dense array, and that of the sparse one.
        self._shape = row_shape + column_shape
        self._matrix = (height, math.prod(column_shape))
        self._rows = np.array(nonzeros.rows, np.intp)
        self._columns = np.array(nonzeros.columns, np.intp)
        self._sources = np.array(nonzeros.sources, np.intp)
        # Where each row starts among the nonzeros, and where the last one ends.
        self._starts = np.searchsorted(self._rows, np.arange(height + 1))

    def dense(self, prefix: Shape) -> Output:
        """The output that is the whole block, after the axes `prefix`, which all have length 1."""
        _, width = self._matrix
        indices = self._rows * width + self._columns
        return Output(prefix + self._shape, indices.tolist(), self._sources.tolist())

    def nonzeros(self) -> Output:
        """The output that is the vector of nonzeros, from which `sparse` makes the block."""
        count = len(self._sources)
        return Output((count,), range(count), self._sources.tolist())

    def sparse(self, nonzeros: NDArray[np.float64]) -> Any:
        """SciPy's CSR array for one point, or its COO array for a batch."""
        batch = nonzeros.shape[:-1]
        if not batch:
            # Each array gets a pattern of its own, since SciPy changes those in place.
            columns = self._columns.astype(np.int32)
            starts = self._starts.astype(np.int32)
            return scipy_sparse().csr_array((nonzeros, columns, starts), self._matrix)
        *points, entries = np.indices(nonzeros.shape).reshape(nonzeros.ndim, -1)
        coordinates = (*points, self._rows[entries], self._columns[entries])
        return scipy_sparse().coo_array(
            (nonzeros.ravel(), coordinates), batch + self._matrix
        )


def scipy_sparse() -> Any:
    """The module `scipy.sparse`, which only `sparse=True` needs."""
    try:
        import scipy.sparse
    except ImportError as error:
        raise NotInstalledError("sparse=True needs SciPy; pip install scipy") from error
    return scipy.sparse

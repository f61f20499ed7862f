"""The derivatives of a CasADi function, as its expressions."""

from collections.abc import Sequence
from itertools import chain

import casadi

from .._trace.derivative import Derivative, Kind, Layout, Nonzeros, check_outputs
from .._trace.signature import chosen
from .expressions import replayed
from .instructions import traced_function


def symbols(function: casadi.Function) -> list[casadi.SX]:
    """A new symbol for each argument of the function."""
    return [
        casadi.SX.sym(name, function.sparsity_in(name)) for name in function.name_in()
    ]


class Derivatives:
    """The `results` of a function and their derivatives, as expressions in `arguments`.

    `matrix` is the Jacobian or the whole Hessian. Only the latter comes with a `gradient`, and only
    a Lagrangian's depends on `weights`. In all three, results and inputs are joined as by `veccat`.
    """

    def __init__(
        self,
        function: casadi.Function,
        argnum: int | Sequence[int],
        kind: Kind,
        effort: float,
        arguments: list[casadi.SX] | None = None,
    ) -> None:
        trace = traced_function(function, argnum)
        check_outputs(function.name(), kind, function.numel_out())
        # A result that is a structural zero has no element in the trace, and needs no weight.
        is_zero = kind == "hessian" and not function.nnz_out()
        derivative = Derivative.of(trace, "lagrangian" if is_zero else kind, effort)

        input_indices = chosen(argnum, function.n_in())
        inputs = _Joined([function.sparsity_in(index) for index in input_indices])
        outputs = _Joined(
            [function.sparsity_out(index) for index in range(function.n_out())]
        )
        self.arguments = arguments or symbols(function)
        self.weights = casadi.SX.sym("weights", outputs.length)

        # The derivative takes the inputs, then the parameters, and then any weights.
        others = [
            index for index in range(function.n_in()) if index not in input_indices
        ]
        given = [
            casadi.vec(self.arguments[index].nz[:]) for index in input_indices + others
        ]
        if kind == "lagrangian":
            given.append(_picked(self.weights, outputs.all_positions()))
        elements = replayed(derivative.function, casadi.vertcat(*given))

        layout = Layout.of(kind, derivative.nonzeros, outputs.sizes(), inputs.sizes())
        self.results = [
            casadi.SX(pattern, _picked(elements, sources))
            for pattern, sources in zip(outputs.patterns, layout.values, strict=True)
        ]
        if kind == "jacobian":
            self.matrix = _matrix(layout.matrix, elements, outputs, inputs)
        else:
            self.matrix = _matrix(layout.matrix, elements, inputs, inputs)
            gradient = _picked(elements, [*chain(*layout.gradient)])
            self.gradient = casadi.SX.zeros(inputs.length)
            self.gradient[inputs.all_positions(), 0] = gradient


class _Joined:
    """Sparse matrices as one column, by `veccat`. A trace has only their nonzeros."""

    def __init__(self, patterns: list[casadi.Sparsity]) -> None:
        self.patterns = patterns
        # For each matrix, the position in the column of each of its nonzeros.
        self.positions: list[list[int]] = []
        self.length = 0
        for pattern in patterns:
            self.positions.append([self.length + index for index in pattern.find()])
            self.length += pattern.numel()

    def sizes(self) -> list[int]:
        return [pattern.nnz() for pattern in self.patterns]

    def all_positions(self) -> list[int]:
        return [*chain(*self.positions)]


def _matrix(
    blocks: list[list[Nonzeros]], elements: casadi.SX, down: _Joined, across: _Joined
) -> casadi.SX:
    """The blocks as one sparse matrix, whose rows are `down` and whose columns are `across`."""
    rows: list[int] = []
    columns: list[int] = []
    sources: list[int] = []
    for row_positions, row_of_blocks in zip(down.positions, blocks, strict=True):
        for column_positions, block in zip(
            across.positions, row_of_blocks, strict=True
        ):
            rows += [row_positions[row] for row in block.rows]
            columns += [column_positions[column] for column in block.columns]
            sources += block.sources
    nonzeros = _picked(elements, sources)
    return casadi.SX.triplet(rows, columns, nonzeros, down.length, across.length)


def _picked(column: casadi.SX, positions: list[int]) -> casadi.SX:
    """Some elements of a column. They are a column too, however few they are."""
    return casadi.vec(column.nz[positions]) if positions else casadi.SX(0, 1)

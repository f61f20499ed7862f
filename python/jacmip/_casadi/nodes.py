"""A function of MX that CasADi cannot expand as a whole, node by node."""

import casadi

from .._errors import TraceError
from .._trace import linear
from .._trace.linear import Matrix, Vector, transposed
from .._trace.scalar import lift
from . import tables
from .tables import Call


def expanded(function: casadi.Function) -> casadi.Function | None:
    """Newer releases "expand" anything, to a call of itself."""
    try:
        scalar = function.expand()
    except RuntimeError:
        return None
    calls_itself = hash(function) in map(hash, scalar.find_functions())
    return None if calls_itself else scalar


def by_nodes(
    function: casadi.Function, arguments: list[Vector], call: Call
) -> list[Vector]:
    if casadi.CasadiMeta.version().startswith("3.6"):
        raise TraceError(
            f"{function.name()} cannot be expanded to SX, as with a solve or an interpolant; "
            "tracing those needs CasADi 3.7"
        )
    results = [[lift(0)] * function.nnz_out(it) for it in function.name_out()]
    # The nonzeros in each register. An operand or a result that is not needed has the register -1.
    registers: dict[int, Vector] = {}
    for step in range(function.n_instructions()):
        node = function.instruction_MX(step)
        reads, writes = (
            function.instruction_input(step),
            function.instruction_output(step),
        )
        if node.op() == casadi.OP_INPUT:
            index, start = node.info()["ind"], node.info()["offset"]
            registers[writes[0]] = arguments[index][start : start + node.nnz()]
        elif node.op() == casadi.OP_OUTPUT:
            index, start = node.info()["ind"], node.info()["offset"]
            values = registers[reads[0]]
            results[index][start : start + len(values)] = values
        else:
            given = [registers[it] if it >= 0 else [] for it in reads]
            registers.update(zip(writes, _results(node, given, call), strict=True))
    return results


def _results(node: casadi.MX, given: list[Vector], call: Call) -> list[Vector]:
    if node.is_call():
        return call(node.which_function(), given)
    operands = [*map(node.dep, range(node.n_dep()))]
    symbols = [casadi.MX.sym("operand", it.sparsity()) for it in operands]
    alone = casadi.Function("node", symbols, node.eval_mx(symbols))
    if node.op() == casadi.OP_BSPLINE:
        return [tables.b_spline(alone, given[0], given[1] if given[1:] else None)]
    if node.op() == casadi.OP_LOW:
        return [tables.segments_of(*given)]
    if node.op() == casadi.OP_GETNONZEROS_PARAM:
        return [tables.looked_up(alone, given)]
    if (scalar := expanded(alone)) is not None:
        return call(scalar, given)
    rows = _linear_algebra(node, [*map(_dense, operands, given)])
    return [[rows[i][j] for i, j in zip(*node.sparsity().get_triplet(), strict=True)]]


def _linear_algebra(node: casadi.MX, operands: list[Matrix]) -> Matrix:
    if node.op() == casadi.OP_DETERMINANT:
        return [[linear.determinant(operands[0])]]
    if node.op() == casadi.OP_SOLVE:
        right, matrix = operands
        factors = linear.LU(transposed(matrix) if node.info()["tr"] else matrix)
    elif node.op() == casadi.OP_INVERSE:
        right, factors = linear.identity(node.size1()), linear.LU(operands[0])
    else:
        raise TraceError(
            f"{str(node)[:80]} cannot be traced; write it with elementary functions"
        )
    return transposed([*map(factors.solve, transposed(right))])


def _dense(matrix: casadi.MX, nonzeros: Vector) -> Matrix:
    rows = [[lift(0)] * matrix.size2() for _ in range(matrix.size1())]
    for i, j, value in zip(*matrix.sparsity().get_triplet(), nonzeros, strict=True):
        rows[i][j] = value
    return rows

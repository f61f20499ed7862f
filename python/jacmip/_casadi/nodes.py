"""Running a function of MX node by node, where CasADi cannot expand it as a whole."""

from functools import reduce

import casadi

from .._errors import TraceError
from .._trace import linear
from .._trace.functions import logaddexp
from .._trace.linear import Matrix, Vector, transposed
from .._trace.scalar import lift
from . import tables
from .tables import Call


def expanded(function: casadi.Function) -> casadi.Function | None:
    """The same function of SX, or None if CasADi has no scalar instructions for it."""
    try:
        of_sx = function.expand()
    except RuntimeError:
        return None
    # Newer releases "expand" anything, if need be to a call of the function itself.
    calls_itself = hash(function) in map(hash, of_sx.find_functions())
    return None if calls_itself else of_sx


def by_nodes(
    function: casadi.Function, arguments: list[Vector], call: Call
) -> list[Vector]:
    """Runs a function of MX. `call` runs the functions that it calls."""
    if casadi.CasadiMeta.version().startswith("3.6"):
        raise TraceError(
            f"{function.name()} cannot be expanded to SX, as with a solve or an interpolant; "
            "tracing those needs CasADi 3.7"
        )
    results = [[lift(0)] * function.nnz_out(name) for name in function.name_out()]
    # The nonzeros in each register. An operand or a result that is not needed has the register -1.
    registers: dict[int, Vector] = {}
    for step in range(function.n_instructions()):
        node = function.instruction_MX(step)
        reads = function.instruction_input(step)
        writes = function.instruction_output(step)
        # A node may stand for only some of the nonzeros of an argument or a result.
        if node.op() == casadi.OP_INPUT:
            argument = arguments[node.info()["ind"]]
            start = node.info()["offset"]
            registers[writes[0]] = argument[start : start + node.nnz()]
        elif node.op() == casadi.OP_OUTPUT:
            result = results[node.info()["ind"]]
            start = node.info()["offset"]
            nonzeros = registers[reads[0]]
            result[start : start + len(nonzeros)] = nonzeros
        else:
            operands = [registers[read] if read >= 0 else [] for read in reads]
            registers.update(zip(writes, _results(node, operands, call), strict=True))
    return results


def _results(node: casadi.MX, operands: list[Vector], call: Call) -> list[Vector]:
    """The nonzeros of each result of one node, from those of its operands."""
    if node.is_call():
        return call(node.which_function(), operands)
    patterns = [node.dep(position).sparsity() for position in range(node.n_dep())]
    symbols = [casadi.MX.sym("operand", pattern) for pattern in patterns]
    node_alone = casadi.Function("node", symbols, node.eval_mx(symbols))
    if node.op() == casadi.OP_BSPLINE:
        return [tables.b_spline(node_alone, *operands)]
    if node.op() == casadi.OP_LOW:
        return [tables.segments_of(*operands)]
    if node.op() == casadi.OP_GETNONZEROS_PARAM:
        return [tables.looked_up(node_alone, operands)]
    if node.op() == casadi.OP_LOGSUMEXP:
        return [[reduce(logaddexp, operands[0])]]
    if (of_sx := expanded(node_alone)) is not None:
        return call(of_sx, operands)
    matrix = _linear_algebra(node, list(map(_dense, patterns, operands)))
    rows, columns = node.sparsity().get_triplet()
    return [[matrix[row][column] for row, column in zip(rows, columns, strict=True)]]


def _linear_algebra(node: casadi.MX, operands: list[Matrix]) -> Matrix:
    """The result of a determinant, a solve or an inverse. Any other node is refused."""
    if node.op() == casadi.OP_DETERMINANT:
        return [[linear.determinant(operands[0])]]
    if node.op() == casadi.OP_SOLVE:
        right_sides, matrix = operands
        if node.info()["tr"]:
            matrix = transposed(matrix)
    elif node.op() == casadi.OP_INVERSE:
        (matrix,) = operands
        right_sides = linear.identity(len(matrix))
    else:
        raise TraceError(
            f"{str(node)[:80]} cannot be traced; write it with elementary functions"
        )
    factors = linear.LU(matrix)
    return transposed([factors.solve(column) for column in transposed(right_sides)])


def _dense(pattern: casadi.Sparsity, nonzeros: Vector) -> Matrix:
    matrix = [[lift(0)] * pattern.size2() for _ in range(pattern.size1())]
    for row, column, value in zip(*pattern.get_triplet(), nonzeros, strict=True):
        matrix[row][column] = value
    return matrix

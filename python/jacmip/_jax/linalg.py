"""JAX's factorisations and solves. Leading axes are a batch."""

import math
from collections.abc import Callable
from itertools import accumulate, pairwise
from typing import Any

import numpy as np

from .._trace import linear
from .._trace.elements import Elements, objects, on_cores
from .._trace.functions import where
from .._trace.integers import within
from .._trace.linear import LU, Matrix, Vector, transposed
from .._trace.scalar import is_active, lift
from .origin import name_in_jax


def _lu(a: Any) -> list[Elements]:
    def parts(rows: Matrix) -> tuple[Matrix, Vector, Vector]:
        factors = LU(rows, may_be_singular=True)
        partners = [within(it.partner, 0, len(rows)) for it in factors.swaps]
        order = factors.permuted([*map(lift, range(len(rows)))])
        return factors.rows, partners, [within(it, 0, len(rows)) for it in order]

    return [*on_cores(parts, "(m,n)->(m,n),(k),(m)", a)]


def _cholesky(a: Any) -> list[Elements]:
    def factor(rows: Matrix) -> Matrix:
        lower, fails = linear.cholesky(rows)
        # A product keeps the slopes from seeming right where there is no factor.
        mark = where(fails, math.nan, 1)
        return [[mark * it for it in row] for row in lower]

    return [on_cores(factor, "(n,n)->(n,n)", a)]


def _triangular_solve(
    a: Any,
    b: Any,
    *,
    left_side: bool,
    lower: bool,
    transpose_a: bool,
    unit_diagonal: bool,
    **_: Any,
) -> list[Elements]:
    """x A = b is Aᵀ xᵀ = bᵀ."""
    turns = transpose_a == left_side

    def solve(rows: Matrix, right: Matrix) -> Matrix:
        matrix = transposed(rows) if turns else rows
        solved = [
            linear.solve_triangular(
                matrix, it, is_lower=lower != turns, has_unit_diagonal=unit_diagonal
            )
            for it in (transposed(right) if left_side else right)
        ]
        return transposed(solved) if left_side else solved

    return [on_cores(solve, "(n,n),(j,k)->(j,k)", a, b)]


FACTORS: dict[str, Callable[..., list[Elements]]] = {
    "lu": _lu,
    "cholesky": _cholesky,
    "triangular_solve": _triangular_solve,
}


def linear_solve(run: Any, equation: Any, operands: list[Any]) -> list[Any]:
    """As in JAX, dx is what the solver makes of db − dA x, where A is the operator's matrix.

    The solver need not invert A: that of `assume_a="pos"` reads one triangle.
    """
    jaxprs, lengths = equation.params["jaxprs"], equation.params["const_lengths"]
    ends = [0, *accumulate(lengths), len(operands)]
    of_matvec, _, of_solve, _, b = (operands[i:j] for i, j in pairwise(ends))
    results: list[Any] = run(jaxprs.solve, of_solve + b)
    if not any(map(is_active, _flat(of_matvec + b))):
        return results

    def shaped(flat: Any) -> list[Any]:
        parts = np.split(flat, [*accumulate(it.size for it in b)][:-1])
        return [part.reshape(it.shape) for part, it in zip(parts, b, strict=True)]

    right, x = _flat(b), _flat(results[: len(b)])
    columns = [
        _flat(run(jaxprs.matvec, of_matvec + shaped(it))) for it in np.eye(len(x))
    ]
    if _is_by_lu(jaxprs.solve):
        inverse_columns = None
    else:
        inverse_columns = [
            _flat(run(jaxprs.solve, of_solve + shaped(it))[: len(b)])
            for it in np.eye(len(x))
        ]
    for block in _blocks([columns, inverse_columns or columns]):
        matrix = [[columns[j][i] for j in block] for i in block]
        block_b, block_x = [right[i] for i in block], [x[i] for i in block]
        if inverse_columns is None:
            solved = LU(matrix).solve(block_b)
        else:
            inverse = [[inverse_columns[j][i] for j in block] for i in block]
            solved = linear.differentiable_solution(matrix, inverse, block_b, block_x)
        for place, it in zip(block, solved, strict=True):
            x[place] = linear.with_derivative_of(x[place], it)
    return shaped(objects(x)) + results[len(b) :]


def _is_by_lu(solver: Any) -> bool:
    """That solver inverts the whole matrix, and its derivative is cheaper from the factors."""
    calls = [it.params.get("jaxpr") for it in solver.eqns]
    return [call and name_in_jax(call) for call in calls] == ["_lu_solve"]


def _flat(arrays: list[Any]) -> Vector:
    return [lift(it) for array in arrays for it in objects(array).flat]


def _blocks(matrices: list[Matrix]) -> list[list[int]]:
    """The sets of unknowns that meet in no matrix, as those of several right-hand sides."""
    labels = np.arange(len(matrices[0]))
    for columns in matrices:
        for j, column in enumerate(columns):
            met = [labels[i] for i, it in enumerate(column) if not linear.is_zero(it)]
            labels[np.isin(labels, met)] = labels[j]
    return [np.flatnonzero(labels == it).tolist() for it in np.unique(labels)]

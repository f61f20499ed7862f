"""JAX's factorisations and solves. Leading axes are a batch."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from .._trace import linear
from .._trace.elements import Elements, objects, on_cores
from .._trace.functions import where
from .._trace.integers import within
from .._trace.linear import LU, Matrix, Vector, transposed
from .._trace.scalar import is_active, lift
from .origin import body_of, name_in_jax

if TYPE_CHECKING:
    from .jaxpr import Interpreter


def _lu(a: Any) -> list[Elements]:
    """L and U in one matrix, the row that each step swaps with, and the whole permutation."""

    def factorise(rows: Matrix) -> tuple[Matrix, Vector, Vector]:
        size = len(rows)
        factors = LU(rows, may_be_singular=True)
        pivot_rows = [within(swap.partner, 0, size) for swap in factors.swaps]
        permutation = factors.permuted([lift(row) for row in range(size)])
        return factors.rows, pivot_rows, [within(row, 0, size) for row in permutation]

    return list(on_cores(factorise, "(m,n)->(m,n),(k),(m)", a))


def _cholesky(a: Any) -> list[Elements]:
    """The lower factor, which is all NaN if the matrix is not positive definite."""

    def factorise(rows: Matrix) -> Matrix:
        lower, fails = linear.cholesky(rows)
        # A product makes the derivatives NaN too, where a choice would make them 0.
        nan_or_one = where(fails, math.nan, 1)
        return [[nan_or_one * entry for entry in row] for row in lower]

    return [on_cores(factorise, "(n,n)->(n,n)", a)]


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
    """X with A X = B if `left_side`, and else with X A = B, which is solved as Aᵀ Xᵀ = Bᵀ."""
    is_transposed = transpose_a == left_side
    is_lower = lower != is_transposed

    def solve(a_rows: Matrix, b_rows: Matrix) -> Matrix:
        matrix = transposed(a_rows) if is_transposed else a_rows
        right_sides = transposed(b_rows) if left_side else b_rows
        solutions = [
            linear.solve_triangular(
                matrix, right_side, is_lower=is_lower, has_unit_diagonal=unit_diagonal
            )
            for right_side in right_sides
        ]
        return transposed(solutions) if left_side else solutions

    return [on_cores(solve, "(n,n),(j,k)->(j,k)", a, b)]


# By the name of the primitive. Each takes the equation's operands and parameters.
RULES: dict[str, Callable[..., list[Elements]]] = {
    "lu": _lu,
    "cholesky": _cholesky,
    "triangular_solve": _triangular_solve,
}


def linear_solve(
    interpreter: Interpreter, equation: Any, operands: list[Any]
) -> list[Any]:
    """`custom_linear_solve`, which holds a jaxpr for the product A x and one that solves A x = b.

    As in JAX, dx is what the solver makes of db − dA x. The solver need not invert A: that of
    `assume_a="pos"` reads one triangle. Both jaxprs are linear, so unit vectors give their matrices.
    """
    jaxprs = equation.params["jaxprs"]
    # The constants of the product, of its transpose, of the solver and of its transpose precede b.
    bounds = [0, *accumulate(equation.params["const_lengths"]), len(operands)]
    groups = [operands[start:end] for start, end in pairwise(bounds)]
    product_constants, _, solver_constants, _, b_arrays = groups
    results = interpreter.run(jaxprs.solve, solver_constants + b_arrays)
    if not any(map(is_active, flattened(product_constants + b_arrays))):
        return results

    # A solver may give auxiliary results after x.
    b = flattened(b_arrays)
    x = flattened(results[: len(b_arrays)])
    auxiliary = results[len(b_arrays) :]

    def matrix_of(jaxpr: Any, constants: list[Any]) -> Matrix:
        columns = []
        for unit in np.eye(len(x)):
            image = interpreter.run(jaxpr, constants + split_like(unit, b_arrays))
            columns.append(flattened(image[: len(b_arrays)]))
        return transposed(columns)

    matrices = [matrix_of(jaxprs.matvec, product_constants)]
    is_by_lu = _is_by_lu(jaxprs.solve)
    if not is_by_lu:
        matrices.append(matrix_of(jaxprs.solve, solver_constants))
    for unknowns in _independent_systems(matrices):
        matrix = _submatrix(matrices[0], unknowns)
        right_side = [b[i] for i in unknowns]
        if is_by_lu:
            solution = LU(matrix).solve(right_side)
        else:
            inverse = _submatrix(matrices[1], unknowns)
            values = [x[i] for i in unknowns]
            solution = linear.differentiable_solution(
                matrix, inverse, right_side, values
            )
        for i, differentiable in zip(unknowns, solution, strict=True):
            x[i] = linear.with_derivative_of(x[i], differentiable)
    return split_like(objects(x), b_arrays) + auxiliary


def _is_by_lu(solver: Any) -> bool:
    """Whether it is JAX's usual solver, which inverts all of A and is cheaper from the factors."""
    bodies = [body_of(equation) for equation in solver.eqns]
    return [body and name_in_jax(body) for body in bodies] == ["_lu_solve"]


def flattened(arrays: list[Any]) -> Vector:
    """The elements of all arrays, each by rows."""
    return [lift(element) for array in arrays for element in objects(array).flat]


def split_like(vector: Any, arrays: list[Any]) -> list[Any]:
    """The inverse of `flattened`: the elements of `vector`, in arrays shaped like `arrays`."""
    bounds = pairwise([0, *accumulate(array.size for array in arrays)])
    return [
        vector[start:end].reshape(array.shape)
        for (start, end), array in zip(bounds, arrays, strict=True)
    ]


def _submatrix(matrix: Matrix, indices: list[int]) -> Matrix:
    return [[matrix[row][column] for column in indices] for row in indices]


def _independent_systems(matrices: list[Matrix]) -> list[list[int]]:
    """The sets of unknowns that no matrix couples, such as those of several right-hand sides."""
    labels = np.arange(len(matrices[0]))
    for matrix in matrices:
        for column, entries in enumerate(transposed(matrix)):
            rows = [
                row for row, entry in enumerate(entries) if not linear.is_zero(entry)
            ]
            labels[np.isin(labels, labels[rows])] = labels[column]
    return [np.flatnonzero(labels == label).tolist() for label in np.unique(labels)]

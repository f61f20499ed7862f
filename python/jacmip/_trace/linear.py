"""Small dense linear algebra. A pivot is found by choices, so one trace holds at every point.

Values are computed as in LAPACK, and so are as accurate. Some derivatives come from a formula
instead. Such a formula is written on *differentials*: values that are 0, and only carry a derivative.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial, reduce
from typing import NamedTuple

from .elements import check_size
from .functions import where
from .scalar import Scalar, Value, apply, is_active, lift

Vector = list[Value]
# A list of rows.
Matrix = list[Vector]
_Pairs = Iterable[tuple[Value, Value]]

ZERO = lift(0)
ONE = lift(1)

# The rows of a determinant that are differentiated by cofactors. With a pivot of 0 before the last
# three rows the rank is at most n − 4, so the first and second derivatives are 0 anyway.
# More rows would cost a factorial number of terms.
_COFACTOR_ROWS = 3


def is_zero(a: Value) -> bool:
    """Whether `a` is the constant 0, for which no operation need be recorded."""
    return not isinstance(a, Scalar) and a == 0


def transposed(matrix: Sequence[Sequence[Value]]) -> Matrix:
    return [list(column) for column in zip(*matrix, strict=True)]


def identity(size: int) -> Matrix:
    return [[ONE if i == j else ZERO for j in range(size)] for i in range(size)]


def total(terms: Iterable[Value]) -> Value:
    return reduce(partial(apply, "add"), terms, ZERO)


def product(factors: Iterable[Value]) -> Value:
    return reduce(partial(apply, "multiply"), factors, ONE)


def _minus_products(start: Value, pairs: _Pairs) -> Value:
    """start − Σ a·b over the pairs (a, b)."""
    for a, b in pairs:
        if not (is_zero(a) or is_zero(b)):
            start = apply("subtract", start, apply("multiply", a, b))
    return start


def _quotient(a: Value, b: Value) -> Value:
    return a if is_zero(a) else apply("divide", a, b)


def _differential(partials: _Pairs) -> Value:
    """The differential Σ factor · d(operand) over the pairs (operand, factor)."""
    active = [
        (operand, factor)
        for operand, factor in partials
        if is_active(operand) and not is_zero(factor)
    ]
    if not active:
        return ZERO
    first_operand = active[0][0]
    assert isinstance(first_operand, Scalar)
    return first_operand.trace.with_derivative(ZERO, active)


def _minus_differentials(start: Value, pairs: _Pairs) -> Value:
    """The differential start − Σ factor · d(operand) over the pairs (factor, operand)."""
    terms = [
        (operand, apply("negative", factor))
        for factor, operand in pairs
        if is_active(operand)
    ]
    return _differential([(start, ONE), *terms]) if terms else start


def _divided_differential(differential: Value, divisor: Value) -> Value:
    return _differential([(differential, apply("divide", 1, divisor))])


def _residual_differentials(matrix: Matrix, b: Vector, x: Vector) -> Vector:
    """db − dA x, for the solution x of A x = b."""
    return [
        _minus_differentials(_differential([(entry, ONE)]), zip(x, row, strict=True))
        for entry, row in zip(b, matrix, strict=True)
    ]


def with_derivative_of(value: Value, other: Value) -> Value:
    """`value`, with the derivative that `other` has."""
    if not isinstance(other, Scalar) or not is_active(other):
        return apply("stop_gradient", value)
    return other.trace.with_derivative(value, [(other, ONE)])


class _Arithmetic(NamedTuple):
    """The two steps of a substitution, either on values or on differentials."""

    minus_products: Callable[[Value, _Pairs], Value]
    quotient: Callable[[Value, Value], Value]


_ON_VALUES = _Arithmetic(_minus_products, _quotient)
_ON_DIFFERENTIALS = _Arithmetic(_minus_differentials, _divided_differential)


def solve_triangular(
    rows: Matrix,
    b: Vector,
    *,
    is_lower: bool,
    has_unit_diagonal: bool = False,
    arithmetic: _Arithmetic = _ON_VALUES,
) -> Vector:
    """Forward or back substitution. The other triangle of `rows` is not read."""
    x = list(b)
    for i in range(len(b)) if is_lower else reversed(range(len(b))):
        known = range(i) if is_lower else range(i + 1, len(b))
        x[i] = arithmetic.minus_products(x[i], [(rows[i][j], x[j]) for j in known])
        if not has_unit_diagonal:
            x[i] = arithmetic.quotient(x[i], rows[i][i])
    return x


class Swap:
    """The exchange that brings a pivot to the index `first`.

    The pivot is the largest of the `candidates` from that index on, and of equals the earliest.
    Its index, `partner`, is itself a traced value.
    """

    def __init__(self, first: int, candidates: Vector) -> None:
        self._first = first
        self._possible_partners = [
            index
            for index in range(first, len(candidates))
            if not is_zero(candidates[index])
        ] or [first]
        self.partner = lift(self._possible_partners[0])
        largest = apply("absolute", candidates[self._possible_partners[0]])
        for index in self._possible_partners[1:]:
            size = apply("absolute", candidates[index])
            wins = apply("greater", size, largest)
            largest = where(wins, size, largest)
            self.partner = where(wins, index, self.partner)

    def __call__(self, items: Vector) -> Vector:
        """`items` after the exchange."""
        swapped = list(items)
        chosen = items[self._possible_partners[0]]
        for index in self._possible_partners:
            is_partner = apply("equal", self.partner, index)
            swapped[index] = where(is_partner, items[self._first], items[index])
            chosen = where(is_partner, items[index], chosen)
        swapped[self._first] = chosen
        return swapped

    def of_rows(self, rows: Matrix) -> Matrix:
        """The matrix with the two rows exchanged."""
        return transposed([self(column) for column in transposed(rows)])

    def sign(self) -> Value:
        """The factor by which the exchange changes a determinant."""
        return where(apply("equal", self.partner, self._first), 1, -1)


def _eliminate_column(rows: Matrix, step: int, *, may_be_singular: bool) -> None:
    """One step of Gaussian elimination in place, which leaves the multipliers below the pivot."""
    pivot_row = rows[step]
    pivot = pivot_row[step]
    if may_be_singular:
        # Below a pivot of 0 there are only zeros, which any divisor leaves as they are.
        pivot = where(apply("equal", pivot, 0), 1, pivot)
    for row in rows[step + 1 :]:
        multiplier = _quotient(row[step], pivot)
        row[step] = multiplier
        for column in range(step + 1, len(row)):
            row[column] = _minus_products(
                row[column], [(multiplier, pivot_row[column])]
            )


class LU:
    """P A = L U by partial pivoting, as LAPACK has it: `rows` holds U, and L below the diagonal."""

    def __init__(self, matrix: Matrix, *, may_be_singular: bool = False) -> None:
        check_size(0, matrix, operations=len(matrix) ** 3)
        self._matrix = matrix
        self.rows = matrix
        self.swaps: list[Swap] = []
        steps = min(len(matrix), len(matrix[0])) if matrix else 0
        for step in range(steps):
            swap = Swap(step, [row[step] for row in self.rows])
            self.swaps.append(swap)
            self.rows = swap.of_rows(self.rows)
            _eliminate_column(self.rows, step, may_be_singular=may_be_singular)

    def pivots(self) -> Vector:
        return [self.rows[step][step] for step in range(len(self.swaps))]

    def sign(self) -> Value:
        """The determinant of P."""
        return product(swap.sign() for swap in self.swaps)

    def permuted(self, items: Vector) -> Vector:
        """P times `items`."""
        for swap in self.swaps:
            items = swap(items)
        return items

    def solve(self, b: Vector) -> Vector:
        """The x of A x = b, with the derivative dx = A⁻¹(db − dA x).

        That is cheaper than to differentiate the factorisation. The coefficients in the formula
        are differentiated through the factors, so the second derivative is right too.
        """
        x = self._substituted(b, _ON_VALUES)
        residuals = _residual_differentials(self._matrix, b, x)
        dx = self._substituted(residuals, _ON_DIFFERENTIALS)
        return list(map(with_derivative_of, x, dx))

    def _substituted(self, b: Vector, arithmetic: _Arithmetic) -> Vector:
        solve = partial(solve_triangular, self.rows, arithmetic=arithmetic)
        forward = solve(self.permuted(b), is_lower=True, has_unit_diagonal=True)
        return solve(forward, is_lower=False)


def differentiable_solution(
    matrix: Matrix, inverse: Matrix, b: Vector, x: Vector
) -> Vector:
    """`x` with the derivative S (db − dA x), where S is a solver's `inverse` of the `matrix` A."""
    check_size(0, matrix, operations=3 * len(matrix) ** 3)

    def solution(inverse: Matrix, b: Vector, x: Vector) -> Vector:
        residuals = _residual_differentials(matrix, b, x)
        dx = [_differential(zip(residuals, row, strict=True)) for row in inverse]
        return list(map(with_derivative_of, x, dx))

    # The S and the x in that formula need derivatives too, for the second one to be right.
    columns = [
        solution(inverse, unit, column)
        for unit, column in zip(identity(len(matrix)), transposed(inverse), strict=True)
    ]
    return solution(transposed(columns), b, solution(inverse, b, x))


def cholesky(rows: Matrix) -> tuple[Matrix, Value]:
    """L with A = L Lᵀ, from the lower triangle, and whether A fails to be positive definite."""
    check_size(0, rows, operations=len(rows) ** 3 // 3)
    factor = [[ZERO] * len(rows) for _ in rows]
    fails = ZERO
    for i, row in enumerate(factor):
        for j in range(i + 1):
            rest = _minus_products(rows[i][j], zip(row[:j], factor[j], strict=False))
            if j < i:
                row[j] = _quotient(rest, factor[j][j])
            else:
                fails = apply("logical_or", fails, apply("less_equal", rest, 0))
                row[j] = apply("sqrt", rest)
    return factor, fails


def determinant(rows: Matrix) -> Value:
    """The product of the LU's pivots, with first and second derivatives at a singular matrix too."""
    check_size(0, rows, operations=2 * len(rows) ** 3)
    factors = LU(rows, may_be_singular=True)
    value = apply("multiply", factors.sign(), _product_in_range(factors.pivots()))
    return with_derivative_of(value, _determinant_to_differentiate(rows))


def _determinant_to_differentiate(rows: Matrix) -> Value:
    """The determinant in a form that divides by no 0 where a derivative depends on the quotient.

    Columns are pivoted as well as rows, so that a pivot is 0 only if all that is left is. The last
    rows are expanded by cofactors, which take no division. Those cancel, so the value is poor.
    """
    signs: Vector = []
    pivots: Vector = []
    while len(rows) > _COFACTOR_ROWS:
        column_sizes = [
            total(apply("absolute", entry) for entry in column)
            for column in transposed(rows)
        ]
        column_swap = Swap(0, column_sizes)
        rows = [column_swap(row) for row in rows]
        row_swap = Swap(0, [row[0] for row in rows])
        rows = row_swap.of_rows(rows)
        _eliminate_column(rows, 0, may_be_singular=True)
        signs += [column_swap.sign(), row_swap.sign()]
        pivots.append(rows[0][0])
        rows = [row[1:] for row in rows[1:]]
    return product([*signs, *pivots, _by_cofactors(rows)])


def _by_cofactors(rows: Matrix) -> Value:
    """The determinant, by Laplace's expansion along the first row."""
    if not rows:
        return ONE
    expansion = ZERO
    for column, entry in enumerate(rows[0]):
        minor = _by_cofactors([row[:column] + row[column + 1 :] for row in rows[1:]])
        term = apply("multiply", entry, minor)
        expansion = apply("subtract" if column % 2 else "add", expansion, term)
    return expansion


def _product_in_range(factors: Vector) -> Value:
    """Takes large and small factors in turns, so that it overflows only if the result does."""

    def is_large(a: Value) -> Value:
        return apply("greater", apply("absolute", a), 1)

    so_far, *remaining = factors or [ONE]
    while remaining:
        # Chooses a factor on the other side of 1 than the product, if there is one.
        chosen, *others = remaining
        remaining = []
        for other in others:
            is_same_side = apply("equal", is_large(chosen), is_large(so_far))
            remaining.append(where(is_same_side, chosen, other))
            chosen = where(is_same_side, other, chosen)
        so_far = apply("multiply", so_far, chosen)
    return so_far

"""Small dense linear algebra. A pivot is found by choices, so one trace holds at every point."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial, reduce

from .elements import check_size
from .functions import where
from .scalar import Scalar, Value, apply, is_active, lift

Vector = list[Value]
# By rows.
Matrix = list[Vector]

ZERO, ONE = lift(0), lift(1)


def is_zero(a: Value) -> bool:
    return not isinstance(a, Scalar) and a == 0


def transposed(matrix: Sequence[Sequence[Value]]) -> Matrix:
    return [[*column] for column in zip(*matrix, strict=True)]


def identity(size: int) -> Matrix:
    return [[ONE if i == j else ZERO for j in range(size)] for i in range(size)]


def total(terms: Iterable[Value]) -> Value:
    return reduce(partial(apply, "add"), terms, ZERO)


def product(factors: Iterable[Value]) -> Value:
    return reduce(partial(apply, "multiply"), factors, ONE)


def _less_products(start: Value, pairs: Iterable[tuple[Value, Value]]) -> Value:
    for a, b in pairs:
        if not (is_zero(a) or is_zero(b)):
            start = apply("subtract", start, apply("multiply", a, b))
    return start


def _quotient(a: Value, b: Value) -> Value:
    return a if is_zero(a) else apply("divide", a, b)


class Swap:
    """Exchanges the item at `first` with the largest from there on, of equals the earliest."""

    def __init__(self, first: int, candidates: Vector) -> None:
        rivals = [
            it for it in range(first, len(candidates)) if not is_zero(candidates[it])
        ]
        self._first, self._partners = first, rivals or [first]
        self.partner = lift(self._partners[0])
        best = apply("absolute", candidates[self._partners[0]])
        for place in rivals[1:]:
            size = apply("absolute", candidates[place])
            wins = apply("greater", size, best)
            best, self.partner = (
                where(wins, size, best),
                where(wins, place, self.partner),
            )

    def __call__(self, items: Vector) -> Vector:
        swapped, chosen = [*items], items[self._partners[0]]
        for place in self._partners:
            is_partner = apply("equal", self.partner, place)
            swapped[place] = where(is_partner, items[self._first], items[place])
            chosen = where(is_partner, items[place], chosen)
        swapped[self._first] = chosen
        return swapped

    def of_rows(self, rows: Matrix) -> Matrix:
        return transposed([*map(self, transposed(rows))])

    def sign(self) -> Value:
        return where(apply("equal", self.partner, self._first), 1, -1)


def _eliminate_column(rows: Matrix, step: int, *, may_be_singular: bool) -> None:
    """One step of Gauss, which leaves the multipliers below the pivot."""
    top = rows[step]
    pivot = top[step]
    if may_be_singular:
        pivot = where(apply("equal", pivot, 0), 1, pivot)
    for row in rows[step + 1 :]:
        row[step] = multiplier = _quotient(row[step], pivot)
        for column in range(step + 1, len(row)):
            row[column] = _less_products(row[column], [(multiplier, top[column])])


class LU:
    """P A = L U by partial pivoting, as LAPACK has it: `rows` holds U, and L below the diagonal."""

    def __init__(self, matrix: Matrix, *, may_be_singular: bool = False) -> None:
        check_size(0, matrix, operations=len(matrix) ** 3)
        self._matrix, self.rows = matrix, matrix
        self.swaps: list[Swap] = []
        for step in range(min(len(matrix), len(matrix[0])) if matrix else 0):
            self.swaps.append(Swap(step, [row[step] for row in self.rows]))
            self.rows = self.swaps[-1].of_rows(self.rows)
            _eliminate_column(self.rows, step, may_be_singular=may_be_singular)

    def pivots(self) -> Vector:
        return [self.rows[it][it] for it in range(len(self.swaps))]

    def sign(self) -> Value:
        """The determinant of P."""
        return product(swap.sign() for swap in self.swaps)

    def permuted(self, items: Vector) -> Vector:
        return reduce(lambda so_far, swap: swap(so_far), self.swaps, items)

    def solve(self, b: Vector) -> Vector:
        """The derivative is dx = A⁻¹(db − dA x), and does not pass through the factors.

        The slopes in that formula do, so that the second derivative is right too.
        """
        x = self._substituted(b, _less_products, _quotient)
        residuals = [
            _less_differentials(_differential([(it, ONE)]), zip(x, row, strict=True))
            for it, row in zip(b, self._matrix, strict=True)
        ]
        changes = self._substituted(
            residuals, _less_differentials, _divided_differential
        )
        return [*map(with_derivative_of, x, changes)]

    def _substituted(self, b: Vector, less: "_Less", over: "_Over") -> Vector:
        forward = _substituted(self.rows, self.permuted(b), True, less, None)
        return _substituted(self.rows, forward, False, less, over)


_Less = Callable[[Value, Iterable[tuple[Value, Value]]], Value]
_Over = Callable[[Value, Value], Value]


def _substituted(
    rows: Matrix, b: Vector, is_lower: bool, less: _Less, over: _Over | None
) -> Vector:
    x = [*b]
    for i in range(len(b)) if is_lower else reversed(range(len(b))):
        known = range(i) if is_lower else range(i + 1, len(b))
        x[i] = less(x[i], [(rows[i][j], x[j]) for j in known])
        if over:
            x[i] = over(x[i], rows[i][i])
    return x


def solve_triangular(
    rows: Matrix, b: Vector, *, is_lower: bool, has_unit_diagonal: bool = False
) -> Vector:
    """The other triangle is not read."""
    over = None if has_unit_diagonal else _quotient
    return _substituted(rows, b, is_lower, _less_products, over)


def _differential(terms: Iterable[tuple[Value, Value]]) -> Value:
    """A zero whose derivative is the sum of slope · d(operand), over pairs (operand, slope)."""
    active = [
        (it, slope) for it, slope in terms if is_active(it) and not is_zero(slope)
    ]
    if not active or not isinstance(first := active[0][0], Scalar):
        return ZERO
    return first.trace.with_derivative(ZERO, active)


def _less_differentials(start: Value, pairs: Iterable[tuple[Value, Value]]) -> Value:
    terms = [(it, apply("negative", slope)) for slope, it in pairs if is_active(it)]
    return _differential([(start, ONE), *terms]) if terms else start


def _divided_differential(a: Value, b: Value) -> Value:
    return _differential([(a, apply("divide", 1, b))])


def with_derivative_of(value: Value, other: Value) -> Value:
    if not isinstance(other, Scalar) or not is_active(other):
        return apply("stop_gradient", value)
    return other.trace.with_derivative(value, [(other, ONE)])


def differentiable_solution(
    matrix: Matrix, inverse: Matrix, b: Vector, x: Vector
) -> Vector:
    """`x` with the derivative S (db − dA x), where S is a solver's inverse of the matrix A."""
    check_size(0, matrix, operations=3 * len(matrix) ** 3)

    def solution(inverse: Matrix, b: Vector, x: Vector) -> Vector:
        residuals = [
            _less_differentials(_differential([(it, ONE)]), zip(x, row, strict=True))
            for it, row in zip(b, matrix, strict=True)
        ]
        changes = [_differential(zip(residuals, row, strict=True)) for row in inverse]
        return [*map(with_derivative_of, x, changes)]

    # The S and the x in that formula need their own derivatives, for the second one to be right.
    units, columns = identity(len(matrix)), transposed(inverse)
    changing_inverse = transposed([*map(partial(solution, inverse), units, columns)])
    return solution(changing_inverse, b, solution(inverse, b, x))


def cholesky(rows: Matrix) -> tuple[Matrix, Value]:
    """L with A = L Lᵀ, from the lower triangle, and whether A fails to be positive definite."""
    check_size(0, rows, operations=len(rows) ** 3 // 3)
    factor, fails = [[ZERO] * len(rows) for _ in rows], ZERO
    for i, row in enumerate(factor):
        for j in range(i + 1):
            rest = _less_products(rows[i][j], zip(row[:j], factor[j], strict=False))
            if j < i:
                row[j] = _quotient(rest, factor[j][j])
            else:
                fails = apply("logical_or", fails, apply("less_equal", rest, 0))
                row[j] = apply("sqrt", rest)
    return factor, fails


def determinant(rows: Matrix) -> Value:
    """The product of the pivots, with first and second derivatives at a singular matrix too.

    For those, columns are pivoted as well, so that a pivot is 0 only if all that is left is. And the
    last three rows are differentiated by cofactors, which take no division. Their value is not
    taken that way, since cofactors cancel.
    """
    check_size(0, rows, operations=2 * len(rows) ** 3)
    signs: Vector = []
    pivots: Vector = []
    while len(rows) > 3:
        sizes = [total(apply("absolute", it) for it in row) for row in transposed(rows)]
        of_columns = Swap(0, sizes)
        rows = [*map(of_columns, rows)]
        of_rows = Swap(0, [row[0] for row in rows])
        rows = of_rows.of_rows(rows)
        _eliminate_column(rows, 0, may_be_singular=True)
        signs += [of_columns.sign(), of_rows.sign()]
        pivots.append(rows[0][0])
        rows = [row[1:] for row in rows[1:]]
    by_cofactors = product([*signs, *pivots, _by_cofactors(rows)])
    rest = LU(rows, may_be_singular=True)
    size = _product_in_range([*pivots, *rest.pivots()])
    return with_derivative_of(product([*signs, rest.sign(), size]), by_cofactors)


def _product_in_range(factors: Vector) -> Value:
    """Takes large and small factors in turns, so that it overflows only if the result does."""

    def is_large(a: Value) -> Value:
        return apply("greater", apply("absolute", a), 1)

    so_far, *rest = factors or [ONE]
    while rest:
        chosen, *others = rest
        rest = []
        for other in others:
            is_alike = apply("equal", is_large(chosen), is_large(so_far))
            rest.append(where(is_alike, chosen, other))
            chosen = where(is_alike, other, chosen)
        so_far = apply("multiply", so_far, chosen)
    return so_far


def _by_cofactors(rows: Matrix) -> Value:
    determinant = ZERO if rows else ONE
    for column, entry in enumerate(rows[0] if rows else []):
        minor = _by_cofactors([row[:column] + row[column + 1 :] for row in rows[1:]])
        term = apply("multiply", entry, minor)
        determinant = apply("subtract" if column % 2 else "add", determinant, term)
    return determinant

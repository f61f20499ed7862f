"""`numpy.linalg` and `scipy.linalg` on traced arrays. Leading axes are a batch."""

import inspect
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.lib.array_utils import normalize_axis_tuple

from .._trace import linear
from .._trace.elements import each, elements, fold, on_cores
from .._trace.functions import where
from .._trace.linear import LU, Matrix, Vector, transposed
from .._trace.scalar import Value, apply, refuse
from .dtypes import REAL, cast
from .path import all_in, all_of, raise_if
from .reductions import summed
from .ufuncs import WHAT_WORKS

# Gives x for the b of A x = b, once A has been factorised.
_Solver = Callable[[Vector], Vector]

# Squares of sizes between 1 / _SAFE_SIZE and _SAFE_SIZE are normal, and 10²⁸ of them can be added.
_SAFE_SIZE = 1e140
# Brings any other float64 into that range. A power of 2 rounds nothing.
_RESCALING = 2.0**600


def _square(a: Any) -> Any:
    """`a` as reals, if it is a square matrix or a stack of such."""
    a = cast(a, REAL)
    if a.ndim < 2 or a.shape[-1] != a.shape[-2]:
        raise np.linalg.LinAlgError("Last 2 dimensions of the array must be square")
    return a


def _raise_if_singular(pivots: Vector) -> None:
    is_regular = all_of(apply("not_equal", pivot, 0) for pivot in pivots)
    raise_if(apply("logical_not", is_regular), np.linalg.LinAlgError, "Singular matrix")


def _solved(factorise: Callable[[Matrix], _Solver], a: Any, b: Any) -> Any:
    """The x of a x = b, where b is one vector, or else has a right-hand side in each column."""

    def solve_columns(rows: Matrix, right: Matrix) -> Matrix:
        solver = factorise(rows)
        return transposed([solver(column) for column in transposed(right)])

    b = cast(b, REAL)
    right = b[:, None] if b.ndim == 1 else b
    x = on_cores(solve_columns, "(n,n),(n,k)->(n,k)", _square(a), right)
    return x[..., 0] if b.ndim == 1 else x


def _by_lu(rows: Matrix) -> _Solver:
    factors = LU(rows)
    _raise_if_singular(factors.pivots())
    return factors.solve


def _by_substitution(is_lower: bool, has_unit_diagonal: bool, rows: Matrix) -> _Solver:
    if not has_unit_diagonal:
        _raise_if_singular([row[index] for index, row in enumerate(rows)])
    return partial(
        linear.solve_triangular,
        rows,
        is_lower=is_lower,
        has_unit_diagonal=has_unit_diagonal,
    )


def _solve(a: Any, b: Any) -> Any:
    return _solved(_by_lu, a, b)


def _inv(a: Any) -> Any:
    return _solve(a, np.eye(_square(a).shape[-1]))


def _det(a: Any) -> Any:
    return on_cores(linear.determinant, "(n,n)->()", _square(a))


def _slogdet(a: Any) -> Any:
    def sign_and_logarithm(rows: Matrix) -> tuple[Value, Value]:
        factors = LU(rows, may_be_singular=True)
        pivots = factors.pivots()
        # As in NumPy, a pivot that is NaN counts as positive.
        signs = [where(pivot < 0, -1, pivot != 0) for pivot in pivots]
        logarithms = [apply("log", apply("absolute", pivot)) for pivot in pivots]
        return linear.product([factors.sign(), *signs]), linear.total(logarithms)

    named_tuple = type(np.linalg.slogdet([[1]]))
    return named_tuple(*on_cores(sign_and_logarithm, "(n,n)->(),()", _square(a)))


def _cholesky(a: Any, *, upper: bool = False) -> Any:
    def factor(rows: Matrix) -> Matrix:
        lower, fails = linear.cholesky(transposed(rows) if upper else rows)
        raise_if(fails, np.linalg.LinAlgError, "Matrix is not positive definite")
        return transposed(lower) if upper else lower

    return on_cores(factor, "(n,n)->(n,n)", _square(a))


def _norm(x: Any, ord: Any = None, axis: Any = None, keepdims: bool = False) -> Any:
    x = cast(x, REAL)
    axes = normalize_axis_tuple(range(x.ndim) if axis is None else axis, x.ndim)
    if ord is None or (ord, len(axes)) in (("fro", 2), (2, 1)):
        norm = each(partial(apply, "sqrt"), summed(x * x, axes))
    elif len(axes) != 1 or isinstance(ord, str) or ord == 0:
        refuse(x, f"np.linalg.norm of order {ord} cannot be traced here; {WHAT_WORKS}")
    elif np.isinf(ord):
        extreme = partial(apply, "maximum" if ord > 0 else "minimum")
        norm = fold(extreme, _sizes(x), axes, 0)
    else:
        power = partial(apply, "power")
        norm = each(power, summed(each(power, _sizes(x), ord), axes), 1 / ord)
    return np.expand_dims(norm, axes) if keepdims else norm


def _sizes(array: Any) -> Any:
    return each(partial(apply, "absolute"), array)


# Our version of each function of `numpy.linalg` that calls compiled code.
IN_NUMPY: dict[Callable[..., Any], Callable[..., Any]] = {
    np.linalg.solve: _solve,
    np.linalg.inv: _inv,
    np.linalg.det: _det,
    np.linalg.slogdet: _slogdet,
    np.linalg.cholesky: _cholesky,
    np.linalg.norm: _norm,
}


def _scipy_solve(
    a: Any,
    b: Any,
    lower: bool = False,
    overwrite_a: bool = False,
    overwrite_b: bool = False,
    check_finite: bool = True,
    assume_a: str | None = None,
    transposed: bool = False,
) -> Any:
    a = _assumed(a, assume_a, lower)
    b = np.atleast_1d(elements(b))
    if assume_a in ("pos", "positive definite"):
        return _cho_solve(_cho_factor(a), b)
    return _solve(a.swapaxes(-1, -2) if transposed else a, b)


def _scipy_inv(
    a: Any,
    overwrite_a: bool = False,
    check_finite: bool = True,
    *,
    assume_a: str | None = None,
    lower: bool = False,
) -> Any:
    identity = np.eye(np.atleast_2d(elements(a)).shape[-1])
    return _scipy_solve(a, identity, lower, assume_a=assume_a)


def _assumed(a: Any, structure: str | None, lower: bool) -> Any:
    """The matrix that SciPy reads from `a`, if its option `assume_a` names this `structure`."""
    a = _square(np.atleast_2d(elements(a)))
    row, column = np.indices(a.shape[-2:])
    # Some structures have a long name and a short one, which begin alike.
    prefix = (structure or "general")[:3]
    if prefix in {"sym", "her", "pos"}:
        is_read = row >= column if lower else row <= column
        return np.where(is_read, a, a.swapaxes(-1, -2))
    entries_read = {
        "dia": row == column,
        "tri": abs(row - column) <= 1,
        "upp": row <= column,
        "low": row >= column,
    }
    return np.where(entries_read[prefix], a, 0.0) if prefix in entries_read else a


def _solve_triangular(
    a: Any,
    b: Any,
    trans: Any = 0,
    lower: bool = False,
    unit_diagonal: bool = False,
    *_: Any,
    **__: Any,
) -> Any:
    if trans not in (0, "N"):
        a = elements(a).swapaxes(-1, -2)
        lower = not lower
    return _solved(partial(_by_substitution, lower, unit_diagonal), a, b)


def _scipy_cholesky(a: Any, lower: bool = False, *_: Any, **__: Any) -> Any:
    return _cholesky(a, upper=not lower)


def _cho_factor(a: Any, lower: bool = False, *_: Any, **__: Any) -> Any:
    return _scipy_cholesky(a, lower), lower


def _cho_solve(c_and_lower: Any, b: Any, *_: Any, **__: Any) -> Any:
    factor, lower = c_and_lower
    # The matrix is L Lᵀ or Uᵀ U, so the factor is transposed in one of the two solves.
    halfway = _solve_triangular(factor, b, trans=int(not lower), lower=lower)
    return _solve_triangular(factor, halfway, trans=int(lower), lower=lower)


def _block_diag(*blocks: Any) -> Any:
    matrices = [np.atleast_2d(cast(block, REAL)) for block in blocks]
    grid = [[np.zeros((len(a), b.shape[1])) for b in matrices] for a in matrices]
    for index, matrix in enumerate(matrices):
        grid[index][index] = matrix
    return cast(np.block(grid), REAL)


def _scipy_norm(
    a: Any,
    ord: Any = None,
    axis: Any = None,
    keepdims: bool = False,
    *_: Any,
    **__: Any,
) -> Any:
    """The length of a vector comes from BLAS, which scales so that no square leaves the range."""
    a = cast(a, REAL)
    if a.ndim != 1 or ord not in (None, 2) or axis is not None or keepdims:
        return _norm(a, ord, axis, keepdims)
    largest = fold(partial(apply, "maximum"), _sizes(a), (0,), 0).item()
    scale = where(largest < 1 / _SAFE_SIZE, _RESCALING, 1)
    scale = where(largest > _SAFE_SIZE, 1 / _RESCALING, scale)
    return _norm(each(partial(apply, "multiply", scale), a)).item() / scale


def raise_unless_finite(arrays: Any) -> None:
    """The test of `np.asarray_chkfinite`, on an array or on each of a tuple."""
    if isinstance(arrays, tuple):
        for array in arrays:
            raise_unless_finite(array)
        return
    are_finite = all_in(each(lambda size: apply("less", size, np.inf), _sizes(arrays)))
    message = "array must not contain infs or NaNs"
    raise_if(apply("logical_not", are_finite), ValueError, message)


def as_in_scipy(
    ours: Callable[..., Any], function: Any, arguments: Any, keywords: dict[str, Any]
) -> Any:
    """Calls `ours` for SciPy's `function`, after the test that its option `check_finite` asks for."""
    given = inspect.signature(function).bind(*arguments, **keywords)
    given.apply_defaults()
    if given.arguments.get("check_finite"):
        for name in ("a", "b", "c_and_lower"):
            raise_unless_finite(given.arguments.get(name, ()))
    return ours(*arguments, **keywords)


# Our versions of functions of `scipy.linalg`. They ignore `overwrite_a` and `overwrite_b`.
IN_SCIPY: dict[str, Callable[..., Any]] = {
    "solve": _scipy_solve,
    "inv": _scipy_inv,
    "det": lambda a, *_, **__: _det(a),
    "cholesky": _scipy_cholesky,
    "cho_factor": _cho_factor,
    "cho_solve": _cho_solve,
    "solve_triangular": _solve_triangular,
    "block_diag": _block_diag,
    "norm": _scipy_norm,
}

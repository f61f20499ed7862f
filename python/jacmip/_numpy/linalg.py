"""`numpy.linalg` and `scipy.linalg` on arrays of objects. Leading axes are a batch."""

import inspect
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.lib.array_utils import normalize_axis_tuple

from .._trace import linear
from .._trace.elements import each, fold, objects, on_cores
from .._trace.functions import where
from .._trace.linear import LU, Matrix, Vector, transposed
from .._trace.scalar import Value, apply, refuse
from .dtypes import REAL, cast
from .path import all_of, raise_if
from .ufuncs import WHAT_WORKS

_Solver = Callable[[Vector], Vector]


def _square(a: Any) -> Any:
    a = cast(a, REAL)
    if a.ndim < 2 or a.shape[-1] != a.shape[-2]:
        raise np.linalg.LinAlgError("Last 2 dimensions of the array must be square")
    return a


def _raise_if_singular(pivots: Vector) -> None:
    is_regular = all_of(apply("not_equal", it, 0) for it in pivots)
    raise_if(apply("logical_not", is_regular), np.linalg.LinAlgError, "Singular matrix")


def _solved(solver: Callable[[Matrix], _Solver], a: Any, b: Any) -> Any:
    def columns(rows: Matrix, right: Matrix) -> Matrix:
        return transposed([*map(solver(rows), transposed(right))])

    b = cast(b, REAL)
    right = b[:, None] if b.ndim == 1 else b
    x = on_cores(columns, "(n,n),(n,k)->(n,k)", _square(a), right)
    return x[..., 0] if b.ndim == 1 else x


def _by_lu(rows: Matrix) -> _Solver:
    factors = LU(rows)
    _raise_if_singular(factors.pivots())
    return factors.solve


def _by_substitution(is_lower: bool, has_unit_diagonal: bool, rows: Matrix) -> _Solver:
    if not has_unit_diagonal:
        _raise_if_singular([row[it] for it, row in enumerate(rows)])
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
    def parts(rows: Matrix) -> tuple[Value, Value]:
        factors = LU(rows, may_be_singular=True)
        signs = [apply("sign", pivot) for pivot in factors.pivots()]
        logs = [apply("log", apply("absolute", pivot)) for pivot in factors.pivots()]
        return linear.product([factors.sign(), *signs]), linear.total(logs)

    results = on_cores(parts, "(n,n)->(),()", _square(a))
    return type(np.linalg.slogdet([[1]]))(*results)


def _cholesky(a: Any, *, upper: bool = False) -> Any:
    def factor(rows: Matrix) -> Matrix:
        lower, fails = linear.cholesky(transposed(rows) if upper else rows)
        raise_if(fails, np.linalg.LinAlgError, "Matrix is not positive definite")
        return transposed(lower) if upper else lower

    return on_cores(factor, "(n,n)->(n,n)", _square(a))


def _norm(x: Any, ord: Any = None, axis: Any = None, keepdims: bool = False) -> Any:
    x = cast(x, REAL)
    axes = normalize_axis_tuple(range(x.ndim) if axis is None else axis, x.ndim)
    add, power = partial(apply, "add"), partial(apply, "power")
    if ord in (None, "fro") or (ord == 2 and len(axes) == 1):
        norm = each(partial(apply, "sqrt"), fold(add, x * x, axes, 0))
    elif len(axes) != 1 or ord == 0:
        refuse(x, f"np.linalg.norm of order {ord} cannot be traced here; {WHAT_WORKS}")
    elif np.isinf(ord):
        norm = fold(
            partial(apply, "maximum" if ord > 0 else "minimum"), abs(x), axes, 0
        )
    else:
        norm = each(power, fold(add, each(power, abs(x), ord), axes, 0), 1 / ord)
    return np.expand_dims(norm, axes) if keepdims else norm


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
    return _solve(a.swapaxes(-1, -2) if transposed else a, b)


def _scipy_inv(
    a: Any,
    overwrite_a: bool = False,
    check_finite: bool = True,
    *,
    assume_a: str | None = None,
    lower: bool = False,
) -> Any:
    return _inv(_assumed(a, assume_a, lower))


def _assumed(a: Any, structure: str | None, lower: bool) -> Any:
    """The matrix as SciPy reads it, if it is told of a structure."""
    a = _square(np.atleast_2d(objects(a)))
    kind, (i, j) = (structure or "general")[:3], np.indices(a.shape[-2:])
    if kind in {"sym", "her", "pos"}:
        a = np.where(i >= j if lower else i <= j, a, a.swapaxes(-1, -2))
        if kind == "pos":
            _cholesky(a)
        return a
    read = {"dia": i == j, "tri": abs(i - j) < 2, "upp": i <= j, "low": i >= j}
    return np.where(read[kind], a, 0.0) if kind in read else a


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
        a, lower = objects(a).swapaxes(-1, -2), not lower
    return _solved(partial(_by_substitution, lower, unit_diagonal), a, b)


def _scipy_cholesky(a: Any, lower: bool = False, *_: Any, **__: Any) -> Any:
    return _cholesky(a, upper=not lower)


def _cho_factor(a: Any, lower: bool = False, *_: Any, **__: Any) -> Any:
    return _scipy_cholesky(a, lower), lower


def _cho_solve(c_and_lower: Any, b: Any, *_: Any, **__: Any) -> Any:
    factor, lower = c_and_lower
    half = _solve_triangular(factor, b, int(not lower), lower)
    return _solve_triangular(factor, half, int(lower), lower)


def _block_diag(*blocks: Any) -> Any:
    parts = [np.atleast_2d(cast(it, REAL)) for it in blocks]
    rows = [
        [a if i == j else np.zeros((len(a), b.shape[1])) for j, b in enumerate(parts)]
        for i, a in enumerate(parts)
    ]
    return cast(np.block(rows), REAL)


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
    largest = fold(partial(apply, "maximum"), abs(a), (0,), 0).item()
    scale = where(largest > 1e140, 2.0**-600, where(largest < 1e-140, 2.0**600, 1))
    return _norm(each(partial(apply, "multiply", scale), a)).item() / scale


def raise_unless_finite(arrays: Any) -> None:
    if isinstance(arrays, tuple):
        for array in arrays:
            raise_unless_finite(array)
        return
    sizes = each(partial(apply, "absolute"), arrays).flat
    are_finite = all_of(apply("less", size, np.inf) for size in sizes)
    message = "array must not contain infs or NaNs"
    raise_if(apply("logical_not", are_finite), ValueError, message)


def as_in_scipy(
    own: Callable[..., Any], function: Any, arguments: Any, keywords: dict[str, Any]
) -> Any:
    """Our version of one of SciPy's functions, after the test that `check_finite` asks for."""
    given = inspect.signature(function).bind(*arguments, **keywords)
    given.apply_defaults()
    if given.arguments.get("check_finite"):
        for name in ("a", "b", "c_and_lower"):
            raise_unless_finite(given.arguments.get(name, ()))
    return own(*arguments, **keywords)


# The options `overwrite_…` change no result.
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

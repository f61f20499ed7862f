"""Solves, inverses, determinants and Cholesky's factor, against JAX's derivatives."""

import casadi as ca
import jacmip
import jacmip.casadi
import jacmip.jax
import jacmip.numpy
import jax
import jax.numpy as jnp
import jax.scipy.linalg
import numpy as np
import pytest
import scipy.linalg
from numpy_reference import generated
from test_casadi import unless_too_old

jax.config.update("jax_enable_x64", True)

RANDOM = np.random.default_rng(0)
BASE, MIX = RANDOM.normal(size=(4, 4)), RANDOM.normal(size=(4, 4, 3))
BASE[0, 0], MIX[0, 0] = 0, [1, 0, 0]
# Each takes other pivots. At the first, the entry that comes first is 0.
POINTS = [np.array([0, 0.5, -1]), *RANDOM.normal(size=(3, 3))]


def operands(xp, x):
    a = BASE + MIX @ x
    return a, a @ a.T + np.eye(4), xp.sin(a[1]) * x[0] + 1


CASES = {
    "solve": lambda xp, sp, a, s, b: xp.linalg.solve(a, b),
    "batch": lambda xp, sp, a, s, b: xp.linalg.solve(
        xp.stack([a, s])[:, :3, :3], a[:3, :2]
    ),
    "inv": lambda xp, sp, a, s, b: xp.linalg.inv(a[:3, :3]) + sp.inv(s[:3, :3]),
    "det": lambda xp, sp, a, s, b: xp.linalg.det(a) * sp.det(s[:2, :2]),
    "slogdet": lambda xp, sp, a, s, b: xp.stack([*xp.linalg.slogdet(a)]),
    "cholesky": lambda xp, sp, a, s, b: xp.linalg.cholesky(s) + sp.cholesky(s),
    "cho_solve": lambda xp, sp, a, s, b: sp.cho_solve(sp.cho_factor(s), b),
    "positive": lambda xp, sp, a, s, b: sp.solve(s, b, assume_a="pos") + sp.solve(a, b),
    "triangular": lambda xp, sp, a, s, b: (
        sp.solve_triangular(s + a, b, lower=True)
        + sp.solve_triangular(a, b, trans="T", unit_diagonal=True)
    ),
}


def assert_all_close(ours, theirs):
    for a, b in zip(ours, theirs, strict=True):
        np.testing.assert_allclose(np.ravel(a), np.ravel(b), 1e-8, 1e-9)


def reference(function):
    return jax.jit(
        lambda x: (function(x), jax.grad(function)(x), jax.hessian(function)(x))
    )


@pytest.mark.parametrize("name", CASES)
def test_numpy_and_jax(name):
    def function(xp, sp):
        def total(x):
            results = xp.ravel(CASES[name](xp, sp, *operands(xp, x)))
            return results @ np.cos(np.arange(results.size))

        return total

    theirs = reference(function(jnp, jax.scipy.linalg))
    on_numpy = function(np, scipy.linalg)
    ours = jacmip.numpy.value_grad_and_hessian(on_numpy, np.zeros(3), effort=0)
    graph = jacmip.jax.trace(function(jnp, jax.scipy.linalg), np.zeros(3))
    from_jax = generated(graph, derivative="hessian")
    for x in POINTS:
        assert_all_close(ours(x), theirs(x))
        assert_all_close(from_jax(x), theirs(x))


def test_casadi():
    x = ca.MX.sym("x", 3)
    a = BASE + ca.reshape(MIX.reshape(16, 3) @ x, 4, 4).T
    b = ca.sin(a[1, :].T) * x[0] + 1
    inner = ca.Function("inner", [x], [ca.solve(a, b), ca.horzsplit(ca.inv(a))[2]])
    y = ca.dot(*inner(x)) + ca.det(a) + ca.solve(a.T, b, "qr")[1]
    f = ca.Function("f", [x], [y])

    def function(x):
        a, _, b = operands(jnp, x)
        solve = jnp.linalg.solve
        return (
            solve(a, b) @ jnp.linalg.inv(a)[:, 2] + jnp.linalg.det(a) + solve(a.T, b)[1]
        )

    with unless_too_old():
        ours = jacmip.casadi.value_grad_and_hessian(f, effort=0)
        for point in POINTS:
            found = [block.full() for block in ours(point)]
            assert_all_close(found, reference(function)(point))


def test_twenty_unknowns():
    a, b = RANDOM.normal(size=(20, 20)), RANDOM.normal(size=20)
    y, partials = jacmip.numpy.value_and_jacobian(
        lambda x: np.linalg.solve(a + np.diag(x), b), b, effort=0
    )(b)
    inverse = np.linalg.inv(a + np.diag(b))
    assert_all_close([y, partials], [inverse @ b, -inverse * (inverse @ b)])


@pytest.mark.parametrize(
    "function", [np.linalg.inv, np.linalg.cholesky, scipy.linalg.inv]
)
def test_numpy_raises_where_it_would(function):
    ours = jacmip.numpy.value(function, np.zeros((2, 2)))
    np.testing.assert_allclose(ours(4 * np.eye(2)), function(4 * np.eye(2)))
    with pytest.raises(np.linalg.LinAlgError):
        ours(np.ones((2, 2)))


def test_jax_gives_nan_where_it_would():
    y, _ = jacmip.jax.value_and_jacobian(jnp.linalg.cholesky, np.eye(2), effort=0)(
        -np.eye(2)
    )
    np.testing.assert_array_equal(y, jnp.linalg.cholesky(-np.eye(2)))

"""`jvp`, `vjp` and `hvp` of NumPy functions, against JAX and against the whole matrices."""

import inspect
import pickle
from functools import partial

import jacmip
import jacmip.numpy as jn
import jax
import jax.numpy as jnp
import numpy as np
import pytest
from jacmip._numpy.piecewise import Piecewise
from numpy.testing import assert_allclose, assert_array_equal
from scipy.optimize import minimize, rosen, rosen_der, rosen_hess_prod
from scipy.sparse.linalg import LinearOperator

jax.config.update("jax_enable_x64", True)

X = np.array([0.3, -0.7, 1.1])
V = np.array([2.0, 0.0, -0.5])
W = np.array([[1.5, -1.0, 0.0], [0.25, 2.0, 3.0]])


def field(x, s=1.25, xp=np):
    return xp.stack([xp.sin(s * x) * x[::-1], xp.exp(x[0] * x) / (s + x**2)])


def energy(x, s=1.25, xp=np):
    return xp.sum(field(x, s, xp) ** 2)


def halved(x):
    """Its loop has no end of paths, so each is compiled when a call takes it."""
    while x @ x > 1:
        x = x / 2
    return x**3 @ x[::-1]


def assert_close(got, wanted):
    assert np.shape(got) == np.shape(wanted)
    assert_allclose(got, wanted, rtol=1e-12, atol=1e-13, equal_nan=False)


def jax_hvp(function, x, v):
    return jax.jvp(jax.grad(function), (x,), (v,))[1]


def test_each_product_is_that_of_jax():
    in_jax = partial(field, xp=jnp)
    assert_close(jn.jvp(field, X, effort=0.01)(X, V), jax.jvp(in_jax, (X,), (V,))[1])
    assert_close(jn.vjp(field, X, effort=0.01)(X, W), jax.vjp(in_jax, X)[1](W)[0])
    hvp = jn.hvp(energy, X, effort=0.01)
    assert_close(hvp(X, V), jax_hvp(partial(energy, xp=jnp), X, V))
    weighted = jn.hvp(field, X, weighted=True, effort=0.01)
    assert_close(weighted(X, W, V), jax_hvp(lambda x: jnp.sum(W * in_jax(x)), X, V))


@pytest.mark.parametrize(
    "function",
    [
        lambda x, xp: xp.maximum(x, 0.0) ** 2 * x[::-1],
        lambda x, xp: xp.maximum(x, x[::-1]) * x,
        lambda x, xp: xp.where(x > 0, x**3, -x * x[0]),
        lambda x, xp: x**2 * xp.floor(x) + xp.sign(x) * x[1],
        lambda x, xp: xp.tanh(400 * x) + xp.arctan2(x, 1 + x[0] ** 2),
    ],
)
def test_kinks_ties_and_zeros_are_as_in_jax(function):
    ours = partial(function, xp=np)
    theirs = partial(function, xp=jnp)
    jvp = jn.jvp(ours, X, effort=0)
    vjp = jn.vjp(ours, X, effort=0)
    hvp = jn.hvp(ours, X, weighted=True, effort=0)
    for x in np.array([[0.0, 0.0, 0.0], [1.0, 0.0, 1.0], [-2.0, 1.0, 0.0]]):
        assert_close(jvp(x, V), jax.jvp(theirs, (x,), (V,))[1])
        assert_close(vjp(x, V), jax.vjp(theirs, x)[1](V)[0])
        assert_close(hvp(x, W[1], V), jax_hvp(lambda x: W[1] @ theirs(x), x, V))


def test_a_branch_that_is_not_taken_brings_no_nan():
    def root(x):
        return np.sum(np.where(x > 0, np.sqrt(x), x**2))

    example = np.ones(3)
    x = np.array([4.0, 0.0, -1.0])
    assert_close(jn.jvp(root, example, effort=0)(x, [4, 1, 1]), -1.0)
    assert_close(jn.vjp(root, example, effort=0)(x, 4), [1.0, 0.0, -8.0])
    assert_close(jn.hvp(root, example, effort=0)(x, [32, 1, 0]), [-1.0, 2.0, 0.0])


def test_several_inputs_have_tuples():
    both = partial(field, xp=jnp)
    vectors = (V, 0.5)
    jvp = jn.jvp(field, X, 1.25, argnum=(0, 1), effort=0)
    assert_close(jvp(X, 2.0, vectors), jax.jvp(both, (X, 2.0), vectors)[1])

    vjp = jn.vjp(field, X, 1.25, argnum=(0, 1), effort=0)
    hvp = jn.hvp(energy, X, 1.25, argnum=(0, 1), effort=0)
    gradient = jax.grad(partial(energy, xp=jnp), (0, 1))
    for got, wanted in [
        (vjp(X, 2.0, W), jax.vjp(both, X, 2.0)[1](W)),
        (hvp(X, 2.0, vectors), jax.jvp(gradient, (X, 2.0), vectors)[1]),
    ]:
        assert isinstance(got, tuple)
        for ours, theirs in zip(got, wanted, strict=True):
            assert_close(ours, theirs)

    by_scalar = jn.jvp(field, X, 1.25, argnum=1, effort=0)
    assert_close(by_scalar(X, 2.0, 3.0), jvp(X, 2.0, (0 * V, 3.0)))


def test_points_and_vectors_broadcast_as_batches():
    jvp = jn.jvp(field, X, effort=0)
    points = np.stack([X, 2 * X])
    jacobians = jn.jacobian(field, X, effort=0)(points)
    assert_close(jvp(points[:, None], np.eye(3)), np.moveaxis(jacobians, -1, 1))


def test_the_vector_is_in_the_signature_and_may_be_a_keyword():
    def cubes(x, v):
        return v * x**3

    hvp = jn.hvp(cubes, X, 2.0, weighted=True, effort=0)
    assert str(inspect.signature(hvp)) == "(x, v, weights, v_)"
    assert_close(hvp(v_=V, weights=W[1], v=2.0, x=X), 12 * W[1] * X * V)

    jvp = jn.jvp(field, X, 2.0, effort=0)
    assert list(inspect.signature(jvp).parameters) == ["x", "s", "v", "xp"]
    assert_array_equal(jvp(X, v=V), jvp(X, 1.25, V))


@pytest.mark.parametrize("weights", [(), (2.0,)])
def test_paths_are_followed_also_in_a_batch_and_after_pickling(weights):
    hvp = jn.hvp(halved, X, weighted=bool(weights), effort=0)
    hessian = jn.hessian(halved, X, weighted=bool(weights), effort=0)
    assert isinstance(hvp, Piecewise)
    copy = pickle.loads(pickle.dumps(hvp))
    points = np.stack([X, -9 * X, X / 2, 1.1 * X])
    wanted = hessian(points, *weights) @ V
    assert_close(hvp(-9 * X, *weights, V), wanted[1])
    assert_close(copy(points, *weights, V), wanted)


@pytest.mark.parametrize(("product", "vector"), [(jn.jvp, V), (jn.vjp, W)])
def test_a_pickled_product_gives_the_same_bits(product, vector):
    function = product(field, X, effort=0)
    copy = pickle.loads(pickle.dumps(function))
    assert_array_equal(copy(X, v=vector), function(X, vector))


def test_scipy_takes_them_as_hessp_and_in_a_linear_operator():
    def valley(x):
        return np.sum(100 * (x[1:] - x[:-1] ** 2) ** 2 + (1 - x[:-1]) ** 2)

    hessp = jn.hvp(valley, X, effort=0)
    assert_close(hessp(X, V), rosen_hess_prod(X, V))
    best = minimize(rosen, X, method="trust-ncg", jac=rosen_der, hessp=hessp)
    assert_allclose(best.x, 1, rtol=1e-3)

    def flat(x):
        return field(x).ravel()

    operator = LinearOperator(
        (6, 3),
        matvec=partial(jn.jvp(flat, X, effort=0), X),
        rmatvec=partial(jn.vjp(flat, X, effort=0), X),
    )
    jacobian = jn.jacobian(flat, X, effort=0)(X)
    assert_close(operator @ np.eye(3), jacobian)
    assert_close(operator.T @ np.eye(6), jacobian.T)


def test_a_product_may_be_zero():
    assert_array_equal(jn.hvp(np.sum, X, effort=0)(X, V), np.zeros(3))
    assert_array_equal(jn.jvp(np.floor, X, effort=0)(X, V), np.zeros(3))


def test_what_makes_no_sense_is_refused():
    for product in (jn.jvp, jn.vjp, jn.hvp):
        with pytest.raises(jacmip.InputError, match="cannot be sparse"):
            product(energy, X, sparse=True)
    with pytest.raises(jacmip.InputError, match="weighted=True"):
        jn.hvp(field, X)
    with pytest.raises(jacmip.InputError, match=r"v is float64 of shape \(2,\)"):
        jn.jvp(field, X, effort=0)(X, np.ones(2))


def test_code_has_the_products_too():
    graph = jn.trace(energy, X)
    module = {}
    code = jacmip.code(graph, language="python", derivative="hvp", effort=0)
    exec(code.text, module)  # noqa: S102
    _, product = module[code.name](X, None, V)
    assert_close(product, jax_hvp(partial(energy, xp=jnp), X, V))

"""Convolution, pooling, the gamma function, and primitives that have no entry."""

import jacmip
import jacmip.numpy
import jax
import jax.numpy as jnp
import numpy as np
import pytest
import scipy.special
from jacmip.jax import hessian, trace
from jax import lax
from jax.extend.core import Primitive
from jax.interpreters import ad, batching, mlir
from test_jax import KINKS, POINTS, X, check, check_code

WEIGHTS = np.cos(np.arange(2 * 4 * 5 * 3.0)).reshape(2, 4, 5, 3)


def image(x):
    return jnp.sin(WEIGHTS[..., None] * x).sum(-1)


def convolution(x, shape, *options, **more):
    kernel = x[0] + np.sin(np.arange(np.prod(shape))).reshape(shape)
    return lax.conv_general_dilated(image(x), kernel, *options, **more)


WINDOWS = [
    lambda x: [jnp.convolve(x, x[:2], it) for it in ("full", "same", "valid")],
    lambda x: convolution(x, (2, 4, 2, 2), (2, 1), [(1, -1), (0, 2)], (2, 1), (1, 2)),
    lambda x: convolution(
        x, (2, 2, 3, 2), (1, 2), "SAME", dimension_numbers=("NHWC", "HWIO", "NHWC")
    ),
    lambda x: convolution(x, (4, 2, 3, 3), (1, 1), "VALID", feature_group_count=2),
    lambda x: convolution(x, (4, 4, 3, 3), (1, 1), "VALID", batch_group_count=2),
    lambda x: lax.reduce_window(
        image(x), 0.0, lax.add, (1, 2, 2, 1), (1, 2, 2, 1), "SAME"
    ),
    lambda x: lax.reduce_window(
        image(x), -jnp.inf, lax.max, (1, 3, 2, 1), (1, 2, 2, 2), "SAME"
    ),
]


@pytest.mark.parametrize("function", WINDOWS)
def test_convolution_and_pooling(function):
    check_code(function)


def test_pooling_at_a_tie():
    check(lambda x: lax.reduce_window(x, jnp.inf, lax.min, (2,), (1,), "SAME"), KINKS)


def test_lgamma_and_its_two_derivatives():
    check(lambda x: [lax.lgamma(4 * x + 0.1), lax.digamma(x)])
    a = np.array([1e-8, 0.1, 1, 1.4616, 9.99, 35, 1e9, -1e-3, -0.5, -7.25, -100.9])
    got = jacmip.numpy.value_grad_and_hessian(scipy.special.gammaln, 1.0, effort=0)(a)
    wanted = [
        scipy.special.gammaln(a),
        scipy.special.digamma(a),
        scipy.special.polygamma(1, a),
    ]
    np.testing.assert_allclose(got, wanted, 1e-13, 1e-15)


def test_a_sharding_constraint_is_a_copy():
    mesh = jax.sharding.Mesh(np.array(jax.devices()[:1]), "all")
    sharding = jax.sharding.NamedSharding(mesh, jax.sharding.PartitionSpec())
    check(lambda x: lax.with_sharding_constraint(x * x, sharding))


def primitive(rule):
    """It squares, and only its lowering says so."""
    made = Primitive("squared")
    made.def_abstract_eval(lambda a: a)
    mlir.register_lowering(
        made, mlir.lower_fun(lambda a: a * a, multiple_results=False)
    )
    batching.defvectorized(made)
    if rule:
        ad.defjvp(made, rule)
    return made.bind


@pytest.mark.parametrize(
    "rule", [lambda da, a: da * a + a * da, lambda da, a: jnp.sin(a) * da]
)
def test_an_unknown_primitive_is_lowered_and_keeps_its_own_derivative(rule):
    squared = primitive(rule)

    def function(x):
        return squared(x * x[0]).sum()

    check(function)
    theirs = jax.jit(jax.hessian(function))
    np.testing.assert_allclose(
        hessian(function, X, effort=0)(POINTS[1]), theirs(POINTS[1])
    )


def test_one_without_a_rule_has_the_derivative_of_its_lowering():
    _, derivatives = jacmip.jax.value_and_jacobian(primitive(None), X, effort=0)(X)
    np.testing.assert_allclose(derivatives, np.diag(2 * X))


def test_one_that_refuses_a_derivative_is_refused():
    def rule(da, a):
        raise RuntimeError("not here")

    with pytest.raises(jacmip.TraceError, match="`squared`: not here"):
        trace(primitive(rule), X)

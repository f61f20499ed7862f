"""What releases of JAX write in different ways, and what happens with one that we misread."""

import sys
from functools import partial

import jacmip
import jax
import jax.numpy as jnp
import numpy as np
import pytest
import scipy.special
from jacmip.jax import trace
from jax import lax
from jax.extend.core import Primitive
from jax.scipy import linalg, special
from numpy.testing import assert_allclose
from test_jax import X, check, check_code, generated
from test_jax_primitives import primitive

GRID = np.array([-1.0, 0.0, 0.5, 2.0])
# Not symmetric, and far from singular at all of the points.
MATRIX = np.array([[6.0, 1.0, 2.0], [0.5, 5.0, 0.25], [1.0, -1.0, 7.0]])


def product_of_sines(x):
    return lax.scan(lambda carry, item: (jnp.sin(carry * item), carry), x[0], x)[1]


COMMON = {
    "scans": lambda x: [
        lax.scan(
            lambda carry, pair: ({"a": carry["a"] * pair[0] + x}, pair[1] * carry["a"]),
            {"a": x},
            (x, x * x),
            unroll=2,
        ),
        lax.scan(lambda carry, _: (jnp.sin(carry) * x, None), x, length=2),
        lax.scan(lambda _, item: (None, item * x), None, x),
        lax.scan(lambda carry, item: (carry * item, carry), x[0], x[:0]),
        lax.map(jnp.sin, x, batch_size=2),
        lax.associative_scan(jnp.multiply, x),
    ],
    "transformed loops": lambda x: [
        jax.grad(lambda x: product_of_sines(x).sum())(x),
        jax.vmap(lambda a: lax.fori_loop(0, 2, lambda i, b: jnp.sin(a * b), 1.0))(x),
        jax.grad(lambda x: jax.checkpoint(jnp.tanh)(x * x).sum())(x),
    ],
    "tables": lambda x: [
        jnp.interp(x, GRID, GRID**2, left="extrapolate", right=x[1]),
        jnp.interp(x, GRID, GRID**2, period=4.3),
        jnp.interp(0.2, GRID + x[0], GRID * x[1]),
        jnp.digitize(x, GRID) * x,
        jnp.searchsorted(GRID, x, method="compare_all") * x,
    ],
    "statistics": lambda x: [
        jnp.std(x),
        jnp.nanmean(x),
        jnp.average(x, weights=x * x),
        jnp.einsum("ij,j,i", MATRIX, x, x),
        jax.nn.standardize(x),
        jax.ops.segment_sum(x, np.array([0, 1, 0]), 2),
    ],
    "normal distribution": lambda x: [
        special.ndtr(x),
        special.log_ndtr(8 * x),
        special.ndtri(jax.nn.sigmoid(3 * x[0])),
        jax.grad(special.ndtr)(x[0]),
        jax.nn.gelu(x, approximate=False),
    ],
}


@pytest.mark.parametrize("name", COMMON)
def test_common_functions(name):
    check_code(COMMON[name], tolerance=1e-7)


def test_gamma_and_beta():
    """Against SciPy, since JAX takes long to compile its own."""

    def function(x):
        return jnp.array([special.betaln(*x), special.gamma(x.min())])

    code = generated(function, np.ones(2))
    for a, b in [(0.3, 2.5), (-1.25, 0.5), (10.0, 10.0), (0.5, 30.0), (1e9, 2.5)]:
        values, derivatives = code([a, b])
        gamma = scipy.special.gamma(min(a, b))
        assert_allclose(values, [scipy.special.betaln(a, b), gamma], 1e-6)
        digamma = scipy.special.digamma
        assert_allclose(derivatives[0], digamma([a, b]) - digamma(a + b), 1e-6, 1e-13)
        assert_allclose(derivatives[1].sum(), gamma * digamma(min(a, b)))


def test_a_rule_on_a_function_that_jax_computes_from_bits_counts():
    with_rule = jax.custom_jvp(special.ndtr)
    with_rule.defjvp(lambda x, dx: (with_rule(*x), 3 * dx[0]))
    check(with_rule)


def test_the_users_own_bit_masks_are_refused():
    def split_half_mask(x):
        bits = lax.bitcast_convert_type(x, np.int64)
        return lax.bitcast_convert_type(bits & -(2**27), np.float64)

    with pytest.raises(jacmip.TraceError, match="bitcast_convert_type"):
        trace(split_half_mask, X)


@pytest.mark.parametrize("lower", [False, True])
def test_a_solver_that_reads_one_triangle(lower):
    solve = partial(linalg.solve, assume_a="pos", lower=lower)
    check_code(lambda x: [solve(MATRIX, x), solve(MATRIX + jnp.outer(x, X), x)])


def test_windows_that_are_longer_than_their_input_give_nothing():
    def function(x):
        convolved = lax.conv(x[None, None, :2], x[None, None], (1,), "VALID")
        pooled = lax.reduce_window(x, 0.0, lax.add, (4,), (1,), "VALID")
        return x + convolved.sum() + pooled.sum()

    check_code(function)


def test_a_reference_is_refused():
    scale = jax.new_ref(jnp.ones(3))
    with pytest.raises(jacmip.TraceError, match="jax.Ref"):
        trace(lambda x: x * scale[...], X)
    with pytest.raises(jacmip.TraceError, match="new_ref"):
        trace(lambda x: jax.new_ref(x)[...], X)


@pytest.mark.parametrize("name", ["cumsum", "copy"], ids=["parameters", "shape"])
def test_a_primitive_that_has_changed_is_named_with_the_tested_releases(name):
    changed = Primitive(name)
    changed.def_abstract_eval(lambda array: array.update(shape=()))
    with pytest.raises(jacmip.TraceError, match=f"`{name}`.*tested with JAX 0.10.0 to"):
        trace(changed.bind, X)


def test_without_the_private_table_of_lowerings_an_unknown_primitive_is_refused(
    monkeypatch,
):
    monkeypatch.setitem(sys.modules, "jax._src.interpreters.mlir", None)
    assert trace(jnp.sin, X).edges
    with pytest.raises(jacmip.TraceError, match="`squared` cannot be traced"):
        trace(primitive(None), X)

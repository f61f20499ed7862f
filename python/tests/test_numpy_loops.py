"""The functions that the user gets for large arrays, which run as loops over kernels."""

import pickle

import jacmip
import numpy as np
import pytest
from jacmip._trace import recorder
from jacmip.numpy import (
    hessian,
    hvp,
    jacobian,
    jvp,
    value,
    value_and_jacobian,
    value_grad_and_hessian,
    vjp,
)
from whole_array_styles import STYLES, data

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def as_kernels(monkeypatch):
    monkeypatch.setattr(recorder, "MOST_UNROLLED_NODES", 0)


def assert_near(found, expected, tolerance):
    scale = 1 + abs(np.asarray(expected)).max()
    np.testing.assert_allclose(
        np.ravel(found), np.ravel(expected), 0, tolerance * scale
    )


@pytest.mark.parametrize(
    "name", ["heat", "springs", "scattered", "sparse_products", "masks", "inv", "det"]
)
def test_products_and_hessians_agree_with_differences(name, as_kernels):
    function, shape = STYLES[name](600)
    random = np.random.default_rng(1)
    x = random.uniform(0.5, 1.5, shape)
    v = random.normal(size=shape)
    w = random.normal(size=np.shape(function(x)))

    def along_v(of):
        return (of(x + 1e-7 * v) - of(x - 1e-7 * v)) / 2e-7

    forward = jvp(function, x, effort=0)(x, v)
    assert_near(forward, along_v(function), 1e-5)
    backward = vjp(function, x, effort=0)
    assert_near(np.sum(backward(x, w) * v), np.sum(w * forward), 1e-10)
    second = hvp(function, x, effort=0, weighted=True)(x, w, v)
    assert_near(second, along_v(lambda x: backward(x, w)), 1e-5)
    matrix = hessian(function, x, effort=0, sparse=True, weighted=True)(x, w)
    assert_near(matrix @ v.ravel(), second, 1e-10)


def coupled(u, v, scale):
    return np.sum(scale["by_cell"] * u[1:] ** 2 * v) * scale["all"]


def test_several_inputs_get_a_block_each_and_a_hessian_is_symmetric(as_kernels):
    u = data(601)
    v = data(600)
    scale = {"all": 3.0, "by_cell": 2 * data(600)}
    factor = 3 * scale["by_cell"]
    for sparse in (False, True):
        ours = value_grad_and_hessian(
            coupled, u, v, scale, argnum=(0, 1), effort=0, sparse=sparse
        )
        y, (by_u, by_v), blocks = ours(u, v, scale)
        (uu, uv), (vu, vv) = [
            [block.toarray() if sparse else block for block in row] for row in blocks
        ]
        assert_near(y, coupled(u, v, scale), 1e-14)
        assert_near(by_u, np.r_[0, 2 * factor * u[1:] * v], 1e-14)
        assert_near(by_v, factor * u[1:] ** 2, 1e-14)
        assert_near(uu, np.diag(np.r_[0, 2 * factor * v]), 1e-14)
        assert_near(uv, np.eye(601, 600, -1) * 2 * factor * u[1:], 1e-14)
        assert np.array_equal(vu, uv.T)
        assert vv.shape == (600, 600)
        assert not vv.any()


def stencil(x):
    return (np.roll(x, 1) - x / 3) * np.roll(x, -1) + np.sqrt(x)


def test_values_have_numpys_bits_at_a_million_unknowns():
    x = data(1_000_000)
    assert np.array_equal(value(stencil, x)(2 * x), stencil(2 * x))


def test_changing_one_result_changes_no_other():
    x = data(5000)
    ours = jacobian(stencil, x, effort=0, sparse=True)
    first = ours(x)
    kept = first.copy()
    second = ours(x)
    second.data[::2] = 0
    second.eliminate_zeros()
    for matrix in (first, ours(x)):
        assert matrix.nnz == 15_000
        assert (matrix != kept).nnz == 0


def test_loops_take_batches_and_can_be_pickled():
    x = data(2, 5000)
    ours = value_and_jacobian(stencil, x[0], effort=0, sparse=True)
    y, matrices = pickle.loads(pickle.dumps(ours))(x)
    assert np.array_equal(y, [stencil(x[0]), stencil(x[1])])
    second = matrices.coords[0] == 1
    assert np.array_equal(matrices.data[second], ours(x[1])[1].data)


def test_a_test_of_all_elements_raises_only_where_it_fails():
    def guarded(x):
        if np.any(x < 0):
            raise ValueError("a negative density")
        return stencil(x)

    x = data(5000)
    ours = jvp(guarded, x, effort=0)
    assert np.array_equal(ours(x, x), jvp(stencil, x, effort=0)(x, x))
    with pytest.raises(ValueError, match="negative density"):
        ours(np.r_[x[1:], -1], x)


def test_a_matrix_that_cannot_fit_names_the_way_out():
    x = data(100_000)
    with pytest.raises(jacmip.InputError, match="sparse=True"):
        jacobian(stencil, x)
    with pytest.raises(jacmip.InputError, match="jvp, vjp and hvp"):
        jacobian(lambda x: x - x.mean(), x, sparse=True)
    product = jvp(lambda x: x * x.mean(), x, effort=0)(x, x)
    assert_near(product, 2 * x * x.mean(), 1e-12)

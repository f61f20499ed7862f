"""Tables in NumPy and JAX, and indices that depend on a value."""

import jacmip.numpy
import jax.numpy as jnp
import numpy as np
import pytest
import test_jax
from jax import lax
from numpy_reference import check

GRID, HEIGHTS = np.array([-1, -0.5, 0.25, 1, 1.5]), np.array([2, -1, 0.5, 4, 3])
POINTS = [*np.random.default_rng(0).uniform(-2, 2, (12, 3))]


def by_hand(x):
    i = np.clip(np.searchsorted(GRID, x[0]) - 1, 0, len(GRID) - 2)
    return HEIGHTS[i] + (x[0] - GRID[i]) * [*HEIGHTS][i + 1] * x[1]


IN_NUMPY = [
    by_hand,
    lambda x: np.interp(x, GRID, HEIGHTS),
    lambda x: np.interp(x[0], GRID + x[1], HEIGHTS * x[2], left=x[1], right=-1),
    lambda x: np.interp(x, GRID, HEIGHTS, period=2.7),
    lambda x: x * np.take(HEIGHTS, np.digitize(x, GRID) - 1),
    lambda x: np.outer(x, HEIGHTS).take(
        np.searchsorted(GRID, x, "right"), 1, mode="clip"
    ),
    lambda x: x[x.argmax()] * np.outer(x, x)[1, np.argmin(x)],
]


@pytest.mark.parametrize("function", IN_NUMPY)
def test_in_numpy(function):
    check(function, POINTS)
    assert jacmip.numpy.trace(function, POINTS[0]).edges


def test_numpy_at_knots_and_past_the_ends(awkward):
    def function(a):
        indices = [np.searchsorted(GRID, a, side) for side in ("left", "right")]
        return [np.interp(a, GRID, HEIGHTS), *indices, np.argmax([0.5, a, 1])]

    ours = jacmip.numpy.value(function, 0.0)
    for a in [*awkward, *GRID]:
        np.testing.assert_allclose(ours(a), function(a), 1e-14)
    looked_up = jacmip.numpy.value(lambda x: x[x[0].astype(int)], np.ones(3))
    assert looked_up([-2, 5, 7]) == 5
    with pytest.raises(IndexError):
        looked_up([3, 5, 7])


def index(x):
    return (3 * x).astype(int)


IN_JAX = [
    lambda x: jnp.interp(x, GRID, HEIGHTS * x[0]),
    lambda x: x * jnp.searchsorted(GRID, x, side="right"),
    lambda x: lax.dynamic_slice(
        jnp.outer(x, HEIGHTS), (index(x)[0], index(x)[1]), (2, 3)
    ),
    lambda x: lax.dynamic_update_slice(x[0] * HEIGHTS, x[1:], [index(x)[2]]),
    lambda x: [
        x[index(x)],
        jnp.outer(x, HEIGHTS)[:, index(x)],
        jnp.take(x, index(x), fill_value=7),
    ],
    lambda x: jnp.take_along_axis(jnp.outer(x, HEIGHTS), index(x)[:, None] % 5, 1),
    lambda x: [
        x.at[index(x)].add(x * x),
        jnp.outer(x, x).at[index(x)[0], 1:].set(x[:2]),
    ],
    lambda x: x.at[index(x)[1]].set(x[0] ** 2, mode="clip"),
]


@pytest.mark.parametrize("function", IN_JAX)
def test_in_jax(function):
    test_jax.check(function, [*POINTS, GRID[:3], GRID[2:]])

"""A function that is made of operations has NumPy's values, in formulas and when it is traced."""

import itertools

import jacmip
import numpy as np
import pytest
from jacmip.numpy import value

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")

ARITIES = {
    "square": 1,
    "reciprocal": 1,
    "radians": 1,
    "deg2rad": 1,
    "degrees": 1,
    "rad2deg": 1,
    "floor_divide": 2,
    "clip": 3,
}


@pytest.mark.parametrize(("name", "arity"), ARITIES.items())
def test_formulas_and_traces_agree_with_numpy(name, arity, awkward):
    inputs = ", ".join("abc"[:arity])
    graph = jacmip.Graph.parse(
        f"name: f\ninputs: [{inputs}]\noutputs: [y]\nformulas: y = np.{name}({inputs})\n"
    )
    generated = {}
    exec(jacmip.code(graph, language="python", effort=0).text, generated)  # noqa: S102
    function = getattr(np, name)
    traced = value(lambda x: function(*x), np.ones(arity))
    values = awkward[::3] if arity == 3 else [*awkward, 0.1]
    points = np.array([*itertools.product(values, repeat=arity)])
    expected = function(*points.T)
    for results in (
        [generated["f"](x)[0][0] for x in points],
        [traced(x) for x in points],
    ):
        np.testing.assert_allclose(results, expected, rtol=1e-15, atol=0)
        zeros = expected == 0
        assert np.array_equal(np.signbit(results)[zeros], np.signbit(expected)[zeros])

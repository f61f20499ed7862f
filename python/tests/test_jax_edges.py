"""A traced function has JAX's values and derivatives, also where they are surprising."""

import inspect
import itertools
import pickle

import jacmip
import jax
import jax.numpy as jnp
import numpy as np
import pytest
from jacmip._jax import scalars
from jacmip._jax.primitives import COMBINERS
from jacmip._native import Operation
from jacmip.jax import hessian, trace, value_and_jacobian
from jax import lax
from jax.scipy.special import entr

# Compiling takes most of the time here.
jax.config.update("jax_disable_most_optimizations", True)


@pytest.fixture(params=[False, True], ids=["single", "double"])
def precision(request):
    with jax.enable_x64(request.param):
        yield


def assert_alike(ours, theirs):
    ours, theirs = (dict(jax.tree.leaves_with_path(it)) for it in (ours, theirs))
    assert ours.keys() == theirs.keys()
    for path, it in theirs.items():
        tolerance = {"float32": 3e-5, "float64": 1e-12}.get(it.dtype.name, 0)
        np.testing.assert_allclose(ours[path], it, tolerance, err_msg=str(path))


def assert_same(function, *batches):
    """The first argument is real, and `function` takes the others."""
    examples = [it[0] for it in batches]
    ours = value_and_jacobian(lambda _, *it: function(*it), 0.0, *examples, effort=0)
    mapped = jax.vmap(lambda *it: ours(0.0, *it)[0])
    assert_alike(mapped(*batches), jax.jit(jax.vmap(function))(*batches))


def grid(values, count, dtype):
    return [*jnp.array([*itertools.product(values, repeat=count)], dtype).T]


def each_primitive(a, b):
    """All that the tracer knows by name, and JAX has for this type."""
    names = {name for it in Operation.all() for name in it.names}
    names |= {*scalars.RENAMED, *scalars.SPECIAL_RULES, "square", "round"}
    names = {
        f"bitwise_{it}" if it in {"and", "or", "xor", "not"} else it for it in names
    }
    if a.dtype != bool:
        names = {it for it in names if not it.startswith("bitwise")}
    results = {}
    for name in names & {*dir(lax)} - {"stop_gradient", "reciprocal"}:
        for operands in ([a], [a, b], [a, b, -a if a.dtype != bool else a]):
            try:
                results[name] = getattr(lax, name)(*operands)
                break
            except (TypeError, ValueError):
                continue
    pair = jnp.stack([a, b, a])
    for kind in COMBINERS:
        is_logic = kind in {"and", "or", "xor"}
        for name in {f"reduce_{kind}", f"cum{kind}"} & {*dir(lax)}:
            if is_logic == (a.dtype == bool):
                results[name] = getattr(lax, name)(pair, 0 if "cum" in name else (0,))
    results["places"] = jnp.argmax(pair), jnp.argmin(pair)
    results["products"] = pair @ pair[::-1], pair.sum(), a**3
    assert len(results) > 12
    return results


@pytest.mark.usefixtures("precision")
def test_each_primitive_on_reals(awkward):
    def function(a, b):
        others = [jnp.round(a), jnp.signbit(a), jnp.signbit(jnp.abs(a)) & ~jnp.isnan(a)]
        others += [jax.nn.relu(a), jax.nn.relu6(a), jnp.logaddexp(a, b), jnp.fmax(a, b)]
        casts = [
            a.astype(it) for it in (bool, "i1", "u1", "i4", "f2", "bfloat16", "f4")
        ]
        return each_primitive(a, b), others, [it.astype(float) for it in casts]

    assert_same(function, *grid(awkward, 2, float))


@pytest.mark.usefixtures("precision")
@pytest.mark.parametrize("dtype", [bool, np.int8, np.uint8])
def test_each_primitive_on_booleans_and_integers(dtype):
    values = np.array([0, 1, -1, 2, -7, 127, -128]).astype(dtype)
    assert_same(each_primitive, *grid(values, 2, dtype))


@pytest.mark.usefixtures("precision")
def test_integers_that_overflow_or_have_more_digits_than_a_real():
    def function(a, b):
        return a * b, a + b, -a, a // b, a % b, a == b, 1 / (a // 9).astype(float)

    values = [
        0,
        -1,
        7,
        50_000,
        100_003,
        128_849,
        2**24,
        2**24 + 1,
        1103515245,
        2**31 - 1,
        -(2**31),
    ]
    assert_same(function, *grid(values, 2, np.int32))


def test_a_graph_has_the_overflow_too():
    graph = trace(lambda x, n: x * (n * 1103515245), 1.0, np.int32(1))
    made, module = jacmip.code(graph, language="python", effort=0), {}
    exec(made.text, module)  # noqa: S102
    assert (
        module["kernel"]([1.0], [123456789.0])[0] == jnp.int32(123456789) * 1103515245
    )


def with_rule(function, derivative):
    custom = jax.custom_jvp(function)
    custom.defjvp(lambda x, dx: (custom(*x), derivative(*x, *dx)))
    return custom


def with_reverse_rule(pull):
    custom = jax.custom_vjp(lambda a: a)
    custom.defvjp(lambda a: (a, a), lambda a, bar: (pull(a, bar),))
    return custom


quantise = with_rule(lambda x: jnp.round(x), lambda x, dx: dx)
lowest = jnp.finfo(jnp.float32).min

IN_FLOAT32 = {
    "constants": (lambda r: 4 * 1.65e-21 * ((3.4e-10 / r) ** 12 - (3.4e-10 / r) ** 6), 3.7e-10),
    "abs": (lambda x: jnp.arctan2(jnp.abs(x), -1.0), -0.0),
    "huge tie": (lambda x: jax.nn.softmax(jnp.where(x > 9, x, lowest)), [0.3, 1.2]),
    "three tie": (lambda x: x.max(), [1.0, 1.0, 0.0, 1.0]),
    "infinite derivative": (lambda x: entr(x[0]) + x[1], [0.0, 0.25]),
    "rule on relu": (with_rule(jax.nn.relu, lambda x, dx: dx), [-1.0, 2.0]),
    "rule on its body": (with_rule(jax.nn.relu.fun, lambda x, dx: dx), [-1.0, 2.0]),
    "whole value": (lambda x: quantise(x**5).astype(int) * x, np.linspace(1.1, 2, 9)),
    "out of range": (jax.grad(lambda z: jnp.sum(z[np.array([1, 7])] ** 2)), [1.0, 2, 3]),
}  # fmt: skip


@pytest.mark.parametrize("name", IN_FLOAT32)
def test_in_float32(name):
    function, x = IN_FLOAT32[name]
    with jax.enable_x64(False):
        x = jnp.array(x)
        y, derivatives = value_and_jacobian(function, x, effort=0.3)(x)
        assert_alike(
            (y, derivatives),
            jax.jit(lambda x: (function(x), jax.jacrev(function)(x)))(x),
        )


@pytest.mark.parametrize(
    "function",
    [
        with_reverse_rule(lambda a, bar: jnp.clip(bar, -2, 2)),
        with_reverse_rule(lambda a, bar: bar + a),
        with_reverse_rule(lambda a, bar: jnp.where(bar > 0, bar, 0)),
        with_reverse_rule(lambda a, bar: bar / jnp.linalg.norm(bar)),
        with_rule(jnp.sin, lambda x, dx: dx * dx),
        with_rule(jnp.sin, lambda x, dx: jnp.cos(x)),
    ],
)
def test_a_rule_that_is_not_linear_is_refused(function):
    with pytest.raises(jacmip.TraceError, match="not linear"):
        trace(function, jnp.ones(2))


def test_jax_nn_gives_plain_formulas():
    def function(x):
        return jax.nn.relu(x) + jax.nn.relu6(x) + jax.nn.softplus(x)

    assert "add_slope" not in trace(function, 1.0).to_formulas()


def test_a_trace_has_the_second_derivative_of_a_rule():
    grown = with_rule(lambda x: jnp.round(x), lambda x, dx: 3 * x * grown(x) * dx)
    call = jacmip._jax.call.Call(grown, [1.0], 0, is_for_graph=False)
    first, _ = call.trace.function().derivative("jacobian", 0, False)
    second, _ = first.derivative("jacobian", 0, False)
    expected = [jax.grad(grown)(2.25), jax.grad(jax.grad(grown))(2.25)]
    assert second.evaluate([[2.25], []])[-1] == expected


AGAIN = {
    "cond": (lambda x: lax.cond(x[0] > 0, jnp.sqrt, jnp.square, x[0]) * x[1], [-3.0, 2.0]),
    "where": (lambda x: jnp.where(x[0] > 0, jnp.sqrt(x[0]), x[0] ** 3) * x[1], [-3.0, 2.0]),
    "power": (lambda x: x[0] ** x[1], [4.0, 0.0]),
    "kinks": (lambda x: jnp.maximum(x[0], x[1]) * (abs(x[0]) + jnp.sign(x[1]) + 1), [0.0, 0.0]),
}  # fmt: skip


@pytest.mark.parametrize("name", AGAIN)
def test_jax_can_differentiate_our_function(name):
    function, x = AGAIN[name]
    x = jnp.array(x)
    ours = value_and_jacobian(function, x, effort=0)
    expected = jax.jit(jax.jacfwd(lambda x: (function(x), jax.jacfwd(function)(x))))(x)
    assert np.isfinite(expected[1]).all()
    for mode in (jax.jacfwd, jax.jacrev):
        assert_alike(jax.jit(mode(ours))(x), expected)


def scaled_square(x, scale=2.0):
    return scale * x * x


def test_keywords_and_pickles():
    def copy_for(function):
        return pickle.loads(
            pickle.dumps(value_and_jacobian(function, 1.0, 1.0, effort=0))
        )

    copy = copy_for(scaled_square)
    assert (copy(3.0), copy(scale=1.0, x=3.0)) == ((18, 12), (9, 6))
    assert jax.grad(lambda x: copy(x)[1])(3.0) == 4
    copy = copy_for(lambda x, scale: scale * x)
    assert copy.lower(3.0, 2.0).compile()(3.0, 2.0) == (6, 2)
    with pytest.raises(jacmip.InputError, match="could not be pickled"):
        jax.grad(lambda x: copy(x, 2.0)[1])(3.0)


@pytest.mark.parametrize(
    "wrap", [lambda function: function, jax.jit], ids=["plain", "jit"]
)
def test_our_function_has_the_attributes_and_the_signature_of_its_source(wrap):
    def event(t: float, y, gain=2.0):
        """Zero at the ground."""
        return gain * t * y

    source = wrap(event)
    source.terminal = True
    ours = value_and_jacobian(source, 1.0, 1.0, 1.0, effort=0)
    for function in (ours, pickle.loads(pickle.dumps(ours))):
        assert (function.__name__, function.__doc__) == ("event", event.__doc__)
        assert function.terminal
        assert inspect.signature(function) == inspect.signature(event)
        assert not hasattr(function, "direction")

    weighted = hessian(source, 1.0, 1.0, effort=0, weighted=True)
    assert weighted.terminal
    assert str(inspect.signature(weighted)) == "(t: float, y, weights, gain=2.0)"
    assert weighted(1.0, 2.0, weights=3.0) == 0


def test_a_tie_of_three_in_a_running_or_a_segment_maximum_goes_pair_by_pair():
    def function(x):
        return lax.cummax(x)[-1], jax.ops.segment_max(x, np.zeros(3, int), 1)[0]

    x = jnp.ones(3)
    _, derivatives = value_and_jacobian(function, x, effort=0)(x)
    np.testing.assert_array_equal(derivatives, [[0.25, 0.25, 0.5]] * 2)

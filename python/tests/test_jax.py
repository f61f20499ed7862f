"""Against JAX's own Jacobian."""

import math

import jacmip
import jax
import jax.numpy as jnp
import numpy as np
import pytest
from jacmip.jax import trace, value_and_jacobian
from jax import lax

jax.config.update("jax_enable_x64", True)
# Compiling takes most of the time here.
jax.config.update("jax_disable_most_optimizations", True)

X = np.array([0.3, -0.7, 1.3])
POINTS = [X, np.array([0.9, 0.4, -0.2]), np.array([-1.6, -0.1, 0.55])]
KINKS = [np.array([0.0, 1.0, 1.0]), np.array([-1.0, 1.0, 0.0])]
A = np.array([[1.0, 0.0, 2.0], [0.0, -1.0, 3.0], [0.5, 4.0, 0.0]])


def assert_alike(ours, theirs, tolerance=1e-11):
    assert jax.tree.structure(ours) == jax.tree.structure(theirs)
    for a, b in zip(jax.tree.leaves(ours), jax.tree.leaves(theirs), strict=True):
        np.testing.assert_allclose(a, b, tolerance, tolerance, strict=True)


def check(function, points=POINTS, mode=jax.jacfwd):
    ours = value_and_jacobian(function, points[0], effort=0.01)
    theirs = jax.jit(lambda x: (function(x), mode(function)(x)))
    for x in points:
        assert_alike(ours(x), theirs(x))


def generated(function, example):
    """Python code for y and J, which spares XLA from compiling our long code."""
    module = {}
    code = jacmip.code(trace(function, example), language="python", effort=0)
    exec(code.text, module)  # noqa: S102
    return np.errstate(all="ignore")(module[function.__name__])


def check_code(function, tolerance=1e-10):
    """Compares with JAX through generated Python, which is quicker for a large function."""

    def flat(x):
        return jnp.hstack([leaf.ravel() for leaf in jax.tree.leaves(function(x))])

    code = generated(flat, X)
    by_jax = jax.jit(lambda x: (flat(x), jax.jacfwd(flat)(x)))
    for x in POINTS:
        for ours, theirs in zip(code(x), by_jax(x), strict=True):
            np.testing.assert_allclose(ours, theirs, tolerance, 1e-13, equal_nan=False)


def all_of(module, names):
    return {name: getattr(module, name) for name in names.split()}


def test_functions_of_one_number():
    functions = all_of(
        jnp,
        """sin cos tan arcsin arccos arctan sinh cosh tanh arcsinh arctanh exp exp2 expm1 log1p cbrt
        square reciprocal negative abs sign floor ceil trunc round radians sinc nan_to_num""",
    ) | all_of(lax, "erf erfc logistic round")
    check(lambda x: {name: x[0] * f(x[1] / 2) for name, f in functions.items()})
    positive = all_of(jnp, "sqrt log log2 log10 arccosh") | all_of(lax, "rsqrt")
    check(lambda x: {name: f(x @ x + 1) for name, f in positive.items()})


def test_functions_of_two_numbers():
    functions = all_of(
        jnp,
        "divide arctan2 hypot copysign minimum fmax fmod remainder floor_divide logaddexp heaviside",
    )
    check(
        lambda x: {name: f(x[0], x[1]) + f(x[2], 0.37) for name, f in functions.items()}
    )


def test_kinks_and_ties_are_as_in_jax():
    def function(x):
        pair = [
            f(x[1], x[2]) for f in (jnp.maximum, jnp.minimum, jnp.hypot, jnp.logaddexp)
        ]
        return (
            pair,
            abs(x),
            jnp.clip(x, 0, 1),
            lax.clamp(0.0, x, 1.0),
            x.max(),
            jnp.round(x + 0.5) * x,
        )

    check(function, KINKS)


NN = "relu relu6 softplus sigmoid log_sigmoid silu elu gelu leaky_relu hard_tanh mish softmax log_softmax logsumexp"


def test_jax_nn_needs_no_held_values():
    def function(x):
        return {name: f(x) for name, f in all_of(jax.nn, NN).items()}

    check(function, [X, KINKS[0], 300 * X])
    assert trace(function, X).inputs == ["x[0]", "x[1]", "x[2]"]


def updates(x):
    y = (
        jnp.zeros((2, 3))
        .at[0]
        .set(x)
        .at[1, 1:]
        .set(x[:2] * x[2])
        .at[0, 0]
        .multiply(x[1])
    )
    return (
        y.at[0, np.array([0, 0, 7])].add(x).at[1, 2].max(x[0]).at[1, 0].subtract(x[2])
    )


def loops(x):
    carry, stack = lax.scan(
        lambda c, row: (jnp.sin(c) * row[0], c @ row), x, A * x, reverse=True
    )
    counted = lax.while_loop(
        lambda s: s[0] < 2, lambda s: (s[0] + 1, s[1] * x), (0, x)
    )[1]
    return (
        carry,
        stack,
        counted,
        lax.fori_loop(0, 3, lambda i, total: total * x[i] + i, 1.0),
    )


ARRAYS = {
    "powers": lambda x: [x**2, x**-3, x**0, 2**x, abs(x) ** x, abs(x) ** 0.5, x**20],
    "indexing": lambda x: [
        x[::-1],
        x[::2],
        x[np.array([2, 2, 9])],
        x[X > 0],
        (A * x)[1:, -1],
        jnp.take(x, np.array([0, 9])),
    ],
    "moves": lambda x: [
        jnp.pad(x, 1),
        jnp.roll(x, 1),
        jnp.tile(x, 2),
        jnp.split(x, [1]),
        jnp.diag(x),
        jnp.tril(A * x).T.ravel("F"),
        [*x],
    ],
    "stacking": lambda x: jnp.vstack(
        [jnp.stack([x, X]), jnp.array([[x[0], 1, 0]]), x[:, None] * x]
    ),
    "products": lambda x: [
        A @ x,
        x @ A,
        x @ x,
        jnp.cross(x, x * x),
        jnp.einsum("bij,bjk->bki", (A * x)[:, None], A[..., None] * x),
    ],
    "sums": lambda x: [
        x.mean(),
        x.prod(),
        (A * x).sum(0),
        jnp.var(x),
        jnp.cumsum(x),
        lax.cumprod(x, reverse=True),
        jnp.trace(A * x),
    ],
    "norms": lambda x: (
        [jnp.linalg.norm(x, order) for order in (None, 1, 3, np.inf)]
        + [jnp.linalg.det(A + x)]
    ),
    "updates": updates,
    "places": lambda x: [
        jnp.select([x > 1, x > 0], [x * x, -x], x[0]),
        jnp.argmin(A * x, 1) * x,
    ],
    "calls": lambda x: jax.jit(
        lambda a: jax.checkpoint(jnp.sin)(a) * jax.jit(lambda: x[0])()
    )(x * x),
    "transforms": lambda x: [
        jax.vmap(lambda a: a * x)(x),
        jax.grad(lambda a: jnp.sin(a).prod())(x),
    ],
    "loops": loops,
    "branches": lambda x: [
        lax.cond(x[0] > 0, jnp.sin, jnp.exp, x),
        lax.switch((x[2] + 1).astype(int), [jnp.sin, jnp.cos, jnp.exp], x),
    ],
    "logic": lambda x: (
        x * ((x > 0) & ~(x > 1) | (x[0] < -1))
        + jnp.any(x > 1) * x
        + jnp.all(x < 1)
        + ((x > 0) + (x > 1)) * x
    ),
    "integers": lambda x: (
        x * ((5 * x).astype(int) // 2)
        + x * ((5 * x).astype(int) % 3)
        + x * jnp.sum(x > 0)
        + x * (x * 2).astype(bool)
    ),
    "constants": lambda x: (
        x * jax.random.normal(jax.random.key(0), (3,))
        + jnp.linalg.solve(A, X) * x * (jnp.arange(3) // 2)
    ),
    "copies": lambda x: (x[1], x[1], jnp.float64(7), x[:0]),
    "constant": lambda x: jnp.ones(2),
    "stop_gradient": lambda x: (
        x * lax.stop_gradient(jnp.sin(x) * jnp.where(x > 0, x, 2))
        + lax.stop_gradient(x.max())
    ),
    "only stopped": lambda x: lax.stop_gradient(x * x),
    "custom rules in jax": lambda x: [
        jax.scipy.special.xlogy(x, x * x),
        jax.scipy.special.logit(x / 4 + 0.5),
    ],
}


@pytest.mark.parametrize("name", ARRAYS)
def test_arrays(name):
    check(ARRAYS[name])


@jax.custom_jvp
def relu(x):
    return jnp.round(x)


relu.defjvp(lambda x, dx: (relu(x[0]), jnp.cos(x[0]) * dx[0][::-1]))


@jax.custom_vjp
def scaled(x, y):
    return x * y


scaled.defvjp(lambda x, y: (x * y, y), lambda y, g: (3 * g * y, g.sum()))


def test_custom_rules_count_and_not_the_functions_body():
    check(lambda x: relu(x * x) * x)
    check(lambda x: scaled(jnp.sin(x), x[0]) * x, mode=jax.jacrev)


def test_higher_derivatives():
    for function in (
        lambda x: jnp.sin(x) * x[0],
        lambda x: relu(x) * lax.stop_gradient(x) * x,
    ):
        both = value_and_jacobian(function, X, effort=0.01)
        expected = jax.jacfwd(function)(X), jax.jacfwd(jax.jacfwd(function))(X)
        assert_alike(jax.jacfwd(both)(X), expected)


def test_a_parameter_stays_stopped():
    both = value_and_jacobian(lambda x, p: x * p * lax.stop_gradient(p), 1.0, 1.0)
    assert jax.jacfwd(both, 1)(2.0, 3.0) == (6, 3)


@pytest.mark.parametrize("argnum", [0, (0, 1)])
def test_pytrees_and_parameters_of_every_type(argnum):
    def function(state, gain, count, on):
        value = jnp.where(on, state["q"] * gain, state["v"][0] ** count) * (count // 2)
        return {"b": value, "a": (state["v"][1] * state["q"].sum(), None)}

    both = value_and_jacobian(
        function, {"v": (0, 0), "q": X}, 0.0, 1, True, argnum=argnum
    )
    for rest in [(2.0, 3, True), (0.5, 5, False)]:
        arguments = {"q": X, "v": (-1.5, 2.0)}, *rest
        assert_alike(
            both(*arguments),
            (function(*arguments), jax.jacfwd(function, argnum)(*arguments)),
        )
    with pytest.raises(jacmip.InputError, match="count is float64"):
        both(arguments[0], 2.0, 2.5, True)
    with pytest.raises(jacmip.InputError, match="state.q .* shape"):
        both({"q": A, "v": (1.0, 2.0)}, 2.0, 2, True)


def test_results_of_other_types_keep_them():
    (sign, whole), derivatives = value_and_jacobian(
        lambda x: (x > 0, x.astype(int)), X
    )(X)
    assert_alike((sign, whole), (X > 0, X.astype(int)))
    assert not np.any(derivatives)


@pytest.mark.parametrize("x64", [False, True])
def test_float32_under_jit_and_vmap(x64):
    def function(x, p):
        return jnp.append(jnp.sin(0.1 * x) * p / jnp.linalg.norm(x), 2.0)

    with jax.enable_x64(x64):
        batch, p = np.array(POINTS, np.float32), np.float32(2)
        ours = value_and_jacobian(function, batch[0], p, effort=0.01)
        theirs = jax.vmap(lambda x: (function(x, p), jax.jacfwd(function)(x, p)))
        assert_alike(jax.jit(jax.vmap(ours, (0, None)))(batch, p), theirs(batch), 1e-6)


def test_a_graph_keeps_the_digits_of_a_literal():
    with jax.enable_x64(False):
        assert "0.1 * x" in trace(lambda x: 0.1 * x, 1.0).to_formulas()


def test_tracing_inside_jit():
    inside = jax.jit(lambda x: value_and_jacobian(updates, x, effort=0)(x)[1])
    assert_alike(inside(X), jax.jacfwd(updates)(X))
    with pytest.raises(jacmip.TraceError, match="closes over"):
        jax.jit(lambda p: value_and_jacobian(lambda x: x * p, X)(X))(2.0)


def test_each_trace_sees_the_closure_as_it_is():
    factor = [2.0]

    def function(x):
        return factor[0] * x

    value_and_jacobian(function, 1.0)
    factor[0] = 3.0
    assert value_and_jacobian(function, 1.0)(1.0)[1] == 3


def test_the_lighthouse_has_its_optimum():
    def lighthouse(nu, gamma, omega, time):
        t = jnp.tan(omega * time)
        y1 = nu * t / (gamma - t)
        return y1, gamma * y1

    graph = trace(lighthouse, 1, 1, 1, 1, argnum=range(4))
    assert (graph.inputs[0], jacmip.solve(graph).multiplications) == ("nu", 15)


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda x: x if x[0] > 0 else -x, "`if`.*jnp.where"),
        (lambda x: math.sin(x[0]), "jnp.sin"),
        (lambda x: np.sin(x), "jnp.sin"),
        (lambda x: x[x > 0], "masks"),
        (lambda x: x.at[1].apply(jnp.sin), "apply"),
        (jnp.sort, "`sort`"),
        (lambda x: jnp.linalg.eigvalsh(A * x), "`eigh`"),
        (lambda x: jax.random.normal(jax.random.key(x[0].astype(int))), "random_seed"),
        (lambda x: (x * 1j).imag, "complex"),
        (lambda x: x * (x.astype(int) & 1), "truth values"),
        (lambda x: lax.while_loop(lambda a: a[0] < 9, jnp.exp, x), "while_loop"),
        (lambda x: x * jax.pure_callback(np.sin, X, X), "pure_callback"),
    ],
)
def test_what_cannot_be_traced_is_refused(function, words):
    with pytest.raises(jacmip.TraceError, match=words):
        trace(function, X)

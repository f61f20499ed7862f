"""Against SymPy's own Jacobian."""

import itertools

import jacmip
import numpy as np
import pytest
import sympy as sp
from jacmip.sympy import _rule, trace
from sympy.codegen import cfunctions

x, y, p = sp.symbols("x y p", real=True)


def compiled(graph):
    module = {}
    exec(jacmip.code(graph, language="python", effort=0.01).text, module)  # noqa: S102
    return module["kernel"]


def check(outputs, inputs=(x, y), points=((0.3, 0.8), (-0.6, 0.45))):
    outputs = sp.Matrix(outputs)
    graph = jacmip.Graph.parse(trace(outputs, inputs, p).to_formulas())
    kernel = compiled(graph)
    for point in points:
        known = dict(zip([*inputs, p], [*point, 1.7], strict=True))
        own = [outputs.T, outputs.jacobian(inputs)]
        for ours, theirs in zip(kernel(point, [1.7]), own, strict=True):
            theirs = np.array(theirs.xreplace(known).evalf(), float)
            np.testing.assert_allclose(np.atleast_2d(ours), theirs, 1e-11, 1e-13)


def test_functions():
    names = "sin cos tan sec csc cot sinh cosh tanh sech csch coth asin acos atan acot asinh atanh acsch exp erf erfc Abs"
    check([getattr(sp, name)(x * y) for name in names.split()])
    check(
        [
            getattr(sp, name)(x + 2)
            for name in ["log", "sqrt", "cbrt", "asec", "acsc", "acosh", "acoth"]
        ]
    )
    check(
        [
            sp.asech(y),
            sp.atan2(x, y),
            sp.log(y, 3),
            sp.Max(x, y, p / 4),
            sp.Min(x, y * y),
        ]
    )


def test_arithmetic():
    check(
        [
            x - y,
            -x - 2 * y,
            x / y / p,
            1 / x**2,
            y**x,
            y**-x,
            2**x,
            x / 3,
            -x * y,
            1 / sp.sqrt(y),
        ]
    )
    check([sp.pi * x + sp.E, sp.sqrt(2) * y, sp.Rational(1, 3), p, x, 0, 1e-30 * x])


def test_choices():
    inside = (x > 0) & ~(y >= 1) | sp.Eq(x, 5)
    check([sp.Piecewise((sp.sqrt(x), inside), (x * y, y < 0.4), (p * y, True))])


@pytest.mark.parametrize(
    "name", ["Implies", "Equivalent", "Nand", "Nor", "Xor", "Xnor", "Exclusive", "ITE"]
)
def test_boolean_functions(name):
    tests = [x > 0, y > 0, p > 0][: 2 if name == "Implies" else 3]
    boolean_class = getattr(sp.logic.boolalg, name)
    condition = boolean_class(*tests, evaluate=False)
    choice = sp.Piecewise((2 * x, condition), (3 * x, True), evaluate=False)
    kernel = compiled(trace(choice, [x], [y, p]))
    for point in itertools.product([-1.0, 1.0], repeat=3):
        holds = boolean_class(*[number > 0 for number in point[: len(tests)]])
        _, derivative = kernel(point[:1], point[1:])
        assert derivative.item() == (2 if holds else 3), point


def test_steps():
    steps = [
        x * sp.floor(3 * y),
        x * sp.sign(y),
        x * sp.Heaviside(y),
        sp.Mod(x, y),
        x * sp.ceiling(y),
    ]
    values, derivatives = compiled(trace(steps, [x, y]))([-1.0, 0.75])
    assert values.tolist() == [-2, -1, -1, 0.5, -1]
    assert derivatives.tolist() == [[2, 0], [1, 0], [1, 0], [1, 2], [1, 0]]


def test_odd_names_stay_apart():
    names = [
        *[
            r"\alpha_{1}",
            r"lambda",
            r"pi",
            r"sin",
            r"SIN",
            r"inf",
            r"y",
            r"v1",
            r"x[0]",
            r"x(0)",
            r"x_0",
            r"x",
            r"a`b",
            r"a.b",
            r"1",
            r"1d0",
            r"ϕ",
            r"φ",
            r"µ",
            r"μ",
            r"#",
            r"%",
            r"//",
            r"&",
        ],
        *[
            "",
            "a b",
            "a\nb",
            "real",
            "use",
            "x.out",
            "a -> b",
            "é",
            "e\u0301",
            '"',
            "𝑥",
            "😀",
        ],
    ]
    t = sp.Symbol("t")
    symbols = [
        *map(sp.Symbol, names),
        sp.Dummy("x"),
        x,
        sp.IndexedBase("x")[0],
        sp.Function("q")(t),
    ]
    total = sum((place + 1) * sp.sin(it) for place, it in enumerate(symbols))
    check([total], symbols, [np.linspace(0, 1, len(symbols))])


def test_matrices_go_by_rows():
    a = sp.MatrixSymbol("A", 2, 2)
    values, derivatives = compiled(trace(a.T, a))([1.0, 2, 3, 4])
    assert (values.tolist(), derivatives.argmax(1).tolist()) == (
        [1, 3, 2, 4],
        [0, 2, 1, 3],
    )


@pytest.mark.parametrize(
    ("outputs", "inputs", "words"),
    [
        (x * p, [x], "p is neither an input nor a parameter"),
        (sp.gamma(x), [x], "`gamma`"),
        (sp.I * x, [x], "ImaginaryUnit"),
        (sp.Integral(x * y, y), [x], "`Integral`"),
        (sp.Function("f")(x), [x], r"f\(x\)"),
        (sp.Function("sin")(x), [x], r"sin\(x\)"),
        ([x, x <= y], [x, y], "truth value"),
        (
            sp.Piecewise((x, sp.Contains(x, sp.S.Integers)), (y, True)),
            [x, y],
            "`Contains`",
        ),
        (sp.Piecewise((x, sp.Q.positive(y)), (y, True)), [x, y], r"Q.positive\(y\)"),
        ([x, None], [x], "None is no list of expressions"),
        (x, [x, x], "twice"),
        (x, [2 * x], "no symbol"),
        (x * y, {x, y}, "in their order"),
        (sp.pi, [x], "no result"),
    ],
)
def test_what_cannot_be_traced_is_refused(outputs, inputs, words):
    with pytest.raises(jacmip.TraceError, match=words):
        trace(outputs, inputs)


def functions():
    """Each of SymPy's functions that can be traced."""
    for module in (sp.functions, cfunctions):
        for name, kind in vars(module).items():
            if isinstance(kind, sp.FunctionClass) and name not in {"isnan", "isinf"}:
                counts = [2] if kind in (sp.Min, sp.Max) else [1, 2, 3]
                arity = next((it for it in counts if it in kind.nargs), 0)
                if _rule(kind, arity):
                    yield pytest.param(kind, arity, id=name)


@pytest.mark.parametrize(("kind", "arity"), [*functions()])
def test_each_function_at_awkward_points(kind, arity):
    inputs = [x, y, p][:arity]
    factor = sp.Symbol("factor")
    kernel = compiled(trace(factor * kind(*inputs), [factor, *inputs]))
    values = [0, 1, -1, 0.5, -2.5, 1e-20, 800, -800]
    # SymPy would work out these as sums with a term for each unit of a denominator.
    hints = {"evaluate": False} if kind in (sp.digamma, sp.loggamma) else {}
    compared = 0
    for point in itertools.product(values if arity < 3 else values[:3], repeat=arity):
        try:
            exact = kind(*map(sp.Rational, point), **hints)
            exact = sp.N(exact if hints else exact.expand(func=True), 60)
        except (ZeroDivisionError, ValueError):
            continue
        if exact.is_real:
            with np.errstate(all="ignore"):
                ours = kernel([1.0, *map(float, point)])[0]
            np.testing.assert_allclose(ours, float(exact), 1e-12, 1e-30, err_msg=point)
            compared += 1
    assert compared >= 2


def test_reciprocal_functions_have_their_derivatives_at_0_and_far_out():
    kernel = compiled(trace([sp.acot(x), sp.sech(y), sp.csch(y), sp.coth(y)], [x, y]))
    with np.errstate(all="ignore"):
        assert kernel([0.0, 800.0])[1].tolist() == [[-1, 0], [0, 0], [0, 0], [0, 0]]


def test_an_equation_is_its_residual():
    graph = trace([sp.Eq(x**2 + y**2, 4), sp.Eq(x * y, 1)], [x, y])
    values, derivatives = compiled(graph)([1.0, 3.0])
    assert (values.tolist(), derivatives.tolist()) == ([6, 2], [[2, 6], [3, 1]])

"""Prints one peer's code for one file of formulas, as a function `kernel` with jacmip's signature.

usage: code_peers.py PEER FORMULAS

Each peer gets the same scalar formulas and keeps its defaults. Only the frame around its statements
is ours, so that all take plain arrays.
"""

import re
import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import yaml

SIGNATURE = "void kernel(const double *x, const double *p, double *y, double *jacobian)"


class Formulas:
    """A file whose formulas are also Python, with no parameters."""

    def __init__(self, path: Path) -> None:
        document = yaml.safe_load(path.read_text())
        self.inputs: list[str] = document["inputs"]
        self.outputs: list[str] = document["outputs"]
        self.text: str = document["formulas"]

    def evaluate(self, module: Any, x: Sequence[Any]) -> list[Any]:
        names = dict(vars(module))
        names |= {name: x[index] for index, name in enumerate(self.inputs)}
        exec(self.text, names)  # noqa: S102
        return [names[name] for name in self.outputs]


def by_casadi(formulas: Formulas, mode: str) -> str:
    import casadi as ca

    x = ca.SX.sym("x", len(formulas.inputs))
    y = ca.cse(ca.vertcat(*formulas.evaluate(ca, ca.vertsplit(x))))
    other = "allow_reverse" if mode == "forward" else "allow_forward"
    # CasADi stores by columns, so the transpose is the Jacobian by rows.
    jacobian = ca.densify(ca.jacobian(y, x, {other: False}).T)
    generator = ca.CodeGenerator("peer")
    generator.add(ca.Function("f", [x], [y, jacobian], {"cse": True}))
    call = "const double *in[] = {x}; double *out[] = {y, jacobian}; casadi_f0(in, out, 0, 0, 0);"
    # Once the compiler knows this, CasADi's test for a null pointer at each store goes.
    given = "if (!x || !y || !jacobian) return;"
    text = generator.dump().replace("CASADI_SYMBOL_EXPORT int", "static int")
    return f"{text}\n__attribute__((flatten)) {SIGNATURE} {{ {given} {call} }}\n"


def by_wrenfold(formulas: Formulas) -> str:
    import wrenfold as wf

    def function(x: Any) -> list[Any]:
        y = wf.sym.vector(*formulas.evaluate(wf.sym, x))
        jacobian = wf.sym.jacobian(y, x)
        return [wf.OutputArg(y, name="y"), wf.OutputArg(jacobian, name="jacobian")]

    shape = wf.type_annotations.Shape(len(formulas.inputs), 1)
    function.__annotations__ = {"x": Annotated[wf.sym.MatrixExpr, shape]}
    text = wf.generate_function(function, generator=wf.CppGenerator())
    body = text[text.index("// Operation counts") : text.rindex("}")]
    return framed(re.sub(r"\b_(x|y|jacobian)\(", r"\1(", body), formulas)


def by_symforce(formulas: Formulas) -> str:
    import symforce

    symforce.set_epsilon_to_zero()
    import symforce.symbolic as sf
    from symforce import codegen, values

    x = sf.Matrix([sf.Symbol(f"x{index}") for index in range(len(formulas.inputs))])
    y = sf.Matrix(formulas.evaluate(sf, x))
    results = values.Values(y=y, jacobian=y.jacobian(x))
    made = codegen.Codegen(values.Values(x=x), results, codegen.CppConfig(), name="f")
    printed = made.print_code_results
    lines = [f"const Scalar {n} = {value};" for n, value in printed.intermediate_terms]
    lines += [
        f"{n} = {value};" for out in printed.dense_terms for n, value in out.terms
    ]
    return framed("\n".join(lines), formulas)


def framed(body: str, formulas: Formulas) -> str:
    """C++ around statements that say `x(i, 0)`, `y(i, 0)` and `jacobian(i, j)`."""
    body = re.sub(r"\b([xy])\((\d+), 0\)", r"\1[\2]", body)
    columns = len(formulas.inputs)
    body = re.sub(
        r"\bjacobian\((\d+), (\d+)\)", rf"jacobian[\1 * {columns} + \2]", body
    )
    head = "#include <cmath>\nusing Scalar = double;\n"
    return f'{head}extern "C" {SIGNATURE} {{\n{body}\n}}\n'


PEERS: dict[str, Callable[[Formulas], str]] = {
    "casadi_forward": partial(by_casadi, mode="forward"),
    "casadi_reverse": partial(by_casadi, mode="reverse"),
    "wrenfold": by_wrenfold,
    "symforce": by_symforce,
}

if __name__ == "__main__":
    print(PEERS[sys.argv[1]](Formulas(Path(sys.argv[2]))))

"""Source code for a function and its derivatives."""

import json
from dataclasses import dataclass, field

from . import _native
from ._graph import Graph, native_of
from ._records import FilePath, record


@dataclass(frozen=True, kw_only=True)
class Scarcity:
    """The graph that is stored instead of a Jacobian."""

    edges: int
    labels: int
    """The numbers that are stored."""
    apply: int
    """The operations that apply it to a vector."""
    apply_transposed: int
    nonzeros: int | None = None
    """Those of the Jacobian. Past 20 million, `Code.nonzeros` does not list them. Older pickles have none."""


@dataclass(frozen=True, kw_only=True)
class Code:
    """A source file, and what is known about it, named like the JSON keys."""

    text: str = field(repr=False)
    name: str
    """The function's name."""
    language: str
    derivative: str = "jacobian"
    inputs: list[str] = field(repr=False)
    parameters: list[str] = field(repr=False)
    outputs: list[str] = field(repr=False)
    nonzeros: list[tuple[int, int]] = field(repr=False)
    """The row and column of each structural nonzero of the Jacobian or the Hessian's lower triangle, by rows."""
    operations: int
    """The operations of the function, values included."""
    forward: int | None
    """The same for forward mode, unless that is too large to build."""
    reverse: int | None
    scarcity: Scarcity | None
    warnings: list[str]

    def save(self, path: FilePath) -> None:
        """Write the text to a file, whole or not at all."""
        vars(self)["_native"].save(path)


def code(
    graph: Graph,
    *,
    language: str = "c",
    derivative: str = "jacobian",
    goal: str = "multiplications",
    sparse: bool = False,
    arguments: str = "flat",
    precision: str = "double",
    header: bool = False,
    split: int | None = None,
    libm: bool = False,
    effort: float = 1,
    seed: int = 0,
) -> Code:
    """Write code for the formulas of `graph` and their derivatives, with few operations.

    The same arguments give the same text on every machine.

    Args:
        language: `c`, `rust` or `python`.
        derivative: `jacobian`, `hessian` of the one output, or `lagrangian` for that of a weighted sum.
            With `jvp`, `vjp` or `hvp`, only J v, vᵀJ or H v, for a vector v.
        goal: With `edges`, store the labels of the smallest graph, and apply them to vectors.
        sparse: Store only the structural nonzeros, and of a Hessian those in its lower triangle.
        arguments: With `named`, each name is an argument, and each input has a block of derivatives.
        precision: `double` or `single`.
        header: Write C as a header that several files can include.
        split: Cut a function of C or Rust into short parts if it has more statements; 0 cuts none.
        libm: Let Rust call the `libm` crate, which has `erf` and works under `no_std`.
        effort: The number of trials, as a multiple of the default.
        seed: Seeds the search.
    """
    options = dict(locals())
    made = _native.code(native_of(graph), options)
    values = json.loads(made.summary())
    values["nonzeros"] = [(row, column) for row, column in values["nonzeros"]]
    values["scarcity"] = values["scarcity"] and record(Scarcity, values["scarcity"])
    result = record(Code, values | {"text": made.text()})
    # No field, so that `dataclasses.asdict` gives plain data.
    vars(result)["_native"] = made
    return result

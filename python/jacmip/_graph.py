"""The computational graph."""

from __future__ import annotations

import json
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from . import _native
from ._errors import InputError, NotInstalledError
from ._records import FilePath
from ._replay import Replay

# Graphviz takes long over more, and nobody could read the picture.
_MOST_EDGES_IN_A_NOTEBOOK = 600


class Graph:
    """A checked acyclic graph, with its formulas if it was made from some.

    It never changes. Make one with `read`, `parse`, `from_edges`, `from_networkx`, or
    the `trace` of `jacmip.casadi`, `jacmip.jax`, `jacmip.numpy` or `jacmip.sympy`.
    """

    def __init__(self, native: _native.Graph) -> None:
        if not isinstance(native, _native.Graph):
            raise TypeError("make a graph with Graph.read, .parse or .from_edges")
        self._native = native

    @classmethod
    def read(cls, path: FilePath) -> Graph:
        """Read YAML, JSON, DOT, GraphML or an edge list."""
        return cls(_native.Graph.read(path))

    @classmethod
    def parse(cls, text: str, *, name: str = "graph") -> Graph:
        """Read `text`, as `read` would from a file called `name`."""
        return cls(_native.Graph.parse(name, text))

    @classmethod
    def from_edges(
        cls,
        edges: Iterable[Sequence[object]],
        *,
        name: str = "graph",
        inputs: Iterable[object] | None = None,
        outputs: Iterable[object] | None = None,
    ) -> Graph:
        """Make a graph from `(tail, head)` pairs. A vertex's name is its `str`.

        The inputs are the sources and the outputs the sinks, unless both are given.
        """
        named: dict[str, object] = {}

        def name_of(vertex: object) -> str:
            if (other := named.setdefault(str(vertex), vertex)) != vertex:
                raise InputError(f"{other!r} and {vertex!r} have one name; rename one")
            return str(vertex)

        def ends(edge: Sequence[object]) -> tuple[str, str]:
            if isinstance(edge, str | set | frozenset) or len(edge) != 2:
                raise InputError(f"{edge!r} is no edge; write (tail, head)")
            return name_of(edge[0]), name_of(edge[1])

        if (inputs is None) != (outputs is None):
            raise InputError("give both `inputs` and `outputs`, or neither")
        roles = None
        if inputs is not None and outputs is not None:
            roles = [*map(name_of, _listed(inputs))], [*map(name_of, _listed(outputs))]
        return cls(_native.Graph.from_edges(name, [*map(ends, edges)], roles))

    @classmethod
    def from_networkx(
        cls,
        graph: Any,
        *,
        inputs: Iterable[object] | None = None,
        outputs: Iterable[object] | None = None,
    ) -> Graph:
        """Make a graph from the edges of a directed networkx graph, as `from_edges` does."""
        if not graph.is_directed():
            raise InputError("the graph is undirected; give a networkx.DiGraph")
        name = str(graph.name or "graph")
        return cls.from_edges(graph.edges(), name=name, inputs=inputs, outputs=outputs)

    def to_networkx(self) -> Any:
        """The graph as a `networkx.DiGraph`, with its nodes in topological order."""
        import networkx

        graph = networkx.DiGraph(name=self.name)
        for vertices in self._native.vertices():
            graph.add_nodes_from(vertices)
        graph.add_edges_from(self.edges)
        return graph

    @property
    def name(self) -> str:
        """The name that the file gives, or else the file's or the function's own."""
        return self._native.name()

    @property
    def notes(self) -> list[str]:
        """What the reader tidied or found suspicious, one sentence each."""
        return self._native.notes()

    @property
    def inputs(self) -> list[str]:
        """The names of the inputs that an output depends on."""
        return self._native.vertices()[0]

    @property
    def intermediates(self) -> list[str]:
        """The names of the intermediates, in topological order."""
        return self._native.vertices()[1]

    @property
    def outputs(self) -> list[str]:
        """The names of the outputs that depend on an input."""
        return self._native.vertices()[2]

    @property
    def edges(self) -> list[tuple[str, str]]:
        """The edges, as the names of tail and head."""
        return self._native.edges()

    def predecessors(self, vertex: str) -> list[str]:
        """The vertices with an edge to this one."""
        return _found(self._native.predecessors(vertex), vertex)

    def successors(self, vertex: str) -> list[str]:
        """The vertices with an edge from this one."""
        return _found(self._native.successors(vertex), vertex)

    def replay(self, order: Iterable[str]) -> Replay:
        """Eliminate the named intermediates in turn. The order may leave some out."""
        return Replay(self._native.replay(_listed(order)))

    def replay_sequence(self, sequence: Iterable[Sequence[str]]) -> Replay:
        """Take the steps `("vertex", k)`, `("front", i, k)` and `("back", k, j)` in turn."""
        return Replay(self._native.replay_sequence([*map(_listed, sequence)]))

    def info(self) -> dict[str, Any]:
        """The counts, the heuristics' costs and a bound, as `jacmip info --json` has them."""
        return dict(json.loads(self._native.info()))

    def to_yaml(self) -> str:
        """The vertices and edges as YAML, without the formulas."""
        return self._native.to_yaml()

    def to_formulas(self) -> str:
        """The formulas as YAML, with parameters, unused inputs and constant outputs."""
        return self._native.to_formulas()

    def save(self, path: FilePath) -> None:
        """Write `to_yaml` to a file, whole or not at all."""
        self._native.save(path)

    def save_formulas(self, path: FilePath) -> None:
        """Write `to_formulas` to a file, whole or not at all."""
        self._native.save_formulas(path)

    def draw(
        self,
        path: FilePath,
        order: Iterable[str] = (),
        *,
        goal: str = "multiplications",
    ) -> None:
        """Write a `.dot` file, or with Graphviz an `.svg`, with each step's cost marked.

        With `goal="edges"` it shows the graph that the order leaves.
        """
        self._native.draw(path, _listed(order), goal)

    def _repr_svg_(self) -> str | None:
        if len(self.edges) > _MOST_EDGES_IN_A_NOTEBOOK:
            return None
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "graph.svg")
            try:
                self.draw(path)
            except NotInstalledError:
                return None
            return path.read_text(encoding="utf-8")

    def __repr__(self) -> str:
        inputs, intermediates, outputs = map(len, self._native.vertices())
        return (
            f"<jacmip.Graph {self.name!r}: {inputs} inputs, {intermediates} "
            f"intermediates, {outputs} outputs, {len(self.edges)} edges>"
        )

    def __reduce__(self) -> tuple[Any, ...]:
        try:
            return Graph.parse, (self.to_formulas(),)
        except InputError:
            return Graph.parse, (self.to_yaml(),)


def _listed(names: Iterable[Any]) -> list[Any]:
    if isinstance(names, str):
        raise InputError(f"{names!r} is one string; give a list of names")
    return list(names)


def _found(neighbours: list[str] | None, vertex: str) -> list[str]:
    if neighbours is None:
        raise InputError(f"{vertex!r} is no vertex of the graph; check its spelling")
    return neighbours


def native_of(graph: Graph) -> _native.Graph:
    if not isinstance(graph, Graph):
        raise TypeError(
            f"a {type(graph).__name__} is no jacmip.Graph; "
            "make one with Graph.read, Graph.from_networkx or a `trace`"
        )
    return graph._native

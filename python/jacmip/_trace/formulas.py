"""A traced function, and its tape as a graph with formulas."""

import inspect
import json
import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from .._errors import InputError, TraceError
from .._graph import Graph
from .elements import Elements, objects
from .functions import OPERATIONS
from .tape import MOST_NODES, Tape, Value, is_active, lift

_INFIX = {"add": "+", "subtract": "-", "multiply": "*", "divide": "/"}
_SPELLINGS = {"remainder": "modulo"}
_RESERVED = {*OPERATIONS, *_SPELLINGS.values(), "inf", "nan"}

# Brackets would make a name an element of another, and the rest cannot stand in a name.
_NOT_IN_A_NAME = re.compile(r"[\[\]()`,\s\x00-\x1f\x7f-\x9f\ufffe\uffff]+")


@dataclass
class Trace:
    """A tape with names for what goes in and comes out."""

    name: str
    tape: Tape = field(default_factory=Tape)
    inputs: dict[int, str] = field(default_factory=dict)
    parameters: dict[int, str] = field(default_factory=dict)
    outputs: dict[str, Value] = field(default_factory=dict)
    _taken: set[str] = field(default_factory=lambda: set(_RESERVED))

    def argument(
        self,
        name: str,
        shape: tuple[int, ...],
        *,
        is_input: bool,
        is_truth: bool = False,
    ) -> Elements:
        """New scalars for an argument."""
        names = self.inputs if is_input else self.parameters
        array = np.empty(shape, object)
        for index, element in self._elements(name, shape):
            array[index] = given = self.tape.given(is_input=is_input, is_truth=is_truth)
            names[given.place] = element
        return array

    def result(self, name: str, values: object) -> None:
        """Make the elements outputs, by rows."""
        array = objects(values)
        for index, element in self._elements(name, array.shape):
            self.outputs[element] = lift(array[index])

    def result_name(self) -> str:
        return "out" if "y" in self._taken else "y"

    def evaluate(
        self,
        given: Sequence[Any],
        compute: Callable[[str, list[Any]], Any],
        last: int = MOST_NODES,
    ) -> dict[int | str, Any]:
        """The values of the nodes up to `last`, from those of the inputs and the parameters."""
        places = [*self.inputs, *self.parameters]
        values: dict[int | str, Any] = dict(zip(places, given, strict=True))
        for place, (operation, operands) in enumerate(self.tape.nodes[: last + 1]):
            if operands:
                known = [values[it] if it in values else float(it) for it in operands]
                values[place] = compute(operation, known)
        return values

    def graph(self) -> Graph:
        """The graph for a user to keep, whose formulas must say all."""
        if self.holds():
            raise TraceError(
                f"{self.name} uses stop_gradient, custom_jvp or custom_vjp, which formulas cannot "
                "say; use value_and_jacobian, or pass the held value as a further argument"
            )
        if not any(map(is_active, self.outputs.values())):
            raise TraceError(
                f"no result of {self.name} depends on an input, so it has no graph; "
                "check which arguments are the inputs"
            )
        return self.graph_with_holds()

    def holds(self) -> list[int]:
        """The nodes with no derivative that the outputs need."""
        needed = self._needed()
        return [place for place in needed if self.tape.nodes[place].operation == "hold"]

    def graph_with_holds(self) -> Graph:
        """The graph in which `holds` are the last parameters."""
        held = {place: self._fresh(f"held{place}") for place in self.holds()}
        names = self.inputs | self.parameters | held
        texts = {place: f"`{name}`" for place, name in names.items()}

        def text(operand: int | str) -> str:
            return f"({operand})" if isinstance(operand, str) else texts[operand]

        lines: list[str] = []
        for place in self._needed():
            if place not in names:
                operation, operands = self.tape.nodes[place]
                texts[place] = self._fresh(f"v{len(lines) + 1}")
                formula = _formula(operation, [*map(text, operands)])
                lines.append(f"{texts[place]} = {formula}")
        for name, value in self.outputs.items():
            lines.append(f"`{name}` = {text(self.tape.operand(value))}")
        document = {
            "name": self.name,
            "inputs": [*self.inputs.values()],
            "parameters": [*self.parameters.values(), *held.values()],
            "outputs": [*self.outputs],
            "formulas": "\n".join(lines),
        }
        return Graph.parse(json.dumps(document, ensure_ascii=False), name="trace.json")

    def _needed(self) -> list[int]:
        needed = {self.tape.operand(value) for value in self.outputs.values()}
        for place, node in reversed([*enumerate(self.tape.nodes)]):
            if place in needed and node.operation != "hold":
                needed.update(node.operands)
        return sorted(place for place in needed if isinstance(place, int))

    def _elements(
        self, name: str, shape: tuple[int, ...]
    ) -> Iterable[tuple[tuple[int, ...], str]]:
        name = self._fresh(_NOT_IN_A_NAME.sub("_", name).strip("_") or "x")
        for index in np.ndindex(shape):
            yield index, f"{name}[{','.join(map(str, index))}]" if index else name

    def _fresh(self, wish: str) -> str:
        name, count = wish, 1
        # Formulas unite some forms of one letter, such as ϕ and φ.
        while (key := unicodedata.normalize("NFKC", name)) in self._taken:
            count += 1
            name = f"{wish}_{count}"
        self._taken.add(key)
        return name


def _formula(operation: str, operands: list[str]) -> str:
    if operation in _INFIX:
        return f" {_INFIX[operation]} ".join(operands)
    return f"{_SPELLINGS.get(operation, operation)}({', '.join(operands)})"


def name_of(function: Callable[..., object]) -> str:
    name = getattr(function, "__name__", "")
    return name if name.isidentifier() else "kernel"


def argument_names(function: Callable[..., object], count: int) -> list[str]:
    try:
        parameters = [*inspect.signature(function).parameters.values()]
    except (TypeError, ValueError):
        parameters = []
    names = [it.name for it in parameters if it.kind <= it.POSITIONAL_OR_KEYWORD]
    return names[:count] + [f"arg{place}" for place in range(len(names), count)]


def chosen(argnum: int | Sequence[int], count: int) -> list[int]:
    """The places of the arguments that are inputs."""
    places = [*argnum] if isinstance(argnum, Sequence) else [argnum]
    if not places or places != sorted(set(places) & set(range(count))):
        raise InputError(
            f"argnum={argnum!r} does not fit {count} arguments; give an example of each "
            "argument, and one place from 0 or several rising ones"
        )
    return places

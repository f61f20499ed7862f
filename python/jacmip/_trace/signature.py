"""The name and the arguments of the user's function."""

import copy
import inspect
from collections.abc import Callable, Sequence
from typing import Any

from .._errors import InputError


class Signature:
    """The names and defaults of the arguments that have an example.

    It keeps no reference to the function, so it can always be pickled.
    """

    def __init__(self, function: Callable[..., object], count: int) -> None:
        name = getattr(function, "__name__", "")
        self.name = name if name.isidentifier() else "kernel"
        named = _positional_parameters(function)[:count]
        self.names = [parameter.name for parameter in named]
        self.names += [f"arg{position}" for position in range(len(named), count)]
        self._defaults = {
            parameter.name: parameter.default
            for parameter in named
            if parameter.default is not parameter.empty
        }

    def with_argument(self, name: str) -> "Signature":
        """This signature with one more argument at its end, such as the weights of a Lagrangian."""
        extended = copy.copy(self)
        extended.names = [*self.names, unused(name, self.names)]
        return extended

    def bind(
        self, arguments: tuple[Any, ...], keywords: dict[str, Any]
    ) -> tuple[Any, ...]:
        """All arguments of a call in their order. Without keywords or defaults, it is `arguments` itself."""
        if len(arguments) == len(self.names) and not keywords:
            return arguments
        missing = self.names[len(arguments) :]
        known = self._defaults | keywords
        fits = set(keywords) <= set(missing) <= set(known)
        if len(arguments) > len(self.names) or not fits:
            given = " and ".join([f"{len(arguments)} by position", *keywords])
            raise InputError(
                f"{self.name} was traced with the arguments ({', '.join(self.names)}), "
                f"and is called with {given}; give an example of each"
            )
        return (*arguments, *[known[name] for name in missing])


def _positional_parameters(function: Callable[..., object]) -> list[inspect.Parameter]:
    """Those that have a name. A function that is written in C may not tell."""
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return []
    return [
        parameter
        for parameter in parameters
        if parameter.kind <= parameter.POSITIONAL_OR_KEYWORD
    ]


def unused(name: str, taken: Sequence[str], suffix: str = "_") -> str:
    """`name`, with `suffix` appended until it is not taken."""
    while name in taken:
        name += suffix
    return name


def chosen(argnum: int | Sequence[int], count: int) -> list[int]:
    """The positions of the arguments that are inputs, among `count` arguments."""
    positions = [*argnum] if isinstance(argnum, Sequence) else [argnum]
    valid_and_rising = sorted(set(positions) & set(range(count)))
    if not positions or positions != valid_and_rising:
        raise InputError(
            f"argnum={argnum!r} does not fit {count} arguments; give an example of each "
            "argument, and one place from 0 or several rising ones"
        )
    return positions

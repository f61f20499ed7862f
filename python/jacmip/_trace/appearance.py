"""What callers read off a function: SciPy asks for its signature, and for an event's `terminal`."""

import inspect
from collections.abc import Callable
from inspect import Parameter
from typing import Any

from .signature import Signature
from .stored import Stored


class LikeSource:
    """A function of ours that has the name, the signature and the attributes of the user's."""

    def __getattr__(self, name: str) -> Any:
        missing = AttributeError(f"the function has no attribute {name!r}")
        if name == "__signature__" and "__wrapped__" in vars(self):
            raise missing
        value = vars(self).get("_attributes", {}).get(name, Stored()).get(missing)
        if value is not missing:
            return value
        if name == "__signature__":
            # `inspect` finds none for a call that is written in Rust.
            return inspect.signature(lambda *arguments, **keywords: None)
        raise missing


def resemble(
    ours: LikeSource,
    source: Callable[..., Any],
    signature: Signature,
    *,
    is_extended: bool,
) -> None:
    """Gives `ours` the name, the signature and the attributes of `source`.

    `signature` names the arguments that `ours` takes, which end with weights or a vector if
    it `is_extended`.
    """
    for name in ("__name__", "__qualname__", "__doc__"):
        if isinstance(text := getattr(source, name, None), str):
            setattr(ours, name, text)
    attributes = _attributes(source)
    attributes["__signature__"] = _signature(source, signature.names, is_extended)
    vars(ours)["_attributes"] = {
        name: Stored(value) for name, value in attributes.items()
    }


def _attributes(source: object) -> dict[str, Any]:
    """The public attributes that are data. Methods and properties would act on the source."""
    source = source.__func__ if inspect.ismethod(source) else source
    attributes: dict[str, Any] = {}
    if isinstance(source, LikeSource):
        stored = vars(source).get("_attributes", {})
        attributes |= {name: value.get() for name, value in stored.items()}
    for owner in reversed(type(source).__mro__):
        attributes |= {
            name: value
            for name, value in vars(owner).items()
            if not hasattr(value, "__get__")
        }
    attributes |= getattr(source, "__dict__", {})
    return {name: value for name, value in attributes.items() if name[:1] != "_"}


def _signature(
    source: Callable[..., Any], names: list[str], is_extended: bool
) -> inspect.Signature:
    """That of `source`, with the added arguments after those that have an example."""
    try:
        signature = inspect.signature(source)
    except (TypeError, ValueError):
        return inspect.Signature(
            [Parameter(name, Parameter.POSITIONAL_OR_KEYWORD) for name in names]
        )
    if not is_extended:
        return signature
    rest = {
        name: parameter
        for name, parameter in signature.parameters.items()
        if parameter.kind != parameter.VAR_POSITIONAL
    }
    parameters: list[Parameter] = []
    for name in names:
        # An added argument, or an item of `*args`. Python wants a default after a default.
        follows_default = parameters and parameters[-1].default is not Parameter.empty
        default = None if follows_default else Parameter.empty
        added = Parameter(name, Parameter.POSITIONAL_OR_KEYWORD, default=default)
        parameters.append(rest.pop(name, added))
    unused = [
        parameter
        for parameter in rest.values()
        if parameter.kind != parameter.POSITIONAL_ONLY
    ]
    return inspect.Signature(parameters + unused)

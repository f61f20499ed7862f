"""Results, from the JSON that the compiled part gives."""

import dataclasses
from os import PathLike
from typing import Any, TypeVar

FilePath = str | PathLike[str]

_Record = TypeVar("_Record")


def record(kind: type[_Record], values: dict[str, Any]) -> _Record:
    """A dataclass with `None` for each key that the JSON leaves out."""
    fields = dataclasses.fields(kind)  # type: ignore[arg-type]
    return kind(**{field.name: values.get(field.name) for field in fields})

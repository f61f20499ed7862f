"""The lists, tuples and dicts in which a parameter may hold its arrays, to any depth."""

from collections.abc import Callable
from typing import Any

Order = Callable[[list[Any]], list[Any]]


def mapped(function: Callable[[str, Any], Any], name: str, container: Any) -> Any:
    """The same containers around `function(name, leaf)`, for names such as `p.offsets.0`."""
    if isinstance(container, dict):
        return {
            key: mapped(function, f"{name}.{key}", item)
            for key, item in container.items()
        }
    if isinstance(container, list | tuple):
        keys = getattr(container, "_fields", range(len(container)))
        items = [
            mapped(function, f"{name}.{key}", item)
            for key, item in zip(keys, container, strict=True)
        ]
        return _of_same_type(container, items)
    return function(name, container)


def has_dict(container: Any) -> bool:
    if isinstance(container, list | tuple):
        return any(map(has_dict, container))
    return isinstance(container, dict)


def in_other_orders(arguments: list[Any]) -> list[list[Any]]:
    """The arguments with the keys of each dict reversed, and with them rotated by one."""
    return [
        _reordered(lambda keys: keys[::-1], arguments),
        _reordered(lambda keys: keys[1:] + keys[:1], arguments),
    ]


def have_same_order(example: Any, argument: Any) -> bool:
    """Whether each dict in `argument` has its keys in the order of its example."""
    if isinstance(example, dict):
        within = map(have_same_order, example.values(), argument.values())
        return list(example) == list(argument) and all(within)
    if isinstance(example, list | tuple):
        return all(map(have_same_order, example, argument))
    return True


def _reordered(order: Order, container: Any) -> Any:
    if isinstance(container, dict):
        keys = order(list(container))
        return {key: _reordered(order, container[key]) for key in keys}
    if isinstance(container, list | tuple):
        items = [_reordered(order, item) for item in container]
        return _of_same_type(container, items)
    return container


def _of_same_type(sequence: Any, items: list[Any]) -> Any:
    """A list, a tuple or a named tuple of the items."""
    make = getattr(sequence, "_make", type(sequence))
    return make(items)

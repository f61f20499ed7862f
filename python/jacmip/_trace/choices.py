"""Indices that depend on an argument, as choices among all elements."""

from collections.abc import Sequence

from .functions import is_nan, where
from .integers import within
from .scalar import Value, apply, lift


def element_at(index: Value, elements: Sequence[Value]) -> Value:
    """An index past either end gives the element at that end."""
    chosen = elements[0]
    for place, element in enumerate(elements[1:], 1):
        chosen = where(apply("greater_equal", index, place), element, chosen)
    return chosen


def in_segment(a: Value, knots: Sequence[Value], elements: Sequence[Value]) -> Value:
    """The element of the last of the rising knots that is at most `a`, or else the first."""
    chosen = elements[0]
    for knot, element in zip(knots[1:], elements[1:], strict=False):
        chosen = where(apply("greater_equal", a, knot), element, chosen)
    return chosen


def index_of_best(beats: str, values: Sequence[Value]) -> Value:
    """The first of equals wins, and the first NaN over all."""
    best, place = values[0], lift(0)
    for index, value in enumerate(values[1:], 1):
        is_better = apply("logical_or", apply(beats, value, best), is_nan(value))
        wins = apply("logical_and", is_better, apply("equal", best, best))
        best, place = where(wins, value, best), where(wins, index, place)
    return within(place, 0, len(values) - 1)

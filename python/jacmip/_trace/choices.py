"""Indices that depend on an argument, as choices among all elements."""

from collections.abc import Sequence

from .functions import is_nan, where
from .integers import within
from .scalar import Value, apply, lift


def element_at(index: Value, elements: Sequence[Value]) -> Value:
    """`elements[index]`, where an index past either end gives the element at that end."""
    return in_segment(index, range(len(elements)), elements)


def in_segment(a: Value, knots: Sequence[Value], elements: Sequence[Value]) -> Value:
    """`elements[i]` for the last i with `knots[i] <= a`, or else `elements[0]`. The knots rise."""
    chosen = elements[0]
    for knot, element in zip(knots[1:], elements[1:], strict=False):
        chosen = where(apply("greater_equal", a, knot), element, chosen)
    return chosen


def index_of_best(comparison: str, values: Sequence[Value]) -> Value:
    """`argmax` for the comparison "greater", and `argmin` for "less".

    As in NumPy, the first of equal values wins, and the first NaN wins over all.
    """
    best = values[0]
    best_index = lift(0)
    for index, value in enumerate(values[1:], 1):
        is_better = apply("logical_or", apply(comparison, value, best), is_nan(value))
        wins = apply("logical_and", is_better, apply("equal", best, best))
        best = where(wins, value, best)
        best_index = where(wins, index, best_index)
    return within(best_index, 0, len(values) - 1)

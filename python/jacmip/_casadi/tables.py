"""CasADi's interpolants and B-splines, as choices of a segment and a polynomial on it."""

import re
import struct
from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain, compress, pairwise
from typing import Any

import casadi
import numpy as np

from .._errors import TraceError
from .._trace.choices import element_at, in_segment
from .._trace.elements import along, check_size, objects
from .._trace.functions import where
from .._trace.linear import Vector, total
from .._trace.scalar import Value, apply, lift

Call = Callable[[casadi.Function, list[Vector]], list[Vector]]


class _Fields:
    """CasADi gives a table's numbers only in its serialisation, whose debug form names them."""

    def __init__(self, function: casadi.Function) -> None:
        self._name = function.name()
        halves = (
            np.frombuffer(function.serialize({"debug": True}).encode(), np.uint8) - 97
        )
        self._bytes = (halves[::2] | halves[1::2] << 4).tobytes()

    def vector(self, name: str, occurrence: int = 0) -> list[Any]:
        """After its name and its length, each element has a letter for its type."""
        pattern = re.escape(name.encode()) + b"VJ(.{8})"
        occurrences = [*re.finditer(pattern, self._bytes, re.DOTALL)]
        if not occurrences:
            raise TraceError(
                f"this release of CasADi does not show the table of {self._name}; "
                "write it with if_else"
            )
        found = occurrences[occurrence]
        end = found.end() + 9 * int.from_bytes(found[1], "little")
        elements = self._bytes[found.end() : end]
        layout = "<xd" if elements.startswith(b"d") else "<xq"
        return [it for (it,) in struct.iter_unpack(layout, elements)]


def is_interpolant(function: casadi.Function) -> bool:
    return function.class_name() in {"LinearInterpolant", "BSplineInterpolant"}


def interpolated(
    function: casadi.Function, arguments: list[Vector], call: Call
) -> Vector:
    """A linear one goes on straight past the ends of its grid."""
    given = {
        name: [it if is_diff else apply("stop_gradient", it) for it in values]
        for name, is_diff, values in zip(
            function.name_in(), function.is_diff_in(), arguments, strict=True
        )
    }
    if function.class_name() == "BSplineInterpolant":
        if "c" not in given:
            return b_spline(function, given["x"], None)
        # The argument holds heights. An inner function solves for the coefficients.
        inner = function.find_functions(0)
        if [it.name_in() for it in inner] != [function.name_in()]:
            raise TraceError(
                f"this release of CasADi does not show how {function.name()} fits its heights; "
                "use casadi.bspline, which takes the coefficients"
            )
        return call(inner[0], [*given.values()])[0]
    fields = _Fields(function)
    grid = given.get("g") or [*map(lift, fields.vector("Interpolant::grid"))]
    axes = [grid[a:b] for a, b in pairwise(fields.vector("Interpolant::offset"))]
    values = given.get("c") or fields.vector("Interpolant::values")
    knots = [[it[0], *it, it[-1]] for it in axes]
    return _spline(given["x"], knots, [1] * len(knots), values)


def b_spline(
    function: casadi.Function, x: Vector, coefficients: Vector | None
) -> Vector:
    """That of a function with one such node. It is 0 outside its knots."""
    fields = _Fields(function)
    flat, degrees = (
        fields.vector(f"BSplineCommon::{it}") for it in ("knots", "degree")
    )
    knots = [flat[a:b] for a, b in pairwise(fields.vector("BSplineCommon::offset"))]
    is_outside = lift(0)
    for a, axis, degree in zip(x, knots, degrees, strict=False):
        if (
            axis[0] != axis[degree]
            or axis[-1] != axis[-1 - degree]
            or len(x) != len(knots)
        ):
            raise TraceError(
                f"the B-spline {function.name()} can be traced only at one point at a time, and "
                "with each end knot repeated; map it over the points, or write it with if_else"
            )
        is_past = apply("logical_or", a < axis[0], a > axis[-1])
        is_outside = apply("logical_or", is_outside, is_past)
    # A spline that was differentiated holds its derivatives, between its knots and its coefficients.
    coefficients = coefficients or fields.vector("BSpline::coeffs", occurrence=-1)
    inside = _spline(x, knots, degrees, coefficients)
    return [where(is_outside, 0, it) for it in inside]


def segments_of(grid: Vector, points: Vector) -> Vector:
    """CasADi's `low`: for each point, the index of its segment, or of the nearest one."""
    check_size(0, points, operations=len(grid) * len(points))
    indices = [*map(lift, range(len(grid) - 1))]
    return [in_segment(point, grid, indices) for point in points]


def looked_up(lookup: casadi.Function, given: list[Vector]) -> Vector:
    """The elements at indices that are arguments. Past either end, CasADi gives NaN.

    Each result takes the element at an offset plus some of the indices. Calls on numbers tell which.
    """
    table, *index_arguments = given
    check_size(0, table, operations=len(table) * lookup.nnz_out(0))
    indices = [apply("trunc", it) for it in chain(*index_arguments)]
    ends = np.cumsum([*map(len, given)])[:-1]

    def chosen_at(index_values: Any) -> Any:
        parts = np.split(np.concatenate([np.arange(len(table)), index_values]), ends)
        matrices = [casadi.DM(lookup.sparsity_in(k), it) for k, it in enumerate(parts)]
        return np.array(lookup(*matrices).nonzeros())

    offsets = chosen_at(np.zeros(len(indices)))
    is_moved = [chosen_at(unit) != offsets for unit in np.eye(len(indices))]
    results = []
    for offset, by_index in zip(offsets, np.transpose(is_moved), strict=True):
        index = total([offset, *compress(indices, by_index)])
        is_inside = apply("logical_and", index >= 0, index < len(table))
        results.append(where(is_inside, element_at(index, table), np.nan))
    return results


def _spline(
    x: Vector, knots: Sequence[Vector], degrees: list[int], coefficients: Vector
) -> Vector:
    """The coefficients run over the results first, and then over each axis in turn."""
    if len(x) != len(knots):
        raise TraceError(
            "an interpolant with batch_x cannot be traced; use its method map"
        )
    check_size(0, x, operations=len(coefficients) * (max(degrees) + 1))
    lengths = [
        len(axis) - degree - 1 for axis, degree in zip(knots, degrees, strict=True)
    ]
    table = objects(coefficients).reshape([-1, *lengths], order="F")
    weights = []
    for a, axis, degree in zip(x, knots, degrees, strict=True):
        segments = [*range(degree, len(axis) - degree - 1)]
        near = partial(_near, a, axis, segments)
        weights.append(
            _basis(a, degree, [near(it, axis) for it in range(1 - degree, degree + 1)])
        )
        windows = [along(partial(near, it), table, (1,)) for it in range(-degree, 1)]
        table = np.stack(windows, -1)
    for row in weights:
        table = along(partial(_weighted, row), table, (1,))
    return [*table]


def _near(
    a: Value, knots: Vector, segments: list[int], shift: int, items: Vector
) -> Value:
    """The item that is `shift` places after the segment of `a`."""
    starts = [knots[it] for it in segments]
    return in_segment(a, starts, [items[it + shift] for it in segments])


def _basis(a: Value, degree: int, knots: Vector) -> Vector:
    """The B-splines that are not 0 on a segment, by Cox and de Boor, from the knots around it."""
    basis: Vector = [lift(1)]
    for order in range(1, degree + 1):
        raised: Vector = [lift(0)]
        for place, spline in enumerate(basis):
            low, high = knots[degree - order + place], knots[degree + place]
            share = spline / (high - low)
            raised[-1:] = raised[-1] + (high - a) * share, (a - low) * share
        basis = raised
    return basis


def _weighted(weights: Vector, items: Vector) -> Value:
    return total(a * b for a, b in zip(weights, items, strict=True))

"""CasADi's interpolants and B-splines, as choices of a segment and a polynomial on it.

A lookup first chooses the few knots and coefficients around its point, and only then computes with
them. So it costs a few choices for each entry of the table, and one polynomial.
"""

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
from .._trace.elements import Elements, along, check_size, each, objects
from .._trace.functions import where
from .._trace.linear import Vector, total
from .._trace.scalar import Value, apply, lift

# Runs any function of CasADi, from the nonzeros of each argument to those of each result.
Call = Callable[[casadi.Function, list[Vector]], list[Vector]]


class _Fields:
    """The numbers of a table. CasADi shows them only in the debug form of a serialised function."""

    def __init__(self, function: casadi.Function) -> None:
        self._function_name = function.name()
        # Each byte is written as two letters from `a` to `p`, the low four bits first.
        letters = function.serialize({"debug": True}).encode()
        nibbles = np.frombuffer(letters, np.uint8) - ord("a")
        self._bytes = (nibbles[::2] | nibbles[1::2] << 4).tobytes()

    def __contains__(self, name: str) -> bool:
        return name.encode() in self._bytes

    def vector(self, name: str, occurrence: int = 0) -> list[Any]:
        """The reals or integers in the field of that name."""
        # The name is followed by `VJ` and the length, in eight bytes.
        pattern = re.escape(name.encode()) + b"VJ(.{8})"
        headers = list(re.finditer(pattern, self._bytes, re.DOTALL))
        if not headers:
            raise TraceError(
                f"this release of CasADi does not show the table of {self._function_name}; "
                "write it with if_else"
            )
        header = headers[occurrence]
        length = int.from_bytes(header[1], "little")
        # Each element is a letter for its type, and eight bytes.
        data = self._bytes[header.end() :]
        element = struct.Struct("<xd" if data.startswith(b"d") else "<xq")
        return [
            number for (number,) in element.iter_unpack(data[: length * element.size])
        ]

    def split_by_axis(self, points: Vector, offsets_name: str) -> list[Vector]:
        """The grid or the knots of each axis. CasADi joins them, and has their offsets in a field."""
        return [points[start:end] for start, end in pairwise(self.vector(offsets_name))]


def is_interpolant(function: casadi.Function) -> bool:
    """Whether it comes from `casadi.interpolant`, or is the Jacobian of a linear one."""
    return function.class_name() in {
        "LinearInterpolant",
        "LinearInterpolantJac",
        "BSplineInterpolant",
    }


def interpolated(
    function: casadi.Function, arguments: list[Vector], call: Call
) -> list[Vector]:
    """The results of an interpolant.

    Its arguments are the point `x`, and may be the grid `g` and the heights `c`.
    """
    by_name = {}
    for position, name in enumerate(function.name_in()):
        nonzeros = arguments[position]
        if not function.is_diff_in(position):
            nonzeros = [apply("stop_gradient", value) for value in nonzeros]
        by_name[name] = nonzeros
    if function.class_name() == "BSplineInterpolant":
        return [_b_spline_interpolated(function, by_name, call)]

    fields = _Fields(function)
    joined_grids = by_name.get("g") or list(
        map(lift, fields.vector("Interpolant::grid"))
    )
    grids = fields.split_by_axis(joined_grids, "Interpolant::offset")
    heights = by_name.get("c") or fields.vector("Interpolant::values")
    table = _table(heights, [len(grid) for grid in grids])
    # As a spline of degree 1, it goes on straight past the ends of its grid.
    knots = [[grid[0], *grid, grid[-1]] for grid in grids]
    if function.class_name() == "LinearInterpolant":
        return [_spline(by_name["x"], knots, [1] * len(knots), table)]
    jacobian = [
        entry
        for axis in range(len(knots))
        for entry in _derivative_of_linear(by_name["x"], knots, table, axis)
    ]
    # CasADi gives no derivative by the grid or by the heights.
    others = range(1, function.n_out())
    return [jacobian, *([lift(0)] * function.nnz_out(other) for other in others)]


def _derivative_of_linear(
    x: Vector, knots: list[Vector], table: Elements, axis: int
) -> Vector:
    """A linear spline's derivative along `axis`: the spline of difference quotients, in steps."""
    grid = knots[axis][1:-1]
    heights = np.moveaxis(table, 1 + axis, -1)
    rises = each(partial(apply, "subtract"), heights[..., 1:], heights[..., :-1])
    widths = [high - low for low, high in pairwise(grid)]
    quotients = np.moveaxis(each(partial(apply, "divide"), rises, widths), -1, 1 + axis)
    degrees = [1] * len(knots)
    degrees[axis] = 0
    return _spline(x, [*knots[:axis], grid, *knots[axis + 1 :]], degrees, quotients)


def _b_spline_interpolated(
    function: casadi.Function, arguments: dict[str, Vector], call: Call
) -> Vector:
    if "c" not in arguments and "BSplineCommon::knots" in _Fields(function):
        return b_spline(function, arguments["x"])
    # An inner function solves for the coefficients that fit the heights, or has the spline inline.
    direct_callees = function.find_functions(0)
    if [callee.name_in() for callee in direct_callees] != [function.name_in()]:
        raise TraceError(
            f"this release of CasADi does not show how {function.name()} fits its heights; "
            "use casadi.bspline, which takes the coefficients"
        )
    (result,) = call(direct_callees[0], list(arguments.values()))
    return result


def b_spline(
    function: casadi.Function, x: Vector, coefficients: Vector | None = None
) -> Vector:
    """The value at `x` of the one B-spline in `function`. It is 0 outside its knots.

    `coefficients` are given if they are an operand of the spline, and not stored in it.
    """
    fields = _Fields(function)
    degrees = fields.vector("BSplineCommon::degree")
    joined_knots = fields.vector("BSplineCommon::knots")
    knots = fields.split_by_axis(joined_knots, "BSplineCommon::offset")
    if len(x) != len(knots) or not all(map(_is_clamped, knots, degrees)):
        raise TraceError(
            f"the B-spline {function.name()} can be traced only at one point at a time, and "
            "with each end knot repeated; map it over the points, or write it with if_else"
        )
    is_outside = lift(0)
    for coordinate, axis_knots in zip(x, knots, strict=True):
        is_below = coordinate < axis_knots[0]
        is_above = coordinate > axis_knots[-1]
        is_outside = apply(
            "logical_or", is_outside, apply("logical_or", is_below, is_above)
        )
    # A spline that was differentiated stores its derivatives, with their coefficients, before its own.
    coefficients = coefficients or fields.vector("BSpline::coeffs", occurrence=-1)
    lengths = [
        len(axis_knots) - degree - 1
        for axis_knots, degree in zip(knots, degrees, strict=True)
    ]
    inside = _spline(x, knots, degrees, _table(coefficients, lengths))
    return [where(is_outside, 0, value) for value in inside]


def _is_clamped(knots: Vector, degree: int) -> bool:
    """Whether each end knot comes `degree + 1` times, so that every segment has a whole basis."""
    return bool(knots[0] == knots[degree] and knots[-1] == knots[-1 - degree])


def segments_of(grid: Vector, points: Vector) -> Vector:
    """CasADi's `low`: for each point, the index of its segment, or of the nearest one."""
    check_size(0, points, operations=len(grid) * len(points))
    indices = [lift(index) for index in range(len(grid) - 1)]
    return [in_segment(point, grid, indices) for point in points]


def looked_up(lookup: casadi.Function, operands: list[Vector]) -> Vector:
    """The elements of the first operand at indices in the others. Past either end, CasADi gives NaN.

    Each result takes the element at an offset plus some of the indices. CasADi does not show which,
    so `lookup` is called on numbers, with a table that holds its own indices.
    """
    table, *index_operands = operands
    check_size(0, table, operations=len(table) * lookup.nnz_out(0))
    indices = [apply("trunc", index) for index in chain(*index_operands)]
    operand_starts = np.cumsum([len(operand) for operand in operands[:-1]])

    def positions_read(index_values: Any) -> Any:
        joined = np.concatenate([np.arange(len(table)), index_values])
        arguments = [
            casadi.DM(lookup.sparsity_in(position), nonzeros)
            for position, nonzeros in enumerate(np.split(joined, operand_starts))
        ]
        return np.array(lookup(*arguments).nonzeros())

    offsets = positions_read(np.zeros(len(indices)))
    # A row for each result, and a column for each index.
    uses_index = np.transpose(
        [positions_read(unit) != offsets for unit in np.eye(len(indices))]
    )
    results = []
    for offset, is_used in zip(offsets, uses_index, strict=True):
        position = total([offset, *compress(indices, is_used)])
        is_inside = apply("logical_and", position >= 0, position < len(table))
        results.append(where(is_inside, element_at(position, table), np.nan))
    return results


def _table(coefficients: Vector, lengths: list[int]) -> Elements:
    """CasADi's list of coefficients as an array: an axis for the results, then those of the grid."""
    return objects(coefficients).reshape([-1, *lengths], order="F")


def _spline(
    x: Vector, knots: Sequence[Vector], degrees: list[int], table: Elements
) -> Vector:
    """The results at the point `x` of a tensor-product spline, whose coefficients are a `_table`."""
    if len(x) != len(knots):
        raise TraceError(
            "an interpolant with batch_x cannot be traced; use its method map"
        )
    check_size(0, x, operations=table.size * (max(degrees) + 1))
    # Each round takes the table's axis 1, keeps the coefficients that count at x, and puts it last.
    bases = []
    for coordinate, axis_knots, degree in zip(x, knots, degrees, strict=True):
        near = partial(_near_segment, coordinate, axis_knots, degree)
        knots_around = [
            near(shift, axis_knots) for shift in range(1 - degree, degree + 1)
        ]
        bases.append(_basis(coordinate, degree, knots_around))
        kept = [along(partial(near, shift), table, (1,)) for shift in range(-degree, 1)]
        table = np.stack(kept, axis=-1)
    for basis in bases:
        table = along(partial(_dot, basis), table, (1,))
    return list(table)


def _near_segment(
    coordinate: Value, knots: Vector, degree: int, shift: int, items: Vector
) -> Value:
    """`items[segment + shift]`, where `knots[segment]` starts the segment that holds `coordinate`."""
    segments = range(degree, len(knots) - degree - 1)
    starts = [knots[segment] for segment in segments]
    return in_segment(
        coordinate, starts, [items[segment + shift] for segment in segments]
    )


def _basis(coordinate: Value, degree: int, knots: Vector) -> Vector:
    """The B-splines that are not 0 on a segment, by the recursion of Cox and de Boor.

    `knots` has the `degree` knots up to the segment's start, and as many from its end on.
    """
    basis: Vector = [lift(1)]
    for next_degree in range(1, degree + 1):
        # Each spline shares itself between two of the next degree.
        raised: Vector = [lift(0)]
        for index, spline in enumerate(basis):
            low = knots[degree - next_degree + index]
            high = knots[degree + index]
            share = spline / (high - low)
            raised[-1] = raised[-1] + (high - coordinate) * share
            raised.append((coordinate - low) * share)
        basis = raised
    return basis


def _dot(weights: Vector, items: Vector) -> Value:
    return total(weight * item for weight, item in zip(weights, items, strict=True))

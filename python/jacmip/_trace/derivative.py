"""A derivative from the library, as all hosts take it."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from .. import _native
from .._errors import InputError
from .trace import Trace

Kind = Literal["jacobian", "hessian", "lagrangian"]
# A Jacobian or a Hessian times a vector.
Product = Literal["jvp", "vjp", "hvp"]


def second_order(weighted: bool) -> Kind:
    """The kind of a Hessian: of the one output, or of the weighted sum of all."""
    return "lagrangian" if weighted else "hessian"


def check_outputs(name: str, kind: Kind | Product, outputs: int) -> None:
    """Refuses a Hessian of several outputs, in the words of the Python package."""
    if kind in ("hessian", "hvp") and outputs != 1:
        raise InputError(
            f"a Hessian is of one output, and {name} has {outputs}; "
            "weighted=True gives that of their weighted sum"
        )


class Derivative(NamedTuple):
    """A traced function with its derivatives. `Layout` tells its results apart."""

    # It takes all inputs, all parameters, any weights, and the vector of a product.
    function: _native.Function
    # The row and the column of each, in the Jacobian or in the Hessian's lower triangle.
    nonzeros: list[tuple[int, int]]

    @classmethod
    def of(
        cls, trace: Trace, kind: Kind, effort: float, *, is_single: bool = False
    ) -> "Derivative":
        """If `is_single`, the search makes only constants that fit float32."""
        return cls(*trace.function().derivative(kind, effort, is_single))


class Nonzeros(NamedTuple):
    """The structural nonzeros of the derivative of one array by another, by rows."""

    rows: list[int]
    columns: list[int]
    sources: list[int]


class Layout(NamedTuple):
    """Where a `Derivative` has the elements of a host's arrays.

    A source is a position among the elements of all results of the derivative's function.
    """

    # For each output array, the sources of its values.
    values: list[list[int]]
    # For each input array, the sources of the gradient by it. A Jacobian has none.
    gradient: list[list[int]]
    # Each output array by each input array. For a Hessian, each input array by each.
    matrix: list[list[Nonzeros]]

    @classmethod
    def of(
        cls,
        kind: Kind,
        nonzeros: Sequence[tuple[int, int]],
        output_sizes: Sequence[int],
        input_sizes: Sequence[int],
    ) -> "Layout":
        fields = _native.derivative_layout(kind, nonzeros, output_sizes, input_sizes)
        matrix = [[Nonzeros(**block) for block in row] for row in fields["matrix"]]
        return cls(fields["values"], fields["gradient"], matrix)

"""Integer programs for other solvers."""

from . import _native
from ._graph import Graph, native_of
from ._records import FilePath


def export(
    graph: Graph,
    path: FilePath,
    *,
    model: str = "m3",
    format: str | None = None,
    reduce: bool = False,
    max_nonzeros: int | None = None,
) -> None:
    """Write one model of `graph` to a file, whole or not at all.

    Args:
        path: Its suffix tells the format, and a further `.gz` compresses it.
        model: A model's name, as for `jacmip export --model`.
        format: `lp`, `mps` or `gams`, for a path that does not tell.
        reduce: Write the model of what the proved reductions leave.
        max_nonzeros: Refuse a larger model.
    """
    options = dict(locals())
    _native.export(native_of(graph), path, model, options)

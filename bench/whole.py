"""Whole problems at their real size: jacmip.numpy against JAX's best way, and against NumPy.

usage: whole.py [--effort N] [matrices] [growth] [products] [values]

It builds and measures a release wheel. Rivals take turns, and each time is the least of the rounds.
"""

import importlib
import multiprocessing
import resource
import statistics
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import scipy.sparse
import whole_problems
from common import heading, install, megabytes, row
from rivals import least_seconds, main

# The size of each problem, and one with a tenth of its unknowns or points.
SIZES = {
    "brusselator": (512, 162),
    "shock_tube": (200_000, 20_000),
    "spectrum": (1_000_000, 100_000),
    "rubber": (26, 12),
}


def problem(name: str, size: int, np: Any = np) -> whole_problems.Problem:
    made: whole_problems.Problem = getattr(whole_problems, name)(size, np)
    return made


def jax_in_double() -> Any:
    jax = importlib.import_module("jax")
    jax.config.update("jax_enable_x64", True)
    return jax


def timed(prepare: Callable[[], Any], x: Any) -> tuple[Any, float]:
    """A function, and the seconds until it has given its first result."""
    started = time.perf_counter()
    function = prepare()
    function(x)
    return function, time.perf_counter() - started


def by_jacmip(name: str, size: int, effort: float) -> Any:
    front = importlib.import_module("jacmip.numpy")
    make = front.hessian if name == "rubber" else front.jacobian
    return make(*problem(name, size), effort=effort, sparse=name != "spectrum")


def by_jax(name: str, size: int) -> Any:
    """`jacfwd` for the dense matrix, asdex's colouring for the grids, and elements for the mesh."""
    jax = jax_in_double()
    function, x = problem(name, size, jax.numpy)
    if name == "spectrum":
        matrix = jax.jacfwd(function)
    elif name == "rubber":
        matrix = assembled_hessian(jax, size)
    else:
        matrix = importlib.import_module("asdex").jacobian(function, x)
    return waited_for(jax, matrix)


def waited_for(jax: Any, function: Any) -> Any:
    jitted = jax.jit(function)
    return lambda *arguments: jax.block_until_ready(jitted(*arguments))


def assembled_hessian(jax: Any, size: int) -> Any:
    """The nonzeros by rows, from each element's Hessian under `vmap`, and `segment_sum`."""
    rest, cells, inverse, volume = whole_problems.cube_mesh(size)
    unknowns = (3 * cells[:, :, None] + np.arange(3)).reshape(-1, 12)
    entries = unknowns[:, :, None] * rest.size + unknowns[:, None, :]
    nonzeros, positions = np.unique(entries.ravel(), return_inverse=True)

    def element(corners: Any, inverse: Any, volume: Any) -> Any:
        return whole_problems.neo_hookean(corners[None], inverse, volume, jax.numpy)

    def hessian(x: Any) -> Any:
        blocks = jax.vmap(jax.hessian(element))(
            x.reshape(-1, 3)[cells], inverse, volume
        )
        return jax.ops.segment_sum(blocks.ravel(), positions, len(nonzeros))

    return hessian


def assert_same_matrix(ours: Any, theirs: Any) -> None:
    if hasattr(theirs, "indices"):
        coordinates = tuple(np.asarray(theirs.indices).T)
        theirs = scipy.sparse.csr_array((theirs.data, coordinates), ours.shape)
    elif scipy.sparse.issparse(ours):
        ours = ours.data
    assert abs(ours - theirs).max() <= 1e-11 * abs(ours).max()


def matrices(effort: float) -> None:
    install("asdex==0.5.1")
    jax = jax_in_double()
    heading(
        "problem",
        "entries",
        "JAX, ms",
        "jacmip, ms",
        "times faster",
        "JAX prepares in, s",
        "jacmip prepares in, s",
        "1 s and 100 calls of the source, s",
    )
    ratios = []
    for name, (size, _) in SIZES.items():
        function, x = problem(name, size)
        on_device = jax.numpy.asarray(x)
        ours, our_start = timed(partial(by_jacmip, name, size, effort), x)
        theirs, their_start = timed(partial(by_jax, name, size), on_device)
        assert_same_matrix(ours(x), theirs(on_device))
        source, peer, own = least_seconds(
            partial(function, x), partial(theirs, on_device), partial(ours, x)
        )
        ratios.append(peer / own)
        figures = [1e3 * peer, 1e3 * own, peer / own, their_start, our_start]
        figures.append(1 + 100 * source)
        row(name, f"{ours(x).size:,}", *(f"{figure:.3g}" for figure in figures))
    row("mean", *[""] * 3, f"{statistics.geometric_mean(ratios):.3g}", *[""] * 3)


def alone(name: str, size: int, effort: float) -> tuple[float, float, int]:
    """The seconds to prepare and for a call, and the process's peak bytes."""
    x = problem(name, size).point
    ours, start = timed(partial(by_jacmip, name, size, effort), x)
    (call,) = least_seconds(partial(ours, x))
    return start, call, 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def growth(effort: float) -> None:
    """Each size has a process of its own, which is not forked from this one and its memory."""
    heading(
        "problem",
        "peak memory, MB",
        "times the size of the smaller",
        "times its time to prepare",
        "times its time for a call",
        "times its memory",
    )
    processes = multiprocessing.get_context("forkserver")
    for name, sizes in SIZES.items():
        with processes.Pool(1, maxtasksperchild=1) as pool:
            large, small = (pool.apply(alone, (name, size, effort)) for size in sizes)
        power = {"brusselator": 2, "rubber": 3}.get(name, 1)
        ratios = [(sizes[0] / sizes[1]) ** power, *np.divide(large, small)]
        row(name, megabytes(large[2]), *(f"{ratio:.1f}" for ratio in ratios))


def products(effort: float) -> None:
    front = importlib.import_module("jacmip.numpy")
    jax = jax_in_double()
    random = np.random.default_rng(0)
    ratios: dict[str, list[float]] = {"jvp": [], "vjp": [], "hvp": []}
    heading("problem", *(f"{kind}, times faster than JAX" for kind in ratios))
    for name, (size, _) in SIZES.items():
        function, x = problem(name, size)
        v = random.normal(size=x.shape)
        w = random.normal(size=np.shape(function(x)))
        peers = products_by_jax(jax, problem(name, size, jax.numpy).function)
        for kind, vectors in {"jvp": [v], "vjp": [w], "hvp": [w, v]}.items():
            options = {"weighted": True} if kind == "hvp" else {}
            product = getattr(front, kind)(function, x, effort=effort, **options)
            ours = partial(product, x, *vectors)
            on_device = map(jax.numpy.asarray, [x, *vectors])
            theirs = partial(waited_for(jax, peers[kind]), *on_device)
            assert abs(ours() - theirs()).max() <= 1e-9 * abs(ours()).max()
            peer, own = least_seconds(theirs, ours)
            ratios[kind].append(peer / own)
        row(name, *(f"{found[-1]:.2f}" for found in ratios.values()))
    means = map(statistics.geometric_mean, ratios.values())
    row("mean", *(f"{mean:.2f}" for mean in means))


def products_by_jax(jax: Any, function: Any) -> dict[str, Any]:
    def jvp(x: Any, v: Any) -> Any:
        return jax.jvp(function, (x,), (v,))[1]

    def vjp(x: Any, w: Any) -> Any:
        return jax.vjp(function, x)[1](w)[0]

    def hvp(x: Any, w: Any, v: Any) -> Any:
        return jax.jvp(lambda x: vjp(x, w), (x,), (v,))[1]

    return {"jvp": jvp, "vjp": vjp, "hvp": hvp}


def values(_: float) -> None:
    front = importlib.import_module("jacmip.numpy")
    divisors = [10_000, 1000, 100, 10, 1]
    heading(
        "`value`, times faster than NumPy", *(f"1/{d:,} of the size" for d in divisors)
    )
    for name, (size, _) in SIZES.items():
        power = {"brusselator": 2, "rubber": 3}.get(name, 1)
        ratios = []
        for divisor in divisors:
            function, x = problem(name, max(round(size / divisor ** (1 / power)), 1))
            ours = front.value(function, x)
            assert abs(ours(x) - function(x)).max() <= 1e-12 * abs(function(x)).max()
            peer, own = least_seconds(partial(function, x), partial(ours, x))
            ratios.append(peer / own)
        row(name, *(f"{ratio:.1f}" for ratio in ratios))


if __name__ == "__main__":
    parts = [matrices, growth, products, values]
    main(__doc__, {part.__name__: part for part in parts})

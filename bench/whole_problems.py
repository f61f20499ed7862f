"""Four whole problems in vectorised NumPy. Each takes a size and an array module."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy


class Problem(NamedTuple):
    function: Callable[[Any], Any]
    point: Any


def brusselator(n: int, np: Any = numpy) -> Problem:
    """Reaction and diffusion on a periodic grid of n by n."""

    def laplacian(a: Any) -> Any:
        across = np.roll(a, 1, 0) + np.roll(a, -1, 0)
        return (across + np.roll(a, 1, 1) + np.roll(a, -1, 1) - 4 * a) * (0.002 * n * n)

    def rates(y: Any) -> Any:
        u, v = y.reshape(2, n, n)
        reaction = u * u * v
        du = 1 + reaction - 4.4 * u + laplacian(u)
        dv = 3.4 * u - reaction + laplacian(v)
        return np.stack([du, dv]).ravel()

    return Problem(rates, 1 + numpy.random.default_rng(0).random(2 * n * n))


def shock_tube(n: int, np: Any = numpy) -> Problem:
    """Euler's equations in n cells, with Rusanov's flux and open ends."""

    def rates(y: Any) -> Any:
        state = y.reshape(3, n)
        state = np.concatenate([state[:, :1], state, state[:, -1:]], axis=1)
        density, momentum, energy = state
        velocity = momentum / density
        pressure = 0.4 * (energy - 0.5 * momentum * velocity)
        flux = np.stack(
            [momentum, momentum * velocity + pressure, (energy + pressure) * velocity]
        )
        speed = np.abs(velocity) + np.sqrt(1.4 * pressure / density)
        mean = 0.5 * (flux[:, :-1] + flux[:, 1:])
        jump = state[:, 1:] - state[:, :-1]
        faces = mean - 0.5 * np.maximum(speed[:-1], speed[1:]) * jump
        return ((faces[:, :-1] - faces[:, 1:]) * n).ravel()

    noise = 0.3 * numpy.random.default_rng(0).random((3, n))
    return Problem(rates, (numpy.array([[1], [0.2], [2.5]]) + noise).ravel())


def spectrum(n: int, np: Any = numpy) -> Problem:
    """The residuals of a background and three peaks at n points."""
    t = numpy.linspace(0, 10, n)
    seen = numpy.random.default_rng(0).random(n)

    def residuals(p: Any) -> Any:
        model = p[0] * np.exp(-p[1] * t)
        for height, centre, width in (p[2:5], p[5:8], p[8:11]):
            model = model + height / (1 + ((t - centre) / width) ** 2)
        return model - seen

    start = numpy.array([2, 0.3, 1, 2, 0.5, 1.5, 5, 0.7, 0.8, 8, 0.4])
    return Problem(residuals, start)


class Mesh(NamedTuple):
    """Tetrahedra, with the inverse of each one's edges at rest, and its volume."""

    rest: Any
    cells: Any
    inverse: Any
    volume: Any


def cube_mesh(n: int) -> Mesh:
    """A cube of n³ cells, each cut into six tetrahedra."""
    grid = numpy.arange((n + 1) ** 3).reshape(n + 1, n + 1, n + 1)
    corner = [
        grid[i : n + i, j : n + j, k : n + k].ravel()
        for i, j, k in numpy.ndindex(2, 2, 2)
    ]
    walks = [(1, 3), (3, 2), (2, 6), (6, 4), (4, 5), (5, 1)]
    six = [numpy.c_[corner[0], corner[a], corner[b], corner[7]] for a, b in walks]
    cells = numpy.stack(six, 1).reshape(-1, 4)
    rest = numpy.stack(numpy.unravel_index(grid.ravel(), grid.shape), 1) / n
    rest = rest + 0.1 / n * numpy.random.default_rng(0).random(rest.shape)
    edges = rest[cells[:, 1:]] - rest[cells[:, :1]]
    return Mesh(rest, cells, numpy.linalg.inv(edges), abs(numpy.linalg.det(edges)) / 6)


def neo_hookean(corners: Any, inverse: Any, volume: Any, np: Any) -> Any:
    """The energy of some tetrahedra."""
    f = inverse @ (corners[:, 1:] - corners[:, :1])
    det = (
        f[:, 0, 0] * (f[:, 1, 1] * f[:, 2, 2] - f[:, 1, 2] * f[:, 2, 1])
        - f[:, 0, 1] * (f[:, 1, 0] * f[:, 2, 2] - f[:, 1, 2] * f[:, 2, 0])
        + f[:, 0, 2] * (f[:, 1, 0] * f[:, 2, 1] - f[:, 1, 1] * f[:, 2, 0])
    )
    log = np.log(det)
    return np.sum(volume * (0.5 * ((f * f).sum(2).sum(1) - 3) - log + 5 * log**2))


def rubber(n: int, np: Any = numpy) -> Problem:
    """The elastic energy of a stretched cube of 6 n³ tetrahedra."""
    rest, cells, inverse, volume = cube_mesh(n)

    def energy(x: Any) -> Any:
        return neo_hookean(x.reshape(-1, 3)[cells], inverse, volume, np)

    noise = 0.05 / n * numpy.random.default_rng(1).random(rest.shape)
    return Problem(energy, (1.1 * rest + noise).ravel())

"""One Newton step towards the rest state of a stretched net of about 20,000 springs.

The energy is plain NumPy on the whole mesh. jacmip finds the spring as its kernel, and assembles
the sparse Hessian.
"""

from typing import Any

import jacmip.numpy
import numpy as np
from scipy.sparse.linalg import spsolve

SIDE = 100
REST_LENGTH = 0.5

GRID = np.arange(SIDE**2).reshape(SIDE, SIDE)
SPRINGS = np.vstack(
    [np.c_[lines[:-1].ravel(), lines[1:].ravel()] for lines in (GRID, GRID.T)]
)
# The rim stays where it is, and the points inside are the unknowns.
FLAT = np.c_[GRID.ravel() // SIDE, GRID.ravel() % SIDE, np.zeros(SIDE**2)]
INSIDE = GRID[1:-1, 1:-1].ravel()


def energy(x: Any) -> Any:
    points = np.array(FLAT)
    points[INSIDE] = x.reshape(-1, 3)
    lengths = np.linalg.norm(points[SPRINGS[:, 1]] - points[SPRINGS[:, 0]], axis=1)
    return 0.5 * np.sum((lengths - REST_LENGTH) ** 2)


if __name__ == "__main__":
    x = FLAT[INSIDE].ravel()
    x += np.random.default_rng(0).uniform(-0.05, 0.05, x.size)
    derivatives = jacmip.numpy.value_grad_and_hessian(
        energy, x, sparse=True, effort=0.1
    )

    _, gradient, hessian = derivatives(x)
    print(f"the largest force before the step: {abs(gradient).max():.3g}")
    _, gradient, _ = derivatives(x - spsolve(hessian.tocsc(), gradient))
    print(f"the largest force after it: {abs(gradient).max():.3g}")

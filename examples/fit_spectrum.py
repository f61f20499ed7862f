"""SciPy's `curve_fit` on 100,000 points, with the model and its Jacobian as machine code."""

from typing import Any

import jacmip.numpy
import numpy as np
from scipy.optimize import curve_fit


def model(t: Any, p: Any) -> Any:
    """A falling background and one peak."""
    level, decay, height, centre, width = p
    return level * np.exp(-decay * t) + height / (1 + ((t - centre) / width) ** 2)


if __name__ == "__main__":
    t = np.linspace(0, 10, 100_000)
    noise = np.random.default_rng(0).normal(0, 0.05, t.size)
    seen = model(t, [2.0, 0.3, 1.5, 5.0, 0.7]) + noise
    start = np.array([1.0, 0.1, 1.0, 4.5, 1.0])

    value = jacmip.numpy.value(model, t, start, argnum=1)
    jacobian = jacmip.numpy.jacobian(model, t, start, argnum=1, effort=0.1)
    # curve_fit passes each parameter as an argument of its own.
    fitted, _ = curve_fit(
        lambda t, *p: value(t, p), t, seen, start, jac=lambda t, *p: jacobian(t, p)
    )
    print("the parameters:", *(f"{parameter:.3f}" for parameter in fitted))

"""Runs the code for mixed.yaml and softmax_4.yaml on NumPy, JAX and CasADi."""

from functools import partial
from types import SimpleNamespace

import casadi
import jax
import jax.numpy as jnp
import numpy
from mixed import mixed, mixed_entries
from numpy.testing import assert_allclose, assert_raises_regex
from softmax import softmax_4

jax.config.update("jax_enable_x64", True)
x = numpy.array([[0.7, -0.4], [-1.5, 0.3], [0.2, 0.9]])
p = numpy.array([[[0.5]], [[2.0]]])

y, jacobian = mixed(x, p)
assert (y.shape, jacobian.shape) == ((2, 3, 3), (2, 3, 3, 2))
assert numpy.isfinite(jacobian).all()
assert_allclose(mixed(list(x[1]), [2])[1], jacobian[1, 1])
assert_allclose(softmax_4([0, 0, 0, 0])[1], numpy.eye(4) / 4 - 1 / 16)
assert softmax_4(numpy.zeros((5, 4), numpy.float32))[1].dtype == numpy.float32
assert softmax_4(numpy.zeros((0, 4)))[1].shape == (0, 4, 4)
assert_raises_regex(ValueError, r"x has the shape \(2, 3\)", mixed, x.T, p)
assert_raises_regex(ValueError, r"p has the shape \(0,\)", mixed, x, None)

on_jax = partial(mixed, xp=jnp)
assert_allclose(jax.jit(on_jax)(x, p)[1], jacobian, 1e-12)
assert_allclose(jax.jit(jax.vmap(on_jax, (0, None)))(x, p[0, 0])[1], jacobian[0], 1e-12)
own = jax.jacfwd(lambda point: on_jax(point, p[0, 0])[0])(x[0])
assert_allclose(own, jacobian[0, 0], 1e-12)

names = {
    name: getattr(casadi, name)
    for name in ["sqrt", "exp", "erf", "fabs", "fmax", "power"]
}
shim = SimpleNamespace(where=casadi.if_else, erfc=lambda a: 1 - casadi.erf(a), **names)
symbols = [casadi.SX.sym("x", 2), casadi.SX.sym("p")]
entries = casadi.vertcat(*mixed_entries(*symbols, shim)[1])
on_casadi = casadi.Function("f", symbols, [entries])
assert_allclose(on_casadi(x[1], 2.0).full().ravel(), jacobian[1, 1].ravel(), 1e-12)
print("ok")

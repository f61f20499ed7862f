"""Runs the code for stages.yaml, which has loops, on NumPy, JAX and CasADi."""

from functools import partial
from types import SimpleNamespace

import casadi
import jax
import jax.numpy as jnp
import numpy
from numpy.testing import assert_allclose
from stages import stages, stages_entries

jax.config.update("jax_enable_x64", True)
random = numpy.random.default_rng(1)
x = random.uniform(0.1, 0.9, (3, 182))
p = random.uniform(0.1, 0.9, (2, 1, 61))

wanted = numpy.concatenate(stages(x[2], p[1, 0]))
assert numpy.isfinite(wanted).all()
assert_allclose(numpy.concatenate(stages(x, p), axis=-1)[1, 2], wanted, 1e-9)

# This traces as `jax.jit` does. XLA would take a minute to compile so many scalars.
traced = jax.make_jaxpr(partial(stages, xp=jnp))(x[2], p[1, 0])
on_jax = jax.core.eval_jaxpr(traced.jaxpr, traced.consts, x[2], p[1, 0])
assert_allclose(numpy.concatenate(on_jax), wanted, 1e-9)

names = {
    name: getattr(casadi, name)
    for name in ["sqrt", "exp", "sin", "cos", "tanh", "cosh"]
}
shim = SimpleNamespace(where=casadi.if_else, **names)
symbols = [casadi.SX.sym("x", 182), casadi.SX.sym("p", 61)]
y, jacobian = stages_entries(*symbols, shim)
on_casadi = casadi.Function("f", symbols, [casadi.vertcat(*y, *jacobian)])
assert_allclose(on_casadi(x[2], p[1, 0]).full().ravel(), wanted, 1e-9)
print("ok")

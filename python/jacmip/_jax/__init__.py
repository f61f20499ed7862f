"""The tracer of JAX: a `call` gives a `jaxpr`, whose `primitives` run on traced values."""

"""The tracer of JAX, and the function that the user gets from it.

JAX records a function as a jaxpr: a list of equations, each of which applies a primitive to arrays.
We run that list on NumPy arrays of traced scalars, which builds the library's function.

From a function to a trace:

- `call` gets the jaxpr of the user's function, and `jaxpr` runs it, with its calls and loops.
- `primitives` finds the rule of each other equation, in `scalars`, `moves`, `windows` or `linalg`.
- `custom` follows the user's own derivatives, and `lowering` reaches primitives that have no rule.
- `bit_functions` replaces the functions of JAX that read the bits of a number.
- `origin` tells which function of JAX a jaxpr or an equation stands for.

From a trace to the user:

- `differentiated` is the function that the user gets. It runs our code through `replay`.
- `higher` lets JAX differentiate that function again.
"""

"""The tracer of CasADi, and the functions and solvers that the user gets from it.

CasADi has two kinds of expression. SX is a list of instructions on scalars, and MX is a graph of
nodes on sparse matrices. Most functions of MX can be expanded to SX. Here, a matrix is always the
list of its nonzeros, by columns.

From a function to a trace:

- `instructions` runs a function of SX, and finds the way to run any other.
- `nodes` runs a function of MX that cannot be expanded.
- `tables` has the interpolants and B-splines.

From a trace to the user:

- `expressions` writes our code as SX, and `derivatives` arranges that as sparse matrices.
- `solver` hands those matrices to a solver of nonlinear programs.
"""

"""Compares the values and Jacobians in a file of JSON with those of CasADi."""

import json
import sys
from functools import cache

import casadi
import numpy


@cache
def function(inputs, parameters, outputs, formulas):
    point = casadi.SX.sym("point", len(inputs + parameters))
    names = vars(casadi) | {"where": casadi.if_else, "max": casadi.fmax}
    names |= zip(inputs + parameters, casadi.vertsplit(point))
    exec(formulas, names)  # noqa: S102
    y = casadi.vertcat(*(names[name] for name in outputs))
    return casadi.Function("f", [point], [y, casadi.jacobian(y, point[: len(inputs)])])


with open(sys.argv[1]) as file:
    runs = json.load(file)
agree = 0
for kernel, point, y, [jacobian] in runs:
    lists = (tuple(kernel[key]) for key in ("inputs", "parameters", "outputs"))
    for ours, theirs in zip((y, jacobian), function(*lists, kernel["formulas"])(point)):
        theirs = theirs.full().ravel()
        # CasADi lets the NaN of a branch that is not taken through.
        known = numpy.isfinite(theirs) | ("where" not in kernel["formulas"])
        ours, theirs = numpy.array(ours)[known], theirs[known]
        numpy.testing.assert_allclose(ours, theirs, 1e-9, 1e-12 * max(abs(theirs)))
    agree += 1
print(agree, "agree")

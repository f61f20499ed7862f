"""The module `math` on traced values. Its functions raise where NumPy's give NaN or infinity."""

import math
from collections.abc import Callable
from functools import partial, reduce
from typing import Any

from .._trace.functions import BY_NUMPY_NAME, composite, is_nan, where
from .._trace.linear import total, with_derivative_of
from .._trace.scalar import Value, any_scalar, apply, lift, refuse
from .dtypes import BOOLEAN, typed, untyped
from .path import all_of, is_unusual, raise_if
from .ufuncs import WHAT_WORKS

_is_finite, _is_infinite = BY_NUMPY_NAME["isfinite"], BY_NUMPY_NAME["isinf"]

_NEVER_RAISE = "atan atan2 asinh tanh erf erfc cbrt fabs copysign"
# An infinity from finite operands is an overflow for these, and for the rest a pole.
_MAY_OVERFLOW = "exp exp2 expm1 sinh cosh"
_MAY_RAISE = (
    "sqrt log log2 log10 log1p sin cos tan asin acos acosh atanh lgamma pow fmod"
)


def _checked(name: str, *operands: Value) -> Value:
    result = apply(name, *operands)
    overflows = all_of([_is_infinite(result), *map(_is_finite, operands)])
    is_undefined = all_of(
        [is_nan(result), *[apply("equal", it, it) for it in operands]]
    )
    if name == "pow":
        is_too_large = all_of([overflows, operands[0] != 0])
        raise_if(is_too_large, OverflowError, "math range error")
    if name in _MAY_OVERFLOW.split():
        raise_if(overflows, OverflowError, "math range error")
    else:
        is_outside = apply("logical_or", overflows, is_undefined)
        raise_if(is_outside, ValueError, "math domain error")
    return result


def _fsum(terms: list[Value]) -> Value:
    """The exact sum, rounded: Ogita, Rump and Oishi's SumK, with as many passes as it takes."""
    plain = total(terms)
    overflows = all_of([_is_infinite(plain), *map(_is_finite, terms)])
    raise_if(overflows, OverflowError, "intermediate overflow in fsum")
    is_undefined = all_of([is_nan(plain), *[apply("equal", it, it) for it in terms]])
    raise_if(is_undefined, ValueError, "-inf + inf in fsum")
    if len(terms) < 3:
        return plain
    parts = _with_errors_apart([apply("stop_gradient", term) for term in terms])
    while True:
        parts = _with_errors_apart(parts)
        errors = total(apply("absolute", part) for part in parts[:-1])
        if not is_unusual(
            apply("less", apply("absolute", parts[-1]), len(terms) * errors)
        ):
            return with_derivative_of(
                where(_is_finite(plain), total(parts), plain), plain
            )


def _with_errors_apart(terms: list[Value]) -> list[Value]:
    """Terms of the same exact sum: the error of each addition, and then the rounded sum."""
    so_far, errors = terms[0], []
    for term in terms[1:]:
        rounded = so_far + term
        taken = rounded - so_far
        errors.append((so_far - (rounded - taken)) + (term - taken))
        so_far = rounded
    return [*errors, so_far]


def _log(a: Value, *base: Value) -> Value:
    return reduce(partial(apply, "divide"), [_checked("log", it) for it in (a, *base)])


def _hypot(*sides: Value) -> Value:
    return reduce(partial(apply, "hypot"), sides if len(sides) > 1 else [0.0, *sides])


def _is_close(a: Value, b: Value, *, rel_tol: Value = 1e-9, abs_tol: Value = 0) -> Any:
    size = apply("max", apply("absolute", a), apply("absolute", b))
    gap, slack = apply("absolute", a - b), apply("max", rel_tol * size, abs_tol)
    is_near = all_of([gap <= slack, _is_finite(size)])
    return typed(BOOLEAN, apply("logical_or", a == b, is_near))


def _truth(name: str, a: Value) -> Any:
    return typed(BOOLEAN, BY_NUMPY_NAME[name](a))


_RULES: dict[str, Callable[..., Any]] = {
    **{name: partial(apply, name) for name in _NEVER_RAISE.split()},
    **{
        name: partial(_checked, name)
        for name in f"{_MAY_OVERFLOW} {_MAY_RAISE}".split()
    },
    **{name: partial(_truth, name) for name in ["isnan", "isinf", "isfinite"]},
    **{name: rule for name in ["radians", "degrees"] if (rule := composite(name, 1))},
    "remainder": partial(_checked, "ieee_remainder"),
    "log": _log,
    "hypot": _hypot,
    "isclose": _is_close,
    "dist": lambda p, q: _hypot(*[a - b for a, b in zip(p, q, strict=True)]),
    "fsum": _fsum,
}


def _on_traced(function: Any, /, *arguments: Any, **keywords: Any) -> Any:
    name = function.__name__
    if name in {"fsum", "dist"}:
        arguments = (*map(list, arguments),)
    if any_scalar(arguments) is None:
        return function(*arguments, **keywords)
    if name not in _RULES:
        refuse(arguments, f"math.{name} cannot be traced; {WHAT_WORKS}")
    return _RULES[name](*map(_real, arguments), **keywords)


def _real(thing: Any) -> Any:
    return [*map(_real, thing)] if isinstance(thing, list) else untyped(lift(thing))


# The others, such as `floor` and `prod`, ask their arguments.
REPLACEMENTS = {
    getattr(math, name): _on_traced
    for name in [*_RULES, "gamma", "modf", "frexp", "ldexp"]
    if hasattr(math, name)
}

"""The module `math` on traced values. Its functions raise where NumPy's give NaN or infinity."""

import math
import sys
from collections.abc import Callable, Sequence
from functools import partial, reduce
from typing import Any

from .._trace.functions import BY_NUMPY_NAME, composite, is_nan, where
from .._trace.linear import total, with_derivative_of
from .._trace.scalar import Value, any_scalar, apply, lift, refuse
from .dtypes import BOOLEAN, typed, untyped
from .path import all_of, is_unusual, raise_if
from .ufuncs import WHAT_WORKS

_is_finite = BY_NUMPY_NAME["isfinite"]
_is_infinite = BY_NUMPY_NAME["isinf"]

_NEVER_RAISE = "atan atan2 asinh tanh erf erfc cbrt fabs copysign"
# These raise an `OverflowError` if finite operands give an infinity.
_MAY_OVERFLOW = "exp exp2 expm1 sinh cosh"
# These raise a `ValueError` at a pole, and outside their domain.
_HAVE_A_DOMAIN = (
    "sqrt log log2 log10 log1p sin cos tan asin acos acosh atanh lgamma pow fmod"
)


def _is_new_infinity(result: Value, operands: Sequence[Value]) -> Value:
    """Whether finite operands have given an infinity."""
    return all_of([_is_infinite(result), *map(_is_finite, operands)])


def _is_new_nan(result: Value, operands: Sequence[Value]) -> Value:
    """Whether operands without a NaN have given one."""
    return all_of([is_nan(result), *[apply("equal", a, a) for a in operands]])


def _checked(name: str, *operands: Value) -> Value:
    """An operation of the table, which raises where the function of `math` does."""
    result = apply(name, *operands)
    overflows = _is_new_infinity(result, operands)
    is_undefined = _is_new_nan(result, operands)
    if name == "pow":
        is_too_large = all_of([overflows, operands[0] != 0])
        raise_if(is_too_large, OverflowError, "math range error")
        if sys.version_info < (3, 11):
            # Until then, 0 to the power −∞ was an error.
            is_pole = all_of([operands[0] == 0, operands[1] == -math.inf])
            raise_if(is_pole, ValueError, "math domain error")
    if name in _MAY_OVERFLOW.split():
        raise_if(overflows, OverflowError, "math range error")
    else:
        is_outside = apply("logical_or", overflows, is_undefined)
        raise_if(is_outside, ValueError, "math domain error")
    return result


def _fsum(terms: list[Value]) -> Value:
    """The exact sum to within its last two bits: Ogita, Rump and Oishi's SumK.

    Each pass moves more of the sum into the last term. Two passes are traced, and further ones only
    for a point at which the other terms are still too large.
    """
    plain = total(terms)
    overflows = _is_new_infinity(plain, terms)
    raise_if(overflows, OverflowError, "intermediate overflow in fsum")
    raise_if(_is_new_nan(plain, terms), ValueError, "-inf + inf in fsum")
    if len(terms) < 3:
        return plain
    terms = _with_errors_apart([apply("stop_gradient", term) for term in terms])
    needs_pass = True
    while needs_pass:
        terms = _with_errors_apart(terms)
        *errors, rounded = terms
        error_size = total(apply("absolute", error) for error in errors)
        needs_pass = is_unusual(apply("absolute", rounded) < len(terms) * error_size)
    return with_derivative_of(where(_is_finite(plain), total(terms), plain), plain)


def _with_errors_apart(terms: list[Value]) -> list[Value]:
    """Terms of the same exact sum: each addition's error by Knuth's TwoSum, then the rounded sum."""
    so_far = terms[0]
    errors = []
    for term in terms[1:]:
        rounded = so_far + term
        taken = rounded - so_far
        errors.append((so_far - (rounded - taken)) + (term - taken))
        so_far = rounded
    return [*errors, so_far]


def _log(a: Value, base: Value | None = None) -> Value:
    logarithm = _checked("log", a)
    if base is None:
        return logarithm
    divisor = _checked("log", base)
    raise_if(apply("equal", base, 1), ZeroDivisionError, "float division by zero")
    return logarithm / divisor


def _hypot(*sides: Value) -> Value:
    return reduce(partial(apply, "hypot"), sides if len(sides) > 1 else [0.0, *sides])


def _is_close(a: Value, b: Value, *, rel_tol: Value = 1e-9, abs_tol: Value = 0) -> Any:
    size = apply("max", apply("absolute", a), apply("absolute", b))
    tolerance = apply("max", rel_tol * size, abs_tol)
    is_near = all_of([apply("absolute", a - b) <= tolerance, _is_finite(size)])
    return typed(BOOLEAN, apply("logical_or", a == b, is_near))


def _predicate(name: str, a: Value) -> Any:
    return typed(BOOLEAN, BY_NUMPY_NAME[name](a))


_RULES: dict[str, Callable[..., Any]] = {
    **{name: partial(apply, name) for name in _NEVER_RAISE.split()},
    **{
        name: partial(_checked, name)
        for name in f"{_MAY_OVERFLOW} {_HAVE_A_DOMAIN}".split()
    },
    **{name: partial(_predicate, name) for name in ["isnan", "isinf", "isfinite"]},
    **{name: rule for name in ["radians", "degrees"] if (rule := composite(name, 1))},
    "remainder": partial(_checked, "ieee_remainder"),
    "log": _log,
    "hypot": _hypot,
    "isclose": _is_close,
    "dist": lambda p, q: _hypot(*[a - b for a, b in zip(p, q, strict=True)]),
    "fsum": _fsum,
}


def _on_traced(function: Any, /, *arguments: Any, **keywords: Any) -> Any:
    """What a call of a `function` of `math` does while the thread traces."""
    name = function.__name__
    if name in {"fsum", "dist"}:
        # An iterator must be read before it can be searched for traced values.
        arguments = tuple(map(list, arguments))
    if any_scalar(arguments) is None:
        return function(*arguments, **keywords)
    if name not in _RULES:
        refuse(arguments, f"math.{name} cannot be traced; {WHAT_WORKS}")
    return _RULES[name](*map(_real, arguments), **keywords)


def _real(thing: Any) -> Any:
    """An argument as `math` reads it: a real, or a list of reals."""
    if isinstance(thing, list):
        return list(map(_real, thing))
    return untyped(lift(thing))


# Those without a rule are here to be refused by name. The rest of `math`, such as `floor` and `prod`,
# needs no replacement, since it calls methods of its arguments.
REPLACEMENTS = {
    getattr(math, name): _on_traced
    for name in [*_RULES, "gamma", "modf", "frexp", "ldexp"]
    if hasattr(math, name)
}

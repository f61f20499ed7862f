"""Keeping the NaN of a branch that is not taken out of CasADi's reverse mode.

That mode multiplies an adjoint of 0 by the slopes in such a branch, and masks the product only in
simple cases. So an operation with a pole gets a harmless operand wherever its slope is not needed.
"""

from functools import partial, reduce

from .._trace.program import Program
from .._trace.scalar import find_operation

# The operand that may meet a pole or overflow, and a value at which it does not.
_HARMLESS = {
    **dict.fromkeys(["sqrt", "log", "pow", "hypot", "atan2"], (0, 1.0)),
    **dict.fromkeys(["divide", "fmod", "ieee_remainder"], (1, 1.0)),
    **dict.fromkeys(["asin", "acos", "atanh", "log1p"], (0, 0.0)),
    **dict.fromkeys(["exp", "expm1", "sinh", "cosh"], (0, 0.0)),
    "acosh": (0, 2.0),
}

# Any of several cases, in each of which some conditions have given truth values.
_Case = frozenset[tuple[int, bool]]
_Need = frozenset[_Case]
_ALWAYS: _Need = frozenset([frozenset()])
_MOST_CASES = 8
_MOST_CONDITIONS = 8


def _either(a: _Need, b: _Need) -> _Need:
    cases = a | b
    if _ALWAYS <= cases:
        return _ALWAYS
    if len(cases) > _MOST_CASES:
        return frozenset([frozenset.intersection(*cases)])
    merged = {
        case - {(condition, truth)}
        for case in cases
        for condition, truth in case
        if case ^ {(condition, True), (condition, False)} in cases
    }
    cases |= merged
    return frozenset(it for it in cases if not any(other < it for other in cases))


def _gives_truth(name: str, operands: list[int]) -> bool:
    operation = find_operation(name, len(operands))
    return bool(operation and operation.gives_truth)


def _slope_needs(program: Program, first: int) -> tuple[list[_Need], dict[_Need, int]]:
    """When the slope of each value counts, and the needs that serve as conditions themselves.

    Those are numbered after the values. They keep cases short in a long chain of choices.
    """
    named: dict[_Need, int] = {}

    def in_branch(need: _Need, condition: int, truth: bool) -> _Need:
        if any(len(case) >= _MOST_CONDITIONS for case in need):
            name = named.setdefault(need, len(slopes) + len(named))
            need = frozenset([frozenset([(name, True)])])
        return frozenset(case | {(condition, truth)} for case in need)

    slopes: list[_Need] = [frozenset()] * (first + len(program.steps))
    for result in program.results:
        for value in result:
            slopes[value] = _ALWAYS
    values = [*slopes]
    for value, (name, operands) in reversed([*enumerate(program.steps, first)]):
        for place, operand in enumerate(operands):
            # What a condition needs behind its nearest pole stays unguarded, or all were computed twice.
            slope = values[value] if name in _HARMLESS else slopes[value]
            if _gives_truth(name, operands):
                slope = frozenset()
            for needs, need in ((slopes, slope), (values, values[value])):
                if name == "where" and place:
                    need = in_branch(need, operands[0], place == 1)
                needs[operand] = _either(needs[operand], need)
    return slopes, named


def guarded(program: Program) -> Program:
    """The same values. Conditions are those of the plain steps, which are kept in front."""
    if all(name != "where" for name, _ in program.steps):
        return program
    leaves = sum(program.sizes) + len(program.constants)
    needs, named_needs = _slope_needs(program, leaves)
    harmless = [0.0, 1.0, 2.0]
    plain = [it if it < leaves else it + len(harmless) for it in range(len(needs))]
    steps = [(name, [plain[it] for it in operands]) for name, operands in program.steps]

    def step(name: str, *operands: int) -> int:
        steps.append((name, [*operands]))
        return leaves + len(harmless) + len(steps) - 1

    def holds(need: _Need) -> int:
        cases = [
            reduce(
                partial(step, "logical_and"),
                [
                    plain[it] if truth else step("logical_not", plain[it])
                    for it, truth in case
                ],
            )
            for case in sorted(map(sorted, need))
        ]
        return reduce(partial(step, "logical_or"), cases)

    copies = [*plain]
    for need in named_needs:
        plain.append(holds(need))
    for value, (name, operands) in enumerate(program.steps, leaves):
        given = [copies[it] for it in operands]
        if name in _HARMLESS and needs[value] and needs[value] != _ALWAYS:
            place, number = _HARMLESS[name]
            instead = leaves + harmless.index(number)
            given[place] = step("where", holds(needs[value]), given[place], instead)
        if given != [plain[it] for it in operands] and not _gives_truth(name, operands):
            copies[value] = step(name, *given)
    results = [[copies[it] for it in result] for result in program.results]
    return Program(program.sizes, program.constants + harmless, steps, results)

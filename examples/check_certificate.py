"""Check a jacmip certificate without jacmip: python3 check_certificate.py FILE

The exit code is 0 if it is true, 1 if it is false, and 2 if the file is none.
docs/certificates.md has the rules and the proof.
"""

import gzip
import json
import sys
import zlib
from collections import Counter, defaultdict
from graphlib import CycleError, TopologicalSorter
from itertools import combinations, pairwise
from pathlib import Path
from typing import Any

Neighbours = defaultdict[str, set[str]]

SHAPE = {
    "format": int,
    "edges": [[str]],
    "sequence": [[str]],
    "multiplications": int,
    "bound": int,
    "scale": int,
    "paths": [{"vertices": [str], "worths": [int]}],
}


class Refuted(Exception):
    pass


def require(holds: object, otherwise: str) -> None:
    if not holds:
        raise Refuted(otherwise)


def fits(value: Any, shape: Any) -> bool:
    """The types are exact, so that 1.0, NaN and true are no integers."""
    if type(shape) is list:
        return type(value) is list and all(fits(item, shape[0]) for item in value)
    if type(shape) is dict:
        has_keys = type(value) is dict and value.keys() == shape.keys()
        return has_keys and all(fits(value[key], shape[key]) for key in shape)
    return type(value) is shape


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(dict(pairs)) < len(pairs):
        raise ValueError("a key is repeated")
    return dict(pairs)


def read(path: str) -> Any:
    content = Path(path).read_bytes()
    content = gzip.decompress(content) if content[:2] == b"\x1f\x8b" else content
    found = json.loads(content.decode(), object_pairs_hook=without_repeats)
    if not fits(found, SHAPE) or found["format"] != 1:
        raise ValueError("it lacks the keys and the types of format 1")
    forms = {("vertex", 2), ("front", 3), ("back", 3)}
    if any((*step[:1], len(step)) not in forms for step in found["sequence"]):
        raise ValueError("a step is no vertex, front or back step")
    if any(len(edge) != 2 for edge in found["edges"]):
        raise ValueError("an edge is no pair")
    return found


def graph(edges: list[list[str]]) -> tuple[Neighbours, Neighbours]:
    """Each vertex's predecessors, and its successors."""
    before, after = Neighbours(set), Neighbours(set)
    for i, j in edges:
        require(j not in after[i], f"the edge {i!r} -> {j!r} is repeated")
        after[i].add(j)
        before[j].add(i)
    try:
        TopologicalSorter(before).prepare()
    except CycleError:
        raise Refuted("the graph has a cycle") from None
    return before, after


def cost(sequence: list[list[str]], before: Neighbours, after: Neighbours) -> int:
    multiplications = 0
    for step in sequence:
        kind, k = step[0], step[2 if step[0] == "front" else 1]
        require(before[k] and after[k], f"in {step}, {k!r} is no intermediate by then")
        tails = {step[1]} if kind == "front" else set(before[k])
        heads = {step[2]} if kind == "back" else set(after[k])
        require(tails <= before[k] and heads <= after[k], f"{step} has no such edge")
        multiplications += len(tails) * len(heads)
        # An edge at k goes once it is multiplied with all those on the other side.
        spent = {(i, k) for i in tails if heads == after[k]}
        spent |= {(k, j) for j in heads if tails == before[k]}
        for i, j in spent:
            after[i].remove(j)
            before[j].remove(i)
        for i in tails:
            after[i] |= heads
        for j in heads:
            before[j] |= tails
    require(not any(before[k] and after[k] for k in before), "an intermediate is left")
    return multiplications


def bound(paths: list[Any], scale: int, before: Neighbours, after: Neighbours) -> int:
    total, loads = 0, Counter[tuple[str, str, str]]()
    for path in paths:
        v, length = path["vertices"], len(path["vertices"]) - 1
        whole = length >= 1 and not before[v[0]] and not after[v[-1]]
        require(whole, f"the path {v} does not run from a source to a sink")
        require(all(j in after[i] for i, j in pairwise(v)), f"{v} leaves the edges")
        sizes = range(2, length + 1)
        spans = [(a, a + size) for size in sizes for a in range(length - size + 1)]
        require(len(spans) == len(path["worths"]), f"{v} has too few or many worths")
        worth = defaultdict(int, zip(spans, path["worths"]))
        total += worth[0, length]
        for a, b, c in combinations(range(length + 1), 3):
            loads[v[a], v[b], v[c]] += max(0, worth[a, c] - worth[a, b] - worth[b, c])
    excess = sum(max(0, load - scale) for load in loads.values())
    return -((excess - total) // scale)


def check(claim: Any) -> str:
    require(claim["scale"] >= 1, "the scale is below 1")
    proved = bound(claim["paths"], claim["scale"], *graph(claim["edges"]))
    spent = cost(claim["sequence"], *graph(claim["edges"]))
    require(spent == claim["multiplications"], f"the sequence takes {spent}")
    require(proved == claim["bound"], f"the paths prove a bound of {proved}")
    return f"the sequence takes {spent} multiplications, and the bound is {proved}"


if __name__ == "__main__":
    try:
        [file] = sys.argv[1:]
        print("true:", check(read(file)))
    except Refuted as fault:
        sys.exit(f"false: {fault}")
    except (OSError, EOFError, RecursionError, ValueError, zlib.error) as fault:
        print(f"no certificate: {fault}", file=sys.stderr)
        sys.exit(2)

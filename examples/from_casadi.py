"""Turn a CasADi function into a graph file, with one vertex per scalar operation.

python3 examples/from_casadi.py > lighthouse.json

`jacmip.casadi.trace` in the Python package replaces this, and keeps the formulas too.
`graph_of` stays for programs that call it: it gives only edges, and needs no package.
"""

import json

import casadi


def entry_name(name: str, size: int, index: int) -> str:
    return name if size == 1 else f"{name}.{index}"


def graph_of(function: casadi.Function) -> dict[str, object]:
    """Walk the function's instructions. Each nonzero of an argument is an input."""
    function = function.expand()
    inputs = [
        [entry_name(name, function.nnz_in(i), k) for k in range(function.nnz_in(i))]
        for i, name in enumerate(function.name_in())
    ]
    outputs = [
        [entry_name(name, function.nnz_out(i), k) for k in range(function.nnz_out(i))]
        for i, name in enumerate(function.name_out())
    ]
    # CasADi reuses its registers. Each holds a vertex, or None for a constant.
    registers: dict[int, str | None] = {}
    edges: list[tuple[str, str]] = []
    for step in range(function.n_instructions()):
        operation = function.instruction_id(step)
        reads = function.instruction_input(step)
        writes = function.instruction_output(step)
        if operation == casadi.OP_INPUT:
            registers[writes[0]] = inputs[reads[0]][reads[1]]
        elif operation == casadi.OP_CONST:
            registers[writes[0]] = None
        elif operation == casadi.OP_OUTPUT:
            if tail := registers[reads[0]]:
                edges.append((tail, outputs[writes[0]][writes[1]]))
        elif operation == casadi.OP_CALL:
            raise ValueError("inline the functions that this one calls")
        else:
            tails = [tail for read in reads if (tail := registers[read])]
            edges += [(tail, f"op.{step}") for tail in tails]
            registers[writes[0]] = f"op.{step}" if tails else None
    return {
        "name": function.name(),
        "inputs": [name for names in inputs for name in names],
        "outputs": [name for names in outputs for name in names],
        "edges": merge_copies(edges, {name for names in outputs for name in names}),
    }


def merge_copies(
    edges: list[tuple[str, str]], outputs: set[str]
) -> list[tuple[str, str]]:
    """Give an operation the name of the output that it is stored in."""
    operations = {head for _, head in edges} - outputs
    names = {t: h for t, h in reversed(edges) if t in operations and h in outputs}
    renamed = [(names.get(tail, tail), names.get(head, head)) for tail, head in edges]
    return [(tail, head) for tail, head in renamed if tail != head]


def lighthouse() -> casadi.Function:
    names = ["nu", "gamma", "omega", "time"]
    nu, gamma, omega, time = symbols = [casadi.SX.sym(name) for name in names]
    t = casadi.tan(omega * time)
    y1 = nu * t / (gamma - t)
    return casadi.Function("lighthouse", symbols, [y1, gamma * y1], names, ["y1", "y2"])


if __name__ == "__main__":
    print(json.dumps(graph_of(lighthouse())))

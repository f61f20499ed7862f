"""What the tracers of NumPy, JAX, CasADi and SymPy share. That library is called the host.

A tracer runs the user's function on symbols, and each operation on them becomes a node in the
builder of the Rust library. The derivative comes back as a list of steps, which the host replays.

- `scalar`: the symbols, and `apply`, which records one operation of the library's table.
- `trace`: one function while it is recorded, with its arguments and results.
- `elements`: arrays of symbols.
- `handles`, `recorder` and `constant_elements`: large arrays, on which an operation is recorded once.
- `functions`, `integers`, `choices` and `linear`: what the table lacks, built from what it has.
- `derivative` and `program`: the request for a derivative, and its steps.
"""

"""What all tracers share.

A front end runs the user's function on the scalars of a `tape`, with the `functions` that formulas
know. `formulas` makes a graph of the tape, and `kernel` makes that callable as generated code.
"""

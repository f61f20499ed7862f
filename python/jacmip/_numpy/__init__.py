"""The tracer of NumPy: a `call` runs the function on `arrays` of traced values.

`dtypes` gives the elements NumPy's types, and `ufuncs`, `routines`, `linalg` and `tables` are its
functions on them. `patches` puts `replacements` in the place of those that do not dispatch, such as
`python_math`. Each `path` through Python's `if` takes one of the `runs`, and `check` compares the
trace with the `source`, called `on_numbers`. The `functions` that the user gets are `compiled`, if need be `piecewise`,
and `blocks` lays out their derivatives.
"""

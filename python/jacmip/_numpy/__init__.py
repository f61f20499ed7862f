"""The tracer of NumPy, from the user's function to machine code.

| modules | their job |
|---|---|
| `arguments`, `containers`, `source`, `state` | the function, its examples, and the variables that it reads |
| `arrays`, `whole`, `masks`, `dtypes` | traced numbers, small and large arrays, and `y[mask]`, with NumPy's types |
| `ufuncs`, `reductions`, `products`, `routines`, `whole_routines`, `linalg`, `tables`, `float_errors` | what NumPy's functions mean on those |
| `patches`, `replacements`, `python_math`, `allocations`, `frames` | the functions that never ask their arguments, such as `np.zeros` |
| `call`, `path`, `runs` | running the function along each path through Python's `if` |
| `check`, `on_numbers`, `path_search`, `rounding` | comparing the trace with calls on numbers |
| `functions`, `piecewise`, `compiled`, `blocks` | the functions that the user gets |
"""

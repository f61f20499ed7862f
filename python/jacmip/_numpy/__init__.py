"""The tracer of NumPy: a `call` runs the function on `arrays` of traced values."""

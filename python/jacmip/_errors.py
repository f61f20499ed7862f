"""One exception for each kind of error."""


class Error(Exception):
    """The base of jacmip's exceptions. The message names the place and the fix."""


class InputError(Error, ValueError):
    """A file, an order or an option is unreadable, wrong or past a limit."""


class TraceError(InputError, TypeError):
    """A function does something that formulas cannot say."""


class NotInstalledError(Error):
    """A solver, or Graphviz, is needed and cannot be found."""


class SolverError(Error):
    """Such a program failed, or its answer failed a check."""


class OutputError(Error, OSError):
    """A file could not be written."""


class FalseCertificateError(Error):
    """A certificate breaks a rule, or is about another graph."""

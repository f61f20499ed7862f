"""Pickling: what belongs to the user, and what earlier releases have stored."""

import contextlib
import pickle
import traceback
from typing import Any, ClassVar


class Renamed:
    """A class whose attributes have other names in the pickles of an earlier release."""

    # The present name of each such attribute, by its former name.
    _PRESENT_NAMES: ClassVar[dict[str, str]] = {}

    def __setstate__(self, stored: dict[str, Any]) -> None:
        for name, value in stored.items():
            vars(self)[self._PRESENT_NAMES.get(name, name)] = value


class Stored:
    """A value of the user's, which the program that loads our pickle may not have.

    It is pickled apart and loaded when it is needed, so that it breaks no pickle.
    """

    def __init__(self, *value: Any, pickled: bytes | None = None) -> None:
        # A tuple of the value, or an empty one while that is not loaded.
        self._value = value
        self._pickled = pickled

    def get(self, otherwise: Any = None) -> Any:
        """The value, or `otherwise` if it could not be pickled or cannot be loaded here."""
        if not self._value and self._pickled:
            with contextlib.suppress(Exception):
                self._value = (pickle.loads(self._pickled),)
        return self._value[0] if self._value else otherwise

    def __reduce__(self) -> tuple[Any, ...]:
        pickled = self._pickled
        if pickled is None and self._value:
            with contextlib.suppress(Exception):
                pickled = pickle.dumps(self._value[0])
        if pickled and self._value and _is_code_pickled_too():
            return Stored, self._value
        return _unloaded, (pickled,)


def _unloaded(pickled: bytes | None) -> Stored:
    return Stored(pickled=pickled)


def _is_code_pickled_too() -> bool:
    """Whether cloudpickle or dill is at work, as for joblib and Dask.

    Those send the functions of a script along, so their workers do have them.
    """
    for frame, _ in traceback.walk_stack(None):
        module = str(frame.f_globals.get("__name__"))
        if {"cloudpickle", "dill"}.intersection(module.split(".")):
            return True
    return False

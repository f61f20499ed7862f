"""Pickling what belongs to the user, which the program that loads the pickle may not have."""

import contextlib
import pickle
import traceback
from typing import Any


class Stored:
    """A value that is pickled apart and loaded when it is needed, so that it breaks no pickle."""

    def __init__(self, *value: Any, pickled: bytes | None = None) -> None:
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
    """joblib and Dask send the functions of a script along, so their workers do have them."""
    modules = (
        frame.f_globals.get("__name__") for frame, _ in traceback.walk_stack(None)
    )
    return any({"cloudpickle", "dill"} & {*str(name).split(".")} for name in modules)

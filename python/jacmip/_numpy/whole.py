"""The large array that the user's function computes with. It holds handles, and is no `ndarray`."""

import operator
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from .._trace.elements import as_array, objects
from .._trace.handles import HandleArray, check_whole_size, whole
from .._trace.scalar import Value
from . import masks, tables, whole_routines
from .arrays import Array, Methods, traced
from .dtypes import REAL, cast, typed
from .frames import library_function

# The most elements that become objects, for code that takes no others. More take seconds.
_MOST_OBJECTS = 100_000


def _move(name: str) -> Callable[..., Any]:
    """A method that only arranges elements, and so is NumPy's own on the handles."""

    def method(self: "WholeArray", *given: Any, **options: Any) -> Any:
        return self.with_handles(getattr(self.handles, name)(*given, **options))

    return method


def _as_in_numpy(name: str) -> Callable[..., Any]:
    """A method that NumPy has written in Python, in terms of ufuncs."""

    def method(self: "WholeArray", *given: Any, **options: Any) -> Any:
        function = getattr(np._core._methods, name)  # type: ignore[attr-defined]
        return whole_routines.rebound(function)(self, *given, **options)

    return method


class WholeArray(Methods, HandleArray, NDArrayOperatorsMixin):
    """An array of traced values and constants, on which each operation is recorded once."""

    routine = staticmethod(whole_routines.call)

    @property  # type: ignore[misc]
    def __class__(self) -> Any:
        """For `isinstance(x, np.ndarray)`. Code that finds `ndarray` itself here skips its tests."""
        return Array

    def typed(self, value: Value) -> Any:
        return typed(self.dtype, value)

    def objects(self) -> Any:
        if self.size > _MOST_OBJECTS:
            self.recorder.count_accesses(self.size)
            self.owner.refuse(
                f"{library_function()} cannot be traced on an array of {self.size:,} elements, "
                "since it takes them one by one; write it with slices, ufuncs and sums. For a.dot(x) "
                "with an array of numbers, write a @ x"
            )
        values = map(self.owner.value, self.recorder.nodes(self.handles))
        return np.fromiter(map(self.typed, values), object, self.size).reshape(
            self.shape
        )

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        """For code that does not dispatch: numbers if the elements are constants, and else objects."""
        if (constants := self.constants()) is not None:
            # A write would not reach the handles.
            constants.flags.writeable = bool(copy)
            return constants
        if dtype is not None and dtype != object:
            self.owner.refuse(
                f"{library_function()} converts traced values to {dtype}, as an assignment into "
                "an array that was made before the call does; make the array inside the function"
            )
        if dtype is None and self.dtype != REAL:
            self.owner.refuse(
                f"{library_function()} needs the numbers of a traced mask or index, as it does to "
                "index an array that was made before the call; write np.where or np.take"
            )
        if dtype is None and getattr(self.owner, "may_get_patches", False):
            self.owner.refuse("np.array and np.asarray need a patch for a large array")
        return self.objects().view(Array)

    def __getitem__(self, key: Any) -> Any:
        if (selection := masks.select(self, key)) is not None:
            return selection
        if tables.is_traced_integer(key):
            return traced(tables.take(self, key, 0))
        handles = self.handles[tables.fixed(key)]
        selected = self.with_handles(handles)
        return selected if isinstance(handles, np.ndarray) else traced(selected)

    def __setitem__(self, key: Any, value: Any) -> None:
        if masks.assign(self, key, value):
            return
        value = as_array(value)
        if not isinstance(value, HandleArray) and value.size == 1:
            self.recorder.count_accesses(1)
        if value.dtype != self.dtype:
            value = cast(value, self.dtype)
        self.handles[tables.fixed(key)] = whole(self.owner, value).handles

    def __len__(self) -> int:
        return len(self.handles)

    def __iter__(self) -> Iterator[Any]:
        return map(self.__getitem__, range(len(self)))

    def __bool__(self) -> bool:
        if self.size != 1:
            raise ValueError(
                "The truth value of an array is ambiguous. Use a.any() or a.all()"
            )
        return bool(self.item())

    def __float__(self) -> float:
        return float(self.item())

    def __deepcopy__(self, memo: object) -> Any:
        return self.copy()

    def __repr__(self) -> str:
        return f"<traced array of {self.dtype} and shape {self.shape}>"

    def __getattr__(self, name: str) -> Any:
        if name == "flags":
            return self.handles.flags
        if name == "strides":
            # `as_strided` would apply them to a copy with another layout, and read outside it.
            self.owner.refuse(
                "the strides of a large array cannot be traced; for as_strided, write slices "
                "or sliding_window_view"
            )
        if name.startswith("_") or not hasattr(Array, name):
            raise AttributeError(f"a traced array has no attribute {name!r}")
        return getattr(objects(self).view(Array), name)

    __copy__ = copy = _move("copy")
    diagonal = _move("diagonal")
    flatten = _move("flatten")
    ravel = _move("ravel")
    reshape = _move("reshape")
    squeeze = _move("squeeze")
    swapaxes = _move("swapaxes")
    transpose = _move("transpose")
    T = property(transpose)
    mT = property(operator.methodcaller("swapaxes", -1, -2))

    all = _as_in_numpy("_all")
    any = _as_in_numpy("_any")
    clip = _as_in_numpy("_clip")
    max = _as_in_numpy("_amax")
    mean = _as_in_numpy("_mean")
    min = _as_in_numpy("_amin")
    prod = _as_in_numpy("_prod")
    std = _as_in_numpy("_std")
    sum = _as_in_numpy("_sum")
    var = _as_in_numpy("_var")

    @property
    def flat(self) -> "_Flat":
        return _Flat(self)

    def repeat(self, repeats: Any, axis: Any = None) -> Any:
        check_whole_size(self.owner, int(self.size * np.mean(repeats)))
        return self.with_handles(self.handles.repeat(repeats, axis))

    def item(self, *index: Any) -> Any:
        return traced(self.with_handles(np.uint32(self.handles.item(*index))))

    def nonzero(self) -> Any:
        return np.nonzero(tables.fixed(self.astype(bool)))

    def conjugate(self) -> Any:
        return self

    conj = conjugate

    def cumsum(self, axis: Any = None, dtype: Any = None, out: Any = None) -> Any:
        array = self.ravel() if axis is None else self
        return np.add.accumulate(array, axis or 0, dtype, out)

    def cumprod(self, axis: Any = None, dtype: Any = None, out: Any = None) -> Any:
        array = self.ravel() if axis is None else self
        return np.multiply.accumulate(array, axis or 0, dtype, out)

    def trace(
        self, offset: int = 0, axis1: int = 0, axis2: int = 1, **options: Any
    ) -> Any:
        return self.diagonal(offset, axis1, axis2).sum(-1, **options)


class _Flat:
    """The attribute `flat`, which indexes an array as if it were a vector."""

    def __init__(self, array: WholeArray) -> None:
        self._array = array

    def __iter__(self) -> Iterator[Any]:
        yield from self._array.ravel()

    def __getitem__(self, key: Any) -> Any:
        return self._array.flatten()[key]

    def __setitem__(self, key: Any, value: Any) -> None:
        array = self._array
        handles = whole(array.owner, cast(value, array.dtype)).handles
        array.handles.flat[tables.fixed(key)] = handles

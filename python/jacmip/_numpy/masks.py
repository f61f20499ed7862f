"""`y[mask]` for a traced mask, whose length is not known.

It is held as all of `y` with the mask. So `r[mask] = g(y[mask])` is a choice for each element, and
forks no path. Only a use that needs the length fixes the mask to numbers.
"""

from typing import Any

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

from .._trace.elements import elements, is_traced
from .._trace.handles import HandleArray
from .._trace.scalar import Scalar, Values, any_scalar
from . import float_errors
from .dtypes import BOOLEAN, dtype_of
from .tables import fixed

_BASIC = {int, slice, type(None)}


def _view_and_mask(array: Any, key: Any) -> tuple[Any, Any] | None:
    """For a key that starts with a traced mask, the view that the rest of it gives, and that mask."""
    mask, *rest = key if type(key) is tuple and key else [key]
    if (
        type(mask) is Selection
        or not isinstance(mask, np.ndarray)
        or not is_traced(mask)
    ):
        return None
    fits = mask.ndim and mask.shape == array.shape[: mask.ndim]
    if not fits or dtype_of(mask) != BOOLEAN or not is_basic(tuple(rest)):
        return None
    return array[(*[slice(None)] * mask.ndim, *rest)], mask


def is_basic(key: Any) -> bool:
    """Whether a key has no arrays and no traced indices, so that it gives an element or a view."""
    return type(key) in _BASIC or (
        type(key) is tuple and _BASIC.issuperset(map(type, key))
    )


def select(array: Any, key: Any) -> "Selection | None":
    """`array[key]`, if the key starts with a traced mask."""
    if not (found := _view_and_mask(array, key)):
        return None
    array, mask = found
    rows = array.reshape(mask.size, *array.shape[mask.ndim :])
    return Selection(rows.copy(), mask.flatten())


def assign(array: Any, key: Any, value: Any) -> bool:
    """Does `array[key] = value` by choices, if it can. Says whether it did."""
    if not (found := _view_and_mask(array, key)):
        return False
    array, mask = found
    row_shape = array.shape[mask.ndim :]
    if type(value) is Selection:
        if not value.is_by(mask.ravel()) or value.rows.ndim != 1 + len(row_shape):
            return False
        value = value.rows.reshape(mask.shape + value.rows.shape[1:])
    elif elements(value).ndim > len(row_shape):
        return False
    spread = mask.reshape(mask.shape + (1,) * len(row_shape))
    array[...] = np.where(spread, value, array)
    return True


def _identities(mask: Any) -> Any:
    """Something that is equal for masks of the same values."""
    if isinstance(mask, HandleArray):
        return mask.handles.tobytes()
    return [item.node if isinstance(item, Scalar) else str(item) for item in mask.flat]


def _with_fixed_masks(thing: Any) -> Any:
    if type(thing) in (list, tuple):
        return type(thing)(map(_with_fixed_masks, thing))
    if type(thing) is dict:
        return {key: _with_fixed_masks(item) for key, item in thing.items()}
    return thing.selected() if type(thing) is Selection else thing


class Selection(Values, NDArrayOperatorsMixin):
    """The `rows` for which the vector `mask` holds."""

    def __init__(self, rows: Any, mask: Any) -> None:
        self.rows = rows
        self.mask = mask
        # The array, once the mask has been fixed. From then on it stands for this one.
        self._selected: Any = None

    def selected(self) -> Any:
        """The selected rows as an array, which forks the path."""
        if self._selected is None:
            self._selected = self.rows[fixed(self.mask)]
        return self._selected

    def is_by(self, mask: Any) -> bool:
        """Whether it still is all rows with a mask, and that has the values of `mask`."""
        is_same = mask is self.mask or _identities(mask) == _identities(self.mask)
        return self._selected is None and is_same

    def any_scalar(self) -> Scalar | None:
        return any_scalar(self.mask)

    def as_array(self) -> Any:
        return elements(self.selected())

    def _rows_of(self, operands: Any) -> list[Any] | None:
        """The operands of an elementwise function for all rows, if they go with this selection."""
        rows = []
        for operand in operands:
            if type(operand) is not Selection:
                fits = elements(operand).ndim < self.rows.ndim
            else:
                fits = operand.is_by(self.mask) and operand.rows.ndim == self.rows.ndim
            if not fits:
                return None
            rows.append(operand.rows if type(operand) is Selection else operand)
        # An error in a row that is not selected must not count.
        return None if float_errors.are_raised() else rows

    def __array_ufunc__(
        self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any
    ) -> Any:
        outs = options.get("out", ())
        is_elementwise = (
            method == "__call__" and not ufunc.signature and ufunc.nout == 1
        )
        is_plain = options.keys() <= {"out"} and all(
            type(out) is Selection for out in outs
        )
        if is_elementwise and is_plain and (rows := self._rows_of([*inputs, *outs])):
            result = ufunc(*rows)
            return outs[0] if outs else Selection(result, self.mask)
        call = getattr(ufunc, method)
        return call(*_with_fixed_masks(inputs), **_with_fixed_masks(options))

    def __array_function__(self, func: Any, _: Any, args: Any, kwargs: Any) -> Any:
        if func in (np.sum, np.mean) and args[0] is self:
            return getattr(self, func.__name__)(*args[1:], **kwargs)
        is_elementwise = func is np.clip or (func is np.where and len(args) == 3)
        if is_elementwise and not kwargs and (rows := self._rows_of(args)):
            return Selection(func(*rows), self.mask)
        return func(*_with_fixed_masks(args), **_with_fixed_masks(kwargs))

    def sum(self, axis: Any = None, *rest: Any, **options: Any) -> Any:
        if self._selected is not None or rest or options or axis not in (None, 0):
            return self.selected().sum(axis, *rest, **options)
        spread = self.mask.reshape(-1, *[1] * (self.rows.ndim - 1))
        return self.rows.sum(axis, where=spread)

    def mean(self, *given: Any, **options: Any) -> Any:
        if self._selected is not None or given or options:
            return self.selected().mean(*given, **options)
        count = self.mask.astype(float).sum() * (self.rows.size // len(self.rows))
        return self.sum() / count

    def __getitem__(self, key: Any) -> Any:
        keeps_rows = type(key) is tuple and is_basic(key) and key[:1] == (slice(None),)
        if keeps_rows and self._selected is None:
            return Selection(self.rows[key], self.mask)
        return self.selected()[_with_fixed_masks(key)]

    def __setitem__(self, key: Any, value: Any) -> None:
        self.selected()[_with_fixed_masks(key)] = value

    def __len__(self) -> int:
        return len(self.selected())

    def __iter__(self) -> Any:
        return iter(self.selected())

    def __bool__(self) -> bool:
        return bool(self.selected())

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Any:
        return np.array(self.selected(), dtype, copy=copy, subok=True)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.selected(), name)

    @property  # type: ignore[misc]
    def __class__(self) -> Any:
        """For `isinstance(y[mask], np.ndarray)`."""
        return np.ndarray

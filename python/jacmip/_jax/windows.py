"""Convolution and pooling."""

from collections.abc import Sequence
from functools import partial, reduce
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .._trace.elements import Elements, along, check_size, each, objects
from .._trace.functions import is_nan, where
from .._trace.linear import total
from .._trace.scalar import Value, apply, lift
from .scalars import Rule

# What each kind of pooling gives for a window that holds only padding.
_IDENTITY_OF_POOLING = {"sum": 0.0, "min": np.inf, "max": -np.inf}


def _padded(array: Elements, axis: int, low: int, high: int, dilation: int) -> Elements:
    """`array` with its elements `dilation` apart along `axis`, and padded at both ends with None.

    Negative padding crops.
    """
    length = array.shape[axis]
    positions = np.arange(-low, (length - 1) * dilation + 1 + high)
    is_inside = (positions >= 0) & (positions < length * dilation)
    is_element = is_inside & (positions % dilation == 0)
    blank = np.full_like(array.take([0], axis), None)
    with_blank_last = np.concatenate([array, blank], axis)
    indices = np.where(is_element, positions // dilation, length)
    return with_blank_last.take(indices, axis)


def _windows(
    array: Elements,
    lengths: Sequence[int],
    *,
    strides: Sequence[int],
    padding: Sequence[tuple[int, int]],
    base_dilation: Sequence[int],
    window_dilation: Sequence[int],
) -> Elements:
    """All windows of the shape `lengths` over the last axes of `array`.

    Those axes then count windows, and further axes run within each. Padding and holes hold None.
    """
    axes = tuple(range(array.ndim - len(lengths), array.ndim))
    for axis, (low, high), dilation in zip(axes, padding, base_dilation, strict=True):
        array = _padded(array, axis, low, high, dilation)
    spans = [
        (length - 1) * dilation + 1
        for length, dilation in zip(lengths, window_dilation, strict=True)
    ]
    windows: Any = sliding_window_view(array, spans, axes)
    steps = [slice(None, None, step) for step in (*strides, *window_dilation)]
    return objects(windows[(..., *steps)])


def pooled(equation: Any, operands: list[Any], combine: Rule) -> Elements:
    """`reduce_window_sum`, `reduce_window_min` or `reduce_window_max`."""
    params = equation.params
    array = objects(operands[0])
    windows = _windows(
        array,
        params["window_dimensions"],
        strides=params["window_strides"],
        padding=params["padding"],
        base_dilation=params["base_dilation"],
        window_dilation=params["window_dilation"],
    )
    kind = equation.primitive.name.removeprefix("reduce_window_")
    if kind != "sum":
        combine = partial(_first_extreme, "greater" if kind == "max" else "less")
    dtype = equation.outvars[0].aval.dtype
    identity = lift(np.asarray(_IDENTITY_OF_POOLING[kind]).astype(dtype))

    result = np.empty(windows.shape[: array.ndim], object)
    for position in np.ndindex(result.shape):
        values = [lift(value) for value in windows[position].flat if value is not None]
        result[position] = reduce(combine, values) if values else identity
    return result


def _first_extreme(beats: str, a: Value, b: Value) -> Value:
    """`b` if it beats `a` or is NaN. At a tie, JAX's pooling gives the first the whole derivative."""
    return where(apply("logical_or", apply(beats, b, a), is_nan(b)), b, a)


def convolved(
    lhs: Any,
    rhs: Any,
    *,
    window_strides: Sequence[int],
    padding: Sequence[tuple[int, int]],
    lhs_dilation: Sequence[int],
    rhs_dilation: Sequence[int],
    dimension_numbers: Any,
    feature_group_count: int,
    batch_group_count: int,
    **_: Any,
) -> Elements:
    """`conv_general_dilated`, of the images `lhs` with the filters `rhs`."""
    # The axes of the images: batch, input feature, space.
    images = objects(lhs).transpose(dimension_numbers.lhs_spec)
    # The axes of the filters: output feature, input feature, space.
    filters = objects(rhs).transpose(dimension_numbers.rhs_spec)
    lengths = filters.shape[2:]
    # The axes of the windows: batch, input feature, which window, space within it.
    windows = _windows(
        images,
        lengths,
        strides=window_strides,
        padding=padding,
        base_dilation=lhs_dilation,
        window_dilation=rhs_dilation,
    )
    # At most one of the two counts exceeds 1. Each group of filters sees only its own group.
    group_count = feature_group_count * batch_group_count
    grouped_axis = 1 if feature_group_count > 1 else 0
    check_size(0, (lhs, rhs), operations=windows.size * len(filters) // group_count)
    window_groups = np.split(windows, group_count, grouped_axis)
    filter_groups = np.split(filters, group_count)

    summed_axes = (1, *range(-len(lengths), 0))
    features = []
    for window_group, filter_group in zip(window_groups, filter_groups, strict=True):
        for weights in filter_group:
            for_each_window = np.expand_dims(weights, tuple(range(1, len(lengths) + 1)))
            terms = each(_weighted_pixel, window_group, for_each_window)
            features.append(along(total, terms, summed_axes))
    result = np.stack(features, axis=1)
    return objects(result.transpose(np.argsort(dimension_numbers.out_spec)))


def _weighted_pixel(pixel: Any, weight: Any) -> Value:
    if pixel is None:
        return lift(0)
    return apply("multiply", lift(pixel), lift(weight))

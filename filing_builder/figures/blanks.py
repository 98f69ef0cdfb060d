"""Blank figures, such as the empty corner of a triangle.

A blank is not zero, and it is not a failure either. It is held as a NaN with a bit pattern of its
own, so it survives being moved about in arrays. Arithmetic is not trusted to keep that pattern:
`Function` decides which results are blank and which have failed.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from filing_builder.values.axis import Array

_BITS = np.uint64(0x7FF8_0000_B1A2_0000)
BLANK = float(_BITS.view(np.float64))
Mask = NDArray[np.bool_]


def is_blank(values: ArrayLike) -> Mask:
    return np.asarray(np.asarray(values, dtype=float).view(np.uint64) == _BITS)


def has_failed(values: ArrayLike) -> Mask:
    """Where there is neither a number nor a blank, as after a division by zero."""
    return np.asarray(~np.isfinite(values) & ~is_blank(values))


def blank_where_any_is(result: Array, arguments: Sequence[Array]) -> Array:
    """A result is blank if an argument is, unless another argument has failed."""
    blank, failed = np.zeros(result.shape, bool), np.zeros(result.shape, bool)
    for argument in arguments:
        series = tuple(range(result.ndim, argument.ndim))
        blank |= is_blank(argument).any(series)
        failed |= has_failed(argument).any(series)
    return np.where(blank & ~failed, BLANK, np.where(np.isfinite(result), result, np.nan))


def without_blanks(
    compute: Callable[..., Any], series: Sequence[Array], needs: Sequence[int] = ()
) -> Array:
    """Applies a function of series to the rows in which none of the series is blank.

    The result is blank where no row is left, or none of the rows that it `needs`.
    """
    series = np.broadcast_arrays(*series)
    *shape, length = series[0].shape
    flat = [each.reshape(-1, length) for each in series]
    kept = ~np.any([is_blank(each) for each in flat], axis=0)
    alike: dict[bytes, list[int]] = defaultdict(list)
    for position, rows in enumerate(kept):
        alike[rows.tobytes()].append(position)
    result = np.full(len(kept), BLANK)
    for positions in alike.values():
        rows = kept[positions[0]]
        if (rows[list(needs)] if needs else rows).any():
            found = compute(*(each[positions][:, rows] for each in flat))
            result[positions] = np.where(np.isfinite(found), found, np.nan)
    result[np.any([has_failed(each).any(-1) for each in flat], axis=0)] = np.nan
    return result.reshape(shape)

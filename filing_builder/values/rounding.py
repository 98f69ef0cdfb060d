"""Rounding as a spreadsheet does it: half away from zero, on the decimal value."""

import numpy as np
from numpy.typing import ArrayLike

from filing_builder.values.axis import Array

# Binary arithmetic leaves 2.675 a hair below 2.675. A value this close to a half, relative to
# its size (or to 1, as after a subtraction), is that half. Numbers of 14 digits are unaffected.
HAIR = 2e-15


def _scaled(values: ArrayLike, places: ArrayLike) -> tuple[Array, Array]:
    scale = np.power(10.0, places)
    size = np.abs(values) * scale
    return size, np.minimum(np.maximum(size, scale) * HAIR, 0.01)


def _unscaled(whole: Array, values: ArrayLike, places: ArrayLike) -> Array:
    up, down = np.power(10.0, np.maximum(places, 0)), np.power(10.0, -np.minimum(places, 0))
    return np.asarray(np.sign(values) * whole / up * down + 0.0)  # Adding 0.0 turns -0.0 into 0.0.


def round_half_up(values: ArrayLike, places: ArrayLike) -> Array:
    """A spreadsheet's ROUND."""
    size, hair = _scaled(values, places)
    whole = np.floor(size)
    return _unscaled(whole + (size - whole + hair >= 0.5), values, places)


def round_down(values: ArrayLike, places: ArrayLike) -> Array:
    """A spreadsheet's ROUNDDOWN: toward zero."""
    size, hair = _scaled(values, places)
    return _unscaled(np.floor(size + hair), values, places)


def round_up(values: ArrayLike, places: ArrayLike) -> Array:
    """A spreadsheet's ROUNDUP: away from zero."""
    size, hair = _scaled(values, places)
    return _unscaled(np.ceil(size - hair), values, places)

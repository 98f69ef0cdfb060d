"""Judges each figure by the pixels on which its glyphs should leave ink."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from filing_builder.pdf_pages.ink.pictures import Pictures, pictures_of
from filing_builder.pdf_pages.ink.troubles import COVERED, CUT_OFF, FAINT, NO_INK, UNSEEN

# Contrast is the ratio of two brightnesses, as the Web Content Accessibility Guidelines measure it.
# Black on white has 21, and the gray #b6b6b6 on white has 2.
LEAST_CONTRAST = 2.0
_LOST_CONTRAST = 1.4  # A pixel with less contrast tells the reader nothing.
_LIGHTEST_INK = 215  # A lighter pixel of a black glyph has too little ink to be measured.

# These are in type sizes, or squares of them. A decimal point has 0.01 of ink, and a digit 0.12.
_MOST_ERASED = 0.004
_MOST_BLOTTED = 0.03
_THICKEST_LINE = 0.15  # that strikes a figure out

_SHADES = np.arange(256) / 255
_BRIGHTNESS = 0.05 + np.where(
    _SHADES < 0.04045, _SHADES / 12.92, ((_SHADES + 0.055) / 1.055) ** 2.4
)


def _contrast(one: Any, other: Any) -> Any:
    ratio = _BRIGHTNESS[one] / _BRIGHTNESS[other]
    return np.maximum(ratio, 1 / ratio)


def unseen_figures(
    page: Any, boxes: Sequence[Sequence[float]], least_contrast: float = LEAST_CONTRAST
) -> dict[int, str]:
    """What is wrong with each figure that cannot be seen, by its position in `boxes`.

    `page` is PDFium's, and is left changed. A box is the left, top, right and bottom of a figure,
    in points from the top left, and is as high as the figure's type size.
    """
    return _troubles(pictures_of(page, boxes), least_contrast) if boxes else {}


def _troubles(pictures: Pictures, least_contrast: float) -> dict[int, str]:
    count, width = len(pictures.sizes), pictures.whole.shape[1]
    pixels, figure = _inked_pixels(pictures)
    shown, behind = pictures.whole.ravel()[pixels], pictures.without_figures.ravel()[pixels]
    share = 1 - pictures.figures_alone.ravel()[pixels] / 255  # of the pixel, that the glyph fills
    ink = np.clip(behind + (shown.astype(float) - behind) / share, 0, 255).round().astype(np.uint8)
    contrast = _contrast(ink, behind)
    is_faint, is_lost = contrast < least_contrast, contrast < min(_LOST_CONTRAST, least_contrast)

    rows, columns = np.divmod(pixels, width)
    reach = np.full((4, count), np.inf)  # how far the ink falls short of each edge of its glyphs
    for edge, place in enumerate((columns, rows, -columns - 1, -rows - 1)):
        np.minimum.at(reach[edge], figure, place.astype(float))
    reach -= pictures.extents.T * [[1], [1], [-1], [-1]]
    is_whole = reach.max(axis=0) < 1.5 + 0.03 * pictures.sizes
    doubtful = ~is_whole | (np.bincount(figure, is_faint, count) > 0)

    troubles = {}
    for n in np.flatnonzero(doubtful).tolist():
        own, size = np.flatnonzero(figure == n), pictures.sizes[n]
        if not len(own):
            troubles[n] = NO_INK
        elif (shown[own] == behind[own]).all():
            troubles[n] = UNSEEN
        elif _is_faint(share[own], is_faint[own], shown[own] != behind[own]):
            troubles[n] = FAINT
        elif _is_covered(share[own], is_lost[own], shown[own], behind[own], rows[own], size):
            troubles[n] = COVERED
        elif not is_whole[n]:
            troubles[n] = CUT_OFF
    return troubles


def _inked_pixels(pictures: Pictures) -> tuple[Any, Any]:
    """Their positions in the flattened picture, and the figure to which each belongs."""
    owners = np.full(
        pictures.whole.shape, -1, np.int16 if len(pictures.sizes) < 2**15 else np.int32
    )
    edges = np.nan_to_num(pictures.extents + np.array([-1, -1, 2, 2])).clip(0).astype(int)
    for n, (left, top, right, bottom) in enumerate(edges.tolist()):
        owners[top:bottom, left:right] = n
    pixels = np.flatnonzero(pictures.figures_alone <= _LIGHTEST_INK)
    figure = owners.ravel()[pixels].astype(np.intp)
    return pixels[figure >= 0], figure[figure >= 0]


def _is_faint(share: Any, is_faint: Any, shows: Any) -> bool:
    """Whether much of the ink that shows at all is faint."""
    return bool(share[is_faint & shows].sum() > share[shows].sum() / 3)


def _is_covered(share: Any, is_lost: Any, shown: Any, behind: Any, rows: Any, size: float) -> bool:
    """Ink that is lost is either erased, and looks like the background, or is blotted by more ink.
    A thin line may blot it, as when a figure is struck out."""
    background = int(np.median(behind[~is_lost] if not is_lost.all() else behind))
    is_erased = is_lost & (_contrast(shown, background) < _LOST_CONTRAST)
    is_blotted = is_lost & ~is_erased
    return bool(
        share[is_erased].sum() > _MOST_ERASED * size**2
        or (
            share[is_blotted].sum() > _MOST_BLOTTED * size**2
            and len(np.unique(rows[is_blotted])) > _THICKEST_LINE * size + 1
        )
    )

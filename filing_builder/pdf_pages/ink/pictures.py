"""Draws the three pictures of a page from which its figures' ink is judged."""

import ctypes
import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pypdfium2 import PdfMatrix, raw

PIXELS_PER_POINT = 2
_LONGEST_SIDE = 4_000  # pixels


class Pictures(NamedTuple):
    whole: NDArray[np.uint8]
    without_figures: NDArray[np.uint8]
    figures_alone: NDArray[np.uint8]
    # For each figure, in pixels: the left, top, right and bottom that its glyphs reach when nothing
    # cuts them off, or NaN if it has none; and its type size.
    extents: NDArray[np.float64]
    sizes: NDArray[np.float64]


class _Drawn(NamedTuple):
    handle: Any
    kind: int
    bounds: Sequence[float]  # of text: left, bottom, right and top on the page


def pictures_of(page: Any, boxes: Sequence[Sequence[float]]) -> Pictures:
    page.set_rotation(0)
    left, bottom, right, top = page.get_bbox()
    scale = min(PIXELS_PER_POINT, _LONGEST_SIDE / max(right - left, top - bottom, 1))
    shape = (max(math.ceil((top - bottom) * scale), 1), max(math.ceil((right - left) * scale), 1))
    drawn = list(_drawn(page.raw, raw.FPDFPage_CountObjects, raw.FPDFPage_GetObject, None))
    texts = [each for each in drawn if each.kind == raw.FPDF_PAGEOBJ_TEXT]
    height, places = page.get_mediabox()[3], np.array(boxes, float)
    bounds = np.array([text.bounds for text in texts]).reshape(-1, 4)[:, [0, 3, 2, 1]]
    bounds[:, 1::2] = height - bounds[:, 1::2]
    figure, text = _pairs(places, bounds)
    extents = np.full(places.shape, np.nan)
    for edge, outermost in enumerate((np.fmin, np.fmin, np.fmax, np.fmax)):
        outermost.at(extents[:, edge], figure, bounds[text, edge])
    extents[:, ::2] = np.clip(extents[:, ::2], places[:, :1] - 1, places[:, 2:3] + 1)
    figures = [texts[n].handle for n in np.unique(text).tolist()]

    whole = _picture(page, shape, raw.FPDF_ANNOT)
    for handle in figures:
        raw.FPDFPageObj_SetIsActive(handle, False)
    without_figures = _picture(page, shape, raw.FPDF_ANNOT)
    _leave_only(figures, drawn)
    across, down = shape[1] / (right - left or 1), shape[0] / (top - bottom or 1)
    return Pictures(
        whole,
        without_figures,
        _picture(page, shape, 0),
        (extents - [left, height - top] * 2) * ([across, down] * 2),
        (places[:, 3] - places[:, 1]) * down,
    )


def _drawn(holder: Any, count: Any, get: Any, placed: Any) -> Iterator[_Drawn]:
    """All that a page draws. What CSS makes translucent is drawn inside a group."""
    left, bottom, right, top = (ctypes.c_float() for _ in range(4))
    for position in range(count(holder)):
        handle = get(holder, position)
        kind, bounds = raw.FPDFPageObj_GetType(handle), (0.0,) * 4
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            raw.FPDFPageObj_GetBounds(handle, left, bottom, right, top)
            bounds = (left.value, bottom.value, right.value, top.value)
            bounds = bounds if placed is None else placed.on_rect(*bounds)
        elif kind == raw.FPDF_PAGEOBJ_FORM:
            raw.FPDFPageObj_GetMatrix(handle, matrix := raw.FS_MATRIX())
            inner = PdfMatrix.from_raw(matrix).multiply(placed or PdfMatrix())
            yield from _drawn(
                handle, raw.FPDFFormObj_CountObjects, raw.FPDFFormObj_GetObject, inner
            )
        yield _Drawn(handle, kind, bounds)


def _pairs(places: Any, bounds: Any) -> tuple[Any, ...]:
    """Each figure, with each piece of text that is part of it."""
    top, bottom = places[:, 1:2], places[:, 3:]
    slack = 0.25 * (bottom - top)
    figure, text = np.nonzero((bounds[:, 1] > top - slack) & (bounds[:, 3] < bottom + slack))
    box, piece = places[figure], bounds[text]
    shared = np.minimum(box[:, 2], piece[:, 2]) - np.maximum(box[:, 0], piece[:, 0])
    middle = (piece[:, 1] + piece[:, 3]) / 2
    belongs = shared > 0.5 * np.minimum(box[:, 2] - box[:, 0], piece[:, 2] - piece[:, 0])
    belongs &= (middle > box[:, 1]) & (middle < box[:, 3]) & (piece[:, 3] > piece[:, 1])
    return figure[belongs], text[belongs]


def _leave_only(figures: list[Any], drawn: list[_Drawn]) -> None:
    red, green, blue, alpha = (ctypes.c_uint() for _ in range(4))
    for handle, kind, _ in drawn:
        if kind != raw.FPDF_PAGEOBJ_FORM:
            raw.FPDFPageObj_SetIsActive(handle, False)
        elif raw.FPDFPageObj_GetFillColor(handle, red, green, blue, alpha) and alpha.value < 255:
            # A group that became quite opaque would have its glyphs set on other pixels.
            raw.FPDFPageObj_SetFillColor(handle, 0, 0, 0, 254)
    for handle in figures:
        raw.FPDFPageObj_SetIsActive(handle, True)
        raw.FPDFPageObj_SetFillColor(handle, 0, 0, 0, 255)


def _picture(page: Any, shape: tuple[int, int], options: int) -> NDArray[np.uint8]:
    pixels, (height, width) = np.full(shape, 255, np.uint8), shape
    bitmap = raw.FPDFBitmap_CreateEx(width, height, raw.FPDFBitmap_Gray, pixels.ctypes.data, width)
    try:
        raw.FPDF_RenderPageBitmap(bitmap, page.raw, 0, 0, width, height, 0, options)
    finally:
        raw.FPDFBitmap_Destroy(bitmap)
    return pixels

"""A page's characters as arrays, read quickly with PDFium or taken from pdfplumber's reading."""

import ctypes
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pypdfium2 import raw

from filing_builder.readback.characters import PageText

_HYPHEN_AT_LINE_END = 2  # PDFium's code for it


class Glyphs(NamedTuple):
    """Places are in points from the top left of the page."""

    page_width: float
    page_height: float
    texts: Sequence[str]
    left: NDArray[np.float64]
    baseline: NDArray[np.float64]
    width: NDArray[np.float64]
    size: NDArray[np.float64]
    is_upright: NDArray[np.bool_]

    def texts_in(self, boxes: Sequence[Sequence[float]]) -> list[str]:
        """For each box, the characters whose middles lie in it, from left to right."""
        x, y = self.left + self.width / 2, self.baseline - 0.3 * self.size
        order = np.argsort(self.left, kind="stable")
        lines: dict[tuple[float, float], list[tuple[float, str]]] = {}
        found = []
        for left, top, right, bottom in boxes:
            if (top, bottom) not in lines:
                line = order[((y > top) & (y < bottom))[order]]
                texts = [self.texts[n] for n in line.tolist()]
                lines[top, bottom] = list(zip(x[line].tolist(), texts, strict=True))
            inside = [text for middle, text in lines[top, bottom] if left < middle < right]
            found.append("".join(inside).strip())
        return found


def glyphs_of(page: PageText) -> Glyphs:
    places = np.array([(c.x, c.y, c.width, c.size, c.angle) for c in page.characters], float)
    left, baseline, width, size, angle = places.reshape(-1, 5).T
    texts = [character.text for character in page.characters]
    return Glyphs(page.width, page.height, texts, left, baseline, width, size, angle == 0)


def read_glyphs(page: Any) -> Glyphs:
    """`page` is PDFium's. Its guesses at spaces and line ends are left out."""
    reading, (_, _, page_width, page_height) = page.get_textpage(), page.get_mediabox()
    handle, box, matrix = reading.raw, raw.FS_RECTF(), raw.FS_MATRIX()
    x, y = ctypes.c_double(), ctypes.c_double()
    texts, places = [], []
    line, baseline, size, is_upright = None, 0.0, 0.0, True
    for n in range(reading.count_chars()):
        code = raw.FPDFText_GetUnicode(handle, n)
        if code in (10, 13, 32) and raw.FPDFText_IsGenerated(handle, n):
            continue
        raw.FPDFText_GetLooseCharBox(handle, n, box)
        if line != (line := (box.top, box.bottom)):  # most characters are set like the one before
            raw.FPDFText_GetCharOrigin(handle, n, x, y)
            raw.FPDFText_GetMatrix(handle, n, matrix)
            baseline, is_upright = page_height - y.value, matrix.a > 0 and not matrix.b
            size = raw.FPDFText_GetFontSize(handle, n) * math.hypot(matrix.c, matrix.d)
        texts.append("-" if code == _HYPHEN_AT_LINE_END else chr(min(code, 0x10FFFF)))
        places.append((box.left, baseline, box.right - box.left, size, is_upright))
    reading.close()
    lefts, baselines, widths, sizes, upright = np.array(places, float).reshape(-1, 5).T
    return Glyphs(page_width, page_height, texts, lefts, baselines, widths, sizes, upright > 0)

"""A page's characters as arrays, read quickly with PDFium or taken from pdfplumber's reading."""

import ctypes
import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import repeat
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from pypdfium2 import raw

from filing_builder.pdf_pages.ink.run_ons import SAME_LINE, TOUCHING, runs_on
from filing_builder.readback.characters import PageText

_HYPHEN_AT_LINE_END = 2  # PDFium's code for it

# These are called for every character. They are quicker when they take plain addresses.
_code_of = ctypes.PYFUNCTYPE(ctypes.c_uint, ctypes.c_void_p, ctypes.c_int)(
    ctypes.cast(raw.FPDFText_GetUnicode, ctypes.c_void_p).value or 0
)
_write_box_of = ctypes.PYFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_int, ctypes.c_void_p)(
    ctypes.cast(raw.FPDFText_GetLooseCharBox, ctypes.c_void_p).value or 0
)


class _Line(NamedTuple):
    """Characters from left to right."""

    positions: list[int]  # among those of the page
    middles: list[float]
    texts: list[str]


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
        return ["".join(line.texts[start:end]).strip() for line, start, end in self._found(boxes)]

    def run_ons(self, boxes: Sequence[Sequence[float]]) -> list[int]:
        """The positions of the boxes whose digits are joined by others from outside."""
        lefts, rights = self.left.tolist(), (self.left + self.width).tolist()
        baselines, sizes = self.baseline.tolist(), self.size.tolist()

        def touching(line: _Line, start: int, step: int) -> Iterator[str]:
            while 0 <= start + step < len(line.texts):
                own, other = line.positions[start], line.positions[start + step]
                gap = lefts[other] - rights[own] if step > 0 else lefts[own] - rights[other]
                rise = abs(baselines[own] - baselines[other])
                if gap > TOUCHING * sizes[own] or rise > SAME_LINE * sizes[own]:
                    return
                yield line.texts[start := start + step]

        return [
            n
            for n, (line, start, end) in enumerate(self._found(boxes))
            if start < end
            and runs_on(
                next(touching(line, start, -1), ""),
                "".join(line.texts[start:end]),
                "".join(touching(line, end - 1, 1)),
            )
        ]

    def _found(self, boxes: Sequence[Sequence[float]]) -> Iterator[tuple[_Line, int, int]]:
        """For each box, its line, and where its own characters start and end in that line."""
        x, y = self.left + self.width / 2, self.baseline - 0.3 * self.size
        downward = np.argsort(y, kind="stable")
        x, y = x[downward], y[downward]
        lines: dict[tuple[float, float], _Line] = {}
        for left, top, right, bottom in boxes:
            if (top, bottom) not in lines:
                start, end = y.searchsorted(top, "right"), y.searchsorted(bottom)
                across = start + x[start:end].argsort(kind="stable")
                positions = downward[across].tolist()
                texts = [self.texts[n] for n in positions]
                lines[top, bottom] = _Line(positions, x[across].tolist(), texts)
            line = lines[top, bottom]
            yield line, bisect_right(line.middles, left), bisect_left(line.middles, right)


def glyphs_of(page: PageText) -> Glyphs:
    places = np.array([(c.x, c.y, c.width, c.size, c.angle) for c in page.characters], float)
    left, baseline, width, size, angle = places.reshape(-1, 5).T
    texts = [character.text for character in page.characters]
    return Glyphs(page.width, page.height, texts, left, baseline, width, size, angle == 0)


def read_glyphs(page: Any) -> Glyphs:
    """`page` is PDFium's. Its guesses at spaces and line ends are left out."""
    reading, (_, _, page_width, page_height) = page.get_textpage(), page.get_mediabox()
    handle, count = ctypes.cast(reading.raw, ctypes.c_void_p).value, reading.count_chars()
    codes = np.fromiter(map(_code_of, repeat(handle), range(count)), np.uint32, count)
    boxes = np.zeros((count, 4), np.float32)  # left, top, right and bottom
    addresses = range(boxes.ctypes.data, boxes.ctypes.data + boxes.nbytes, 16)
    list(map(_write_box_of, repeat(handle), range(count), addresses))
    real = np.flatnonzero(~np.isin(codes, (10, 13, 32)) | (boxes[:, 2] > boxes[:, 0]))
    left, top, right, bottom = boxes[real].astype(float).T
    # Most characters are set like the one before, so only the first of each run is asked about.
    starts_run = (np.diff(top, prepend=np.inf) != 0) | (np.diff(bottom, prepend=np.inf) != 0)
    settings = [_setting(reading.raw, n) for n in real[starts_run].tolist()]
    y, size, upright = np.array(settings, float).reshape(-1, 3)[np.cumsum(starts_run) - 1].T
    reading.close()
    codes[codes == _HYPHEN_AT_LINE_END] = ord("-")
    texts = codes[real].astype("<u4").tobytes().decode("utf-32-le", "replace")
    baseline = (page_height - y).round(2)
    return Glyphs(page_width, page_height, texts, left, baseline, right - left, size, upright > 0)


def _setting(reading: Any, position: int) -> tuple[float, float, bool]:
    """A character's baseline from the bottom of the page, its size, and whether it is upright."""
    x, y, matrix = ctypes.c_double(), ctypes.c_double(), raw.FS_MATRIX()
    raw.FPDFText_GetCharOrigin(reading, position, x, y)
    raw.FPDFText_GetMatrix(reading, position, matrix)
    size = raw.FPDFText_GetFontSize(reading, position) * math.hypot(matrix.c, matrix.d)
    return y.value, size, matrix.a > 0 and not matrix.b

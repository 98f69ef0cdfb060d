"""What PDFium finds drawn on a page: its characters, its rules and its pictures.

A page has thousands of characters, so PDFium is asked about them with no Python in between, and
writes its answers straight into arrays.
"""

import ctypes
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise, repeat
from typing import Any

import numpy as np
import pypdfium2.raw as pdfium
from numpy.typing import NDArray

from filing_builder.pdf_pages.reading.content import UNREADABLE
from filing_builder.pdf_pages.reading.shapes import THIN, Shape, around
from filing_builder.record.entries import Box

Matrix = tuple[float, ...]  # a, b, c, d, e and f, as a PDF gives them
Floats = NDArray[np.float64]

_EVERYWHERE = (-1e9, -1e9, 1e9, 1e9)
_MOST_POINTS = 2000  # A path that has more is a drawing, and not the grid of a table.
_ADDRESS = ctypes.c_void_p


@dataclass
class Characters:
    """Those that can be seen, without spaces, in points from the top left as a viewer shows it."""

    text: str
    follows_space: NDArray[np.bool_]
    origins: Floats  # x and y, where each starts on its baseline
    boxes: Floats
    styles: Floats  # the size, the angle counterclockwise in degrees, and 1 if it is bold


@dataclass
class Drawing:
    width: float
    height: float
    unit: float
    characters: Characters = field(init=False)
    shapes: list[Shape] = field(default_factory=list)
    pictured: float = 0  # the part of the page that pictures cover


def drawing_of(page: Any, unit: float) -> Drawing:
    """`unit` is the page's UserUnit, which PDFium leaves to its caller."""
    left, bottom, right, top = page.get_bbox()
    shown = {
        0: (1, 0, 0, -1, -left, top),
        90: (0, 1, 1, 0, -bottom, -left),
        180: (-1, 0, 0, 1, right, -bottom),
        270: (0, -1, -1, 0, top, right),
    }[page.get_rotation()]
    matrix = tuple(unit * each for each in shown)
    drawing = Drawing(page.get_width() * unit, page.get_height() * unit, unit)
    objects = _Objects(drawing)
    objects.walk("FPDFPage", _address(page.raw), matrix, _EVERYWHERE)
    text = page.get_textpage()
    drawing.characters = _characters(_address(text.raw), matrix, objects.clips, drawing)
    text.close()
    return drawing


def _address(pointer: Any) -> int:
    return ctypes.cast(pointer, _ADDRESS).value or 0


@cache
def _call(name: str) -> Callable[..., Any]:
    """PDFium's function, made to take and give plain addresses."""
    function = getattr(pdfium, name)
    result, *arguments = (
        _ADDRESS if hasattr(kind, "contents") else kind
        for kind in (function.restype, *function.argtypes)
    )
    return ctypes.PYFUNCTYPE(result, *arguments)(_address(function))


def _places(array: NDArray[Any], column: int = 0) -> range:
    """The address of one column in each row."""
    start = array.ctypes.data + column * array.itemsize
    return range(start, start + array.nbytes, array.shape[1] * array.itemsize)


def _each(name: str, text: int, positions: Iterable[int], *places: range) -> list[Any]:
    return list(map(_call(name), repeat(text), positions, *places))


def _moved(x: Any, y: Any, matrix: Matrix) -> tuple[Any, Any]:
    a, b, c, d, e, f = matrix
    return a * x + c * y + e, b * x + d * y + f


def _characters(text: int, matrix: Matrix, clips: dict[int, Box], page: Drawing) -> Characters:
    codes = np.array(_each("FPDFText_GetUnicode", text, range(_call("FPDFText_CountChars")(text))))
    inked = np.flatnonzero(~np.isin(codes, (9, 10, 13, 32, 160, *range(0x2000, 0x200C), 0x202F)))
    positions, codes = inked.tolist(), codes[inked].astype("<u4")
    for n in np.flatnonzero((codes < 32) | (codes > 0xFFFC)).tolist():
        is_hyphen = _call("FPDFText_IsHyphen")(text, positions[n]) == 1
        codes[n] = ord("-" if is_hyphen else UNREADABLE)
    origins, boxes = np.zeros((len(inked), 2)), np.zeros((len(inked), 4), np.float32)
    _each("FPDFText_GetCharOrigin", text, positions, _places(origins), _places(origins, 1))
    _each("FPDFText_GetLooseCharBox", text, positions, _places(boxes))
    origins = np.column_stack(_moved(origins[:, 0], origins[:, 1], matrix))
    xs, ys = _moved(boxes[:, ::2].astype(float), boxes[:, 1::2].astype(float), matrix)

    owners = [each or 0 for each in _each("FPDFText_GetTextObject", text, positions)]
    objects, firsts, owner = np.unique(np.array(owners, np.int64), True, True)
    styles = _styles(text, objects.tolist(), inked[firsts].tolist(), matrix)[owner]
    windows = np.array([clips.get(each, _EVERYWHERE) for each in objects.tolist()]).reshape(-1, 4)
    left, top, right, bottom = windows[owner].T
    x, y, margin = xs.mean(axis=1), ys.mean(axis=1), 0.3 * styles[:, 0]
    seen = (x > np.maximum(left, -margin)) & (x < np.minimum(right, page.width + margin))
    seen &= (y > np.maximum(top, 0) - margin) & (y < np.minimum(bottom, page.height) + margin)
    return Characters(
        "".join(map(chr, codes[seen].tolist())).encode(errors="replace").decode(),
        (np.diff(inked, prepend=0) > 1)[seen],
        origins[seen],
        np.column_stack((xs.min(axis=1), ys.min(axis=1), xs.max(axis=1), ys.max(axis=1)))[seen],
        styles[seen],
    )


def _styles(text: int, objects: list[int], firsts: list[int], shown: Matrix) -> Floats:
    """The characters of one text object have one style, so only its first is asked about."""
    matrices = np.zeros((len(objects), 6), np.float32)
    _each("FPDFText_GetMatrix", text, firsts, _places(matrices))
    a, b, c, d = matrices[:, :4].T * np.array(_each("FPDFText_GetFontSize", text, firsts))
    along, up = (_moved(*each, (*shown[:4], 0, 0)) for each in ((a, b), (c, d)))
    sizes = np.abs(along[0] * up[1] - along[1] * up[0]) / np.maximum(np.hypot(*along), 1e-9)
    angles = np.round(np.degrees(np.arctan2(-along[1], along[0])))
    square = np.round(angles / 90) * 90  # The text of a recognized scan is a little askew.
    fonts = list(map(_call("FPDFTextObj_GetFont"), objects))
    is_bold = {font: _is_bold(font) for font in set(fonts)}
    angles = np.where(np.abs(angles - square) <= 2, square, angles) % 360
    return np.column_stack((np.maximum(sizes, 1), angles, [is_bold[font] for font in fonts]))


def _is_bold(font: int | None) -> bool:
    name = ctypes.create_string_buffer(200)
    _call("FPDFFont_GetBaseFontName")(font, name, len(name))
    is_unnamed = name.value.startswith(b"CIDFont")  # as from Microsoft Print to PDF
    return b"bold" in name.value.lower() or (is_unnamed and _call("FPDFFont_GetWeight")(font) > 600)


class _Objects:
    """Walks a page's objects, for its shapes and for the windows through which its text shows."""

    def __init__(self, drawing: Drawing) -> None:
        self.drawing, self.clips = drawing, dict[int, Box]()
        self._windows: dict[tuple[int, Matrix], Box] = {}
        self._floats, self._ints = (ctypes.c_float * 6)(), (ctypes.c_uint * 4)()
        self._to_floats = [ctypes.addressof(self._floats) + 4 * n for n in range(4)]
        self._to_ints = [ctypes.addressof(self._ints) + 4 * n for n in range(4)]

    def walk(self, kind: str, parent: int, matrix: Matrix, window: Box) -> None:
        count = _call(f"{kind}_CountObjects")(parent)
        for each in _each(f"{kind}_GetObject", parent, range(count)):
            match _call("FPDFPageObj_GetType")(each):
                case pdfium.FPDF_PAGEOBJ_TEXT:
                    self.clips[each] = self._window(each, matrix, window)
                case pdfium.FPDF_PAGEOBJ_PATH:
                    self.drawing.shapes += self._shapes(each, matrix)
                case pdfium.FPDF_PAGEOBJ_IMAGE:
                    left, top, right, bottom = box = self._bounds(each, matrix)
                    paper = self.drawing.width * self.drawing.height
                    self.drawing.pictured += (right - left) * (bottom - top) / paper
                    self.drawing.shapes.append(Shape(*box, False))
                case pdfium.FPDF_PAGEOBJ_FORM:
                    inner = self._matrix(each, matrix)
                    self.walk("FPDFFormObj", each, inner, self._window(each, matrix, window))

    def _matrix(self, thing: int, outer: Matrix) -> Matrix:
        _call("FPDFPageObj_GetMatrix")(thing, self._to_floats[0])
        a, b, c, d, e, f = self._floats
        turning = (*outer[:4], 0, 0)
        return (*_moved(a, b, turning), *_moved(c, d, turning), *_moved(e, f, outer))

    def _bounds(self, thing: int, matrix: Matrix) -> Box:
        _call("FPDFPageObj_GetBounds")(thing, *self._to_floats)
        left, bottom, right, top = self._floats[:4]
        (left, top), (right, bottom) = _moved(left, top, matrix), _moved(right, bottom, matrix)
        return min(left, right), min(top, bottom), max(left, right), max(top, bottom)

    def _point(self, segment: int, matrix: Matrix) -> tuple[float, float]:
        _call("FPDFPathSegment_GetPoint")(segment, *self._to_floats[:2])
        return _moved(self._floats[0], self._floats[1], matrix)

    def _window(self, thing: int, matrix: Matrix, window: Box) -> Box:
        """A spreadsheet draws all of a long label, and clips it to its cell."""
        clip, segment = (
            _call("FPDFPageObj_GetClipPath")(thing),
            _call("FPDFClipPath_GetPathSegment"),
        )
        for path in range(_call("FPDFClipPath_CountPaths")(clip)):
            key = segment(clip, path, 0), matrix
            if key not in self._windows:
                count = _call("FPDFClipPath_CountPathSegments")(clip, path)
                points = [self._point(segment(clip, path, n), matrix) for n in range(count)]
                self._windows[key] = around(p * 2 for p in points) if points else _EVERYWHERE
            inner = self._windows[key]
            window = (
                max(window[0], inner[0]),
                max(window[1], inner[1]),
                min(window[2], inner[2]),
                min(window[3], inner[3]),
            )
        return window

    def _shapes(self, path: int, outer: Matrix) -> Iterator[Shape]:
        """One path may draw a whole grid, which is then taken rule by rule."""
        left, top, right, bottom = box = self._bounds(path, outer)
        if min(right - left, bottom - top) <= THIN:
            yield Shape(*box, True)
            return
        count, matrix = _call("FPDFPath_CountSegments")(path), self._matrix(path, outer)
        strokes: list[list[tuple[float, float]]] = []
        for segment in _each(
            "FPDFPath_GetPathSegment", path, range(count * (count < _MOST_POINTS))
        ):
            if (
                not strokes
                or _call("FPDFPathSegment_GetType")(segment) == pdfium.FPDF_SEGMENT_MOVETO
            ):
                strokes.append([])
            strokes[-1].append(self._point(segment, matrix))
        sides = [side for points in strokes for side in pairwise(points)]
        if not sides or any(abs(a[0] - b[0]) > 1 < abs(a[1] - b[1]) for a, b in sides):
            yield Shape(*box, False)
            return
        _call("FPDFPath_GetDrawMode")(path, *self._to_ints[:2])
        is_stroked = self._ints[1]
        _call("FPDFPageObj_GetFillColor")(path, *self._to_ints)
        if is_stroked or min(self._ints[:3]) < 255:  # White paper shows no edge.
            for points in (*strokes, *sides) if is_stroked else strokes:
                xs, ys = zip(*points, strict=True)
                yield Shape(min(xs), min(ys), max(xs), max(ys), True)

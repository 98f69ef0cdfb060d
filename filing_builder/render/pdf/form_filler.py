"""Writes a part's figures into its form's blanks, with each column lined up on the decimal
point."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, chain, compress, pairwise
from typing import NamedTuple

import numpy as np

from filing_builder.record.entries import Box
from filing_builder.render.layout.form import POINTS_PER_PIXEL, Blank, FormPage
from filing_builder.render.typeface import AS_ZEROS, font_name, typeface
from filing_builder.values.axis import Array


class Filled(NamedTuple):
    drawing: str
    boxes: list[tuple[int, Box]]  # the number and the box of each `<data>` on the page
    characters: dict[int, set[str]]  # those that were written in each built-in font


@lru_cache(maxsize=20_000)
def _width(face: int, shape: str) -> float:
    return typeface(face).width(shape)


@lru_cache(maxsize=20_000)
def _tail(face: int, shape: str) -> float:
    """The width from the decimal point on, or else the width of what follows the last digit.
    A word has none, and stays at the edge of its cell."""
    if "0" not in shape:
        return np.nan
    return _width(face, shape[shape.index(".") if "." in shape else shape.rfind("0") + 1 :])


def _codes(texts: list[str]) -> list[str]:
    """Each text in hexadecimal, as `typeface.shown` writes it, with four digits to a character."""
    together = "".join(texts).encode("utf-16-be").hex()
    ends = accumulate(map(len, texts), initial=0)
    return [together[4 * start : 4 * end] for start, end in pairwise(ends)]


def _rows(blank: Blank) -> tuple[float, float]:
    top, bottom = blank.baseline - 0.8 * blank.size, blank.baseline + 0.2 * blank.size
    return round(top * POINTS_PER_PIXEL, 1), round(bottom * POINTS_PER_PIXEL, 1)


def _box(left: float, right: float, rows: tuple[float, float]) -> Box:
    return int(left * 7.5) / 10, rows[0], int(right * 7.5 + 0.99) / 10, rows[1]


def _move(fixed: str, last: Blank | None, blank: Blank) -> tuple[str, bool, str]:
    """What is drawn before and after a blank's x, and whether that x is a step from the last
    blank. A step is half as long to parse when the page is read back."""
    if last and not fixed and (last.face, last.size) == (blank.face, blank.size):
        return "", True, f" {round(last.baseline, 3) - round(blank.baseline, 3):.3f} Td"
    font = f"{font_name(blank.face)} {blank.size:.4f} Tf"
    return f"{fixed}{font} 1 0 0 -1 ", False, f" {blank.baseline:.3f} Tm"


class Filler:
    """Fills one page of a form, any number of times. Each array has an entry for each blank."""

    def __init__(self, page: FormPage) -> None:
        blanks = page.blanks
        self._numbers, self._faces = [b.number for b in blanks], [b.face for b in blanks]
        self._of_face = {face: [b.face == face for b in blanks] for face in set(self._faces)}
        self._left, self._right, self._size, self._anchor, self._room = np.reshape(
            [(b.left, b.right, b.size, b.anchor, b.room) for b in blanks], (-1, 5)
        ).T
        self._rows = list(map(_rows, blanks))
        self._inline = [(b.number, _box(b.left, b.right, _rows(b))) for b in page.inline]
        moves = list(map(_move, page.drawing, [None, *blanks], blanks))
        self._is_step = np.array([is_step for _, is_step, _ in moves], dtype=bool)
        self._drawing = "".join(
            f"{before.replace('%', '%%')}%.2f{after}<%s>Tj\n" for before, _, after in moves
        ) + page.drawing[-1].replace("%", "%%")
        # A blank that belongs to no column makes a column by itself.
        columns: dict[str | int, int] = {}
        self._column = np.array(
            [columns.setdefault(b.column or n, len(columns)) for n, b in enumerate(blanks)],
            dtype=int,
        )
        self._by_column = np.argsort(self._column)
        self._column_starts = np.searchsorted(self._column[self._by_column], range(len(columns)))

    def fill(self, texts: Sequence[str]) -> Filled:
        written = [texts[number] for number in self._numbers]
        if not written:
            return Filled(self._drawing % (), self._inline, {})
        shapes = "\n".join(written).translate(AS_ZEROS).split("\n")
        widths = np.fromiter(map(_width, self._faces, shapes), float) * self._size
        tails = np.fromiter(map(_tail, self._faces, shapes), float) * self._size
        lefts = self._left + self._anchor * (self._right - self._left - widths)
        # Where a column is too narrow to line everything up, go as far as there is room.
        reach = self._in_column(np.fmin, self._room + lefts - self._left + tails)
        lefts -= np.fmax(np.minimum(self._in_column(np.fmax, tails), reach) - tails, 0)

        xs = lefts.round(2)
        xs[1:] -= xs[:-1] * self._is_step[1:]
        pairs = zip(xs.tolist(), _codes(written), strict=True)
        edges = zip(
            (np.trunc(lefts * 7.5) / 10).tolist(),
            self._rows,
            (np.trunc((lefts + widths) * 7.5 + 0.99) / 10).tolist(),
            strict=True,
        )
        boxes = [(left, top, right, bottom) for left, (top, bottom), right in edges]
        return Filled(
            self._drawing % tuple(chain.from_iterable(pairs)),
            [*zip(self._numbers, boxes, strict=True), *self._inline],
            {face: set("".join(compress(written, its))) for face, its in self._of_face.items()},
        )

    def _in_column(self, extreme: np.ufunc, values: Array) -> Array:
        """For each blank, the least or the greatest of the values in its column."""
        found = extreme.reduceat(values[self._by_column], self._column_starts)
        return np.take(found, self._column)

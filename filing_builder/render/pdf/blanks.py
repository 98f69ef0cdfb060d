"""Writes a part's figures into its form's blanks, with each column lined up on the decimal
point."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

from filing_builder.record.entries import Box
from filing_builder.render.layout.form import POINTS_PER_PIXEL, Blank, FormPage
from filing_builder.render.typeface import AS_ZEROS, font_name, shown, typeface


@lru_cache(maxsize=20_000)
def _measure(face: int, shape: str) -> tuple[float, float]:
    """A text's width, and that of its tail: from the decimal point, or after the last digit."""
    tail = shape[shape.index(".") :] if "." in shape else shape[shape.rfind("0") + 1 :]
    return typeface(face).width(shape), typeface(face).width(tail)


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
    """Fills one page of a form, any number of times."""

    def __init__(self, page: FormPage) -> None:
        self.page = page
        self._rows = [_rows(blank) for blank in page.blanks]
        self._moves = list(map(_move, page.drawing, [None, *page.blanks], page.blanks))
        self._inline = [(b.number, _box(b.left, b.right, _rows(b))) for b in page.inline]
        self._columns: dict[str, list[int]] = defaultdict(list)
        for position, blank in enumerate(page.blanks):
            if blank.column:
                self._columns[blank.column].append(position)

    def fill(self, texts: Sequence[str]) -> tuple[str, list[tuple[int, Box]]]:
        """The page's drawing, and the box of each `<data>` on it."""
        blanks = self.page.blanks
        written = [texts[blank.number] for blank in blanks]
        shapes = "\n".join(written).translate(AS_ZEROS).split("\n")
        sizes = [_measure(blank.face, shape) for blank, shape in zip(blanks, shapes, strict=False)]
        lefts = [
            b.left + b.anchor * (b.right - b.left - width * b.size)
            for b, (width, _) in zip(blanks, sizes, strict=True)
        ]
        for column in self._columns.values():
            tails = [sizes[n][1] * blanks[n].size for n in column]
            if (longest := max(tails)) > min(tails):
                # Where the column is too narrow to line everything up, go as far as there is room.
                rooms = (blanks[n].room + lefts[n] - blanks[n].left for n in column)
                longest = min(longest, *map(sum, zip(rooms, tails, strict=True)))
                for n, tail in zip(column, tails, strict=True):
                    lefts[n] -= max(longest - tail, 0)
        xs = [round(left, 2) for left in lefts]
        pieces = zip(self._moves, xs, [0, *xs], written, strict=False)
        drawing = "".join(
            f"{before}{x - last * is_step:.2f}{after}{shown(text)}\n"
            for (before, is_step, after), x, last, text in pieces
        )
        boxes = [
            (blank.number, _box(left, left + width * blank.size, rows))
            for blank, left, (width, _), rows in zip(blanks, lefts, sizes, self._rows, strict=True)
        ]
        return drawing + self.page.drawing[-1], boxes + self._inline

"""What is stamped in the margins of every page, and the watermark."""

import math
import textwrap
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from filing_builder.problems import Place, refuse
from filing_builder.record.entries import Box
from filing_builder.render.font_names import BOLD, REGULAR
from filing_builder.render.typeface import font_name, shown, typeface

SIDE = 40  # points from the paper's edge
BAND = 46  # points from the top and the bottom, within which all stamps but the watermark lie
WATERMARK_STATE = "/FilingWatermark"
_ABOVE_FOOT = 38  # points from the bottom
_INK, _GRAY, _RED = "0.106 0.122 0.141", "0.357 0.4 0.451", "0.66 0.13 0.13"


class Stamp(NamedTuple):
    drawing: str
    face: int
    text: str
    # The left, bottom, right and top of its letters, in points from the bottom left of the page.
    area: tuple[float, float, float, float] | None = None

    def covers(self, box: Box, page_height: float) -> bool:
        """`box` is a figure's, whose digits leave a little of it empty above and more below."""
        if self.area is None:
            return False
        left, bottom, right, top = self.area
        size = box[3] - box[1]
        low, high = page_height - box[3] + 0.1 * size, page_height - box[1] - 0.08 * size
        return box[0] < right and box[2] > left and low < top and high > bottom


class Head(NamedTuple):
    """What one page's top margin says of it. Any of these may be empty."""

    exhibit: str  # such as "Exhibit 5"
    number: str  # such as "Page 2 of 8" or, in the manual, "Page R-2"
    revised: str


@dataclass(frozen=True)
class Stamps:
    filer: str
    edition: str  # the state and the effective date
    notice: str
    watermark: str
    place: Place

    def cover(self, width: float, height: float) -> list[Stamp]:
        return self._watermark(width, height, height - 39)

    def page(self, width: float, height: float, head: Head, in_packet: str) -> list[Stamp]:
        right, room, place = width - SIDE, width - 2 * SIDE, self.place
        running = f"{self.filer}  |  {self.edition}"
        return [
            _text(place, running, SIDE, height - 29, 7, room * 0.7, _GRAY),
            _text(place, head.exhibit, right, height - 29, 9, room * 0.28, _INK, BOLD, anchor=1),
            _text(place, head.number, right, height - 39, 7.5, room * 0.28, _INK, anchor=1),
            _text(place, head.revised, SIDE, height - 39, 7.5, room * 0.7, _INK, BOLD),
            *self._foot(width, in_packet),
            *self._watermark(width, height, _ABOVE_FOOT if head.revised else height - 39),
        ]

    def manual_page(
        self, width: float, height: float, head: Head, in_packet: str, company: str
    ) -> list[Stamp]:
        """A page of the manual is taken out and used alone, so its head says whose it is."""
        right, room, place = width - SIDE, width - 2 * SIDE, self.place
        edition = "  |  ".join(filter(None, (self.edition, head.revised)))
        return [
            _text(place, company or self.filer, SIDE, height - 29, 9, room * 0.8, _INK, BOLD),
            _text(place, head.number, right, height - 29, 9, room * 0.18, _INK, BOLD, anchor=1),
            _text(place, edition, SIDE, height - 39, 7.5, room * 0.8, _INK),
            _text(place, head.exhibit, right, height - 39, 7.5, room * 0.18, _GRAY, anchor=1),
            *self._foot(width, in_packet),
            *self._watermark(width, height, _ABOVE_FOOT),
        ]

    def _foot(self, width: float, in_packet: str) -> list[Stamp]:
        right, room, place = width - SIDE, width - 2 * SIDE, self.place
        return [
            *(
                _text(place, line, SIDE, 29 - 8.5 * number, 7, room - 70, _GRAY)
                for number, line in enumerate(self._notice_lines)
            ),
            _text(place, in_packet, right, 29, 7.5, 65, _INK, anchor=1),
        ]

    @cached_property
    def _notice_lines(self) -> list[str]:
        return textwrap.wrap(self.notice, max(135, len(self.notice) // 2 + 20))

    def _watermark(self, width: float, height: float, y: float) -> list[Stamp]:
        """The word is also written small in the margin, where a search finds it."""
        word = _text(self.place, self.watermark, SIDE, y, 7.5, width / 2, _RED, BOLD)
        return [word, Stamp(_diagonal(word.text, width, height), BOLD, "")] if word.text else []


@lru_cache(maxsize=64)
def _text(
    place: Place,
    text: str,
    x: float,
    y: float,
    size: float,
    room: float,
    color: str,
    face: int = REGULAR,
    anchor: float = 0,
) -> Stamp:
    if missing := typeface(face).missing(text):
        found = f"The page stamp “{text[:60]}” has {missing}, for which the font has no glyph."
        raise refuse(place, found, "Use another character.")
    text = "".join(c for c in " ".join(text.split()) if c in typeface(face).widths)
    if not text:
        return Stamp("", face, "")
    size = min(size, room / (length := typeface(face).width(text) or 1))
    if size < 5:
        raise refuse(place, f"The page stamp “{text[:60]}...” does not fit.", "Shorten it.")
    left = x - anchor * length * size
    start = f"{left:.2f} {y:.2f} Td"
    drawing = f"BT {color} rg {font_name(face)} {size:.2f} Tf {start} {shown(text)} ET\n"
    return Stamp(drawing, face, text, (left, y - 0.1 * size, left + length * size, y + 0.72 * size))


@lru_cache(maxsize=16)
def _diagonal(text: str, width: float, height: float) -> str:
    length, angle = typeface(BOLD).width(text) or 1, math.atan2(height, width)
    size = min(0.62 * math.hypot(width, height) / length, 150)
    cos, sin = size * math.cos(angle), size * math.sin(angle)
    x, y = width / 2 - cos * length / 2 + sin * 0.35, height / 2 - sin * length / 2 - cos * 0.35
    matrix = f"{cos:.3f} {sin:.3f} {-sin:.3f} {cos:.3f} {x:.2f} {y:.2f} cm"
    return f"q {WATERMARK_STATE} gs 0 g {matrix} {typeface(BOLD).outline(text)} f Q\n"

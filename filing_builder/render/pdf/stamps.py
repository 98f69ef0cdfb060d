"""What is stamped in the margins of every page, and the watermark."""

import math
import textwrap
from dataclasses import dataclass, field
from functools import cache

from filing_builder.problems import Place, refuse
from filing_builder.render.resources import BOLD, REGULAR
from filing_builder.render.typeface import font_name, shown, typeface

SIDE = 40  # points from the paper's edge
WATERMARK_STATE = "/FilingWatermark"
_INK, _GRAY, _RED = "0.106 0.122 0.141", "0.357 0.4 0.451", "0.66 0.13 0.13"


@dataclass
class Stamps:
    running_head: str
    notice: str
    watermark: str
    place: Place
    used: dict[int, set[str]] = field(default_factory=lambda: {REGULAR: set(), BOLD: set()})

    def cover(self, width: float, height: float) -> str:
        return self._watermark(width, height)

    def page(
        self, width: float, height: float, exhibit: str, in_exhibit: str, in_packet: str
    ) -> str:
        right, room = width - SIDE, width - 2 * SIDE
        return "".join(
            [
                self._text(self.running_head, SIDE, height - 29, 7, room * 0.7, _GRAY),
                self._text(exhibit, right, height - 29, 9, room * 0.28, _INK, BOLD, anchor=1),
                self._text(in_exhibit, right, height - 39, 7.5, room * 0.28, _INK, anchor=1),
                *(
                    self._text(line, SIDE, 29 - 8.5 * number, 7, room - 70, _GRAY)
                    for number, line in enumerate(
                        textwrap.wrap(self.notice, max(135, len(self.notice) // 2 + 20))
                    )
                ),
                self._text(in_packet, right, 29, 7.5, 65, _INK, anchor=1),
                self._watermark(width, height),
            ]
        )

    def _watermark(self, width: float, height: float) -> str:
        """The word is also written small in the head, where a search finds it."""
        word = self._text(self.watermark, SIDE, height - 39, 7.5, width / 2, _RED, BOLD)
        return word and word + _diagonal(" ".join(self.watermark.split()), width, height)

    def _text(
        self,
        text: str,
        x: float,
        y: float,
        size: float,
        room: float,
        color: str,
        face: int = REGULAR,
        anchor: float = 0,
    ) -> str:
        if missing := typeface(face).missing(text):
            found = f"The page stamp “{text[:60]}” has {missing}, for which the font has no glyph."
            raise refuse(self.place, found, "Use another character.")
        text = "".join(c for c in " ".join(text.split()) if c in typeface(face).widths)
        if not text:
            return ""
        size = min(size, room / (length := typeface(face).width(text) or 1))
        if size < 5:
            raise refuse(
                self.place, f"The page stamp “{text[:60]}...” does not fit.", "Shorten it."
            )
        self.used[face].update(text)
        start = f"{x - anchor * length * size:.2f} {y:.2f} Td"
        return f"BT {color} rg {font_name(face)} {size:.2f} Tf {start} {shown(text)} ET\n"


@cache
def _diagonal(text: str, width: float, height: float) -> str:
    text = "".join(character for character in text if character in typeface(BOLD).widths)
    length, angle = typeface(BOLD).width(text) or 1, math.atan2(height, width)
    size = min(0.62 * math.hypot(width, height) / length, 150)
    cos, sin = size * math.cos(angle), size * math.sin(angle)
    x, y = width / 2 - cos * length / 2 + sin * 0.35, height / 2 - sin * length / 2 - cos * 0.35
    matrix = f"{cos:.3f} {sin:.3f} {-sin:.3f} {cos:.3f} {x:.2f} {y:.2f} cm"
    return f"q {WATERMARK_STATE} gs 0 g {matrix} {typeface(BOLD).outline(text)} f Q\n"

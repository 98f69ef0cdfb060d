"""The built-in fonts, for text that is written onto a page after layout: blanks and stamps."""

import threading
import unicodedata
from functools import cache, cached_property
from io import BytesIO
from typing import Any

from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont

from filing_builder.system.shipped_files import FONT_FILES

AS_ZEROS = str.maketrans("123456789", "0" * 9)  # all digits are equally wide

# fontTools reads a font's tables and glyphs on first use, and other threads see them half read.
_READING = threading.RLock()


class Typeface:
    def __init__(self, face: int) -> None:
        self.face = face
        self.font = TTFont(BytesIO(FONT_FILES[face].read_bytes()))
        self.em: int = self.font["head"].unitsPerEm
        for table in ("hhea", "post", "OS/2"):  # Embedding uses these, without the lock.
            self.font.get(table)

    @cached_property
    def widths(self) -> dict[str, float]:
        """Each character's advance, as a part of the font size."""
        with _READING:
            metrics, glyphs = self.font["hmtx"], self.font.getBestCmap()
            return {chr(code): metrics[glyph][0] / self.em for code, glyph in glyphs.items()}

    def width(self, text: str) -> float:
        return sum(map(self.widths.__getitem__, text))

    def missing(self, text: str) -> str:
        """The first visible character that has no glyph, named; or nothing."""
        for character in text:
            unseen = character.isspace() or unicodedata.category(character) == "Cf"
            if character not in self.widths and not unseen:
                return f"“{character}” (U+{ord(character):04X})"
        return ""

    def outline(self, text: str) -> str:
        """Text of size 1 as a PDF path, which programs that read the page's text pass over."""
        widths = self.widths
        with _READING:
            glyphs, names, pen = self.font.getGlyphSet(), self.font.getBestCmap(), _PathPen(self)
            for character in text:
                glyphs[names[ord(character)]].draw(pen)
                pen.x += widths[character]
        return " ".join(pen.path)


class _PathPen(BasePen):  # type: ignore[misc]
    def __init__(self, typeface: Typeface) -> None:
        super().__init__(typeface.font.getGlyphSet())
        self.em, self.x, self.path = typeface.em, 0.0, list[str]()

    def _add(self, operator: str, *points: Any) -> None:
        self.path += [f"{self.x + x / self.em:.4f} {y / self.em:.4f}" for x, y in points]
        self.path.append(operator)

    def _moveTo(self, point: Any) -> None:
        self._add("m", point)

    def _lineTo(self, point: Any) -> None:
        self._add("l", point)

    def _curveToOne(self, *points: Any) -> None:
        self._add("c", *points)

    def _closePath(self) -> None:
        self._add("h")


@cache
def typeface(face: int) -> Typeface:
    return Typeface(face)


def font_name(face: int) -> str:
    return f"/Filing{face}"


def shown(text: str) -> str:
    """The PDF operator that shows text. A character's code in our fonts is its Unicode value."""
    return f"<{text.encode('utf-16-be').hex()}>Tj"

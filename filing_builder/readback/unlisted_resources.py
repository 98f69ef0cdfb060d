"""Checks the fonts and graphics states of an earlier packet, whose record has no digests of them.

They are compared with what Filing Builder has always written.
"""

import re
import struct
from functools import cache
from io import BytesIO
from typing import Any

from pikepdf import PdfError, Stream

from filing_builder.pdf_pages.printing.objects import entries, entry, listed
from filing_builder.system.shipped_files import FONT_FILES

_IN_FIGURES = "0123456789.,-+%$()/"
_CODE_AND_TEXT = re.compile(rb"<([0-9a-fA-F]{4})> <([0-9a-fA-F]*)>(?!\s*endcodespacerange)")
Outline = tuple[tuple[int, int], ...]


class UnlistedResources:
    def __init__(self, has_layers: bool) -> None:
        self._has_layers = has_layers
        self._fonts: dict[str, bool] = {}

    def is_changed(self, kind: str, name: str, resource: Any, digest: str) -> bool:
        if kind == "/Font":
            if digest not in self._fonts:
                self._fonts[digest] = not _is_true_font(resource, name.startswith("/Filing"))
            return self._fonts[digest]
        if kind == "/ExtGState" and name == "/FilingWatermark":
            return _settings(resource) != {"/ca": 0.1}
        if kind == "/ExtGState" and (alpha := re.fullmatch(r"/([aA])(\d+\.?\d*)", name)):
            return _settings(resource) != {"/ca" if alpha[1] == "a" else "/CA": _rounded(alpha[2])}
        if kind == "/XObject":  # A packet has never had layers, but an outside page may name some.
            return self._has_layers
        return name.startswith("/Default")  # Such a color space recolors the whole page.


def _rounded(number: Any) -> float:
    return round(float(number), 4)


def _settings(state: Any) -> dict[str, Any]:
    return {
        key: _rounded(value) if key in ("/ca", "/CA") else value
        for key, value in entries(state).items()
        if key != "/Type"
    }


def _is_true_font(font: Any, is_built_in: bool) -> bool:
    """Whether each digit looks like the digit that a program reads there.

    Of a filing's own font we can tell only that it is embedded.
    """
    from fontTools.ttLib import TTLibError

    if entry(font, "/Subtype") != "/Type0" or entry(font, "/Encoding") != "/Identity-H":
        return not is_built_in and entry(font, "/Subtype") == "/Type3"
    glyphs = next(iter(listed(entry(font, "/DescendantFonts"))), None)
    file = entry(glyphs, "/FontDescriptor", "/FontFile2")
    if not is_built_in and "Filing-Sans" not in str(entry(font, "/BaseFont")):
        return any(key.startswith("/FontFile") for key in entries(entry(glyphs, "/FontDescriptor")))
    try:
        pairs = _CODE_AND_TEXT.findall(font.ToUnicode.read_bytes())
        texts = {
            int(code, 16): bytes.fromhex(text.decode()).decode("utf-16-be") for code, text in pairs
        }
        numbering, outlines = entry(glyphs, "/CIDToGIDMap"), _Outlines(file.read_bytes())
        table = numbering.read_bytes() if isinstance(numbering, Stream) else None
        for code, text in texts.items():
            if is_built_in and text != chr(code):
                return False
            if text and text in _IN_FIGURES:
                glyph = code if table is None else int.from_bytes(table[2 * code : 2 * code + 2])
                if _shipped().get(outlines.of(glyph), "" if is_built_in else text) != text:
                    return False
    except (PdfError, TTLibError, AttributeError, LookupError, ValueError, struct.error):
        return False
    return bool(texts)


class _Outlines:
    """Reads single glyphs of a TrueType file, which is far quicker than loading the font."""

    def __init__(self, file: bytes) -> None:
        from fontTools.ttLib.sfnt import SFNTReader

        tables = SFNTReader(BytesIO(file))
        self._glyphs, self._starts = tables["glyf"], tables["loca"]
        self._format, self._unit = (">2I", 1) if tables["head"][51] else (">2H", 2)

    def of(self, glyph: int) -> Outline:
        from fontTools.ttLib.tables._g_l_y_f import Glyph

        start, end = struct.unpack_from(self._format, self._starts, glyph * 4 // self._unit)
        shape = Glyph(self._glyphs[start * self._unit : end * self._unit])
        shape.expand(None)
        return tuple(shape.coordinates)


@cache
def _shipped() -> dict[Outline, str]:
    """The character that each outline stands for, in any of the built-in fonts."""
    from fontTools.ttLib import TTFont

    characters = {}
    for path in FONT_FILES:
        file = path.read_bytes()
        font, outlines = TTFont(BytesIO(file)), _Outlines(file)
        for character in _IN_FIGURES:
            characters[outlines.of(font.getGlyphID(font.getBestCmap()[ord(character)]))] = character
    return characters

"""Embeds the characters of a built-in font that a packet uses."""

import hashlib
from collections.abc import Iterable
from functools import lru_cache, partial
from io import BytesIO
from string import ascii_uppercase

from fontTools.ttLib import TTFont
from pikepdf import Dictionary, Name, Object, Pdf

from filing_builder.render.pdf.reprints import Reprints
from filing_builder.render.typeface import typeface
from filing_builder.system.shipped_files import FONT_FILES

_TO_UNICODE = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
{}
endcmap CMapName currentdict /CMap defineresource pop end end"""


@lru_cache(maxsize=16)
def _subset(face: int, characters: str) -> tuple[bytes, bytes]:
    """The font's file, and the glyph of each code."""
    from fontTools import subset  # It is slow to load, and a rebuild seldom needs it.

    font = TTFont(FONT_FILES[face], recalcTimestamp=False)
    options = subset.Options(layout_features=[], hinting=False, notdef_outline=True)
    for unused in ("GSUB", "GPOS", "GDEF", "kern", "FFTM"):
        if unused in font:
            del font[unused]  # The subsetter would spend time reading it before dropping it.
    subsetter = subset.Subsetter(options)
    subsetter.populate(text=characters)
    subsetter.subset(font)
    font.save(file := BytesIO())
    glyphs = {code: font.getGlyphID(name) for code, name in font.getBestCmap().items()}
    codes = range(max(glyphs) + 1)
    return file.getvalue(), b"".join(glyphs.get(code, 0).to_bytes(2) for code in codes)


def embed_font(
    pdf: Pdf, face: int, used: Iterable[str], reprints: Reprints | None = None
) -> Object:
    characters = "".join(sorted({" ", *used}))
    make = partial(_subset, face, characters)
    file, glyphs = reprints.made([str(face), characters], make) if reprints else make()
    source = typeface(face)
    tag = "".join(ascii_uppercase[byte % 26] for byte in hashlib.sha256(file).digest()[:6])
    name = Name(f"/{tag}+{FONT_FILES[face].stem}")
    head, lines = source.font["head"], source.font["hhea"]

    def thousandths(units: float) -> int:
        return round(units * 1000 / source.em)

    descriptor = Dictionary(
        Type=Name.FontDescriptor,
        FontName=name,
        Flags=4,
        FontBBox=[thousandths(edge) for edge in (head.xMin, head.yMin, head.xMax, head.yMax)],
        ItalicAngle=source.font["post"].italicAngle,
        Ascent=thousandths(lines.ascent),
        Descent=thousandths(lines.descent),
        CapHeight=thousandths(source.font["OS/2"].sCapHeight),
        StemV=80,
        FontFile2=pdf.make_stream(file, Length1=len(file)),
    )
    descendant = Dictionary(
        Type=Name.Font,
        Subtype=Name.CIDFontType2,
        BaseFont=name,
        CIDSystemInfo=Dictionary(Registry="Adobe", Ordering="Identity", Supplement=0),
        FontDescriptor=pdf.make_indirect(descriptor),
        CIDToGIDMap=pdf.make_stream(glyphs),
        W=[part for c in characters for part in (ord(c), [round(source.widths[c] * 1000)])],
    )
    codes = "\n".join(f"1 beginbfchar <{ord(c):04x}> <{ord(c):04x}> endbfchar" for c in characters)
    font = Dictionary(
        Type=Name.Font,
        Subtype=Name.Type0,
        BaseFont=name,
        Encoding=Name("/Identity-H"),
        DescendantFonts=[pdf.make_indirect(descendant)],
        ToUnicode=pdf.make_stream(_TO_UNICODE.format(codes).encode()),
    )
    return pdf.make_indirect(font)

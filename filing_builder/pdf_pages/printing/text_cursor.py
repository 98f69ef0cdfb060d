"""Measures hidden text, so that printed text after it on the same line stays where it was."""

from typing import Any, NamedTuple

from pikepdf import Array, String

from filing_builder.pdf_pages.printing.objects import entry, listed, numbers

SHOWING = {"Tj", "TJ", "'", '"'}
_STARTING_A_LINE = {"BT", "ET", "Td", "TD", "Tm", "T*", "'", '"'}


class _Type(NamedTuple):
    font: Any = None
    size: float = 0
    letter_spacing: float = 0
    word_spacing: float = 0
    stretch: float = 1


class TextCursor:
    def __init__(self, fonts: Any) -> None:
        self._fonts, self._type = fonts, _Type()
        self._saved: list[_Type] = []
        self._skipped: list[tuple[_Type, Any]] = []

    def follow(self, operator: str, operands: Any) -> None:
        if operator in _STARTING_A_LINE:
            self._skipped = []
        if operator == "q":
            self._saved.append(self._type)
        elif operator == "Q" and self._saved:
            self._type = self._saved.pop()
        elif operator == "Tf":
            font = entry(self._fonts, str(operands[0]))
            self._type = self._type._replace(font=font, size=float(operands[1]))
        elif operator == "Tz":
            self._type = self._type._replace(stretch=float(operands[0]) / 100)
        if operator in ("Tw", '"'):
            self._type = self._type._replace(word_spacing=float(operands[0]))
        if operator in ("Tc", '"'):
            self._type = self._type._replace(letter_spacing=float(operands[operator == '"']))

    def skip(self, shown: Any) -> None:
        self._skipped += [(self._type, piece) for piece in listed(shown)]

    def take_gap(self) -> float | None:
        """The number for `TJ` that moves past the skipped text. None if that is not known."""
        skipped, self._skipped = self._skipped, []
        try:
            width = sum(_advance(style, piece) * style.stretch for style, piece in skipped)
        except LookupError:
            return None
        return -width * 1000 / (self._type.size * self._type.stretch or 1)


def _advance(style: _Type, piece: Any) -> float:
    if not isinstance(piece, String):
        return -float(piece) * style.size / 1000
    codes, font = bytes(piece), style.font
    if entry(font, "/Subtype") == "/Type0":
        widths, spaces = _composite_widths(font, codes), 0
    else:
        widths, spaces = _simple_widths(font, codes), codes.count(b" ")
    spacing = len(widths) * style.letter_spacing + spaces * style.word_spacing
    return sum(widths) * style.size / 1000 + spacing


def _simple_widths(font: Any, codes: bytes) -> list[float]:
    if widths := numbers(entry(font, "/Widths")):
        scale = 1000 * (numbers(entry(font, "/FontMatrix")) or [0.001])[0]
        by_code = dict(enumerate(widths, int(entry(font, "/FirstChar") or 0)))
        return [by_code[code] * scale for code in codes]
    from pdfminer.fontmetrics import FONT_METRICS  # The standard fonts need not list their widths.

    standard: Any = FONT_METRICS[str(entry(font, "/BaseFont"))[1:]][1]
    return [standard[character] for character in codes.decode("cp1252", "replace")]


def _composite_widths(font: Any, codes: bytes) -> list[float]:
    if entry(font, "/Encoding") != "/Identity-H":
        raise LookupError("The codes are not the numbers of the glyphs.")
    glyphs = listed(entry(font, "/DescendantFonts"))[0]
    table, widths = listed(entry(glyphs, "/W")), dict[int, float]()
    while table:
        if isinstance(table[1], Array):
            widths.update(enumerate(numbers(table[1]), int(table[0])))
            del table[:2]
        else:
            widths.update(
                dict.fromkeys(range(table[0], min(table[1], 0xFFFF) + 1), float(table[2]))
            )
            del table[:3]
    usual = (numbers(entry(glyphs, "/DW")) or [1000])[0]
    return [widths.get(int.from_bytes(codes[n : n + 2]), usual) for n in range(0, len(codes), 2)]

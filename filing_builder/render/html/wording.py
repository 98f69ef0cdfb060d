"""A part's words without its figures, a paragraph or table row to a line, for comparing."""

import hashlib
import re
from collections import Counter, defaultdict
from functools import lru_cache
from typing import NamedTuple

from lxml import etree

from filing_builder.pdf_pages.pdfium import open_pdfium
from filing_builder.render.html.composition import Part

FIGURE = "[figure]"
PDF_FILE = "(PDF file "  # starts the line with an outside PDF's digest
_LINES = ("p", "div", "li", "tr", "caption", "h1", "h2", "h3", "h4", "h5", "h6", "pre", "dt", "dd")
_UNREAD = "filing-builder-unread"
_FIELD = re.compile("\ue000(\\d+)\ue001")
_CELL = re.compile("\ue003(\\d+)\ue001")
_HAS_WORDS = re.compile(r"(?!(?<=[)\]\d] )x [(\[\d])[^\W\d]|\ue000")  # The x of (1) x (2) is none.
_CHART = re.compile(r"<svg\b.*?</svg>", re.DOTALL)
_SIGNS_OF_A_FILE = ("src=", "<object", "<image", "<link", "url(", "@import")
_PICTURE = re.compile(
    r"""(?:\bsrc=|<object\b[^>]*\bdata=|<(?:image|link)\b[^>]*href=|url\(|@import\s*(?=["']))"""
    r"""["']?([^"')>]+)"""
)
_NOT_LAYOUT = re.compile(
    r'<!--.*?-->|<svg\b.*?</svg>|(class="inline">)[^<]*|src="(?!data:)[^"]*"', re.DOTALL
)


class Shape(NamedTuple):
    """What all the parts with the same HTML have in common."""

    lines: list[str]  # those with words; a field stands as its number
    numerals: list[tuple[int, str]]  # the other lines, each after so many of `lines`
    cells: dict[int, int]  # by a blank's number, its place in `lines` as for `numerals`
    order: dict[int, int]  # by the number of each `<data>`, its place in reading order
    printed: list[int]  # those numbers in that order, each repeated as often as the part prints it
    layout: str  # a digest of the markup, less the figures and the charts
    charts: str  # a digest, or nothing if there are none
    pictures: list[str]  # the addresses of the files that it shows


def short_digest(content: str | bytes) -> str:
    encoded = content.encode() if isinstance(content, str) else content
    return hashlib.sha256(encoded).hexdigest()[:12]


def addresses_in(source: str) -> list[str]:
    """The files that some HTML or CSS asks for."""
    if not any(sign in source for sign in _SIGNS_OF_A_FILE):
        return []
    return [found for found in _PICTURE.findall(source) if not found.startswith(("data:", "#"))]


@lru_cache(maxsize=128)
def shape(source: str) -> Shape:
    lines: list[str] = []
    numerals: list[tuple[int, str]] = []
    cells: dict[int, int] = {}
    body = etree.HTML(f"<html><body>{source}").find("body")  # lxml.html's elements are slower.
    _unfold_columns(body)
    numbers = Counter(int(n) for n in body.xpath(".//data/@value") if n.isdecimal())
    for marked in _text(body).split("\ue002"):
        line = " ".join(_CELL.sub("", marked).split())
        if _HAS_WORDS.search(rest := line.replace(FIGURE, "")):
            lines.append(line)
        elif rest.strip():
            numerals.append((len(lines), line))
        cells.update(dict.fromkeys(map(int, _CELL.findall(marked)), len(lines)))
    charts = "".join(_CHART.findall(source))
    return Shape(
        lines,
        numerals,
        cells,
        {number: place for place, number in enumerate(numbers)},
        list(numbers.elements()),
        short_digest(" ".join(_NOT_LAYOUT.sub(r"\1", source).split()).replace("> <", "><")),
        charts and short_digest(charts),
        addresses_in(source),
    )


def _unfold_columns(body: etree._Element) -> None:
    """A list that runs down several columns is read down each in turn, one entry to a row, so that
    a new entry does not change every row. An entry starts at a cell of the class `code`."""
    for rows in body.xpath(".//table[contains(@class, 'in-columns')]/tbody"):
        columns = defaultdict(list)
        for row in rows.findall("tr"):
            column = 0
            for cell in list(row):
                if not column or "code" in cell.get("class", "").split():
                    column += 1
                    columns[column].append(etree.Element("tr"))
                columns[column][-1].append(cell)
        rows.extend(entry for column in columns.values() for entry in column)


def _text(body: etree._Element) -> str:
    for unread in body.xpath(
        ".//svg | .//style | .//title | .//*[@class='mark' or @class='notes marks'] | .//nav"
    ):
        unread.tag = _UNREAD
    etree.strip_elements(body, _UNREAD, with_tail=False)
    for data in body.iter("data"):
        kind, number = data.get("class"), data.get("value")
        if kind == "field":
            data.text = f"\ue000{number}\ue001"
        else:
            data.text = FIGURE if kind else f"\ue003{number}\ue001" * str(number).isdecimal()
    for element in body.iter(*_LINES, "td", "th", "br"):
        gap = "\ue002" if element.tag in _LINES and element.getparent().tag != "td" else " "
        element.text, element.tail = gap + (element.text or ""), gap + (element.tail or "")
    return str(body.xpath("string()"))


def _outside_lines(pdf: bytes) -> list[str]:
    """An outside PDF has no figures of ours, so its numbers count as wording."""
    from filing_builder.pdf_pages.printing import as_printed

    with open_pdfium(as_printed(pdf).pdf) as document:
        pages = [page.get_textpage().get_text_bounded() for page in document]
    lines = [" ".join(line.split()) for page in pages for line in page.splitlines()]
    return [*filter(None, lines), f"{PDF_FILE}{short_digest(pdf)})"]


def wording(part: Part) -> list[str]:
    """A figure in a sentence stands as `[figure]`. The index is left out, as are the marks of
    selections and errata, which their own page tells of.
    """
    if part.page.pdf is not None:
        return _outside_lines(part.page.pdf)
    return [
        _FIELD.sub(lambda field: part.texts[int(field[1])], line) if "\ue000" in line else line
        for line in shape(part.html).lines
    ]


def not_figures(part: Part) -> set[int]:
    """The numbers of the `<data>` that hold words or nothing: fields and cells left blank."""
    return {
        number
        for number, (name, text) in enumerate(zip(part.names, part.texts, strict=False))
        if not (name and (text[-1:].isdigit() or any(map(str.isdigit, text))))
    }


def more_wording(part: Part, words: set[int]) -> list[tuple[int, str]]:
    """The lines that have no letters, and the `words` that stand in figures' cells. Each comes
    with the number of lines of `wording` before it. The first records were written without these.
    """
    found = shape(part.html)
    cells = [number for number in sorted(words) if number in found.cells and part.texts[number]]
    if not cells:
        return found.numerals
    lines = ["", *wording(part)]
    in_rows = [(found.cells[n], f"{lines[found.cells[n]]} {part.texts[n]}".strip()) for n in cells]
    return sorted([*found.numerals, *in_rows], key=lambda each: each[0])

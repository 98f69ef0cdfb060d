"""A part's words without its figures, a paragraph or table row to a line, for comparing."""

import hashlib
import re
from functools import lru_cache

from lxml import html

from filing_builder.render.html.composition import Part
from filing_builder.system.pdfium import open_pdfium

FIGURE = "[figure]"
PDF_FILE = "(PDF file "  # starts the line with an outside PDF's digest
_LINES = ("p", "div", "li", "tr", "caption", "h1", "h2", "h3", "h4", "h5", "h6", "pre", "dt", "dd")
_FIELD = re.compile("\ue000(\\d+)\ue001")


@lru_cache(maxsize=64)
def _lines(source: str) -> list[str]:
    body = html.document_fromstring(f"<html><body>{source}").body
    for unread in body.xpath(
        ".//svg | .//style | .//title | .//*[@class='mark' or @class='notes marks'] | .//nav"
    ):
        unread.drop_tree()
    for data in body.iter("data"):
        kind = data.get("class")
        data.text = f"\ue000{data.get('value')}\ue001" if kind == "field" else FIGURE * bool(kind)
    for element in body.iter(*_LINES, "td", "th", "br"):
        gap = "\ue002" if element.tag in _LINES and element.getparent().tag != "td" else " "
        element.text, element.tail = gap + (element.text or ""), gap + (element.tail or "")
    lines = (" ".join(line.split()) for line in body.text_content().split("\ue002"))
    return [line for line in lines if re.search(r"[^\W\d]|\ue000", line.replace(FIGURE, ""))]


def _outside_lines(pdf: bytes) -> list[str]:
    """An outside PDF has no figures of ours, so its numbers count as wording."""
    from filing_builder.system.printing import as_printed

    with open_pdfium(as_printed(pdf).pdf) as document:
        pages = [page.get_textpage().get_text_bounded() for page in document]
    lines = [" ".join(line.split()) for page in pages for line in page.splitlines()]
    return [*filter(None, lines), f"{PDF_FILE}{hashlib.sha256(pdf).hexdigest()[:12]})"]


def wording(part: Part) -> list[str]:
    """A figure in a sentence stands as `[figure]`. The index is left out, as are the marks of
    selections and errata, which their own page tells of.
    """
    if part.page.pdf is not None:
        return _outside_lines(part.page.pdf)
    return [
        _FIELD.sub(lambda field: part.texts[int(field[1])], line) if "\ue000" in line else line
        for line in _lines(part.html)
    ]

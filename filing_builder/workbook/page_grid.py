"""A page's HTML as rows and columns."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from lxml import html

_BLOCKS = ("p", "li", "h1", "h2", "h3", "h4", "h5", "h6", "pre", "caption", "dt", "dd")
_UNSEEN = ".//svg | .//style | .//title | .//nav | .//sup[@class='mark']"


class Slot(NamedTuple):
    """A cell. A piece is text, or the number of a `<data>`."""

    row: int
    column: int
    span: int  # columns; 0 for a heading or paragraph, which takes the whole row
    pieces: tuple[str | int, ...]
    style: str  # title, heading, head, total, result or empty
    right: bool = False
    watched: bool = False  # Figures depend on its words, but no formula can follow them.


@lru_cache(maxsize=64)
def slots(source: str) -> list[Slot]:
    body = html.document_fromstring(f"<html><body>{source}").body
    for unseen in body.xpath(_UNSEEN):
        unseen.drop_tree()
    found, row = list[Slot](), 0
    for element in _blocks(body):
        if element.tag != "table":
            if pieces := _pieces(element):
                style = (
                    "title" if element.tag == "h1" else "heading" if element.tag[0] == "h" else ""
                )
                found.append(Slot(row, 0, 0, pieces, style))
                row += 1
            continue
        free_from: dict[int, int] = {}  # by column, the row below a cell that spans several
        for line in element.iter("tr"):
            column, classes = 0, line.get("class", "").replace("band", "heading").split()
            for cell in line.iterchildren("td", "th"):
                while free_from.get(column, 0) > row:
                    column += 1
                span, height = (_span(cell.get(name, "")) for name in ("colspan", "rowspan"))
                free_from.update(dict.fromkeys(range(column, column + span), row + height))
                style = (
                    "head"
                    if cell.tag == "th"
                    else next((c for c in classes if c in ("heading", "total", "result")), "")
                )
                right, watched = (c in cell.get("class", "").split() for c in ("n", "watched"))
                found.append(Slot(row, column, span, _pieces(cell), style, right, watched))
                column += span
            row += 1
        row += 1
    return found


def _span(attribute: str) -> int:
    return min(int(attribute), 200) if attribute.isdecimal() and int(attribute) else 1


def _blocks(element: Any) -> Iterator[Any]:
    for child in element.iterchildren("*"):
        if child.tag in ("table", *_BLOCKS) or child.find("data") is not None:
            yield child
        else:
            yield from _blocks(child)


def _pieces(element: Any) -> tuple[str | int, ...]:
    pieces: list[str | int] = [""]

    def add(text: str | None) -> None:
        pieces[-1] = f"{pieces[-1]}{text or ''}"

    def walk(node: Any) -> None:
        if node.tag == "data" and node.get("value", "").isdecimal():
            pieces.extend((int(node.get("value")), ""))
            return
        add(" " * (node.tag in ("br", "div")) + (node.text or ""))
        for child in node.iterchildren("*"):
            walk(child)
            add(child.tail)

    walk(element)
    spaced = [p if isinstance(p, int) else " ".join(f"|{p}|".split())[1:-1] for p in pieces]
    spaced[0] = str(spaced[0]).lstrip()
    spaced[-1] = str(spaced[-1]).rstrip()
    return tuple(piece for piece in spaced if piece != "")

"""Finds the figures that a part's HTML has and its layout lacks."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from filing_builder.pdf_pages.ink import troubles
from filing_builder.render.layout.form import Fault
from filing_builder.render.layout.geometry import CHART, Text

_NOTE_TAGS = {
    *("p", "div", "section", "aside", "header", "footer", "blockquote", "figcaption", "caption"),
    *("ul", "ol", "li", "dl", "details", "h1", "h2", "h3", "h4", "h5", "h6"),
}
_NOTE_CLASSES = {"notes", "formula", "example"}  # of the built-in templates


def figure_elements(root: Any) -> list[Any]:
    """The `<data>` elements that hold figures, and not wording or the index's page numbers."""
    indexed = {data for index in root.iter("nav") for data in index.iter("data")}
    return [
        data
        for data in (*root.iter("data"), *root.iter(f"{CHART}data"))  # A chart prints none.
        if data.get("value", "").isdigit()
        and (data.text or "").strip()
        and data.get("class") != "field"
        and data not in indexed
    ]


def left_out(root: Any, figures: Sequence[Any], texts: Sequence[Text]) -> Iterator[Fault]:
    """`figures` are elements under `root`, and `texts` are all that was laid out."""
    laid_out: dict[int, str] = defaultdict(str)
    for text in texts:
        laid_out[text.number] += text.box.text
    outline = None
    for data in figures:
        number, written = int(data.get("value")), data.text.strip()
        if not (shown := laid_out.get(number)):
            outline = outline or _Outline(root, texts)
            is_in_note = outline.is_in_hidden_note(data)
            yield Fault(number, written, troubles.IN_HIDDEN_NOTE if is_in_note else troubles.HIDDEN)
        elif shown != written and _squeezed(written) not in _squeezed(shown):
            yield Fault(number, written, troubles.CUT_OFF)


def _squeezed(text: str) -> str:
    return "".join(text.casefold().split())


class _Outline:
    """Which elements print any text."""

    def __init__(self, root: Any, texts: Sequence[Text]) -> None:
        self._parents = {child: parent for parent in root.iter() for child in parent}
        printing = {text.box.element for text in texts}
        self._printing = {each for element in printing for each in self._ancestry(element)}

    def _ancestry(self, element: Any) -> Iterator[Any]:
        while element is not None:
            yield element
            element = self._parents.get(element)

    def is_in_hidden_note(self, data: Any) -> bool:
        """Whether the figure went with all the words around it, and with no part of a table."""
        hidden = [each for each in self._ancestry(data) if each not in self._printing]
        if any(each.tag in ("td", "th") or each.tag.startswith(CHART) for each in hidden):
            return False
        return any(
            _NOTE_CLASSES.intersection(each.get("class", "").split())
            or (each.tag in _NOTE_TAGS and _has_words(each))
            for each in hidden
        )


def _has_words(element: Any) -> bool:
    in_figures = "".join(data.text or "" for data in element.iter("data"))
    return _squeezed("".join(element.itertext())) != _squeezed(in_figures)

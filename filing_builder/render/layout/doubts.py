"""Warns of what a filing's styles and templates do to its figures, where that may be meant."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from filing_builder.pdf_pages.ink import troubles
from filing_builder.problems import Problems
from filing_builder.problems.catalog.printed_pages import (
    BESIDE_FIGURE,
    HIDDEN_NOTE,
    REWRITTEN_FIGURE,
)
from filing_builder.render.html.composition import Part
from filing_builder.render.layout.faults import is_figure
from filing_builder.render.layout.form import Fault

_MOST_NAMED = 20


def warn_of_doubts(doubts: Sequence[tuple[Part, Fault]], problems: Problems) -> None:
    """An exhibit gets one warning of each kind, however many pages it has."""
    alike: dict[tuple[str, str], list[tuple[Part, Fault]]] = defaultdict(list)
    for part, doubt in doubts:
        if is_figure(doubt, part):
            about = part.exhibit.name if part.exhibit else part.page.key
            alike[doubt.trouble, about].append((part, doubt))
    for (trouble, about), found in alike.items():
        part, first = found[0]
        pages = len({id(each) for each, _ in found})
        where = f"the page “{part.page.title}”" + (f" and {pages - 1:,} more" if pages > 1 else "")
        figures = _listed(f"{p.names[d.number]} ({p.texts[d.number]})" for p, d in found)
        if trouble == troubles.IN_HIDDEN_NOTE:
            kind, seen = HIDDEN_NOTE, f"A style hides a paragraph or note on {where}."
            assumed = f"Its figures are left out: {figures}."
            remedy = (
                "Remove the style, or take the note out of the filing: "
                "hidden words can still be read in the packet's record."
            )
        elif trouble == troubles.REWRITTEN:
            kind, seen = REWRITTEN_FIGURE, f"A template rewrites {figures} on {where}."
            assumed = f"The page has “{first.text}”, which `verify` will not accept."
            remedy = "Remove the filter, or declare a line with the value and format that you want."
        else:
            kind = BESIDE_FIGURE
            seen = f"Text such as “{first.text}” is printed against {figures} on {where}."
            assumed = "It is kept, although a reader may take it for a part of the figure."
            remedy = "Look at the page, and correct the CSS, template or narrative if it misleads."
        problems.warn(kind, about, part.place, seen, assumed, remedy)


def _listed(figures: Iterator[str]) -> str:
    named = list(dict.fromkeys(figures))
    more = f" and {len(named) - _MOST_NAMED:,} more" if named[_MOST_NAMED:] else ""
    return ", ".join(named[:_MOST_NAMED]) + more

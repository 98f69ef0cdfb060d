"""Makes the entries of a packet's record."""

from filing_builder.record.entries import RECORD_FORMAT, Box, Heading, PageEntry
from filing_builder.render.html.composition import Composition, Part
from filing_builder.render.html.template_functions import PAGE_NUMBER
from filing_builder.render.html.wording import wording
from filing_builder.version import __version__


def heading(composition: Composition, packet_pages: int) -> Heading:
    """The first line of the packet's record."""
    filing = composition.filing
    return {
        "format": RECORD_FORMAT,
        "version": __version__,
        "inputs": filing.digest(),
        "filer": str(filing.spec.filer),
        "state": str(filing.spec.state),
        "effective": filing.effective.isoformat(),
        "watermark": filing.watermark,
        "exhibits": [
            {
                "name": e.name,
                "label": e.label,
                "title": e.title if e.pages[1:] else e.pages[0].title,
            }
            for e in composition.exhibits
        ],
        "headlines": composition.headlines(),
        "patterns": composition.patterns,
        "packet_pages": packet_pages,
    }


def page_entry(
    part: Part, number: int, stamp: str, digest: str, boxes: list[tuple[int, Box]], first: bool
) -> PageEntry:
    names, texts = part.names, part.texts
    figures = [(n, box) for n, box in boxes if names[n] and names[n][0] != PAGE_NUMBER]
    return {
        "number": number,
        "key": part.page.key,
        "exhibit": part.exhibit.name if part.exhibit else "",
        "title": part.page.title,
        "stamp": stamp,
        "drawing": digest,
        "names": [names[n] for n, _ in figures],
        "texts": [texts[n] for n, _ in figures],
        "boxes": [box for _, box in figures],
        "index": [(names[n][1:], texts[n], box) for n, box in boxes if names[n][:1] == PAGE_NUMBER],
        "wording": wording(part) if first else [],
    }

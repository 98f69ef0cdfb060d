"""Pages as people type them, and as messages name them."""

import re

from filing_builder.pdf_pages.reading.content import Table
from filing_builder.problems import Place, refuse


def parse_pages(text: str, place: Place) -> list[int]:
    """
    >>> parse_pages("7, 2-4", Place("--pages"))
    [2, 3, 4, 7]
    """
    pages = set[int]()
    for part in text.split(","):
        found = re.fullmatch(r" *([1-9]\d{0,4})(?: *[-–] *([1-9]\d{0,4}))? *", part)
        if not found or int(found[2] or found[1]) < int(found[1]):
            raise refuse(place, f"`{text}` is not a range of pages.", "Write it as 3, or as 2-4.")
        pages.update(range(int(found[1]), int(found[2] or found[1]) + 1))
    return sorted(pages)


def pages_of(table: Table) -> str:
    first, last = table.rows[0].page, table.rows[-1].page
    return str(first) if first == last else f"{first}-{last}"

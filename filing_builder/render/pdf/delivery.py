"""The packet in pieces, as filing portals ask for it. Pages keep their numbers and stamps."""

import re
from bisect import bisect_left
from itertools import groupby
from pathlib import Path

from filing_builder.problems import Place, refuse
from filing_builder.render.pdf.binding import bind
from filing_builder.render.pdf.paging import Pages, Sheet


def _piece(sheet: Sheet) -> str:
    exhibit = sheet.part.exhibit
    if exhibit is None:
        return "selections" if sheet.part.page.key == "selections" else "cover-and-index"
    return f"exhibit-{exhibit.label}" if exhibit.label else exhibit.name


def by_exhibit(pages: Pages, name: str) -> dict[str, bytes]:
    """One file for each exhibit label, numbered in packet order."""
    files = {}
    for number, (piece, sheets) in enumerate(groupby(pages.sheets, _piece), 1):
        safe = re.sub(r"[^\w.-]+", "-", piece)[:60]
        files[f"{name}-exhibits/{number:02}-{safe}.pdf"] = bind(pages, list(sheets))
    return files


def under_size(pages: Pages, name: str, limit: int) -> dict[str, bytes]:
    """Cuts the packet into runs of pages, each as long as the limit allows."""
    rest, parts = pages.sheets, []
    while rest:
        too_long = range(1, len(rest) + 1)
        count = bisect_left(too_long, True, key=lambda n: len(bind(pages, rest[:n])) > limit)
        if not count:
            found = f"Page {rest[0].number} alone takes {len(bind(pages, rest[:1])):,} bytes."
            raise refuse(Place("--max-size"), found, f"Allow more than {limit:,}.")
        parts.append(bind(pages, rest[:count]))
        rest = rest[count:]
    return {f"{name}-parts/{n:02}-of-{len(parts):02}.pdf": part for n, part in enumerate(parts, 1)}


def earlier_pieces(folder: Path, name: str, exhibits: bool, parts: bool) -> list[str]:
    """The pieces of an earlier build that a new set of pieces replaces."""
    patterns = {
        f"{name}-exhibits": "[0-9][0-9]*-*.pdf" if exhibits else None,
        f"{name}-parts": "[0-9][0-9]*-of-[0-9]*.pdf" if parts else None,
    }
    return [
        f"{subfolder}/{path.name}"
        for subfolder, pattern in patterns.items()
        if pattern
        for path in sorted((folder / subfolder).glob(pattern))
    ]

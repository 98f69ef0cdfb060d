"""Makes the entries of a packet's record."""

import re
from contextlib import suppress
from posixpath import dirname, join
from typing import Any
from urllib.parse import unquote

from pydantic import TypeAdapter

from filing_builder.compiler.filing import Filing
from filing_builder.problems import InputError
from filing_builder.record.entries import RECORD_FORMAT, Box, Heading, PageEntry, record_line
from filing_builder.render.html.composition import Composition, Part
from filing_builder.render.html.template_functions import PAGE_NUMBER
from filing_builder.render.html.wording import (
    addresses_in,
    more_wording,
    not_figures,
    shape,
    short_digest,
    wording,
)
from filing_builder.render.record_lines import Lines
from filing_builder.spec.folder import Folder
from filing_builder.version import __version__

MOST_IMPORTS = 3  # style sheets within style sheets
_ANYTHING: TypeAdapter[Any] = TypeAdapter(Any)


def heading(composition: Composition, packet_pages: int) -> Heading:
    """The first line of the packet's record."""
    filing, lines = composition.filing, Lines(composition)
    return {
        "format": RECORD_FORMAT,
        "version": __version__,
        "inputs": filing.digest(),
        "filer": str(filing.spec.filer),
        "state": str(filing.spec.state),
        "effective": filing.effective.isoformat(),
        "watermark": composition.watermark,
        "exhibits": [
            {
                "name": e.name,
                "label": e.label,
                "title": e.pages[0].title if len(e.pages) == 1 else e.title,
            }
            for e in composition.exhibits
        ],
        "headlines": composition.headlines(),
        "patterns": composition.patterns,
        "packet_pages": packet_pages,
        "notice": str(filing.spec.notice or ""),
        "lines": lines.entries,
        "rows": lines.rows,
        "selections": lines.selections(),
        "leads": lines.leads(),
        "pictures": _pictures(composition),
        "style": _style(filing),
    }


def _content(filing: Filing, name: str) -> bytes:
    """Read through a folder of its own, which leaves the digest of the inputs as it is.

    A file that cannot be read is reported when its page is laid out.
    """
    with suppress(InputError):
        return Folder(filing.folder.path, filing.folder.roots).read(name, filing.spec.place)
    return b""


def _pictures(composition: Composition) -> dict[str, str]:
    shown = {part.page.key: shape(part.html).pictures for part in composition.parts}
    digests = {
        address: short_digest(_as_shown(composition.filing, unquote(address)))
        for address in set().union(*shown.values())
    }
    return {
        key: short_digest(" ".join(map(digests.__getitem__, addresses)))
        for key, addresses in shown.items()
        if addresses
    }


def _style(filing: Filing) -> str:
    css = filing.spec.look and filing.spec.look.css
    return short_digest(_as_shown(filing, css, is_style=True)) if css else ""


def _as_shown(filing: Filing, name: str, is_style: bool = False, depth: int = 0) -> bytes:
    """A file's content. A style sheet loses its comments, and gains the files that it asks for."""
    content = _content(filing, name)
    if depth > MOST_IMPORTS or not (is_style or name.lower().endswith(".css")):
        return content
    rules = b" ".join(re.sub(rb"(?s)/\*.*?\*/", b"", content).split())
    beside = dirname(name.replace("\\", "/"))
    files = [join(beside, unquote(address)) for address in addresses_in(rules.decode("latin-1"))]
    return rules + b"".join(_as_shown(filing, file, depth=depth + 1) for file in files)


def page_line(entry: PageEntry) -> bytes:
    """What `record_line` gives. Pydantic writes the boxes several times as fast as `json` does,
    but it does not escape what is not ASCII."""
    with suppress(ValueError):
        if (line := _ANYTHING.dump_json(entry)).isascii():
            return line + b"\n"
    return record_line(entry)


def page_entry(
    part: Part, number: int, stamp: str, digest: str, boxes: list[tuple[int, Box]], first: bool
) -> PageEntry:
    names, texts, words = part.names, part.texts, not_figures(part)
    figures = [(n, box) for n, box in boxes if n not in words and names[n][0] != PAGE_NUMBER]
    found = shape(part.html)
    figures.sort(key=lambda figure: found.order.get(figure[0], 0))
    entry: PageEntry = {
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
    if part.page.manual:
        entry["manual"] = part.page.manual
    if first:
        entry["more_wording"], entry["look"] = (
            more_wording(part, words),
            (found.layout, found.charts),
        )
    return entry

"""Each page's digest as the page is now. It is the record's only if the page prints as built."""

import re
from collections.abc import Iterator
from typing import Any

from pikepdf import Dictionary, Page, Pdf

from filing_builder.pdf_pages.printing.objects import annotations_on, entry, listed, numbers
from filing_builder.readback.record_reading import Record
from filing_builder.readback.unlisted_resources import UnlistedResources
from filing_builder.record.digests import ResourceDigests, drawing_digest, pictures_digest

_FONT_OR_STATE = re.compile(rb"(/[\w.+-]+) (?:[\d.]+ Tf|gs)\b")


def page_digests(pdf: Pdf, record: Record) -> list[str]:
    """Anything besides its drawing that changes how a page prints is added to what is digested."""
    resources = _Resources(pdf, record)
    pictures: dict[tuple[int, int], bytes] = {}
    digests = []
    for page in pdf.pages:
        drawing = b"".join(stream.read_bytes() for stream in listed(page.obj.get("/Contents")))
        changes = [*_added_notes(page, resources.digests), *_changed_paper(page)]
        changes += resources.changed(page, drawing)
        own = page.obj.get("/Resources", Dictionary())
        if not own.is_indirect or own.objgen not in pictures:
            pictures[own.objgen] = pictures_digest(own)
        digests.append(drawing_digest(drawing + "".join(changes).encode(), pictures[own.objgen]))
    return digests


def _added_notes(page: Page, digests: ResourceDigests) -> Iterator[str]:
    """A packet's own annotations are links with no border, which show nothing."""
    for note in annotations_on(page):
        kind = entry(note, "/Subtype")
        border = numbers(entry(note, "/Border"))[2:3]
        if "/BS" in note:  # It overrules the other, and is one point wide unless it says otherwise.
            border = numbers(entry(note, "/BS", "/W"))
        if "/AP" in note or not (kind == "/Popup" or (kind == "/Link" and border == [0])):
            shown = (entry(note, key) for key in ("/Subtype", "/Contents", "/V", "/Rect", "/AP"))
            yield b"".join(map(digests.of, shown)).hex()


def _changed_paper(page: Page) -> Iterator[str]:
    paper = numbers(page.mediabox)
    if numbers(page.cropbox) != paper or any(paper[:2]):
        yield f"cropped to {numbers(page.cropbox)}"
    for key, usual in (("/Rotate", 0), ("/UserUnit", 1)):
        if (found := page.obj.get(key, usual)) != usual and found != 360:
            yield f"{key} {found}"
    if entry(page.obj, "/Group", "/K") is True:
        yield "knocked out"


class _Resources:
    """Tells which of a page's fonts, pictures and graphics states are not as they were built."""

    def __init__(self, pdf: Pdf, record: Record) -> None:
        self.digests = ResourceDigests()
        heading: Any = record.heading
        listing = heading.get("resources")
        self._listed = set(map(str, listing)) if isinstance(listing, list) else None
        self._unlisted = UnlistedResources(has_layers="/OCProperties" in pdf.Root)

    def changed(self, page: Page, drawing: bytes) -> Iterator[str]:
        present = self.digests.of_page(page)
        for (kind, name), digest in present.items():
            if self._listed is not None:
                is_changed = digest not in self._listed
            else:
                resource = page.obj.Resources[kind][name]
                is_changed = self._unlisted.is_changed(kind, name, resource, digest)
            if is_changed and (name.encode() in drawing or name.startswith("/Default")):
                yield digest
        used = {name.decode() for name in set(_FONT_OR_STATE.findall(drawing))}
        yield from sorted(used - {name for _, name in present})

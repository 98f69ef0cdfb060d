"""Numbers the pages, fills each form, and stamps it."""

import zlib
from collections import defaultdict
from dataclasses import dataclass
from io import BytesIO
from itertools import accumulate, groupby

import pikepdf

from filing_builder.problems import refuse
from filing_builder.progress import Progress
from filing_builder.render.composing import Composition, Part
from filing_builder.render.filling import Filler
from filing_builder.render.form import Form, FormPage
from filing_builder.render.forms import Forms
from filing_builder.render.printing import PAGE_NUMBER
from filing_builder.render.record import (
    Box,
    PageEntry,
    drawing_digest,
    pictures_digest,
    record_line,
)
from filing_builder.render.stamps import Stamps
from filing_builder.render.wording import wording


@dataclass
class Sheet:
    """One finished page of the packet."""

    number: int
    part: Part
    form: Form
    in_form: int
    drawing: bytes  # deflated
    record: bytes

    @property
    def page(self) -> FormPage:
        return self.form.pages[self.in_form]


@dataclass
class Pages:
    composition: Composition
    sheets: list[Sheet]
    characters: dict[int, set[str]]  # written in each built-in font


def paginate(composition: Composition, forms: Forms, progress: Progress) -> Pages:
    parts, filing = composition.parts, composition.filing
    laid_out = _numbered(parts, forms)
    total = sum(len(form.pages) for form in laid_out)
    head = (
        f"{filing.spec.filer}  |  {filing.spec.state}  |  Effective {filing.words()['effective']}"
    )
    stamps = Stamps(head, str(filing.spec.notice or ""), filing.watermark, filing.spec.place)
    characters: dict[int, set[str]] = defaultdict(set, stamps.used)
    fillers: dict[int, Filler] = {}
    pictures: dict[int, bytes] = {}
    sheets: list[Sheet] = []
    for exhibit, run in groupby(zip(parts, laid_out, strict=True), lambda each: _stamp(each[0])):
        pages = [(part, form, n) for part, form in run for n in range(len(form.pages))]
        for in_exhibit, (part, form, in_form) in enumerate(pages, 1):
            page, number = form.pages[in_form], len(sheets) + 1
            progress("Writing pages", number, total)
            if id(page) not in fillers:
                fillers[id(page)], pictures[id(page)] = Filler(page), _pictures(form, in_form)
            drawing, boxes = fillers[id(page)].fill(part.texts)
            for face in {blank.face for blank in page.blanks}:
                characters[face].update(
                    "".join(part.texts[b.number] for b in page.blanks if b.face == face)
                )
            of_exhibit = f"Page {in_exhibit} of {len(pages)}" if exhibit else ""
            stamped = stamps.cover(page.width, page.height)
            if part.page.key != "cover":
                stamped = stamps.page(
                    page.width, page.height, exhibit, of_exhibit, f"{number} of {total}"
                )
            content = f"q\n{drawing}\nQ\n{stamped}".encode("latin-1")
            where = f"{exhibit}, {of_exhibit.lower()}" if exhibit else part.page.title
            entry = _entry(
                part,
                number,
                where,
                drawing_digest(content, pictures[id(page)]),
                boxes,
                first=in_form == 0,
            )
            sheets.append(
                Sheet(number, part, form, in_form, zlib.compress(content, 3), record_line(entry))
            )
    return Pages(composition, sheets, characters)


def _pictures(form: Form, in_form: int) -> bytes:
    with pikepdf.open(BytesIO(form.pdf)) as pdf:
        return pictures_digest(pdf.pages[in_form].Resources)


def _stamp(part: Part) -> str:
    return f"Exhibit {part.exhibit.label}" if part.exhibit and part.exhibit.label else ""


def _numbered(parts: list[Part], forms: Forms) -> list[Form]:
    """Lay everything out, and write the true page numbers into the indexes."""
    laid_out = forms.with_blanks(parts)
    indexes = [
        (part, n, name[1:])
        for part in parts
        for n, name in enumerate(part.names)
        if name.startswith(PAGE_NUMBER)
    ]
    slow = [n for n, form in enumerate(laid_out) if not form.fillable]
    for _ in range(4):
        lengths = [len(form.pages) for form in laid_out]
        starts = dict(
            zip((part.page.key for part in parts), accumulate(lengths, initial=1), strict=False)
        )
        for part, n, key in indexes:
            if key not in starts:
                raise refuse(
                    part.place, f"An index asks for the page of {key}.", "There is no such page."
                )
            part.texts[n] = str(starts[key])
        for n, form in zip(slow, forms.in_full([parts[n] for n in slow]), strict=True):
            laid_out[n] = form
        if lengths == [len(form.pages) for form in laid_out]:
            return laid_out
    raise refuse(parts[0].place, "The page numbers do not settle.", "Give the index more room.")


def _entry(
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

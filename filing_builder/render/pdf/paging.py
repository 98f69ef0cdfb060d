"""Numbers the pages, fills each form, and stamps it."""

import zlib
from collections import defaultdict
from dataclasses import dataclass
from io import BytesIO
from itertools import accumulate, groupby

import pikepdf

from filing_builder.problems import refuse
from filing_builder.record.digests import drawing_digest, pictures_digest
from filing_builder.record.entries import record_line
from filing_builder.render.html.composition import Composition, Part
from filing_builder.render.html.template_functions import PAGE_NUMBER
from filing_builder.render.layout.form import Form, FormPage
from filing_builder.render.layout.scheduler import Scheduler
from filing_builder.render.pdf.blanks import Filler
from filing_builder.render.pdf.record_writing import page_entry
from filing_builder.render.pdf.stamps import Stamps
from filing_builder.system.progress import Progress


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


def paginate(composition: Composition, scheduler: Scheduler, progress: Progress) -> Pages:
    parts, filing = composition.parts, composition.filing
    laid_out = _numbered(parts, scheduler)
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
            entry = page_entry(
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


def _numbered(parts: list[Part], scheduler: Scheduler) -> list[Form]:
    """Lay everything out, and write the true page numbers into the indexes."""
    laid_out = scheduler.with_blanks(parts)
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
        for n, form in zip(slow, scheduler.in_full([parts[n] for n in slow]), strict=True):
            laid_out[n] = form
        if lengths == [len(form.pages) for form in laid_out]:
            return laid_out
    raise refuse(parts[0].place, "The page numbers do not settle.", "Give the index more room.")

"""Numbers the pages. A page's figures and stamps are written only when it is asked for."""

import zlib
from collections import Counter, defaultdict
from dataclasses import dataclass, field, replace
from functools import cached_property
from io import BytesIO
from itertools import accumulate, groupby
from typing import NamedTuple

import pikepdf

from filing_builder.pdf_pages.ink.troubles import STAMPED
from filing_builder.problems import Problems, refuse
from filing_builder.record.digests import drawing_digest, pictures_digest
from filing_builder.record.entries import PageEntry
from filing_builder.render import packet_limits
from filing_builder.render.html.composition import Composition, Part
from filing_builder.render.html.template_functions import NO_PAGE_YET, PAGE_NUMBER
from filing_builder.render.layout.faults import report_faults
from filing_builder.render.layout.form import POINTS_PER_PIXEL, Fault, Form, FormPage
from filing_builder.render.layout.scheduler import Scheduler
from filing_builder.render.pdf.chart_drawing import drawn
from filing_builder.render.pdf.deflating import Piece, piece
from filing_builder.render.pdf.form_filler import Filled, Filler
from filing_builder.render.pdf.record_writing import page_entry, page_line
from filing_builder.render.pdf.rules import ruled
from filing_builder.render.pdf.stamps import BAND, Head, Stamp, Stamps


class Printed(NamedTuple):
    """A sheet as it goes into a PDF."""

    drawing: bytes  # deflated
    record: Piece
    characters: dict[int, str]  # those that are written in each built-in font


@dataclass
class _Press:
    """What all the sheets of a packet are printed with."""

    stamps: Stamps
    total: int
    _plates: dict[int, list[tuple[Filler, bytes]]] = field(default_factory=dict)

    def plate(self, form: Form, in_form: int) -> tuple[Filler, bytes]:
        """The filler of a form's page, and the digest of its pictures."""
        if id(form) not in self._plates:
            with pikepdf.open(BytesIO(form.pdf)) as pdf:
                self._plates[id(form)] = [
                    (Filler(page), pictures_digest(written.Resources))
                    for page, written in zip(form.pages, pdf.pages, strict=True)
                ]
        return self._plates[id(form)][in_form]


@dataclass
class Sheet:
    """One page of the packet."""

    number: int
    part: Part
    form: Form
    in_form: int
    exhibit_stamp: str  # such as "Exhibit 5", or nothing
    page_stamp: str  # such as "Page 2 of 8" or, in the manual, "Page R-2"; or nothing
    press: _Press
    revised: str = ""  # such as "Revised March 3, 2026"

    @property
    def page(self) -> FormPage:
        return self.form.pages[self.in_form]

    @property
    def stamp(self) -> str:
        """How the record and the messages refer to the page."""
        if manual := self.part.page.manual:
            whose = [each for each in (self.exhibit_stamp, manual.company_name) if each]
            return ", ".join([*whose, self.page_stamp.replace("Page", "page", 1)])
        if not self.exhibit_stamp:
            return self.part.page.title
        return f"{self.exhibit_stamp}, {self.page_stamp.lower()}"

    def entry(self) -> PageEntry:
        """The page's line of the record, with the name, text and box of each figure."""
        return self._written()[1]

    def figures(self) -> list[tuple[str, str, tuple[float, ...]]]:
        """The name, text and box of each figure, with the blank ones that the record leaves out."""
        names, texts = self.part.names, self.part.texts
        named = ((names[number], texts[number], box) for number, box in self._filled().boxes)
        return [figure for figure in named if figure[0][:1] not in ("", PAGE_NUMBER)]

    @cached_property
    def printed(self) -> Printed:
        content, entry, characters = self._written()
        return Printed(zlib.compress(content, 2), piece(page_line(entry)), characters)

    def stamps(self) -> list[Stamp]:
        size, stamps = (self.page.width, self.page.height), self.press.stamps
        if self.part.page.key == "cover":
            return stamps.cover(*size)
        in_packet = f"{self.number} of {self.press.total}"
        head = Head(self.exhibit_stamp, self.page_stamp, self.revised)
        if manual := self.part.page.manual:
            return stamps.manual_page(*size, head, in_packet, manual.company_name)
        return stamps.page(*size, head, in_packet)

    def under_stamps(self) -> list[Fault]:
        stamps, texts = self.stamps(), self.part.texts
        return [
            Fault(number, texts[number], STAMPED)
            for number, box in self._filled().boxes
            if texts[number] and any(stamp.covers(box, self.page.height) for stamp in stamps)
        ]

    def _filled(self) -> Filled:
        """The boxes are those of the part's own `<data>`."""
        texts, words = self.part.texts, self.part.words
        filled = self.press.plate(self.form, self.in_form)[0].fill([*texts, *words])
        if words:
            return filled._replace(boxes=[each for each in filled.boxes if each[0] < len(texts)])
        return filled

    def _written(self) -> tuple[bytes, PageEntry, dict[int, str]]:
        drawing, boxes, characters = self._filled()
        pictures = self.press.plate(self.form, self.in_form)[1]
        charts = [drawn(self.part.charts[n], at, self.page.height) for n, at in self.page.charts]
        stamps = [*charts, *self.stamps()]
        for stamp in stamps:
            characters.setdefault(stamp.face, set()).update(stamp.text)
        over = "".join(stamp.drawing for stamp in stamps)
        if self.part.rules:
            over += ruled(boxes, self.part.rules, self.page.width, self.page.height)
        content = f"q\n{drawing}\nQ\n{over}".encode("latin-1")
        entry = page_entry(
            replace(self.part, names=list(self.part.names)),
            self.number,
            self.stamp,
            drawing_digest(content, pictures),
            boxes,
            first=self.in_form == 0,
        )
        return content, entry, {face: "".join(used) for face, used in characters.items()}


@dataclass
class Pages:
    composition: Composition
    sheets: list[Sheet]


def paginate(composition: Composition, scheduler: Scheduler, forms: list[Form]) -> Pages:
    """`forms` has one for each part."""
    parts, filing = composition.parts, composition.filing
    laid_out = _numbered(parts, forms, scheduler)
    spec = filing.spec
    edition = f"{spec.state}  |  Effective {filing.words()['effective']}"
    notice = str(spec.notice or "")
    stamps = Stamps(str(spec.filer), edition, notice, composition.watermark, spec.place)
    press = _Press(stamps, sum(len(form.pages) for form in laid_out))
    packet_limits.check_packet(press.total, filing.spec.place)
    sheets: list[Sheet] = []
    for exhibit, run in groupby(zip(parts, laid_out, strict=True), lambda each: _stamp(each[0])):
        pages = [(part, form, n) for part, form in run for n in range(len(form.pages))]
        stamped = [
            Sheet(n, *page, exhibit, "", press) for n, page in enumerate(pages, len(sheets) + 1)
        ]
        counted = [sheet for sheet in stamped if exhibit and not sheet.part.page.manual]
        for in_exhibit, sheet in enumerate(counted, 1):
            sheet.page_stamp = f"Page {in_exhibit} of {len(counted)}"
        sheets += stamped
        sheets[-1].stamps()  # A stamp that does not fit is refused now, not when it is printed.
    _number_the_manual(sheets)
    _check_margins(sheets)
    return Pages(composition, sheets)


def _number_the_manual(sheets: list[Sheet]) -> None:
    """No number comes twice in one company's manual, which also has the pages of every company."""
    sections: dict[str, Counter[str]] = defaultdict(Counter)
    for sheet in sheets:
        if manual := sheet.part.page.manual:
            last = sections[manual.section]
            before = [last[manual.company], last[""]] if manual.company else [0, *last.values()]
            last[manual.company] = max(before) + 1
            sheet.page_stamp = f"Page {manual.section}-{last[manual.company]}"


def _check_margins(sheets: list[Sheet]) -> None:
    """A filing's CSS can narrow the margins, and so bring figures under the stamps."""
    pages = {id(sheet.page): sheet.page for sheet in sheets}
    crowded = {key for key, page in pages.items() if _reaches_margins(page)}
    problems = Problems()
    for sheet in sheets:
        if id(sheet.page) in crowded:
            report_faults(sheet.under_stamps(), [sheet.part], problems)
    problems.raise_if_any()


def _reaches_margins(page: FormPage) -> bool:
    return any(
        (blank.baseline - 0.8 * blank.size) * POINTS_PER_PIXEL < BAND
        or (blank.baseline + 0.1 * blank.size) * POINTS_PER_PIXEL > page.height - BAND
        for blank in (*page.blanks, *page.inline)
    )


def _stamp(part: Part) -> str:
    return f"Exhibit {part.exhibit.label}" if part.exhibit and part.exhibit.label else ""


def _numbered(parts: list[Part], laid_out: list[Form], scheduler: Scheduler) -> list[Form]:
    """Writes the true page numbers into the indexes, and lays out in full what must be."""
    indexes = [
        (part, n, name[1:])
        for part in parts
        if NO_PAGE_YET in part.texts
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

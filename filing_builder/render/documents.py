"""Documents: PDFs that each have some of a packet's pages, and share its layouts."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from filing_builder.render.html.composition import Composition, Part, fill
from filing_builder.render.layout.form import Form
from filing_builder.render.layout.scheduler import scheduling
from filing_builder.render.pdf.paging import Pages, paginate
from filing_builder.system.progress import Progress, quietly
from filing_builder.system.task_queue import TaskQueue


@dataclass(frozen=True)
class Document:
    title: str
    keys: Sequence[str]  # of the exhibits' pages, in the order in which it prints them
    front: bool = False  # It has a cover, an index and a list of selections of its own.
    confidential: bool = False  # No other document tells of the exhibits that only it has.


def documents_of(
    packet: Pages,
    documents: Sequence[Document],
    cache_folder: Path,
    progress: Progress = quietly,
    queue: TaskQueue[Form] | None = None,
) -> list[Pages]:
    """Each document's templates are filled again, so that its index and its record have nothing of
    the other pages. Only what then differs from the packet is laid out."""
    sheets = {(sheet.part.page.key, sheet.in_form): sheet for sheet in packet.sheets}
    firsts = {key: sheet for (key, in_form), sheet in sheets.items() if in_form == 0}
    parts = {key: sheet.part for key, sheet in firsts.items()}
    exhibits = {key: part.exhibit.name for key, part in parts.items() if part.exhibit}
    secret = {exhibits[key] for each in documents if each.confidential for key in each.keys}
    secret -= {exhibits[key] for each in documents if not each.confidential for key in each.keys}
    compositions = []
    for done, document in enumerate(documents):
        progress("Filling documents", done, len(documents))
        own = [parts[key] for key in document.keys]
        compositions.append(_composed(packet.composition, document, own, secret))

    forms, changed = dict[int, Form](), list[Part]()
    for part in (part for each in compositions for part in each.parts):
        known = firsts.get(part.page.key)
        if known and (known.part.html, known.part.texts) == (part.html, part.texts):
            forms[id(part)] = known.form
            part.words, part.charts = known.part.words, known.part.charts
        else:
            changed.append(part)
    with scheduling(packet.composition.filing, cache_folder, progress, queue) as scheduler:
        scheduler.order(changed)
        forms.update(zip(map(id, changed), scheduler.collect(changed), strict=True))
        made = [
            paginate(each, scheduler, [forms[id(part)] for part in each.parts])
            for each in compositions
        ]
    for sheet in (sheet for pages in made for sheet in pages.sheets if sheet.part.exhibit):
        if in_packet := sheets.get((sheet.part.page.key, sheet.in_form)):
            sheet.revised = in_packet.revised
            if sheet.part.page.manual:
                sheet.page_stamp = in_packet.page_stamp
    return made


def _composed(
    packet: Composition, document: Document, parts: list[Part], secret: set[str]
) -> Composition:
    """`parts` are the document's pages as the packet has them."""
    keys = set(document.keys)
    exhibits = list({id(part.exhibit): part.exhibit for part in parts if part.exhibit}.values())
    withheld = frozenset(secret - {exhibit.name for exhibit in exhibits})
    printed = {name for part in parts for name in part.names} if packet.replacements else set()
    composition = Composition(
        packet.filing,
        document.title,
        packet.watermark,
        exhibits,
        replacements=[
            each
            for each in packet.replacements
            if each.cell.name in printed and each.cell.block.exhibit not in withheld
        ],
        results=[
            headline
            for exhibit in exhibits
            if document.front and keys.issuperset(page.key for page in exhibit.pages)
            for headline in exhibit.headlines
        ],
        withheld=withheld,
    )
    pages = [(part.exhibit, part.page) for part in parts]
    in_packet = [(part.exhibit, part.page) for part in packet.parts]
    fill(composition, composition.with_front(pages) if document.front else pages, in_packet)
    return composition

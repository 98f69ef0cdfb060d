"""Binds finished pages into a PDF, with its links, bookmarks and record."""

import tempfile
from collections import defaultdict
from collections.abc import Sequence
from contextlib import ExitStack
from io import BytesIO
from itertools import groupby
from typing import Any
from urllib.parse import unquote

import pikepdf
from pikepdf import Array, Dictionary, Name, Object, OutlineItem, Pdf

from filing_builder.drafting.exhibit import CONTINUED
from filing_builder.problems import Place, refuse
from filing_builder.record.digests import resource_digests
from filing_builder.record.entries import RECORD_FILE, record_line
from filing_builder.render.layout.form import POINTS_PER_PIXEL
from filing_builder.render.layout.outside_pages import SHEET_LINK
from filing_builder.render.pdf.deflating import Joined, piece
from filing_builder.render.pdf.font_embedding import embed_font
from filing_builder.render.pdf.paging import Pages, Sheet
from filing_builder.render.pdf.record_writing import heading
from filing_builder.render.pdf.reprints import Reprints
from filing_builder.render.pdf.stamps import WATERMARK_STATE
from filing_builder.render.typeface import font_name
from filing_builder.system.progress import Progress, quietly
from filing_builder.version import __version__

MOST_IN_MEMORY = 1_000  # A PDF with more pages waits on disk until its objects are freed.
PAGE_LINK = "page:"  # Parts are laid out separately, so links between them are resolved here.


def bind(
    pages: Pages,
    sheets: Sequence[Sheet] | None = None,
    progress: Progress = quietly,
    reprints: Reprints | None = None,
    with_record: bool = True,
) -> bytes:
    """The whole packet, or some of its sheets. The same pages always give the same bytes."""
    large = len(pages.sheets if sheets is None else sheets) > MOST_IN_MEMORY
    try:
        with tempfile.TemporaryFile() if large else BytesIO() as saved:
            _bind_into(saved, pages, sheets, progress, reprints, with_record)
            saved.seek(0)
            return saved.read()
    except OSError as error:
        found = f"The packet cannot be put together ({error.strerror}). No file was changed."
        remedy = "Free some space in the folder for temporary files, and try again."
        raise refuse(Place("filing-builder"), found, remedy) from None


def bind_for_drawing(pages: Pages, sheet: Sheet) -> bytes:
    """One sheet without the record, which takes longer to make than the sheet takes to draw."""
    return bind(pages, [sheet], with_record=False)


def _bind_into(
    saved: Any,
    pages: Pages,
    sheets: Sequence[Sheet] | None,
    progress: Progress,
    reprints: Reprints | None,
    with_record: bool,
) -> None:
    whole = sheets is None
    sheets = pages.sheets if sheets is None else sheets
    filing = pages.composition.filing
    characters: dict[int, set[str]] = defaultdict(set)
    drawings, record = list[Object](), Joined()
    with ExitStack() as open_files:
        pdf = open_files.enter_context(pikepdf.new())
        for done, sheet in enumerate(sheets, 1):
            progress("Writing pages", done, len(sheets))
            printed = reprints.printed(sheet) if reprints else sheet.printed
            for face, written in printed.characters.items():
                characters[face].update(written)
            drawings.append(_deflated(pdf, printed.drawing))
            record.add(printed.record)
            if whole:  # Only the pieces of a packet are bound again and again.
                vars(sheet).pop("printed", None)
        fonts = {
            font_name(face): embed_font(pdf, face, used, reprints)
            for face, used in sorted(characters.items())
            if used
        }
        resources: dict[int, list[Object]] = {}
        added: list[Object] = []
        for sheet, drawing in zip(sheets, drawings, strict=True):
            if id(sheet.form) not in resources:
                source = open_files.enter_context(pikepdf.open(BytesIO(sheet.form.pdf)))
                resources[id(sheet.form)] = [
                    _resources(pdf, source, page, fonts) for page in source.pages
                ]
            page = Dictionary(
                Type=Name.Page,
                Parent=pdf.Root.Pages,
                MediaBox=[0, 0, sheet.page.width, sheet.page.height],
                Resources=resources[id(sheet.form)][sheet.in_form],
                Contents=drawing,
            )
            added.append(pdf.make_indirect(page))
        pdf.Root.Pages.Kids, pdf.Root.Pages.Count = Array(added), len(added)
        starts = {
            sheet.part.page.key: page
            for sheet, page in zip(sheets, added, strict=True)
            if sheet.in_form == 0
        }
        numbered = {sheet.number: page for sheet, page in zip(sheets, added, strict=True)}
        for sheet, added_page in zip(sheets, added, strict=True):
            if links := _links(pdf, sheet, starts, numbered):
                added_page.Annots = Array(links)
        _bookmarks(pdf, sheets, added)
        if with_record:
            _attach_record(pdf, pages, record, _digests(pdf, sheets, characters, reprints))
        pdf.Root.Lang, pdf.Root.PageMode = "en-US", Name.UseOutlines
        pdf.docinfo.Title, pdf.docinfo.Author = pages.composition.title, str(filing.spec.filer)
        pdf.docinfo.Producer = f"Filing Builder {__version__}"
        pdf.save(
            saved,
            deterministic_id=True,
            min_version="1.7",
            object_stream_mode=pikepdf.ObjectStreamMode.generate,
        )


def _deflated(pdf: Pdf, content: bytes) -> Object:
    return pdf.make_stream(content, Filter=Name.FlateDecode)


def _resources(pdf: Pdf, source: Pdf, page: pikepdf.Page, fonts: dict[str, Object]) -> Object:
    found = page.obj.Resources
    copied = pdf.copy_foreign(found if found.is_indirect else source.make_indirect(found))
    for kind, ours in (("/Font", fonts), ("/ExtGState", {WATERMARK_STATE: Dictionary(ca=0.1)})):
        copied[kind] = Dictionary({**dict(copied.get(kind, Dictionary()).items()), **ours})
    return copied


def _links(
    pdf: Pdf, sheet: Sheet, starts: dict[str, Object], numbered: dict[int, Object]
) -> list[Object]:
    links: list[Object] = []
    for target, area in sheet.page.links:
        left, top, right, bottom = (round(edge * POINTS_PER_PIXEL, 1) for edge in area)
        rectangle = [left, sheet.page.height - bottom, right, sheet.page.height - top]
        link = Dictionary(Type=Name.Annot, Subtype=Name.Link, Rect=rectangle, Border=[0, 0, 0])
        key = unquote(target.removeprefix(PAGE_LINK))
        if target.startswith(PAGE_LINK) and key in starts:
            link.Dest = [starts[key], Name.Fit]
        elif (number := _number_within_outside_pdf(sheet, target)) in numbered:
            link.Dest = [numbered[number], Name.Fit]
        elif target.startswith(("https://", "http://", "mailto:")):
            link.A = Dictionary(S=Name.URI, URI=target)
        else:
            continue
        links.append(pdf.make_indirect(link))
    return links


def _number_within_outside_pdf(sheet: Sheet, target: str) -> int:
    """The number of the page to which an outside page's link leads, or 0."""
    position = target.removeprefix(SHEET_LINK)
    is_within = target.startswith(SHEET_LINK) and position.isdecimal()
    return sheet.number - sheet.in_form + int(position) if is_within else 0


def _bookmarks(pdf: Pdf, sheets: Sequence[Sheet], added: list[Object]) -> None:
    """One for each exhibit, and under it one for each of its pages or long tables."""
    targets = {
        sheet.number: Array([page, Name.Fit]) for sheet, page in zip(sheets, added, strict=True)
    }
    firsts = [
        sheet
        for sheet in sheets
        if sheet is sheets[0] or (sheet.in_form == 0 and CONTINUED not in sheet.part.page.key)
    ]
    with pdf.open_outline() as outline:
        for _, run in groupby(firsts, lambda sheet: id(sheet.part.exhibit or sheet.part)):
            starts = list(run)
            first, exhibit = starts[0], starts[0].part.exhibit
            title = exhibit.title if exhibit and len(starts) > 1 else first.part.page.full_title
            if exhibit and exhibit.label:
                title = f"Exhibit {exhibit.label}: {title}"
            item = _bookmark(title, first, targets)
            if len(starts) > 1:
                item.children = [_bookmark(s.part.page.full_title, s, targets) for s in starts]
                item.is_closed = True
            outline.root.append(item)


def _bookmark(title: str, sheet: Sheet, targets: dict[int, Array]) -> OutlineItem:
    """The bookmark of a part. Those that an outside PDF came with are kept under it."""
    item = OutlineItem(title, targets[sheet.number])
    parents = [(-1, item)]
    for depth, own_title, in_form in sheet.form.bookmarks:
        while parents[-1][0] >= depth:
            parents.pop()
        if (target := targets.get(sheet.number - sheet.in_form + in_form)) is not None:
            parent, child = parents[-1][1], OutlineItem(own_title, target)
            parent.children.append(child)
            parent.is_closed = True
            parents.append((depth, child))
    return item


def _digests(
    pdf: Pdf, sheets: Sequence[Sheet], characters: dict[int, set[str]], reprints: Reprints | None
) -> list[str]:
    """The digests of the resources, which come from the forms and from the characters in our
    fonts."""
    if reprints is None:
        return resource_digests(pdf)
    sources = [f"{sheet.form.digest} {sheet.in_form}" for sheet in sheets]
    sources += [f"{face} {sorted(used)}" for face, used in sorted(characters.items())]
    made = reprints.made(sources, lambda: [digest.encode() for digest in resource_digests(pdf)])
    return [digest.decode() for digest in made]


def _attach_record(pdf: Pdf, pages: Pages, page_lines: Joined, resources: list[str]) -> None:
    first = {**heading(pages.composition, len(pages.sheets)), "resources": resources}
    content, size = page_lines.take(after=piece(record_line(first)))
    stream = _deflated(pdf, content)
    stream.Type = Name.EmbeddedFile
    stream.Params = Dictionary(Size=size)
    file = Dictionary(
        Type=Name.Filespec,
        F=RECORD_FILE,
        UF=RECORD_FILE,
        Desc="The figures printed in this packet, and where they stand",
        EF=Dictionary(F=stream),
    )
    pdf.Root.Names = Dictionary(
        EmbeddedFiles=Dictionary(Names=[RECORD_FILE, pdf.make_indirect(file)])
    )

"""The redline: a summary that stands alone, and then one sheet for each page that changed."""

from datetime import date
from io import BytesIO
from itertools import groupby
from pathlib import Path
from tempfile import TemporaryDirectory

import pikepdf
from pikepdf import Name, OutlineItem

from filing_builder.compare.differences import DiffResult
from filing_builder.compare.page_marks import MarkedPage
from filing_builder.compare.redline.marking import Marked
from filing_builder.compare.redline.sheets import Sheets, drawable
from filing_builder.compare.report.moves import Section
from filing_builder.compare.report.summary import sections, verdict
from filing_builder.pdf_pages.opening import unreadable
from filing_builder.pdf_pages.pdfium import open_pdfium
from filing_builder.pdf_pages.printing import as_printed
from filing_builder.problems import Place, refuse
from filing_builder.readback.pdf_file import PdfFile
from filing_builder.render.html.charts import waterfall
from filing_builder.render.html.sandbox import Templates
from filing_builder.render.layout.job import Job
from filing_builder.render.layout.weasy_loader import lay_out
from filing_builder.spec.folder import Folder
from filing_builder.system.progress import Progress
from filing_builder.values.counts import counted
from filing_builder.values.dates import long_date


def redline(
    result: DiffResult, old: PdfFile, new: PdfFile, marked: Marked, progress: Progress
) -> bytes:
    found = sections(result, public=True)
    summary = _summary(result, found, old, new, marked)
    with pikepdf.open(BytesIO(summary)) as pdf, _printed(old) as before, _printed(new) as after:
        sheets, shown = Sheets(pdf, before, after), list[tuple[str, OutlineItem]]()
        in_order = _in_order(marked)
        for done, (position, page, is_removed) in enumerate(in_order, 1):
            progress("Drawing the redline", done, len(in_order))
            number = f"{'Old page' if is_removed else 'Page'} {position + 1}"
            title = f"{number}: {page.title}" if page.title else number
            shown.append((page.exhibit, OutlineItem(title, len(pdf.pages))))
            (sheets.add_removed if is_removed else sheets.add_changed)(position, page)
        sheets.finish()
        with pdf.open_outline() as outline:
            outline.root[:] = [_summary_bookmark(summary, found), *_by_exhibit(shown)]
        pdf.Root.PageMode = Name.UseOutlines
        pdf.docinfo.Title = f"Redline of {Path(result.new).name} against {Path(result.old).name}"
        pdf.save(
            saved := BytesIO(),
            deterministic_id=True,
            object_stream_mode=pikepdf.ObjectStreamMode.generate,
        )
    return saved.getvalue()


def _printed(file: PdfFile) -> pikepdf.Pdf:
    """The PDF as it would print, with its form values and notes and without its hidden layers. A
    packet has none of these unless it was edited."""
    built = {page["drawing"] for page in file.record.pages} if file.record else set()
    try:
        if built.issuperset(file.drawings):
            return pikepdf.open(file.path)
        return pikepdf.open(BytesIO(as_printed(file.path.read_bytes()).pdf))
    except pikepdf.PikepdfError as error:
        raise unreadable(file.path, error) from None


def _in_order(marked: Marked) -> list[tuple[int, MarkedPage, bool]]:
    """A page that only the old side has follows the one that it followed there."""
    placed = [((position, -1), page) for position, page in marked.new.items()]
    for position, removed in marked.removed.items():
        earlier = (
            (page.old, new)
            for new, page in marked.new.items()
            if page.old is not None and page.old < position
        )
        placed.append(((max(earlier, default=(0, -1))[1], position), removed))
    return [
        (new, page, False) if old < 0 else (old, page, True)
        for (new, old), page in sorted(placed, key=lambda each: each[0])
    ]


def _by_exhibit(shown: list[tuple[str, OutlineItem]]) -> list[OutlineItem]:
    bookmarks = []
    for exhibit, run in groupby(shown, lambda each: each[0]):
        items = [item for _, item in run]
        if not exhibit:
            bookmarks += items
            continue
        bookmarks.append(parent := OutlineItem(exhibit, items[0].destination))
        parent.children, parent.is_closed = items, True
    return bookmarks


def _summary_bookmark(summary: bytes, found: list[Section]) -> OutlineItem:
    with open_pdfium(summary) as document:
        pages = [page.get_textpage().get_text_bounded().splitlines() for page in document]
    bookmark, position = OutlineItem("Summary", 0), 0
    for section in found:
        later = (n for n in range(position, len(pages)) if section.title in pages[n])
        position = next(later, position)
        bookmark.children.append(OutlineItem(section.title, position))
    return bookmark


def _side(name: str, file: PdfFile) -> str:
    if file.record is None:
        return Path(name).name
    heading = file.record.heading
    effective = long_date(date.fromisoformat(heading["effective"]))
    about = f"{heading['filer']}, {heading['state']}, effective {effective}"
    return f"{about} ({Path(name).resolve().name})"


def _summary(
    result: DiffResult, found: list[Section], old: PdfFile, new: PdfFile, marked: Marked
) -> bytes:
    why, place = result.why, Place("--redline")
    shown = len(marked.new) + len(marked.removed)
    context = {
        "exhibit": {"kind": "redline"},
        "title": "Redline",
        "landscape": False,
        "notes": [],
        "old": _side(result.old, old),
        "new": _side(result.new, new),
        "verdict": verdict(result),
        "changed_pages": counted(shown, "page") if shown else "",
        "sections": list(map(vars, found)),
        "chart": why
        and waterfall(
            why.old, [(s.topic, s.value, why.text(s.change, True)) for s in why.steps], why.text
        ),
    }
    with TemporaryDirectory() as empty:
        folder = Folder(Path(empty))
        html = Templates(folder).fill("redline.html", context, place)
        form = lay_out(Job(drawable(html), "", "", folder, place))
    for fault in form.faults:
        raise refuse(
            place,
            f"In the summary, “{fault.text[:60]}” {fault.trouble}.",
            "Use --csv for the list.",
        )
    return form.pdf

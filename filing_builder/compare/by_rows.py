"""Compares two PDFs of which at least one is not ours, row by row."""

from collections import defaultdict
from collections.abc import Iterator

from filing_builder.compare.alignment import align, label_words
from filing_builder.compare.marks import Mark, MarkedPage
from filing_builder.compare.report import Change, DiffResult, Item, Rewording
from filing_builder.problems import Place, chosen_names, listed, refuse
from filing_builder.readback.characters import in_runs
from filing_builder.readback.matching import match_pages
from filing_builder.readback.pdf_file import PdfFile
from filing_builder.readback.rows import Entry, Row, RowPage, read_rows
from filing_builder.system.progress import Progress
from filing_builder.system.workers import in_parallel


def compare_outside(
    result: DiffResult,
    old: PdfFile,
    new: PdfFile,
    only: list[str],
    jobs: int | None,
    progress: Progress,
) -> dict[int, MarkedPage]:
    """Fills in the result, and gives what to mark on each new page, by its position from 0."""
    return compare_by_rows(result, *(row_pages(file, only, jobs, progress) for file in (old, new)))


def row_pages(
    file: PdfFile, only: list[str], jobs: int | None, progress: Progress
) -> list[RowPage]:
    """Of a packet of ours, the exhibits' pages: not the cover and index, which repeat them."""
    positions = list(range(len(file.drawings)))
    if file.record:
        exhibits = [(e["name"], e["label"]) for e in file.record.heading["exhibits"]]
        chosen = chosen_names(only, exhibits)
        entries = match_pages(file, file.record).entries
        positions = [n for n in positions if n not in entries or entries[n]["exhibit"] in chosen]
    tasks = [(file.path, run, file.record is not None) for run in in_runs(positions)]
    pages: list[RowPage] = []
    for read in in_parallel(read_rows, tasks, jobs):
        pages += read
        progress(f"Reading {file.path.name}", len(pages), len(positions))
    if not any(page.legible for page in pages):
        found = "This PDF has no text that can be read: it is probably a scan."
        raise refuse(
            Place(str(file.path)),
            found,
            "Print the original to PDF, or have its text recognized (OCR).",
        )
    return pages


def compare_by_rows(
    result: DiffResult, old: list[RowPage], new: list[RowPage]
) -> dict[int, MarkedPage]:
    """Fills in the result, and gives what to mark on each new page, by its position from 0."""
    result.by_rows = True
    for path, pages in ((result.old, old), (result.new, new)):
        if unread := [page.number for page in pages if not page.legible and not page.blank]:
            result.warnings.append(
                f"{path}: no text can be read on page {listed(unread)}, which was not compared."
            )
    old, new = ([page for page in side if page.legible] for side in (old, new))
    pairs, marked = align(old, new), {page.number - 1: MarkedPage(turn=page.turn) for page in new}
    reworded = defaultdict[tuple[str, str], list[str]](list)
    for row in (row for page in new for row in page.rows if row in pairs):
        was, page = pairs[row], marked[row.page - 1]
        if label_words(was.label) != label_words(row.label):
            reworded[was.label, row.label].append(_page(row))
        for before, after in _figure_pairs(was, row):
            if before and after:
                result.compared += 1
                if not _equal(before, after):
                    change = Change.between(_name(row, after), _page(row), before.text, after.text)
                    result.changes.append(change)
                    page.marks.append(Mark(change.name, after.box, before.text))
            elif after:
                result.came.append(_item("figure", row, [after]))
                page.marks.append(Mark("", after.box, None))
            elif before:
                result.went.append(_item("figure", was, [before]))

    for is_new, pages, others, paired in (
        (False, old, new, set(pairs.values())),
        (True, new, old, set(pairs)),
    ):
        elsewhere = {label_words(row.label) for page in others for row in page.rows}
        items = result.came if is_new else result.went
        for each in pages:
            alone = [row for row in each.rows if row not in paired]
            if is_new:
                marked[each.number - 1].marks += [
                    Mark("", row.box, None) for row in alone if row.figures
                ]
            if (
                not any(row.figures for row in each.rows if row in paired)
                and sum(bool(row.figures) for row in alone) > 3
            ):
                figures = {
                    name: text
                    for row in alone
                    for name, text in _item("", row, row.figures).figures.items()
                }
                items.append(
                    Item(
                        "page",
                        f"{each.number} ({alone[0].label[:60]})",
                        (_page(alone[0]),),
                        figures,
                    )
                )
                continue
            for row in alone:
                if row.figures:
                    items.append(_item("row", row, row.figures))
                elif label_words(row.label) not in elsewhere:  # else it is a repeated head
                    reworded[("", row.label) if is_new else (row.label, "")].append(_page(row))
    result.wording = [Rewording(was, now, tuple(pages)) for (was, now), pages in reworded.items()]
    return marked


def _page(row: Row) -> str:
    return f"page {row.page}"


def _name(row: Row, figure: Entry) -> str:
    return (
        f"{row.label or '(no label)'} | {figure.head or f'column {row.figures.index(figure) + 1}'}"
    )


def _item(kind: str, row: Row, figures: list[Entry]) -> Item:
    name = _name(row, figures[0]) if kind == "figure" else row.label or "(no label)"
    place = f"{_page(row)}, {row.box[1]:.0f} pt down"
    return Item(
        kind,
        name,
        (_page(row),),
        {f"{_name(row, f)} ({place}, {f.box[2]:.0f} across)": f.text for f in figures},
    )


def _equal(old: Entry, new: Entry) -> bool:
    """A % sign may have moved between the column's head and its figures."""
    if ("%" in old.text) != ("%" in new.text):
        with_sign, without = (old, new) if "%" in old.text else (new, old)
        return round(with_sign.value * 100, 9) == without.value or old.value == new.value
    return old.value == new.value


def _figure_pairs(old: Row, new: Row) -> Iterator[tuple[Entry | None, Entry | None]]:
    """By their heads where those tell them apart; else in order; else by value and position."""
    was, now = ({label_words(f.head): f for f in row.figures} for row in (old, new))
    headed = len(was) == len(old.figures) and len(now) == len(new.figures) and () not in was | now
    years = all(head[0].isdigit() for head in was | now) if headed else False
    same_count = len(old.figures) == len(new.figures)
    if headed and (
        years or was.keys() == now.keys() or (not same_count and was.keys() & now.keys())
    ):
        yield from ((was.get(head), now.get(head)) for head in was | now)
    elif same_count:
        yield from zip(old.figures, new.figures, strict=True)
    else:
        waiting, rest = list(old.figures), []
        for figure in new.figures:
            if equal := [(abs(f.box[2] - figure.box[2]), f) for f in waiting if _equal(f, figure)]:
                waiting.remove(nearest := min(equal)[1])
                yield nearest, figure
            else:
                rest.append(figure)
        for figure in rest:
            below = next(
                (other for other in waiting if abs(other.box[2] - figure.box[2]) < 12), None
            )
            if below:
                waiting.remove(below)
            yield below, figure
        yield from ((figure, None) for figure in waiting)

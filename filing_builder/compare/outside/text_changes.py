"""Reports the text that differs: labels, the order of rows, paragraphs, heads and charts."""

from collections import defaultdict
from itertools import pairwise

from filing_builder.compare.differences import Spot
from filing_builder.compare.outside.findings import Findings
from filing_builder.compare.outside.label_forms import REFERENCE, spelling
from filing_builder.compare.outside.moved_words import report_moved_words
from filing_builder.compare.outside.names import row_name
from filing_builder.compare.outside.running_text import running_text
from filing_builder.compare.outside.sentence_changes import compare_passages
from filing_builder.compare.outside.sequences import stretches
from filing_builder.pdf_pages.reading.content import Page, Passage, Row


def report_wording(
    findings: Findings,
    old: list[Page],
    new: list[Page],
    pages: dict[Page, Page],
    rows: dict[Row, Row],
) -> None:
    """The old pages must be in the order of the new ones. Text is compared in its place between
    the rows, so a line that is repeated elsewhere cannot stand in for one that changed."""
    _labels(findings, old, new, rows)
    settled = running_text(findings, old, new, pages)
    bodies = [
        [each for page in side for each in page.body if each not in settled] for side in (old, new)
    ]
    anchors: dict[Row | Passage, Row | Passage] = dict(rows.items())
    moved = []
    for between in stretches(bodies[0], bodies[1], anchors):
        was, now = ([each for each in side if isinstance(each, Passage)] for side in between)
        compare_passages(findings, was, now)
        moved += [each for each in between[1] if isinstance(each, Row) and each in rows]
    _moves(findings, old, new, moved, rows)
    _asides(findings, old, new, pages)
    for page, partner in pages.items():
        report_moved_words(findings, partner, page)


def _labels(findings: Findings, old: list[Page], new: list[Page], rows: dict[Row, Row]) -> None:
    """When a numbered line comes or goes, the new numbers of the others are not news."""
    paired = {*rows, *rows.values()}
    disturbed = [
        {row.page for page in side for row in page.rows if row.number and row not in paired}
        for side in (old, new)
    ]
    renumbered = defaultdict[int, dict[str, str]](dict)
    for row, was in rows.items():
        if was.page in disturbed[0] or row.page in disturbed[1]:
            renumbered[row.page][was.number] = row.number
    for page in new:
        for row in (row for row in page.rows if row in rows):
            was, numbers = rows[row], renumbered[row.page]
            if row.table.range_columns and was.table.range_columns and row.remark == was.remark:
                continue  # The ends of a band are compared as figures.
            if spelling(row.text) not in map(spelling, (was.text, _renumbered(was, numbers))):
                findings.reword(was.text, row.text, [_words_of(was)], [_words_of(row)])


def _words_of(row: Row) -> Spot:
    """Where the row's label is, so that the redline does not mark its figures as wording."""
    left, top, right, bottom = row.box
    end = row.figures[0].box[0] - 3 if row.figures else right
    return Spot(row.page, (left, top, right if row.remark or end <= left else end, bottom))


def _renumbered(row: Row, numbers: dict[str, str]) -> str:
    words = REFERENCE.sub(
        lambda found: numbers.get(found[0]) or found[0], f"{row.label} {row.remark}"
    )
    return f"{numbers.get(row.number, row.number)} {words}".strip()


def _moves(
    findings: Findings, old: list[Page], new: list[Page], moved: list[Row], rows: dict[Row, Row]
) -> None:
    places = {}
    for side in (old, new):
        for above, row in pairwise([None, *(row for page in side for row in page.rows)]):
            places[row] = f"after {row_name(above)}" if above else "at the start"
    for row in moved:
        old_text, new_text = (
            f"{row_name(each)} ({places.get(each, 'alone')}, on page {each.page})"
            for each in (rows[row], row)
        )
        findings.reword(old_text, new_text, [rows[row]], [row])


def _asides(findings: Findings, old: list[Page], new: list[Page], pages: dict[Page, Page]) -> None:
    """Compares the text beside the rows. A watermark that only one side has is not reported here,
    although it makes the pages look different."""
    both_marked = all(any(page.watermarks for page in side) for side in (old, new))
    for page in new:
        partner = pages.get(page)
        compare_passages(findings, partner.asides if partner else [], page.asides)
        if partner and both_marked:
            compare_passages(findings, partner.watermarks, page.watermarks)
    partners = set(pages.values())
    for page in (page for page in old if page not in partners):
        compare_passages(findings, page.asides, [])

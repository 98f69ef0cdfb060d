"""Joins the parts of a table that is set in panels, or that runs on from page to page."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from filing_builder.pdf_pages.reading.content import Cell, Column, Page, Passage, Row, Table
from filing_builder.pdf_pages.reading.doubts import doubts_about
from filing_builder.pdf_pages.reading.naming import name_rows, naming_columns
from filing_builder.pdf_pages.reading.shapes import around, overlap

MOST_PAGES = 200  # of one table, since all its pages are held in memory
MOST_COMPARED = 300  # rows, to see whether a table starts again
MOST_RUNNING = 4  # passages in the head of a page
_CONTINUED = {"continued", "cont", "d", "concluded", "page", "of"}


def join_panel(last: Row, table: Table) -> bool:
    """Adds a table to the one before it, if it is that one's next panel."""
    is_beside = table.rows[0].box[0] > last.box[0] and table.rows[0].box[1] < last.box[3]
    return is_beside and _join(last.table, table, _by_heads(last.table, table))


def joined(pages: Iterable[Page]) -> Iterator[Page]:
    """Each page is held back until all its tables have ended, and their rows are named."""
    held: list[Page] = []
    for page in pages:
        if held and not (len(held) < MOST_PAGES and _runs_on(held[-1], page)):
            yield from _finished(held)
            held = []
        held.append(page)
    yield from _finished(held)


def _finished(pages: list[Page]) -> list[Page]:
    by_number = {page.number: page for page in pages}
    for table in (table for page in pages for table in page.tables):
        name_rows(table)
        table.doubts = list(doubts_about(table, by_number))
    return pages


def _words(passages: Iterable[Passage]) -> set[str]:
    return {word for each in passages for word in re.findall(r"[^\W\d]+", each.text.lower())}


def _runs_on(before: Page, page: Page) -> bool:
    """A table goes on if the next page opens with nothing new, and has the same columns."""
    rows, earlier = _own_rows(page, before), _own_rows(before, page)
    if not (rows and earlier) or page.number != before.number + 1:
        return False
    last, first = earlier[-1], rows[0]
    opening = [each for each in page.body[: page.body.index(first)] if isinstance(each, Passage)]
    label = last.cells[0]
    tail = opening[-1] if opening and _ends_label(opening[-1], label, first) else None
    known = _words(before.lines) | _words(last.table.titles) | _CONTINUED
    fresh = [each for each in opening if not (each is tail or each.is_heads or each.is_stamp)]
    fresh = [each for each in fresh if each.text not in first.sections and _words([each]) - known]
    if fresh and (first.table.is_headed or any(each.is_heading for each in fresh)):
        return False
    # A page's running head looks like heads, where a table goes on under it without its own.
    heads = _words(each for each in opening[-1:] if each.is_heads)
    running = _words(each for each in before.passages[:MOST_RUNNING] if not each.is_heads)
    homes = _by_heads(last.table, first.table)
    if not homes and (not first.table.is_headed or (heads and heads <= running)):
        _unfold(page, first.table, [row for row in earlier if row.table is last.table])
        homes = _by_places(last.table, first.table)
    if not _join(last.table, first.table, homes):
        return False
    if tail:
        last.cells[0] = label._replace(text=f"{label.text} {tail.text}")
        page.body.remove(tail)
    return True


def _unfold(page: Page, part: Table, earlier: list[Row]) -> None:
    """Panels are known by their heads. Without them, they stand where the last page had its own."""
    columns = earlier[0].table.columns
    if part.is_headed or len(part.columns) < 2 * len(columns):
        return
    cells = [cell for row in earlier for cell in row.cells]
    above = [
        next((c.column for c in cells if c.box[0] < each.right and each.left < c.box[2]), None)
        for each in part.columns
    ]
    if above != columns * (len(above) // len(columns)):
        return
    rows = []
    for start in range(0, len(above), len(columns)):
        homes = dict(zip(part.columns[start:], part.columns[: len(columns)], strict=False))
        for row in part.rows:
            if own := [c._replace(column=homes[c.column]) for c in row.cells if c.column in homes]:
                rows.append(Row(row.page, part, own, around(c.box for c in own), row.sections))
    at = page.body.index(part.rows[0])
    page.body[at:] = [*rows, *(each for each in page.body[at:] if each not in part.rows)]
    part.rows, part.columns = rows, part.columns[: len(columns)]


def _own_rows(page: Page, neighbor: Page) -> list[Row]:
    """A line with a number in the head or foot of both pages does not interrupt a table."""

    def lone(rows: list[Row]) -> dict[Row, tuple[str, int]]:
        alone = (row for row in rows if len(row.table.rows) == 1 and not row.table.is_headed)
        return {row: (row.cells[0].text, round(row.box[1])) for row in alone}

    ours, theirs = lone(page.rows), lone(neighbor.rows).values()
    return [row for row in page.rows if ours.get(row) not in theirs]


def _ends_label(passage: Passage, label: Cell, first: Row) -> bool:
    """A page may break within a label that is wrapped."""
    own = first.cells[0].box
    is_wrapped = own[3] - own[1] > 1.5 * passage.size and label.value is None
    is_over = abs(passage.box[0] - own[0]) < 1 and own[1] - passage.box[3] < passage.size
    return is_wrapped and is_over and not passage.is_heads and not first.sections


def _join(table: Table, part: Table, homes: dict[Column, Column]) -> bool:
    """`homes` has the table's column for each of the part's."""
    used = {cell.column for row in part.rows for cell in row.cells}
    if len({homes[each] for each in used if each in homes}) < len(used) or _repeats_rows(
        table, part, homes
    ):
        return False
    sections, has_own = table.rows[-1].sections, False
    for row in part.rows:
        has_own |= bool(row.sections)
        row.table, row.sections = table, row.sections if has_own else sections
        row.cells = [Cell(*cell[:-1], homes[cell.column]) for cell in row.cells]
    table.rows += part.rows
    table.notes += part.notes
    return True


def _by_heads(table: Table, part: Table) -> dict[Column, Column]:
    """The same heads may have been wrapped or spanned a little differently."""
    ours, theirs = ([column.head.split() for column in each.columns] for each in (table, part))
    if not part.is_headed or set(chain(*ours)) != set(chain(*theirs)):
        return {}
    if [words[-1:] for words in ours] == [words[-1:] for words in theirs]:
        return dict(zip(part.columns, table.columns, strict=True))
    by_head = {(column.head, column.number): column for column in table.columns}
    return {c: by_head[key] for c in part.columns if (key := (c.head, c.number)) in by_head}


def _by_places(table: Table, part: Table) -> dict[Column, Column]:
    nearest = {c: max(table.columns, key=lambda other: overlap(c, other)) for c in part.columns}
    homes = {column: home for column, home in nearest.items() if overlap(column, home) > 0}
    return homes if 2 * len(homes) > len(table.columns) else {}


def _repeats_rows(table: Table, part: Table, homes: dict[Column, Column]) -> bool:
    """The same classes again are another company's, and the same years are another table."""
    naming = set(naming_columns(table))
    naming |= {column for column, home in homes.items() if home in naming}
    has_sections = bool(part.rows[0].sections)

    def key(row: Row) -> tuple[object, ...]:
        texts = [cell.text for cell in row.cells if cell.column in naming]
        return row.sections if has_sections else (), *texts

    known, keys = set(map(key, table.rows[:MOST_COMPARED])), list(map(key, part.rows[:10]))
    return len(naming) > 0 and 2 * sum(each in known for each in keys) > len(keys)

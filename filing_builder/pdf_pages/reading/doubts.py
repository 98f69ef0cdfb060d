"""Says where a table may have been misread."""

import re
from collections.abc import Iterator
from itertools import pairwise

from filing_builder.pdf_pages.reading.content import UNREADABLE, WHOLE_PAGE, Doubt, Page, Row, Table
from filing_builder.pdf_pages.reading.printed_figures import LINE_NUMBER, figure_in
from filing_builder.pdf_pages.reading.shapes import overlap

_AMOUNT = re.compile(r"\d[.,]\d")


def doubts_about(table: Table, pages: dict[int, Page]) -> Iterator[Doubt]:
    headless = {column for column in table.figure_columns if not (column.heads or column.number)}
    headless = headless if table.is_headed else set()
    for number in dict.fromkeys(row.page for row in table.rows):
        yield from _left_out(table, pages[number])
    for above, row in pairwise(table.rows):
        if _is_wrapped(above, row):
            found = "A figure seems to be wrapped on to a second line."
            yield from (Doubt(above, found), Doubt(row, found))
    for row in table.rows:
        if pages[row.page].pictured > WHOLE_PAGE:
            yield Doubt(row, "The page is a scan, and its text was recognized by a program.")
        for cell in row.cells:
            if cell.column in headless:
                yield Doubt(row, f"`{cell.text}` stands under no head.")
            elif cell.value is None and UNREADABLE in cell.text:
                yield Doubt(row, f"A character of `{cell.text}` cannot be read.")
            elif cell.value is None and cell.column.has_figures and _is_several(cell.text):
                yield Doubt(row, f"`{cell.text}` is several figures in one column.")


def _left_out(table: Table, page: Page) -> Iterator[Doubt]:
    """Rows may have been taken for text, or for a table of their own."""
    own = [n for n, each in enumerate(page.body) if isinstance(each, Row) and each.table is table]
    last = table.rows[0]
    for each in page.body[own[0] : own[-1]]:
        if isinstance(each, Row):
            last = each
        elif _AMOUNT.search(each.text) and (each.text[0].isdigit() or not each.is_heading):
            yield Doubt(last, f"The next line has figures, and is in no row: `{each.text[:60]}`.")
    after = next((each for each in page.body[own[-1] + 1 :] if isinstance(each, Row)), None)
    if after and table.is_headed and not (after.table.is_headed or after.table.titles):
        is_alike = len(after.table.columns) == len(table.columns) > 2 and not LINE_NUMBER.match(
            after.cells[0].text
        )
        if is_alike and all(
            overlap(*pair) > 0 for pair in zip(table.columns, after.table.columns, strict=True)
        ):
            row = next(row for row in reversed(table.rows) if row.page == page.number)
            yield Doubt(row, "The rows further down have no heads, and may be more of this table.")


def _is_wrapped(above: Row, row: Row) -> bool:
    """Word breaks a figure that is too wide for its cell, and leaves its last digit below."""
    if (above.label and row.label) or row.box[1] - above.box[3] > (row.box[3] - row.box[1]) / 2:
        return False
    digits = (cell for cell in row.figures if len(cell.text) == 1 and cell.text.isdigit())
    return any((top := above.under(c.column)) and _AMOUNT.search(top.text) for c in digits)


def _is_several(text: str) -> bool:
    """
    >>> _is_several("1,250 3.10"), _is_several("1.35 - 1.42")
    (True, False)
    """
    return not figure_in(text) and sum(bool(figure_in(word)) for word in text.split()) > 1

"""Says where a table may have been misread."""

from collections.abc import Iterator

from filing_builder.pdf_pages.reading.content import UNREADABLE, WHOLE_PAGE, Doubt, Page, Table
from filing_builder.pdf_pages.reading.printed_figures import figure_in


def doubts_about(table: Table, pages: dict[int, Page]) -> Iterator[Doubt]:
    headless = {column for column in table.figure_columns if not (column.heads or column.number)}
    headless = headless if table.is_headed else set()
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


def _is_several(text: str) -> bool:
    """
    >>> _is_several("1,250 3.10"), _is_several("1.35 - 1.42")
    (True, False)
    """
    return not figure_in(text) and sum(bool(figure_in(word)) for word in text.split()) > 1

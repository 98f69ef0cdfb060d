"""A table in a PDF, as cells of text. One that may have been misread is refused."""

from collections.abc import Callable
from functools import lru_cache
from itertools import groupby
from pathlib import Path

from filing_builder.pdf_pages.reading.content import Table
from filing_builder.pdf_pages.reading.files import read_pdf
from filing_builder.pdf_pages.reading.flat import row_numbers, section_head, text_rows, whole_heads
from filing_builder.pdf_pages.reading.page_ranges import pages_of, parse_pages
from filing_builder.problems import Place, listed, refuse
from filing_builder.spec.tables.grid import Area, Grid

_BY_HAND = "Write it out with `filing-builder tables`, check the CSV file, and use that."


def pdf_grid(
    content: bytes,
    file: str,
    pages: str | None,
    sheet: str | None,
    at: Place,
    fit: Callable[[Grid], int],
) -> Grid:
    """`sheet` counts the tables on the pages. Without it, the table is the one that fits best."""
    wanted = tuple(parse_pages(pages, at)) if pages else None
    tables, numbers = _read(content, file, wanted)
    if not wanted and len(numbers) > 1:
        raise refuse(
            at,
            f"{file} has {len(numbers):,} pages.",
            f"Say which hold the table: {{file: {file}, pages: 2-4}}.",
        )
    if not tables:
        raise refuse(at, f"{file} has no table on page {listed(numbers)}.", "Correct `pages`.")
    grids = [_grid(table, file) for table in tables]
    if sheet:
        best = [n for n in range(len(tables)) if str(n + 1) == sheet]
        if not best:
            remedy = f"Give a number from 1 to {len(tables)}."
            raise refuse(at, "In a PDF, `sheet` counts the tables on the pages.", remedy)
    else:
        scores = [fit(grid) for grid in grids]
        best = [n for n, score in enumerate(scores) if score and score == max(scores)]
        best = best or [max(range(len(tables)), key=lambda n: len(tables[n].rows))]
        best += [
            n for n in range(len(tables)) if n not in best and _is_twin(tables[n], tables[best[0]])
        ]
    if best[1:]:
        each = (f"{n + 1} (page {pages_of(tables[n])})" for n in best)
        found = f"The tables {listed(each)} of {file} are alike."
        raise refuse(at, found, f"Narrow `pages`, or choose one with `sheet: {best[0] + 1}`.")
    table, grid = tables[best[0]], grids[best[0]]
    if missed := sorted(set(numbers) - {row.page for row in table.rows}):
        found = f"The table on page {pages_of(table)} of {file} is not on page {listed(missed)}."
        raise refuse(
            at, found, "Correct `pages`, or see how they are read with `filing-builder tables`."
        )
    for row, found in table.doubts[:1]:
        line = grid.lines[table.rows.index(row) - len(table.rows)]
        raise refuse(grid.place(line), f"{found} So the table cannot be read surely.", _BY_HAND)
    return grid


@lru_cache(maxsize=4)
def _read(
    content: bytes, file: str, wanted: tuple[int, ...] | None
) -> tuple[list[Table], list[int]]:
    """The tables, and the numbers of the pages."""
    tables, numbers = [], []
    for page in read_pdf(Path(file), wanted, name=file, content=content):
        tables += page.tables
        numbers.append(page.number)
    return tables, numbers


def _is_twin(table: Table, chosen: Table) -> bool:
    """It may be a panel whose heads were misread, and whose rows would then be lost."""
    shapes = [(len(each.columns), each.columns[0].head) for each in (table, chosen)]
    return shapes[0] == shapes[1] and not table.titles


def _grid(table: Table, file: str) -> Grid:
    """The titles and heads are set out as a sheet would have them, with the upper heads merged."""
    rows, merged = [[title.text] for title in table.titles[-2:]], []
    stub, depth = section_head(table), max(len(column.heads) for column in table.columns)
    if depth < 2:
        rows.append(whole_heads(table))
    else:
        branches = [
            [""] * (depth - len(h)) + h
            for h in [stub] * len(stub) + [c.heads for c in table.columns]
        ]
        for level in range(depth):
            rows.append(heads := list[str]())
            for branch, alike in groupby(each[: level + 1] for each in branches):
                width = len(list(alike))
                if width > 1 and branch[-1]:
                    merged.append(Area(len(rows), len(heads), len(rows), len(heads) + width - 1))
                heads += [branch[-1], *[""] * (width - 1)]
    places = {
        len(rows) + n: (row.page, number)
        for n, (row, number) in enumerate(row_numbers(table).items(), 1)
    }
    rows += text_rows(table)
    return Grid(file, rows, list(range(1, len(rows) + 1)), merged=merged, on_pages=places)

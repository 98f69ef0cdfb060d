"""Next year's copy of a triangle. The oldest year is dropped, and a new diagonal is added.

Each new cell holds a question mark, since an empty one would be taken for a cell with no data.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from filing_builder.exhibits.development.keys import Development
from filing_builder.exhibits.development.reading import long, shape
from filing_builder.exhibits.development.reading.cells import Cells
from filing_builder.exhibits.development.reading.heads import read_year, role_of
from filing_builder.exhibits.development.reading.reader import chosen_sheet
from filing_builder.exhibits.development.reading.sheet import TO_BE_FILLED, Row, Sheet
from filing_builder.exhibits.development.reading.wide import read_wide
from filing_builder.exhibits.development.triangle import At
from filing_builder.problems import Problems
from filing_builder.system.csv_output import table_bytes
from filing_builder.values.ages import read_age
from filing_builder.values.periods import MONTHS_IN_A_YEAR, a_year_later, month_end


def next_triangle(spec: Development) -> bytes:
    sheet = chosen_sheet(spec, "", Problems())
    rows = _next_long(sheet) if long.is_long(sheet) else _next_wide(sheet, spec)
    title = [[sheet.title.strip()]] if sheet.title.strip() else []
    return table_bytes([*title, *rows], (sheet.grid and sheet.grid.delimiter) or ",")


def _next_long(sheet: Sheet) -> Iterable[Sequence[str]]:
    """The file may hold other triangles, in other rows or columns. They all move on."""
    roles = [role_of(head.text) for head in sheet.heads]
    origin, chosen = roles.index("origin"), set(map(sheet.column, sheet.declared.where))
    rows = [
        [
            cell._replace(text=sheet.as_date(cell)) if role == "valuation" else cell
            for role, cell in zip(roles, row, strict=True)
        ]
        for row in sheet.rows
        if read_year(row[origin].text)
    ]
    amounts = {
        column
        for column, role in enumerate(roles)
        if role in (None, "earlier", "later") and column not in chosen
        if any(sheet.has_number(row[column]) for row in rows)
    }

    def moved_on(row: Row) -> list[str]:
        def text(column: int) -> str:
            age = read_age(row[column].text) if roles[column] else None
            if column == origin or (age and age.kind == "valuation"):
                return a_year_later(row[column].text)
            return TO_BE_FILLED if column in amounts else row[column].text

        return list(map(text, range(len(row))))

    def identity(texts: Sequence[str]) -> tuple[object, ...]:
        """A valuation is the same however it is written, and whether on February 28 or 29."""
        labels = (
            (roles[n] and read_age(text)) or text
            for n, text in enumerate(texts)
            if n not in amounts and n != origin
        )
        return (read_year(texts[origin]), *labels)

    filled = [row for row in rows if any(sheet.has_number(row[n]) for n in amounts)]
    added = {identity(texts): texts for texts in map(moved_on, filled)}
    old = {identity(texts): texts for texts in ([cell.text for cell in row] for row in rows)}
    known = {identity([cell.text for cell in row]) for row in filled}
    oldest = min(read_year(row[origin].text) or 0 for row in rows)
    merged = old | {key: texts for key, texts in added.items() if key not in known}
    kept = [texts for texts in merged.values() if read_year(texts[origin]) != oldest]
    return [[head.text for head in sheet.heads], *kept]


def _next_wide(sheet: Sheet, spec: Development) -> Iterable[Sequence[str]]:
    """Rows of totals and averages are dropped, since they would no longer be right."""
    found = read_wide(replace(sheet), spec)
    diagonal = shape.latest_diagonal(shape.numbers_in(sheet, found.cells | found.earlier), found)
    oldest = min(at.year for at in found.cells)
    by_year: dict[int, dict[tuple[int, bool], str]] = {}
    for is_earlier, cells in ((False, found.cells), (True, found.earlier)):
        filled = shape.without_empty_half(sheet, shape.numbers_in(sheet, cells), found, diagonal)
        texts = {At(year + 1, age): TO_BE_FILLED for year, age in filled}
        texts |= {at: cells[at].text for at in filled if at.year > oldest}
        for (year, age), text in texts.items():
            time = age + MONTHS_IN_A_YEAR * year * found.by_valuation
            by_year.setdefault(year, {})[time, is_earlier] = text
    columns = sorted({column for row in by_year.values() for column in row})
    heads = [_head(found, time) for time, _ in columns]
    year_head = found.year_head if re.search("[a-z]", found.year_head.lower()) else "Year"
    rows = ([str(y), *(row.get(c, "") for c in columns)] for y, row in sorted(by_year.items()))
    return [[year_head, *heads], *rows]


def _head(found: Cells, time: int) -> str:
    if found.by_valuation:
        return month_end(time)
    return f"{time}-{found.ends[time]}" if found.ends else str(time)

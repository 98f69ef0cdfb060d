"""Carries a table's heads and headings over to the page on which it continues."""

from itertools import pairwise

from filing_builder.readback.outside.cells import overlap
from filing_builder.readback.outside.content import Page


def carry_over(pages: list[Page]) -> None:
    for before, page in pairwise(pages):
        rows = page.rows
        if not (rows and before.rows) or page.number != before.number + 1:
            continue
        last, table = before.rows[-1], rows[0].table
        known = {passage.text for passage in before.passages}
        opening = page.body[: page.body.index(rows[0])]
        is_new = any(each.text not in known for each in opening)
        if is_new and (table.is_headed or table.heading not in {"", *known}):
            continue
        above = [
            max(last.table.columns, key=lambda other: overlap(column, other))
            for column in table.columns
        ]
        pairs = list(zip(table.columns, above, strict=True))
        if len(set(above)) < len(above) or any(overlap(*pair) <= 0 for pair in pairs):
            continue
        if table.is_headed and any(column.head != other.head for column, other in pairs):
            continue
        for column, other in pairs:
            column.heads, column.number = other.heads, other.number
        table.heading = table.heading or last.table.heading
        for row in rows:
            if row.table is not table or row.sections:
                break
            row.sections = last.sections

"""A table as rows of text, as a CSV file or a sheet would hold it."""

from collections import Counter

from filing_builder.pdf_pages.reading.content import Row, Table


def text_rows(table: Table) -> list[list[str]]:
    """If the table has sections, they are a first column."""
    has_sections, rows = bool(section_head(table)), []
    for row in table.rows:
        texts = {cell.column: cell.text for cell in row.cells}
        section = [": ".join(row.sections)] * has_sections
        rows.append([*section, *(texts.get(column, "") for column in table.columns)])
    return rows


def section_head(table: Table) -> list[str]:
    return ["Section"] * any(row.sections for row in table.rows)


def whole_heads(table: Table) -> list[str]:
    """A head for each column that no other has."""
    heads = [column.head or column.number for column in table.columns]
    for n, column in enumerate(table.columns):
        if column.opens_range and heads[n : n + 2] == [heads[n]] * 2:
            heads[n : n + 2] = f"{heads[n]} From".strip(), f"{heads[n]} To".strip()
    counts = Counter(heads)
    return section_head(table) + [
        head if head and counts[head] == 1 else f"{head or 'Column'} {column.number or n}"
        for n, (head, column) in enumerate(zip(heads, table.columns, strict=True), 1)
    ]


def row_numbers(table: Table) -> dict[Row, int]:
    """Each row's place among the table's rows on its page, counting one panel after another."""
    counts, numbers = Counter[int](), {}
    for row in table.rows:
        counts[row.page] += 1
        numbers[row] = counts[row.page]
    return numbers

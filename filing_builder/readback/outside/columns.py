"""Sorts the figures of a table into columns."""

from filing_builder.readback.outside.cells import Cell, Line, overlap
from filing_builder.readback.outside.content import Column


def columns_of(rows: list[Line]) -> tuple[list[Column], dict[Cell, Column]]:
    """The columns from left to right, and the column of each figure.

    A short word that stands in a column, such as "unquoted", becomes a figure without a value.
    """
    columns: list[Column] = []
    homes: dict[Cell, Column] = {}
    for row in sorted(rows, key=lambda row: -len(row.figures)):
        free = list(columns)
        for cell in row.figures:
            column = max(free, key=lambda column: overlap(column, cell), default=None)
            if column and overlap(column, cell) > -0.5 * cell.size:
                free.remove(column)
                column.left, column.right = (
                    min(column.left, cell.left),
                    max(column.right, cell.right),
                )
            else:
                columns.append(column := Column(cell.left, cell.right))
            homes[cell] = column
    for row in rows:
        free = [c for c in columns if c not in map(homes.get, row.cells)]
        for cell in row.cells[1:]:
            if cell not in homes and (column := column_of_word(cell, free)):
                free.remove(column)
                cell.is_figure, homes[cell] = True, column
    return sorted(columns, key=lambda column: column.right), homes


def column_of_word(cell: Cell, columns: list[Column]) -> Column | None:
    under = [column for column in columns if overlap(column, cell) > 0]
    return under[0] if len(under) == 1 and len(cell.words) <= 2 and len(cell.text) <= 12 else None

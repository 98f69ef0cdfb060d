"""Rows above the heads that may be data."""

from collections.abc import Mapping

from filing_builder.spec.tables.account import Account
from filing_builder.spec.tables.body import warn_of_rows
from filing_builder.spec.tables.grid import cell_in
from filing_builder.spec.tables.head_rows import HeadRows
from filing_builder.spec.tables.head_wording import COLUMN_NUMBER, scale_in
from filing_builder.values.numbers import is_number
from filing_builder.values.years import parse_year


def warn_of_rows_above(heads: HeadRows, positions: Mapping[str, int], account: Account) -> None:
    """Sorting a whole sheet puts the heads among the rows, and a sheet may hold several tables."""
    grid, wanted = heads.grid, heads.wanted
    amounts = [positions[name] for name in wanted.required if name not in wanted.keys]
    found = []
    for row, line in zip(grid.rows[: heads.main], grid.lines, strict=False):
        label = cell_in(row, positions[wanted.keys[0]])
        cells = [cell for at in amounts if (cell := cell_in(row, at))]
        numbers = [cell for cell in cells if is_number(cell) and not scale_in(cell)]
        is_label = label and label[-1] != ":" and not COLUMN_NUMBER.fullmatch(label)
        if wanted.keys[0] == wanted.year_key:
            is_label = bool(parse_year(label))
        is_cut_title = grid.delimiter == "," and label.count(" ") > 1 and label[-1].isdigit()
        if is_label and not is_cut_title and 2 * len(numbers) > len(cells):
            found.append((label, grid.place(line)))
    if not grid.origins:
        warn_of_rows(found, "is above the heads", account)

"""What stands above a table: titles that may state its unit, and rows that may be data."""

from collections.abc import Iterator, Mapping

from filing_builder.problems import Place
from filing_builder.problems.catalog.tables import ROW_LEFT_OUT
from filing_builder.spec.tables.account import Account
from filing_builder.spec.tables.grid import Grid, cell_in
from filing_builder.spec.tables.head_rows import HeadRows
from filing_builder.spec.tables.head_wording import COLUMN_NUMBER, scale_in
from filing_builder.spec.tables.scales import Statement
from filing_builder.values.numbers import is_number
from filing_builder.values.years import parse_year


def titles_outside(grid: Grid) -> Iterator[Statement]:
    """The sheet's name, and the words between a range and whatever numbers stand above it."""
    yield Statement(grid.sheet, Place(grid.file, None, grid.sheet))
    for row, line in reversed(grid.rows_above):
        cells = [cell for cell in map(str.strip, row) if cell]
        if cells[2:] or any(map(_is_an_amount, cells)):
            break
        yield Statement(" ".join(cells), Place(grid.file, line, grid.sheet))


def warn_of_rows_above(heads: HeadRows, positions: Mapping[str, int], account: Account) -> None:
    """Sorting a whole sheet puts the heads among the rows, and a sheet may hold several tables."""
    grid, wanted = heads.grid, heads.wanted
    amounts = [positions[name] for name in wanted.required if name not in wanted.keys]
    found = []
    for row, line in zip(grid.rows[: heads.main], grid.lines, strict=False):
        label = cell_in(row, positions[wanted.keys[0]])
        cells = [cell for at in amounts if (cell := cell_in(row, at))]
        numbers = [cell for cell in cells if _is_an_amount(cell)]
        is_label = label and label[-1] != ":" and not COLUMN_NUMBER.fullmatch(label)
        if wanted.keys[0] == wanted.year_key:
            is_label = bool(parse_year(label))
        is_cut_title = grid.delimiter == "," and label.count(" ") > 1 and label[-1].isdigit()
        if is_label and not is_cut_title and 2 * len(numbers) > len(cells):
            found.append((label, grid.place(line)))
    if found and not grid.origins:
        account.warn(
            ROW_LEFT_OUT,
            found,
            f"The row `{found[0][0]}` looks like data, but is above the heads.",
            f"Only the rows below line {grid.lines[heads.bottom]} were read.",
            "If it belongs to the table, move it below the heads. If not, give a `range`.",
        )


def _is_an_amount(cell: str) -> bool:
    return is_number(cell) and not (scale_in(cell) or COLUMN_NUMBER.fullmatch(cell))

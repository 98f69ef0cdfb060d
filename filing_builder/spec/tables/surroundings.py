"""Warnings about data that lies just outside what was read."""

from collections.abc import Iterator, Mapping

from filing_builder.problems import Place
from filing_builder.problems.catalog.tables import ROW_LEFT_OUT, UNREAD_COLUMN
from filing_builder.spec.tables.account import Account
from filing_builder.spec.tables.finding import Source
from filing_builder.spec.tables.grid import Area, Grid, cell_in
from filing_builder.spec.tables.head_rows import HeadRows
from filing_builder.spec.tables.head_wording import COLUMN_NUMBER, scale_in
from filing_builder.spec.tables.scales import Statement
from filing_builder.spec.tables.summary_names import summary_name
from filing_builder.spec.tables.workbooks.book import sheet_and_cells
from filing_builder.values.dates import parse_date
from filing_builder.values.numbers import UnreadableValue, is_number
from filing_builder.values.years import parse_year


def warn_of_a_short_range(source: Source, grid: Grid, account: Account) -> None:
    """Warns of data just outside the range. A named range does not grow when a row is added below
    it, and a typed one is easily forgotten when a year is added."""
    if not grid.area or not grid.rows:
        return
    cells = sheet_and_cells(source.range or "")[1]
    remedy = "If it belongs to the table, extend the range."
    if label := _label_below(grid, is_typed=bool(Area.parsed(cells))):
        found = f"The row `{label}` is just below the range {cells}."
        about = [(label, grid.place(grid.lines[-1] + 1))]
        account.warn(ROW_LEFT_OUT, about, found, "It is not counted.", remedy)
    for row, line, beside in zip(grid.rows, grid.lines, grid.next_column, strict=False):
        year, last = parse_year(beside), parse_year(row[-1]) if row else None
        if (year and last and abs(year - last) == 1) or _are_ages([*row[-2:], beside]):
            found = f"The column `{beside}` is just beside the range {cells}."
            about = [(beside, grid.place(line, len(row)))]
            account.warn(UNREAD_COLUMN, about, found, "It was not read.", remedy)
            break


def _label_below(grid: Grid, is_typed: bool) -> str:
    """The label of the row just below the range, if that row is like data. A typed range is often
    meant to stop where it does, so only one more year or date counts there."""
    below = [cell.strip() for cell in grid.next_row]
    margin = next((at for at, cell in enumerate(below) if cell or cell_in(grid.rows[-1], at)), 0)
    label, *rest = below[margin:] or [""]
    is_like_data = parse_year(label) if is_typed else label and not summary_name(label, "")
    if is_like_data and any(map(is_number, rest)):
        return label
    if not any(map(is_number, below)):
        return ""
    pairs = zip(below, grid.rows[-1], strict=False)
    return next((cell for cell, above in pairs if _is_a_date(cell) and _is_a_date(above)), "")


def _is_a_date(cell: str) -> bool:
    """A plain number does not count, although it may be a spreadsheet's number for a date."""
    try:
        parse_date(cell)
    except UnreadableValue:
        return False
    return not is_number(cell)


def _are_ages(cells: list[str]) -> bool:
    """Whether they are three ages in months that are a year apart, such as 84, 96 and 108."""
    ages = [int(cell) for cell in map(str.strip, cells) if cell.isdecimal() and len(cell) < 4]
    return len(ages) == 3 and ages[2] - ages[1] == ages[1] - ages[0] == 12 and ages[0] % 3 == 0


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

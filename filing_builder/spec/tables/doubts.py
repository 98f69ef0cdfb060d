"""Warnings about what a table's file holds besides the cells that were read."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from difflib import SequenceMatcher

from filing_builder.problems import Place, WarningKind, listed
from filing_builder.problems.catalog.tables import (
    HIDDEN_CELL,
    HIDDEN_COLUMN,
    HIDDEN_ROW,
    HIDDEN_SHEET,
    MERGED_CELL,
    PERCENT,
    STORED_VALUE,
    STRUCK_THROUGH,
    UNITS,
    UNREAD_COLUMN,
)
from filing_builder.spec.tables.account import Account
from filing_builder.spec.tables.finding import Source
from filing_builder.spec.tables.grid import TITLE_ROWS, Area, Grid, Quirk, cell_in, column_letters
from filing_builder.spec.tables.head_rows import HeadRows
from filing_builder.spec.tables.head_wording import bare, says_percent, scale_in, words_of
from filing_builder.spec.tables.heads import column_key
from filing_builder.spec.tables.table import Table
from filing_builder.spec.tables.workbooks.book import sheet_and_cells
from filing_builder.values.numbers import is_number

_QUIRKS: dict[Quirk, tuple[WarningKind, str, str, str]] = {
    "percent sign": (
        PERCENT,
        "The format of this cell only adds a % sign to {text}.",
        "It was read as {text}, and not as {text}%.",
        "Give the cells a Percentage format, or put (%) in the head.",
    ),
    "scaled": (
        UNITS,
        "The format of this cell shows {text} in thousands or millions.",
        "It was read in full, as {text}.",
        "If the exhibit expects the amount as it shows, type it so.",
    ),
    "unseen": (
        HIDDEN_CELL,
        "The format of this cell hides its number, {text}.",
        "It was read.",
        "Give the cell another format if it belongs to the table, and delete it if not.",
    ),
    "stale": (
        STORED_VALUE,
        "The workbook is set not to recalculate, even when it is saved.",
        "This formula's stored value, {text}, was read.",
        "Turn on automatic calculation, and save the workbook again.",
    ),
    "unsure zero": (
        STORED_VALUE,
        "This formula has no stored value, unless its value really is 0.",
        "It was read as 0.",
        "Open the workbook, recalculate it and save it.",
    ),
}


def warn_of_sheet(source: Source, grid: Grid, rivals: Sequence[Grid], account: Account) -> None:
    sheet_in_range, cells = sheet_and_cells(source.range or "")
    is_named_range = grid.area and not Area.parsed(cells)
    if grid.hidden and not (source.sheet or sheet_in_range or is_named_range):
        found = f"Only the hidden sheet {grid.sheet} has these heads."
        if visible := [rival.sheet for rival in rivals if not rival.hidden]:
            found += f" {listed(visible)} has them only in other words, or on several rows."
        account.warn(
            HIDDEN_SHEET,
            [(grid.sheet, Place(grid.file, None, grid.sheet))],
            found,
            "The hidden sheet was read.",
            "Name the sheet that you mean with `sheet`.",
        )


def warn_of_hidden(grid: Grid, cells: Sequence[tuple[str, int, int]], account: Account) -> None:
    """Each of the `cells` that were read is given by its row's label, its line and its column."""
    rows: dict[int, tuple[str, Place]] = {}
    columns: dict[int, tuple[str, Place]] = {}
    struck: dict[int, tuple[str, Place]] = {}
    for label, line, column in cells:
        in_file, at = grid.spot(line, column)
        if (in_file, at) in grid.struck and in_file not in struck:
            struck[in_file] = label, grid.place(line, column)
        if in_file in grid.hidden_lines and in_file not in rows:
            rows[in_file] = label, Place(grid.file, in_file, grid.sheet)
        if at in grid.hidden_columns and at not in columns:
            columns[at] = column_letters(at), grid.place(line, column)
    remedy = "Unhide it if it belongs to the table, and delete it if not."
    if rows:
        found = f"Row {min(rows)} is hidden or filtered out."
        account.warn(HIDDEN_ROW, [rows[n] for n in sorted(rows)], found, "It was counted.", remedy)
    if columns:
        found = f"Column {listed(map(column_letters, columns))} is hidden."
        account.warn(HIDDEN_COLUMN, list(columns.values()), found, "It was read.", remedy)
    account.warn(
        STRUCK_THROUGH,
        list(struck.values()),
        "This cell is struck through.",
        "It was counted.",
        "Delete it if it no longer holds, and take the line off it if it does.",
    )


def warn_of_cells(
    grid: Grid,
    table: Table,
    positions: dict[str, int],
    key: str,
    scaled: Collection[str],
    account: Account,
) -> None:
    """A format that shows thousands matters only in the columns that may be `scaled`."""
    if grid.hidden_lines or grid.hidden_columns or grid.struck:
        labeled = zip(table.text(key), table.rows, strict=True)
        cells = [(label, line, at) for label, line in labeled for at in positions.values()]
        warn_of_hidden(grid, cells, account)
    _warn_of_merged_numbers(grid, table, positions, account)
    for column, at in positions.items() if grid.quirks else ():
        rows = defaultdict(list)
        for row, line in enumerate(table.rows):
            if quirk := grid.quirks.get(grid.spot(line, at)):
                rows[quirk].append(row)
        for quirk, (first, *rest) in rows.items():
            is_needless = (quirk == "percent sign" and column in table.in_percent) or (
                quirk == "scaled" and column not in scaled
            )
            if not is_needless:
                about = column, table.place(first, column)
                _warn_of_quirk(quirk, table.text(column)[first], about, len(rest), account)


def warn_of_any_quirks(grid: Grid, account: Account) -> None:
    """Warns of every such cell, for a grid in which any number may be read. A format that shows
    thousands matters only if a title says that the amounts are in them."""
    states_a_scale = any(scale_in(" ".join(row)) for row in grid.rows[:TITLE_ROWS])
    cells = defaultdict(list)
    for row, line in zip(grid.rows, grid.lines, strict=True) if grid.quirks else ():
        for at, text in enumerate(row):
            if quirk := grid.quirks.get(grid.spot(line, at)):
                cells[quirk].append((text, grid.place(line, at)))
    for quirk, ((text, place), *rest) in cells.items():
        if quirk != "scaled" or states_a_scale:
            _warn_of_quirk(quirk, text, (grid.sheet, place), len(rest), account)


def _warn_of_quirk(
    quirk: Quirk, text: str, about: tuple[str, Place], more: int, account: Account
) -> None:
    kind, *sentences = _QUIRKS[quirk]
    found, assumed, remedy = (each.format(text=text) for each in sentences)
    found += f" The same goes for {more:,} more of {about[0]}." if more else ""
    account.warn(kind, [about], found, assumed, remedy)


def _warn_of_merged_numbers(
    grid: Grid, table: Table, positions: dict[str, int], account: Account
) -> None:
    """Such a number shows in several rows, but only the first of them holds it."""
    rows = {line: row for row, line in enumerate(table.rows)} if grid.merged else {}
    columns = {grid.first_column + at: column for column, at in positions.items()}
    for area in grid.merged:
        if (
            area.left in columns
            and area.bottom > area.top
            and {area.top, area.bottom} <= rows.keys()
        ):
            column = columns[area.left]
            first, last = (table.text(column)[rows[line]] for line in (area.top, area.bottom))
            if is_number(first) and not last:
                account.warn(
                    MERGED_CELL,
                    [(column, table.place(rows[area.top], column))],
                    f"The cells {area} are merged.",
                    f"{first} was read for the first row, and the others were taken as empty.",
                    "Unmerge the cells, and fill in each row.",
                )


def warn_of_heads(
    heads: HeadRows, table: Table, positions: dict[str, int], unread: list[int], account: Account
) -> None:
    grid, line = heads.grid, heads.grid.lines[heads.main]
    missing = [name for name in heads.wanted.optional if name not in positions]
    taken = words_of(" ".join(positions))
    for at in unread if missing else ():
        head = heads.head(at)
        likeness, name = max((_resemblance(head, name, taken), name) for name in missing)
        if likeness >= UNREAD_COLUMN["likeness"]:
            account.warn(
                UNREAD_COLUMN,
                [(head, grid.place(line, at, head))],
                f"There is no column {name}, but there is one headed `{head}`.",
                "That column was not read.",
                f"Did you mean {name}? If so, add `columns: {{{name}: {head}}}` beside `file`.",
            )
    for column, at in positions.items():
        head, first = heads.head(at), next(filter(None, table.text(column)), "")
        if not is_number(first) or column in heads.wanted.keys or "%" in first:
            continue
        in_percent = column in table.in_percent
        if in_percent and _may_be_fractions(table.text(column)):
            account.warn(
                PERCENT,
                [(column, grid.place(line, at, column))],
                f"The head `{head}` says percent, but every number under it could be a fraction.",
                f"{first} was read as {first}%.",
                "Write each percentage with its % sign.",
            )
        elif says_percent(head) != in_percent:
            account.warn(
                PERCENT,
                [(column, grid.place(line, at, column))],
                f"The % in the head `{head}` may or may not be the column's unit.",
                f"{first} was read as {first}{'%' * in_percent}.",
                "Write each percentage with its % sign, or take the % from the head.",
            )
    for area in grid.merged:
        at = area.left - grid.first_column
        is_read = area.top <= line and area.bottom == grid.lines[heads.bottom]
        if is_read and area.right > area.left and at in positions.values():
            below = grid.rows[heads.bottom + 1 : heads.bottom + 20]
            if any(is_number(cell_in(row, at + 1)) for row in below):
                account.warn(
                    UNREAD_COLUMN,
                    [(heads.head(at), grid.place(area.top, at))],
                    f"The merged head {area} stands over more than one column of numbers.",
                    "Only the first was read.",
                    "Give each column a head of its own.",
                )


def _may_be_fractions(cells: Sequence[str]) -> bool:
    """Whether the cells could be fractions, such as loss ratios of 0.65 and 1.04. Changes of 0.5
    and 1.5 have too few places for that.

    >>> _may_be_fractions(["0.65", "1.04"]), _may_be_fractions(["0.5", "1.5"])
    (True, False)
    """
    filled = [cell for cell in cells if any(digit in cell for digit in "123456789")]
    are_small = all(re.fullmatch(r"[-+(]?[01]?([.,]\d+)?\)?", cell) for cell in filled)
    return are_small and any(re.search(r"^\D*0?[.,]\d\d", cell) for cell in filled)


def _resemblance(head: str, name: str, taken: set[str]) -> float:
    """Scores a head from 0 to 1. `taken` has the words of the columns that were already found, and
    sharing one of those counts for little.

    >>> [_resemblance(head, "gains_share", set()) > 0.7 for head in ("Capital Gains", "Rating")]
    [True, False]
    """
    ours, theirs = words_of(name), words_of(bare(head))
    telling = {word for word in ours - taken if len(word) > 3}
    alike = SequenceMatcher(None, name, column_key(head[:200])).ratio()
    shares_a_word = any(word[:4] == other[:4] for word in telling for other in theirs)
    is_part = bool(theirs) and len(name) > 3 and (ours <= theirs or theirs <= ours)
    return max(alike, 0.7 + alike / 10) if shares_a_word or is_part else alike

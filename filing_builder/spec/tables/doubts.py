"""Warnings about what a table's file holds besides the cells that were read."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from difflib import SequenceMatcher

from filing_builder.problems import Place, WarningKind, listed
from filing_builder.problems.catalog.tables import (
    HIDDEN_ROW,
    HIDDEN_SHEET,
    PERCENT,
    STORED_VALUE,
    UNITS,
    UNREAD_COLUMN,
)
from filing_builder.spec.tables.account import Account
from filing_builder.spec.tables.finding import Source
from filing_builder.spec.tables.grid import Area, Grid, Quirk, cell_in
from filing_builder.spec.tables.head_rows import HeadRows
from filing_builder.spec.tables.head_wording import bare, says_percent, words_of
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


def warn_of_cells(
    grid: Grid,
    cells: Iterable[tuple[str, str, int, int]],
    is_harmless: Callable[[Quirk, str], bool],
    account: Account,
) -> None:
    """Each of the `cells` that were read is given by its row's label, its column's name, its line
    and its position."""
    rows, quirks = dict[int, tuple[str, Place]](), defaultdict(list)
    by_line = dict(zip(grid.lines, grid.rows, strict=True))
    for label, name, line, column in cells if grid.hidden_lines or grid.quirks else ():
        in_file, _ = spot = grid.spot(line, column)
        if in_file in grid.hidden_lines:
            rows.setdefault(in_file, (label, Place(grid.file, in_file, grid.sheet)))
        if (quirk := grid.quirks.get(spot)) and not is_harmless(quirk, name):
            quirks[quirk, name].append((cell_in(by_line[line], column), grid.place(line, column)))
    remedy = "Unhide it if it belongs to the table, and name it under `leave_out` if not."
    found = f"Row {min(rows, default=0)} is hidden or filtered out."
    account.warn(HIDDEN_ROW, [rows[n] for n in sorted(rows)], found, "It was counted.", remedy)
    for (quirk, name), ((text, place), *rest) in quirks.items():
        kind, *sentences = _QUIRKS[quirk]
        found, assumed, remedy = (each.format(text=text) for each in sentences)
        found += f" The same goes for {len(rest):,} more of {name}." if rest else ""
        account.warn(kind, [(name, place)], found, assumed, remedy)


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
            found = (
                f"The head `{head}` says percent, but every number under it could be a fraction."
            )
        elif says_percent(head) != in_percent:
            found = f"The % in the head `{head}` may or may not be the column's unit."
        else:
            continue
        about, assumed = [(column, grid.place(line, at, column))], f"{first} was read as {first}"
        remedy = "Write each percentage with its % sign."
        account.warn(PERCENT, about, found, f"{assumed}{'%' * in_percent}.", remedy)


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
    sharing one of those counts for little. So does sharing `rate`.

    >>> [_resemblance(head, "gains_share", set()) > 0.7 for head in ("Capital Gains", "Rating")]
    [True, False]
    >>> [_resemblance(h, "current_rate", set()) > 0.7 for h in ("Rate Now, Current", "Loss Rate")]
    [True, False]
    """
    ours, theirs = words_of(name), words_of(bare(head))
    telling = {word for word in ours - taken - {"rate"} if len(word) > 3}
    alike = SequenceMatcher(None, name, column_key(head[:200])).ratio()
    shares_a_word = any(word[:4] == other[:4] for word in telling for other in theirs)
    is_part = bool(theirs) and len(name) > 3 and (ours <= theirs or theirs <= ours)
    return max(alike, 0.7 + alike / 10) if shares_a_word or is_part else alike

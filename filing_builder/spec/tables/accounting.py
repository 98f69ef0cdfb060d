"""What `check --verbose` says of how a table was found and read."""

from filing_builder.problems import Problems, listed
from filing_builder.problems.catalog.tables import UNREAD_COLUMN
from filing_builder.spec.tables import doubts
from filing_builder.spec.tables.account import Account
from filing_builder.spec.tables.body import Body, check_lengths
from filing_builder.spec.tables.faults import lines_of, runs_of
from filing_builder.spec.tables.finding import Source
from filing_builder.spec.tables.grid import (
    Grid,
    column_letters,
)
from filing_builder.spec.tables.head_rows import HeadRows
from filing_builder.spec.tables.heads import column_key
from filing_builder.spec.tables.table import Table
from filing_builder.spec.tables.turning import YearsAcross

_DELIMITERS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars"}


def opened_account(source: Source, grid: Grid, rivals: list[Grid], problems: Problems) -> Account:
    account = Account(problems, "/".join(filter(None, (source.name, source.sheet, source.range))))
    what = f"The sheet {grid.sheet} was read"
    if grid.on_pages:
        pages = sorted({page for page, _ in grid.on_pages.values()})
        what = f"It was read from page{'s' * bool(pages[1:])} {listed(pages, 100)}"
    elif not grid.sheet:
        what = f"It was read as text, with {_DELIMITERS[grid.delimiter]} between the cells"
    account.say(f"{what}, in the range {grid.area}." if grid.area else f"{what}.")
    for rival in rivals:
        why = "is hidden" if rival.hidden else "has the heads only under other names"
        account.say(f"The sheet {rival.sheet} was passed over, since it {why}.")
    doubts.warn_of_sheet(source, grid, rivals, account)
    return account


def account_for_turning(across: YearsAcross, account: Account) -> None:
    grid = across.grid
    heads, line = grid.rows[across.row], grid.lines[across.row]
    account.say(f"The years run across line {line}, so the rows were read as columns.")
    if grid.delimiter:
        check_lengths(grid, across.body, len(heads), account)
    strays = [(heads[at].strip() or "no head", grid.place(line, at)) for at in across.strays]
    account.warn(
        UNREAD_COLUMN,
        strays,
        f"Beside the years there are numbers under `{listed(head for head, _ in strays)}`.",
        "They were not read.",
        "If they are a year's, give them that year as their head.",
    )


def account_for_columns(
    heads: HeadRows, table: Table, body: Body, positions: dict[str, int], account: Account
) -> None:
    grid = heads.grid
    if not grid.origins:
        places = [grid.place(line) for line in grid.lines[: heads.bottom + 1]]
        for row, place in zip(grid.rows[: heads.top], places, strict=False):
            if "".join(row).strip():
                account.leave_out(place, "above the heads")
        account.say(f"The heads are on {lines_of(places[heads.top :])}.")
    described = [
        name if column_key(head := table.head(name)) == column_key(name) else f"{name} (`{head}`)"
        for name in positions
    ]
    account.say(f"Columns read: {listed(described, 100)}.")
    unread = [
        f"`{heads.head(at)}`"
        if heads.head(at)
        else f"column {column_letters(grid.first_column + at)}, which has no head"
        for at in range(len(heads.stacks))
        if at not in positions.values() and any(row[at].strip() for row in body.rows)
    ]
    if unread:
        account.say(
            f"Columns left out, since the exhibit does not use them: {listed(unread, 100)}."
        )
    if len(table):
        where = "" if grid.origins else f", on {runs_of(table.rows)}"
        account.say(f"Rows read: {len(table):,}{where}.")

"""From a file's name to a table: the sheet, the heads, and the rows of data below them."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from filing_builder.problems import Place, Problems, listed, refuse
from filing_builder.spec.folder import Folder
from filing_builder.spec.tables.decoding import decode
from filing_builder.spec.tables.grid import Grid
from filing_builder.spec.tables.heads import Wanted
from filing_builder.spec.tables.notation import number_reader
from filing_builder.spec.tables.table import Table
from filing_builder.spec.tables.text_files import text_grid
from filing_builder.spec.tables.totals import without_totals
from filing_builder.spec.tables.workbooks import XLS, XLSX, sheet_grids
from filing_builder.values.years import parse_year

_REMARK = re.compile(r"#( |$)|(sources?|notes?)\b|\*+ ", re.IGNORECASE)
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'(\d+)""")  # how spreadsheets guard a leading zero


class Source(NamedTuple):
    """Where a table is."""

    folder: Folder
    name: str
    named_at: Place
    sheet: str | None = None
    range: str | None = None
    encoding: str | None = None


def read_table(
    source: Source,
    problems: Problems,
    keys: Sequence[str],
    required: Sequence[str] = (),
    optional: Sequence[str] = (),
    not_summed: Sequence[str] = (),
    *,
    also_called: Mapping[str, Sequence[str]] | None = None,
    others: bool = False,
    blanks: bool = False,
) -> Table:
    """The `keys` tell the rows apart. A Total row is not checked in the columns `not_summed`."""
    wanted = Wanted([*keys, *required], optional, False, also_called or {}, others)
    summed = [column for column in (*required, *optional) if column not in not_summed]
    table = table_in(find_grid(source, wanted), wanted, keys, problems, summed)
    return _with_unfilled_rows_told(each_key_once(table, keys), keys, () if blanks else required)


def find_grid(source: Source, wanted: Wanted) -> Grid:
    """Of a workbook with no sheet named, the one sheet that has the heads."""
    folder, name, named_at, sheet, cell_range, encoding = source
    content, file = folder.read(name, named_at), folder.shown(name)
    if content.startswith((XLSX, XLS)):
        grids = sheet_grids(content, file, sheet, named_at)
    elif sheet:
        raise refuse(named_at, f"{name} is not a workbook.", "Remove `sheet`.")
    else:
        grids = [text_grid(decode(content, Place(file), encoding), file, wanted.likeness)]
    if cell_range:
        grids = [grid.within(cell_range, named_at) for grid in grids]
    fitting = [grid for grid in grids if wanted.found_in(grid)]
    if len(fitting) > 1:
        found = (
            f"The sheets {listed(grid.sheet for grid in fitting)} of {name} all have these heads."
        )
        raise refuse(named_at, found, f"Name one: {{file: {name}, sheet: {fitting[0].sheet}}}.")
    return (fitting or grids)[0]


def table_in(
    grid: Grid, wanted: Wanted, keys: Sequence[str], problems: Problems, summed: Sequence[str] = ()
) -> Table:
    head = wanted.likeliest_row(grid)
    positions = wanted.columns(grid, head)
    rows, lines = _data_rows(grid, head, problems)
    columns = {name: [row[at].strip() for row in rows] for name, at in positions.items()}
    for key in keys:
        plain = {text: _plain_key(text, key) for text in set(columns[key])}
        columns[key] = [plain[text] for text in columns[key]]
    labels = [
        next((columns[key][n] for key in keys if columns[key][n]), "") or row[0].strip()
        for n, row in enumerate(rows)
    ]
    table = Table(
        columns,
        lines,
        lambda line, column: grid.place(line, positions.get(column or ""), column or ""),
        problems,
        number_reader(grid.delimiter, chain(*columns.values())),
        frozenset(name for name, at in positions.items() if "%" in grid.rows[head][at]),
        stored=bool(grid.sheet),
        others=tuple(n for n in positions if n not in (*wanted.required, *wanted.optional)),
    )
    return without_totals(table, labels, summed)


def _with_unfilled_rows_told(table: Table, keys: Sequence[str], required: Sequence[str]) -> Table:
    """Rows with nothing but their keys, as `roll` leaves them, make one problem between them."""
    rows = [
        row
        for row, cells in enumerate(zip(*map(table.text, required), strict=True))
        if not any(cells)
    ]
    if rows:
        key = "year" if "year" in keys else keys[0]
        which = f"{key} {listed(dict.fromkeys(table.text(key)[row] for row in rows))}"
        found = f"There is no {required[0] if len(required) == 1 else 'data'} for {which}"
        found += f", in {len(rows):,} rows from here on." if rows[1:] else "."
        table.problems.add(table.place(rows[0]), found, "Fill it in, with 0 or a dash for zero.")
    return replace(table, unfilled=frozenset(table.rows[row] for row in rows))


def _plain_key(text: str, column: str) -> str:
    if guarded := _KEPT_AS_TEXT.fullmatch(text):
        return guarded[1] or guarded[2] or ""
    if column.endswith("year") and (year := parse_year(text)):
        return str(year)
    return " ".join(text.split())


def _data_rows(grid: Grid, head: int, problems: Problems) -> tuple[list[list[str]], list[int]]:
    """Without empty rows, remarks and repeated heads, and each as long as the head."""
    heads = grid.rows[head]
    below = list(zip(grid.rows, grid.lines, strict=True))[head + 1 :]
    usual = Counter(len(row) for row, _ in below if row).most_common(1)
    rows, lines = [], []
    for row, line in below:
        whole = "".join(row).strip()
        if not whole or row == heads:
            continue
        if _REMARK.match(whole) and (whole[0] == "#" or whole in map(str.strip, row)):
            continue
        if (
            grid.delimiter
            and len(row) > len(heads)
            and ("".join(row[len(heads) :]).strip() or len(row) != usual[0][0])
        ):
            problems.add(
                grid.place(line),
                f"This row has {len(row)} cells under {len(heads)} heads.",
                'Put quotes around a value that has commas, as in "1,250,000".',
            )
        rows.append(row if len(row) >= len(heads) else row + [""] * (len(heads) - len(row)))
        lines.append(line)
    return rows, lines


def each_key_once(table: Table, keys: Sequence[str]) -> Table:
    seen: dict[tuple[str, ...], int] = {}
    for row, identity in enumerate(zip(*map(table.text, keys), strict=True)):
        if not all(identity):
            key = keys[identity.index("")]
            table.problems.add(table.place(row, key), f"The row has no {key}.", "Fill it in.")
        elif (first := seen.setdefault(identity, row)) != row:
            named = ", ".join(f"{key} {text}" for key, text in zip(keys, identity, strict=True))
            found = f"The row for {named} repeats line {table.place(first).line}."
            table.problems.add(table.place(row), found, "Keep one of them.")
    return table if len(seen) == len(table) else table.select(list(seen.values()))

"""The cells that tell a table's rows apart."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from filing_builder.problems import listed
from filing_builder.problems.catalog.tables import ERROR_LABEL, LEADING_ZEROS
from filing_builder.spec.tables.account import Account
from filing_builder.spec.tables.declared import how_to_choose
from filing_builder.spec.tables.faults import lines_of
from filing_builder.spec.tables.request import Request
from filing_builder.spec.tables.table import Table
from filing_builder.spec.tables.vocabulary import ERROR
from filing_builder.values.counts import counted
from filing_builder.values.years import parse_year

_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'(\d+)""")  # how spreadsheets guard a leading zero
_TRIANGLE_REMEDY = (
    "Keep one row for each year. If this is a triangle, with a row for each year and age, give "
    "the exhibit `kind: development`."
)


def plain_keys(cells: list[str]) -> list[str]:
    def plain(text: str) -> str:
        if guarded := _KEPT_AS_TEXT.fullmatch(text):
            return guarded[1] or guarded[2] or ""
        return " ".join(text.split())

    texts = {text: plain(text) for text in set(cells)}
    return [texts[text] for text in cells]


def with_plain_years(table: Table, request: Request) -> Table:
    """`PY 2019` becomes 2019. In the filer's own table, `2021` and `2021 (a)` may be two rows."""
    if not (key := request.wanted.year_key):
        return table
    cells = table.text(key)
    years = {text: str(parse_year(text) or text) for text in set(cells)}
    written = {year: text for text, year in years.items() if text != year}
    if not written or (
        request.is_own and not request.keys[1:] and len(set(years.values())) < len(years)
    ):
        return table
    columns = table.columns | {key: [years[text] for text in cells]}
    return replace(table, columns=columns, written={**table.written, key: written})


def each_key_once(table: Table, request: Request, account: Account) -> Table:
    keys = request.keys
    identities = list(zip(*map(table.text, keys), strict=True))
    for key in keys:
        _warn_of_leading_zeros(table, key, account)
        _warn_of_errors(table, key, account)
    if len(set(identities)) == len(table) and all(all(table.text(key)) for key in keys):
        return table
    seen: dict[tuple[str, ...], int] = {}
    repeats, unnamed = [], defaultdict(list)
    for row, identity in enumerate(identities):
        if not all(identity):
            unnamed[keys[identity.index("")]].append(row)
        elif seen.setdefault(identity, row) != row:
            repeats.append(row)
    for key, rows in unnamed.items():
        table.report(key, ((row, f"The row has no {key}.", "Fill it in.") for row in rows))
    if repeats:
        identity, remedy = identities[repeats[0]], "Keep one of them."
        named = ", ".join(f"{key} {text}" for key, text in zip(keys, identity, strict=True))
        found = f"The row for {named} repeats line {table.place(seen[identity]).line}."
        if more := repeats[1:]:
            lines = lines_of(map(table.place, more))
            found += f" Rows are repeated {counted(len(more), 'more time')}, on {lines}."
            remedy = f"Keep one row for each {listed(keys)}."
        if request.is_own and list(keys) == [request.wanted.year_key]:
            remedy = _TRIANGLE_REMEDY
        others = {head: alone().text(head) for head, alone in table.unread.items()}
        remedy = f"{remedy} {how_to_choose(others, seen[identity], repeats[0])}".strip()
        table.problems.add(table.place(repeats[0]), found, remedy)
    return table.select(list(seen.values()))


def _warn_of_errors(table: Table, key: str, account: Account) -> None:
    for error in sorted(filter(ERROR.fullmatch, set(table.text(key)))):
        account.warn(
            ERROR_LABEL,
            [(error, table.place(table.text(key).index(error), key))],
            f"The {key} of this row is `{error}`, which is a spreadsheet's error.",
            "It was taken for the row's name.",
            "Fix the formula in the spreadsheet, recalculate and save it again.",
        )


def _warn_of_leading_zeros(table: Table, key: str, account: Account) -> None:
    cells = table.text(key)
    distinct = set(cells)
    spellings: dict[str, set[str]] = defaultdict(set)
    for code in distinct:
        if code[:1] == "0" and code[1:2].isdigit():
            spellings[code.lstrip("0") or "0"] |= {code, *({code.lstrip("0") or "0"} & distinct)}
    if twins := sorted(sorted(codes) for codes in spellings.values() if len(codes) > 1):
        rows = {code: row for row, code in reversed(list(enumerate(cells)))}
        account.warn(
            LEADING_ZEROS,
            [(codes[0], table.place(rows[codes[-1]], key)) for codes in twins],
            f"The codes {' and '.join(twins[0])} differ only by leading zeros.",
            "They were taken for different codes.",
            "If they are one code, write it one way. A spreadsheet drops the zeros unless the "
            "column is formatted as text.",
        )


def with_unfilled_rows_told(table: Table, keys: Sequence[str], required: Sequence[str]) -> Table:
    """Rows with nothing but their keys, as `roll` leaves them, make one problem between them."""
    if not required or all(table.text(required[0])):
        return table
    cells = zip(*map(table.text, required), strict=True)
    rows = [row for row, texts in enumerate(cells) if not any(texts)]
    if rows:
        key = "year" if "year" in keys else keys[0]
        which = f"{key} {listed(dict.fromkeys(table.text(key)[row] for row in rows))}"
        what = required[0] if required[0].isidentifier() else table.head(required[0])
        found = f"There is no {'data' if required[1:] else what} for {which}"
        found += f", in {len(rows):,} rows from here on." if rows[1:] else "."
        table.problems.add(table.place(rows[0]), found, "Fill it in, with 0 for zero.")
    return replace(table, unfilled=frozenset(table.rows[row] for row in rows))

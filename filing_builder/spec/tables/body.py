"""The rows of data below a table's heads, without the rows that are something else."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from filing_builder.problems.catalog.tables import ROW_LEFT_OUT, SPLIT_NUMBER
from filing_builder.spec.tables.account import Account
from filing_builder.spec.tables.column_numbers import without_column_numbers
from filing_builder.spec.tables.faults import report_together
from filing_builder.spec.tables.grid import Grid, Row, cell_in
from filing_builder.spec.tables.head_rows import HeadRows
from filing_builder.spec.tables.head_wording import scale_in
from filing_builder.spec.tables.summary_names import TOTAL
from filing_builder.values.numbers import is_number
from filing_builder.values.years import parse_year

_REMARK = re.compile(r"#( |$)|(sources?|notes?)\b|\*+ ", re.IGNORECASE)
_RULE = re.compile(r"[-=_`~–— ]+")
_FOOTNOTE = re.compile(r"([*†‡¹²³⁴]+|[(\[]\w[)\]]) ?[^\W\d]", re.IGNORECASE)
_COUNT = re.compile(
    r"# (of \w|(\w+ )?(claims|cases|policies|risks|employees|workers|insureds|accidents)\b)", re.I
)
_HEAD_OF_WORDS = re.compile(r"comment|note|remark|descri|source|memo|explan|status", re.IGNORECASE)
_QUOTES_REMEDY = 'Put quotes around a value that has commas, as in "1,250,000".'


class Body(NamedTuple):
    rows: list[list[str]]  # each at least as long as the heads
    lines: list[int]
    notes: list[Row]


def body_of(heads: HeadRows, positions: dict[str, int], account: Account) -> Body:
    grid, keys = heads.grid, [positions[key] for key in heads.wanted.keys]
    head_rows, width = grid.rows[heads.top : heads.bottom + 1], len(heads.stacks)
    amounts = [at for at in positions.values() if at not in keys]
    data: list[Row] = []
    notes, marked = [], []
    for row, line in zip(
        grid.rows[heads.bottom + 1 :], grid.lines[heads.bottom + 1 :], strict=True
    ):
        if not (whole := "".join(row).strip()):
            continue
        if row in head_rows:
            account.leave_out(grid.place(line), "the heads again")
        elif _RULE.fullmatch(whole) and not any(len(cell_in(row, at)) in (1, 2) for at in keys):
            account.leave_out(grid.place(line), "a ruled line")
        elif whole[0].isdigit() or not _is_note(whole, row, keys):
            data.append((row, line))
        else:
            notes.append((row, line))
            if whole not in map(str.strip, row) and any(
                is_number(cell_in(row, n)) for n in amounts
            ):
                marked.append((next(c.strip() for c in row if c.strip()), grid.place(line)))
    foot = _start_of_footnotes(data, positions.get(heads.wanted.year_key or ""))
    data, notes = data[:foot], notes + data[foot:]
    for _, line in notes:
        account.leave_out(grid.place(line), "a note")
    account.warn(
        ROW_LEFT_OUT,
        marked,
        f"The row `{marked[0][0] if marked else ''}` has numbers, but starts with #.",
        "It was taken for a note, and is not counted.",
        "If it is data, take the # from its name. If not, delete it.",
    )
    data = without_column_numbers(data, heads, keys, account)
    if grid.delimiter and not grid.origins:
        check_lengths(grid, data, width, account)
    if grid.delimiter == "," and not grid.origins:
        _check_commas(heads, data, positions, account)
    rows = [row if len(row) >= width else row + [""] * (width - len(row)) for row, _ in data]
    lines = [line for _, line in data]
    if keys[1:] and grid.merged:
        rows = _with_merged_keys(grid, rows, lines, keys)
    return Body(rows, lines, notes)


def _is_note(whole: str, row: list[str], keys: Sequence[int]) -> bool:
    """`# of claims` with numbers beside it is not one."""
    if not _REMARK.match(whole):
        return False
    if whole in map(str.strip, row):
        return True
    if re.match(r"\w+:", whole):
        return not any(map(is_number, row))
    is_count = _COUNT.match(whole) and all(cell_in(row, at) for at in keys)
    return whole[0] == "#" and not (is_count and any(map(is_number, row)))


def _start_of_footnotes(data: Sequence[Row], year_column: int | None) -> int:
    """A footnote is a lone cell of words at the foot, such as `(a) Estimated`.

    Below a Total, any words are taken for one, and below years any phrase is. Elsewhere a few words
    may name a row that has yet to be filled in.
    """
    lone: list[str] = []
    for row, _ in reversed(data):
        first, *rest = (cell.strip() for cell in row if cell.strip())
        if rest and TOTAL.fullmatch(first):
            return len(data) - len(lone)
        if rest or is_number(first) or parse_year(first):
            break
        lone.append(first)
    if year_column is not None and len(lone) < len(data):
        is_below_years = parse_year(cell_in(data[-len(lone) - 1][0], year_column))
        if is_below_years and all(text[0].isalpha() and text.count(" ") > 1 for text in lone):
            return len(data) - len(lone)
    return len(data) - len(list(takewhile(_reads_as_a_footnote, lone)))


def _reads_as_a_footnote(text: str) -> bool:
    is_sentence = text.count(" ") > 3 and text.endswith(".")
    return bool(_FOOTNOTE.match(text) or scale_in(text) or is_sentence)


def check_lengths(grid: Grid, data: Sequence[Row], width: int, account: Account) -> None:
    """Empty cells beyond the heads are harmless only if most rows have them."""
    usual = Counter(len(row) for row, _ in data).most_common(1)
    report_together(
        account.problems,
        (
            (
                grid.place(line),
                f"This row has {len(row)} cells under {width} heads.",
                _QUOTES_REMEDY,
            )
            for row, line in data
            if len(row) > width and ("".join(row[width:]).strip() or len(row) != usual[0][0])
        ),
    )


def _check_commas(
    heads: HeadRows, data: Sequence[Row], positions: dict[str, int], account: Account
) -> None:
    """An unquoted 1,200 pushes the cells after it along. The row may still fit under the heads,
    if its last number lands in a column that is for words or that other rows do not reach."""
    keys, width = {positions[key] for key in heads.wanted.keys}, len(heads.stacks)
    amounts = sorted(set(positions.values()) - keys)
    required = max(positions[name] for name in heads.wanted.required)
    lengths = Counter(len(row) for row, _ in data)
    is_triangle = heads.wanted.others or len(lengths) > 2
    spilled: dict[int, list[str]] = {}
    for at in range(required + 1, width):
        is_read = at in amounts
        is_for_words = not heads.head(at) or _HEAD_OF_WORDS.search(heads.head(at))
        stop_short = sum(count for length, count in lengths.items() if length <= at)
        if is_read and (is_triangle or 2 * stop_short <= len(data)):
            continue
        reached = [(row, line) for row, line in data if cell_in(row, at)]
        if stop_short or is_for_words or 2 * len(reached) <= len(data):
            spilled |= {
                line: row
                for row, line in reached
                if is_number(row[at]) or (len(row) == at + 1 and 2 * stop_short > len(data) > 2)
            }
    doubts = [
        (cell_in(row, min(keys, default=0)), line, f"{row[at].strip()},{row[after].strip()}")
        for line, row in sorted(spilled.items())
        if len(row) <= width
        for at, after in [
            next((p for p in pairwise(range(len(row))) if _splits(row, p, keys)), (0, 0))
        ]
        if after and amounts and at <= amounts[-1]
    ]
    account.warn(
        SPLIT_NUMBER,
        [(key, heads.grid.place(line)) for key, line, _ in doubts],
        f"This row is longer than expected, and `{doubts[0][2] if doubts else ''}` in it may be "
        "one number.",
        "It was read as two cells.",
        _QUOTES_REMEDY,
    )


def _splits(row: list[str], pair: tuple[int, int], keys: set[int]) -> bool:
    before, after = pair
    return before not in keys and bool(
        re.fullmatch(r"[-($ ]*[1-9]\d{0,2},\d{3}(\.\d+)?\)? *", f"{row[before]},{row[after]}")
    )


def _with_merged_keys(
    grid: Grid, rows: list[list[str]], lines: list[int], keys: Sequence[int]
) -> list[list[str]]:
    """A class whose cell is merged down the rows of its years belongs to each of those rows."""
    by_line = {line: list(row) for row, line in zip(rows, lines, strict=True)}
    for area in grid.merged:
        if (at := area.left - grid.first_column) in keys and area.top in by_line:
            for line in range(area.top + 1, min(area.bottom, lines[-1]) + 1):
                if line in by_line:
                    by_line[line][at] = by_line[area.top][at]
    return list(by_line.values())

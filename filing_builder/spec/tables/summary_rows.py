"""Finds the rows whose labels suggest a total or an average."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from filing_builder.spec.tables.request import Request
from filing_builder.spec.tables.table import Table
from filing_builder.spec.tables.vocabulary import (
    AVERAGE,
    SUBTOTAL,
    TOTAL,
    SummaryName,
    summary_name,
)
from filing_builder.values.years import parse_year

_UNLABELED = SummaryName(False, False, False)


class Candidate(NamedTuple):
    label: str  # empty for a row that has numbers and no words
    name: SummaryName
    within: tuple[str, ...]  # the keys that it shares with the rows that it may cover
    is_never_data: bool
    is_data: bool = False  # It is counted, though a subtotal beside it may not cover it.


def candidates(
    table: Table, request: Request, words_beside: Mapping[str, Sequence[str]], typed: bool
) -> dict[int, Candidate]:
    """By row. A label may be in a key's column, or beside a key that is empty or a code."""
    keys = {key: _names_among_keys(table, request, key) for key in request.keys}
    beside = [(cells, _names(cells, head)) for head, cells in words_beside.items()]
    # A column that says Total in most rows tells what the numbers are.
    beside = [(c, names) for c, names in beside if 2 * sum(map(names.__contains__, c)) <= len(c)]
    columns = [(table.text(key), names) for key, names in keys.items()]
    rows = {row for cells, names in columns + beside for row, c in enumerate(cells) if c in names}
    year, is_summed, found = request.wanted.year_key, request.summed_in(table), {}
    has_codes = {key: _has_codes(table.text(key), names) for key, names in keys.items()}
    foot = len(table)
    for row in sorted(rows, reverse=True):
        open_keys = [key for key, names in keys.items() if table.text(key)[row] in names]
        labels = ((c[row], names[c[row]]) for c, names in columns + beside if c[row] in names)
        label, name = next((each for each in labels if each[0]), ("", _UNLABELED))
        if not open_keys:
            if name.says_total_or_average and not (year and parse_year(table.text(year)[row])):
                found[row] = Candidate(label, name._replace(says_nothing_else=False), (), False)
            continue
        key = next((key for key in open_keys if table.text(key)[row]), open_keys[0])
        is_plain = TOTAL.fullmatch(label) or AVERAGE.fullmatch(label)
        foot -= bool(is_plain and row == foot - 1 and not typed)
        is_never_data = (
            row >= foot
            or TOTAL.fullmatch(label)
            or (SUBTOTAL.fullmatch(label) and is_summed)
            or (name.says_nothing_else and not request.is_own and key in (year, "class"))
        )
        # Among names, Average may be a grade between Good and Poor, and All Terrain a category.
        is_grade = label.lower() in ("average", "avg")
        is_category = label and not (name.says_nothing_else or name.says_total_or_average)
        is_data = not (is_never_data or has_codes[key]) and bool(is_grade or is_category)
        within = tuple(key for key in keys if key not in open_keys)
        found[row] = Candidate(label, name, within, bool(is_never_data), is_data)
    return dict(reversed(found.items()))


def _names(cells: Sequence[str], head: str, years: Collection[int] = ()) -> dict[str, SummaryName]:
    names = ((text, summary_name(text, head, years)) for text in set(cells) if not text.isdigit())
    return {text: name for text, name in names if name}


def _names_among_keys(table: Table, request: Request, key: str) -> dict[str, SummaryName]:
    cells, is_year = table.text(key), key == request.wanted.year_key
    names = _names(cells, key, set(filter(None, map(parse_year, set(cells) if is_year else ()))))
    has_amounts = request.is_own or request.summed_in(table)
    if request.keys[1:] and not (has_amounts or is_year or key == "class"):
        # Such a table may have keys like `all` and `total`, as Table V does.
        names = {t: n for t, n in names.items() if key == request.keys[0] and TOTAL.fullmatch(t)}
    return names | {"": _UNLABELED}


def _has_codes(cells: Sequence[str], names: Collection[str]) -> bool:
    """Whether the other rows have years or codes, and not names."""
    others = [text for text in cells[:200] if text not in names]
    return any(map(parse_year, others)) or all(text[0].isdigit() for text in others)

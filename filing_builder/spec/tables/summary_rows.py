"""Finds the rows whose labels, in any column, suggest a total or an average."""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from filing_builder.spec.tables.request import Request
from filing_builder.spec.tables.table import Table
from filing_builder.spec.tables.vocabulary import (
    AVERAGE,
    MAY_BE_NAMED,
    TOTAL,
    SummaryName,
    summary_name,
)
from filing_builder.values.years import parse_year

_UNLABELED = SummaryName(False, False, False)


class Candidate(NamedTuple):
    row: int
    label: str  # empty for a row that has numbers and no words
    name: SummaryName
    within: tuple[str, ...]  # the keys that it shares with the rows that it may cover
    among_codes: bool  # the other rows have years or codes in that column, and not names
    cannot_be_data: bool  # the exhibit takes nothing but years or classes there
    is_beside: bool = False  # it has a key of its own, and the label is in another column

    @property
    def is_plain(self) -> bool:
        is_first = not self.is_beside
        return is_first and bool(TOTAL.fullmatch(self.label) or AVERAGE.fullmatch(self.label))


def candidates(
    table: Table, request: Request, words_beside: Mapping[str, Sequence[str]]
) -> dict[int, Candidate]:
    keys = {key: _KeyColumn(table, request, key) for key in request.keys}
    beside = {head: _names(cells, head) for head, cells in words_beside.items()}
    rows = {row for key in keys.values() for row in key.rows()}
    for head, cells in words_beside.items():
        named = [row for row, cell in enumerate(cells) if cell in beside[head]]
        # A column that says Total in most rows tells what the numbers are.
        rows.update(named if 2 * len(named) <= len(cells) else ())
    found = {}
    for row in sorted(rows):
        open_keys = [key for key in keys.values() if not key.cells[row] or key.name_at(row)]
        within = tuple(key.name for key in keys.values() if key not in open_keys)
        labels = [(key.cells[row], key.name_at(row)) for key in open_keys]
        labels += [(cells[row], beside[h].get(cells[row])) for h, cells in words_beside.items()]
        label, name = next(((text, name) for text, name in labels if name), ("", _UNLABELED))
        if open_keys:
            key = next((key for key in open_keys if key.cells[row]), open_keys[0])
            found[row] = Candidate(row, label, name, within, key.has_codes, key.takes_no_names)
        elif name.says_total_or_average and not any(
            key.has_years and parse_year(key.cells[row]) for key in keys.values()
        ):
            found[row] = Candidate(row, label, name, (), False, False, is_beside=True)
    return found


def _names(cells: Sequence[str], head: str, years: Collection[int] = ()) -> dict[str, SummaryName]:
    distinct = set(cells)
    if not MAY_BE_NAMED.search("\n".join(text for text in distinct if not text.isdigit()).lower()):
        return {}
    names = ((text, summary_name(text, head, years)) for text in distinct)
    return {text: name for text, name in names if name}


class _KeyColumn:
    def __init__(self, table: Table, request: Request, name: str) -> None:
        self.name, self.cells = name, table.text(name)
        sample = list(dict.fromkeys(self.cells[:200]))
        is_year = name == request.wanted.year_key
        years = set(filter(None, map(parse_year, set(self.cells) if is_year else ())))
        self.has_years = bool(years)
        self.takes_no_names = not request.is_own and (is_year or name == "class")
        self.names = _names(self.cells, name, years)
        if (
            not (request.is_own or self.takes_no_names or request.summed_in(table))
            and request.keys[1:]
        ):
            # Such a table may have keys like `all` and `total`, as Table V does.
            is_first = name == request.keys[0]
            self.names = {t: n for t, n in self.names.items() if is_first and TOTAL.fullmatch(t)}
        others = [text for text in sample if text and text not in self.names]
        self.has_codes = self.has_years or bool(others and all(t[0].isdigit() for t in others))

    def name_at(self, row: int) -> SummaryName | None:
        return self.names.get(self.cells[row])

    def rows(self) -> list[int]:
        if not self.names and all(self.cells):
            return []
        return [row for row, cell in enumerate(self.cells) if not cell or cell in self.names]

"""A figure of which a filing has only one, but which differs between its pages or its files."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

from filing_builder.auditing.editions import Editions
from filing_builder.auditing.formula_text import at_end_of
from filing_builder.auditing.printed import NOISE, figure_within, hidden, is_judgment
from filing_builder.pdf_pages.reading.content import Cell, Page, Row

CHECK = "named figure"
# A company has one of each of these. It may have one of the others for each tier or coverage.
_ONLY_ONE = r"expense constant|maximum minimum premium|minimum premium multipl\w+|split point"
_OTHERS = (
    r"(?:loss cost|tax) multiplier|(?:permissible|expected|target) loss(?: and \w+)? ratio"
    r"|(?:overall|indicated|selected)[\w %]{0,24} (?:change|impact)|rate impact"
    r"|profit (?:and contingenc\w+ )?provision|accident limitation|loss conversion factor"
)
_NAMED = re.compile(rf"\b(?:{_ONLY_ONE}|{_OTHERS})\b")
_IN_A_SENTENCE = re.compile(
    rf"(?:^|\b(?:the|our) )((?:proposed )?(?:{_ONLY_ONE}|{_OTHERS}))(?: is| will be|:) "
    r"([-+]?\$?\d[\d,]*(?:\.\d+)?%?)(?=[.,;]?$|[.;] |, (?:against|compared|up|down|which) )",
    re.IGNORECASE,
)
_COMPANY = re.compile(
    r"(?:[A-Z][\w&.'-]* ){1,6}(?:Company|COMPANY|Co\.)(?: (?:of|OF)(?: the)? \w+)?"
)
_FILLER = re.compile(r"\b(the|proposed|applicable .*|in accordance .*)\b|[^a-z ]")
_OF_ANOTHER = re.compile(
    r"\b(current|prior|previous|present|last|as filed|superseded|countrywide)\b", re.IGNORECASE
)
# "For federal classes, the tax multiplier is" speaks of a part of the filing.
_OF_A_PART = re.compile(r"\b(for|in|under|with|without|if|excluding|before)\b[^.]*$", re.IGNORECASE)


Form = dict[str, float | None]  # the labeled figures of one table


class _Mention(NamedTuple):
    file: Editions
    label: str
    cell: Cell
    companies: frozenset[str]  # those that its page names
    form: Form


@dataclass
class NamedFigures:
    mentions: dict[str, list[_Mention]] = field(default_factory=lambda: defaultdict(list))

    def note(self, page: Page, file: Editions) -> None:
        if found := list(_named_on(page)):
            names = (name for line in page.lines for name in _COMPANY.findall(line.text))
            companies = frozenset(name.lower().removeprefix("the ") for name in names)
            for label, cell, form in found:
                self.mentions[_key(label)].append(_Mention(file, label, cell, companies, form))

    def check(self) -> None:
        for key, mentions in self.mentions.items():
            if _varies_by_design(mentions, is_only_one=bool(re.search(_ONLY_ONE, key))):
                continue
            counts = Counter(each.cell.value for each in mentions)
            firsts: list[_Mention] = []
            for each in sorted(mentions, key=lambda each: -counts[each.cell.value]):
                if first := next((f for f in firsts if _are_of_one_filing(f, each)), None):
                    _compare(each, first)
                else:
                    firsts.append(each)


def _key(label: str) -> str:
    return " ".join(_FILLER.sub(" ", label.lower()).split())


def _named_on(page: Page) -> Iterator[tuple[str, Cell, Form]]:
    for table in page.tables:
        if _OF_ANOTHER.search(table.heading) or any(
            _OF_ANOTHER.match(t.text) for t in table.titles
        ):
            continue
        for row in table.rows:
            if _NAMED.search(row.label.lower()) and (cell := _proposed(row)):
                formula = at_end_of(row.label)
                label = row.label.removesuffix(formula.printed if formula else "").strip(" =:.")
                is_past = _OF_ANOTHER.search(" ".join((cell.column.head, *row.sections)))
                if cell.value and not (is_past or is_judgment(cell) or _is_a_page(cell)):
                    form = {_key(r.label): c.value for r in table.rows if (c := _proposed(r))}
                    yield label, cell, form
    for passage in page.passages:
        for found in _IN_A_SENTENCE.finditer(passage.text):
            cell = figure_within(passage, found[2])
            if cell.value is not None and not _OF_A_PART.search(passage.text, 0, found.start()):
                yield found[1], cell, {}


def _is_a_page(cell: Cell) -> bool:
    """A table of contents has the same names, beside small whole numbers."""
    return cell.text.isdigit() and (int(cell.text) < 50 or "page" in cell.column.head.lower())


def _proposed(row: Row) -> Cell | None:
    """Its only figure, or the one that stands beside the current one."""
    cells = row.figures
    if cells[1:]:
        cells = [cell for cell in cells if cell.column.head.lower() == "proposed"]
    return cells[0] if len(cells) == 1 else None


def _are_of_one_filing(one: _Mention, other: _Mention) -> bool:
    is_one_year = len({one.file.year, other.file.year} - {None}) < 2
    small, large = sorted((one.companies, other.companies), key=len)
    return is_one_year and small <= large


def _varies_by_design(mentions: list[_Mention], is_only_one: bool) -> bool:
    """It does if one page has several, or if a form is filled in again with another value."""
    seen: dict[object, set[float | None]] = defaultdict(set)
    for each in mentions:
        seen[id(each.file), each.cell.page].add(each.cell.value)
    forms = {each.cell.value: each.form for each in mentions}.values()
    if not is_only_one and any(_is_one_form(*pair) for pair in combinations(forms, 2)):
        return True
    is_by_company = len({each.companies for each in mentions} - {frozenset()}) > 1
    differs = len({each.cell.value for each in mentions if each.companies}) > 1
    return any(len(values) > 1 for values in seen.values()) or (
        is_by_company and differs and not is_only_one
    )


def _is_one_form(one: Form, other: Form) -> bool:
    differing = [label for label in one.keys() & other.keys() if one[label] != other[label]]
    return len(differing) > 1 or (len(one) > 1 and one.keys() == other.keys())


def _compare(each: _Mention, first: _Mention) -> None:
    cell, other, ledger = each.cell, first.cell, each.file.ledger
    value, usual = cell.value or 0, other.value or 0
    room = max(hidden(cell), hidden(other)) + NOISE
    as_factor = ("%" in cell.text) - ("%" in other.text)  # One may print +5% and the other 1.05.
    if abs(value - usual) <= room or abs(value + as_factor - usual) <= room:
        ledger.holds(CHECK)
    elif not as_factor:
        where = "" if first.file is each.file else f" of {first.file.ledger.file}"
        message = (
            f"“{each.label}” is printed as {cell.text}, but as {other.text} on page "
            f"{other.page}{where}."
        )
        ledger.fails(CHECK, cell, other.text, message)

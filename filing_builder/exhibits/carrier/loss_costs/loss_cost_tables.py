"""Reads the current and the proposed loss costs, and lines their classes up."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from filing_builder.drafting.rows import Rows
from filing_builder.exhibits.carrier.classes import A_RATED, ClassList, RatingClass, Standing
from filing_builder.exhibits.carrier.loss_costs.class_details import (
    DETAILS,
    add_details,
    open_class_table,
)
from filing_builder.exhibits.carrier.loss_costs.keys import ClassTables
from filing_builder.problems import InputError, Place, Problems, listed, refuse
from filing_builder.problems.catalog.manual import (
    CODE_WITH_LETTERS,
    CURRENT_LOSS_COSTS,
    MANY_WITHDRAWN,
    NO_LOSS_COST,
)
from filing_builder.problems.catalog.tables import LEADING_ZEROS
from filing_builder.spec.document import Node
from filing_builder.spec.tables import Table
from filing_builder.values.axis import key_of
from filing_builder.values.class_codes import Codes, code_and_marks, in_code_order, padded

_FOOTNOTE = re.compile(r"\D\S* \S+ \S")  # a line of words where a code would stand
_NOTHING = re.compile(r"[-–—]*|withdrawn|discontinued|new", re.IGNORECASE)


@dataclass(frozen=True)
class Side:
    """One column of loss costs or rates. `rows` has the table's row for each class code."""

    table: Table
    column: str
    rows: dict[str, int]
    named_at: Place

    @property
    def has_rates(self) -> bool:
        return self.column.endswith("rate")

    def text(self, code: str) -> str:
        return self.table.text(self.column)[self.rows[code]] if code in self.rows else ""

    def standing(self, code: str) -> Standing:
        if _NOTHING.fullmatch(text := self.text(code)):
            return Standing.ABSENT
        return Standing.A_RATED if A_RATED.fullmatch(text) else Standing.RATED

    def rated(self, classes: ClassList) -> Rows:
        """The rows that have a number, in order of code."""
        rated = [c for c in classes.by_key.values() if self.standing(c.code) is Standing.RATED]
        if not rated:
            found = f"No class has a number in the column {self.column}."
            raise refuse(self.table.place(0, self.column), found, "Fill the column in.")
        axis = classes.axis(rated)
        return Rows.in_order(self.table.select([self.rows[each.code] for each in rated]), axis)


def read_loss_costs(spec: ClassTables, problems: Problems) -> tuple[ClassList, Side | None, Side]:
    """Returns the classes, the current loss costs if there are any, and the proposed ones."""
    footnotes = {str(mark): str(text) for mark, text in spec.footnotes.items()}
    proposed = _side(spec, spec.proposed, spec.PROPOSED, footnotes, problems)
    beside = [column for column in spec.CURRENT if proposed.table.has(column)]
    current = replace(proposed, column=beside[0]) if beside else None
    if spec.current is not None and not (current and spec.current == spec.proposed):
        quoted = current
        current = _side(spec, spec.current, spec.PROPOSED + spec.CURRENT, footnotes, problems)
        current, proposed = _spelled_alike(current, proposed)
        if quoted and quoted.has_rates == current.has_rates:
            _compare_with_quoted(current, replace(proposed, column=quoted.column), problems)

    found: list[RatingClass] = []
    for code in sorted(proposed.rows | (current.rows if current else {}), key=in_code_order):
        side = proposed if code in proposed.rows or not current else current
        each = RatingClass(code, side.table.place(side.rows[code]))
        each.proposed = proposed.standing(code)
        each.current = current.standing(code) if current else Standing.ABSENT
        if current and current.column == "current_rate" and each.proposed is Standing.A_RATED:
            # A bureau's CSV file of rates leaves the current rate of such a class empty.
            each.current = each.current if current.text(code) else Standing.A_RATED
        found.append(each)
    _warn_of_odd_classes(found, problems)
    kept = [each for each in found if not _is_empty(each)]
    classes = ClassList({each.key: each for each in kept}, footnotes, current is not None)
    _warn_of_letters(classes, problems)
    described = [(side.table, side.rows) for side in (current, proposed) if side]
    add_details(classes, described, spec.classes, problems)
    return classes, current, proposed


def _side(
    spec: ClassTables,
    source: Node,
    columns: tuple[str, ...],
    footnotes: dict[str, str],
    problems: Problems,
) -> Side:
    table = open_class_table(source, problems, (*spec.PROPOSED, *spec.CURRENT, *DETAILS))
    column = next((column for column in columns if table.has(column)), None)
    if column is None:
        remedy = f"Give that head to the column of {columns[0].replace('_', ' ')}s."
        raise refuse(Place(table.place(0).file), f"There is no column {columns[0]}.", remedy)
    rows: dict[str, int] = {}
    seen: dict[str, int] = {}
    told = len(problems)
    for row, written in _codes(table, footnotes):
        code = padded(written) if spec.pad_codes else written
        if _FOOTNOTE.match(code) and not table.text(column)[row]:
            continue
        if not re.fullmatch(r"\d[\w-]*", code):
            found = f"`{table.text('class')[row]}` is not a class code."
            problems.add(table.place(row, "class"), found, "Start a code with a digit.")
        elif (first := seen.setdefault(key_of(code), row)) == row:
            rows[code] = row
        elif "+" not in table.text("class")[row] or "+" in table.text("class")[first]:
            found = f"Class {code} is also on line {table.place(first).line}."
            problems.add(table.place(row, "class"), found, "Keep one of them.")
    if len(problems) > told:
        raise InputError
    return Side(table, column, rows, source.place)


def _codes(table: Table, footnotes: dict[str, str]) -> Iterator[tuple[int, str]]:
    """A combined class, such as 670 + 681, comes last and stands for each of its members."""
    for row, text in sorted(enumerate(table.text("class")), key=lambda each: "+" in each[1]):
        for member in re.split(r"\+(?= ?\d)", text):
            yield row, code_and_marks(member, footnotes)[0]


def _spelled_alike(current: Side, proposed: Side) -> tuple[Side, Side]:
    """Where only one of the tables has lost a code's leading zeros, the other restores them."""
    unmatched = Codes(code for code in proposed.rows if code not in current.rows)
    others = Codes(code for code in current.rows if code not in proposed.rows)
    spelling: dict[str, str] = {}
    for code in current.rows.keys() - proposed.rows.keys():
        if (other := unmatched.find(code)) and others.find(other) == code:
            spelling[code] = spelling[other] = max(other, code, key=len)

    def respelled(side: Side) -> Side:
        return replace(side, rows={spelling.get(c, c): row for c, row in side.rows.items()})

    return respelled(current), respelled(proposed)


def _compare_with_quoted(current: Side, quoted: Side, problems: Problems) -> None:
    """The proposed table may quote the current values, which shows a table of the wrong year."""

    def numbers(side: Side) -> dict[str, float]:
        codes = [code for code in side.rows if side.standing(code) is Standing.RATED]
        table = replace(side.table.select([side.rows[c] for c in codes]), problems=Problems())
        return dict(zip(codes, table.numbers(side.column).values.tolist(), strict=True))

    given, other = numbers(current), numbers(quoted)
    if differing := [code for code in given if abs(given[code] - other.get(code, given[code])) > 0]:
        problems.warn(
            CURRENT_LOSS_COSTS,
            quoted.column,
            current.named_at,
            f"This table differs from the proposed table's column {quoted.column} for class "
            f"{listed(differing)}.",
            "The values of this table were used.",
            "Check that it is the table that the current rates were made from.",
        )


def _warn_of_letters(classes: ClassList, problems: Problems) -> None:
    withdrawn = (each.code for each in classes.by_key.values() if each.is_withdrawn)
    if marked := list(filter(None, map(classes.with_letters, withdrawn))):
        problems.warn(
            CODE_WITH_LETTERS,
            marked[0],
            classes.by_key[key_of(marked[0])].place,
            f"Class {listed(marked)} is in the current loss costs without its letters.",
            "The code with letters was taken to be new, and the other to be withdrawn.",
            "If the letters are footnote marks, give each under `footnotes:`.",
        )


def _is_empty(each: RatingClass) -> bool:
    return each.current is each.proposed is Standing.ABSENT


def _warn_of_odd_classes(found: list[RatingClass], problems: Problems) -> None:
    if empty := [each for each in found if _is_empty(each)]:
        problems.warn(
            NO_LOSS_COST,
            empty[0].code,
            empty[0].place,
            f"There is no loss cost for class {listed(each.code for each in empty)}.",
            "Such a class is left out of the rate pages.",
            "Give its loss cost, write A if it is rated for each risk, or remove its row.",
        )
    withdrawn = [each for each in found if each.is_withdrawn and not _is_empty(each)]
    if len(withdrawn) > max(MANY_WITHDRAWN["count"], len(found) * MANY_WITHDRAWN["share"]):
        problems.warn(
            MANY_WITHDRAWN,
            "loss-costs",
            withdrawn[0].place,
            f"{len(withdrawn):,} of the {len(found):,} classes have no proposed loss cost: "
            f"{listed(each.code for each in withdrawn)}.",
            "They were taken to be withdrawn.",
            "Check that the table of proposed loss costs is complete.",
        )
    short = [each for each in found if len(each.code) < 3]
    if short and any(len(each.code) > 3 for each in found):
        problems.warn(
            LEADING_ZEROS,
            "loss-costs",
            short[0].place,
            f"Class {listed(each.code for each in short)} may have lost its leading zeros.",
            "The codes are printed as they stand.",
            "For codes of four digits, add `pad_codes: true`.",
        )

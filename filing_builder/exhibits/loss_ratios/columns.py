"""States an exhibit's columns by year. Each may be typed, referred to, or read from the table."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import count
from typing import Any

from filing_builder.drafting.chosen_years import in_years, typed_years
from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.referents import (
    is_formula,
    is_head,
    names_in,
    places_referred_to,
    years_referred_to,
)
from filing_builder.drafting.rows import Rows, rows_by_year
from filing_builder.drafting.statements import Statements
from filing_builder.drafting.timeline import table_is_up_to_date, years_have_begun
from filing_builder.drafting.year_basis import basis_in, basis_of, check_basis, warn_of_basis
from filing_builder.exhibits.loss_ratios.keys import ColumnsByYear
from filing_builder.figures import units
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import rounded, total
from filing_builder.problems import refuse
from filing_builder.spec.document import Node, Section, Typed
from filing_builder.spec.sources import open_table
from filing_builder.spec.tables import column_key
from filing_builder.values.axis import Axis, key_of
from filing_builder.values.names import in_words
from filing_builder.values.years import parse_year

MOST_AMOUNT_PLACES = 2
FACTOR = replace(units.FACTOR, low=0.01, high=100)
_BY_YEAR = "Give one for each year, as in `{2023: 1250000, 2024: 1310000}`."


def labeled_factors(source: Node | None) -> dict[str, Node]:
    """One factor, or several under their labels."""
    if isinstance(source, Section) and not any(map(parse_year, source)):
        return {str(label): each for label, each in source.items()}
    return {} if source is None else {"": source}


class Columns:
    """The columns are numbered as they are stated."""

    def __init__(
        self,
        exhibit: Exhibit,
        spec: ColumnsByYear,
        amounts: Sequence[Node | None],
        factors: Sequence[Node | None],
    ) -> None:
        """Without a table or a list of years, the first of the `amounts` gives the years."""
        self.exhibit, self._numbers = exhibit, count(1)
        self._rows: Rows | None = None
        self.sections: list[dict[str, Any]] = []
        factors = [each for source in factors for each in labeled_factors(source).values()]
        self._spec, self._sources = spec, [a for a in (*amounts, *factors) if a is not None]
        heads = [each for each in self._sources if isinstance(each, Typed) and is_head(each)]
        if spec.table is None:
            for head in heads:
                found = f"`{head[:60]}` is not a number, and there is no table to find it in."
                raise refuse(head.place, found, "Start a reference with =, or add `table`.")
            self.years = _years(exhibit, spec, self._sources[0])
            return
        if not heads:
            remedy = "Give a column's head for an amount, as in `premium: Earned Premium`."
            raise refuse(spec.table.place, "No column of the table is used.", remedy)
        wanted = list(dict.fromkeys(map(column_key, heads)))
        unsummed = [column_key(head) for head in heads if head in factors]
        problems = exhibit.draft.problems
        table = open_table(spec.table, problems, ["year"], wanted, (), unsummed, scales={"*": 0})
        self._rows = rows_by_year(table)
        if spec.years:
            self._rows = in_years(self._rows, typed_years(exhibit, spec.years))
        else:
            table_is_up_to_date(exhibit, self._rows.axes[0], table.name, spec.table.place)
        self.years = self._rows.axes[0]

    def checked_basis(self, *losses: Node) -> str:
        """The kind of year, which is that of the losses. Every column must be by the same kind."""
        exhibit = self.exhibit
        years_have_begun(exhibit, self.years, self._sources[0].place)
        basis = basis_of(exhibit, *losses)
        if self._rows and self._spec.table:
            table = self._rows.table
            of_table = basis_in(table.head("year"))
            warn_of_basis(exhibit, basis, of_table, table.name, self._spec.table.place)
            basis = basis or of_table
        check_basis(exhibit, basis, *self._sources)
        return basis

    def start_table(self, heading: str, year_head: str = "") -> None:
        """Starts another of the page's tables."""
        self.sections.append({"heading": heading, "year_head": year_head, "names": []})

    def line(self) -> Statements:
        return self.exhibit.line(str(next(self._numbers)))

    def _column(self, name: str) -> Statements:
        self.sections[-1]["names"].append(name)
        return self.line()

    def amount(self, name: str, label: str, source: Node) -> Block:
        """An amount keeps the places that it is given with, so that it may be in millions."""
        if isinstance(source, Typed) and not (is_formula(source) or is_head(source)):
            raise refuse(source.place, f"{label} is one amount for all years.", _BY_YEAR)
        if self._rows and isinstance(source, Typed) and is_head(source):
            return self.read_amount(name, label, self._rows, column_key(source))
        unit = units.AMOUNT.to(min(self._places(source), MOST_AMOUNT_PLACES))
        return self._with_sum(self.given(name, label, source, unit))

    def read_amount(self, name: str, label: str, rows: Rows, head: str) -> Block:
        """Large whole amounts print as such, even if a program saved them as 1250000.0."""
        numbers = rows.table.numbers(head)
        is_whole = not (numbers.values % 1).any() and numbers.values.min() >= 1000
        places = 0 if is_whole else min(int(numbers.places.max()), MOST_AMOUNT_PLACES)
        unit = units.AMOUNT.to(places)
        return self._with_sum(self._column(name).read(name, label, rows, head, unit))

    def factors(self, name: str, source: Node | None) -> Iterator[Block]:
        for label, each in labeled_factors(source).items():
            whole = f"{name}.{key_of(label)}" if label else name
            yield self.factor(whole, in_words(label) or self._usual_label(each), each)

    def _usual_label(self, factor: Node) -> str:
        exhibits = (name.partition(".")[0] for name in names_in(self.exhibit, factor))
        kinds = set(map(self.exhibit.draft.kind_of, exhibits))
        return "Trend Factor" if kinds in ({"loss_trend"}, {"premium_trend"}) else "On-Level Factor"

    def factor(self, name: str, label: str, source: Node, unit: units.Unit = FACTOR) -> Block:
        return self.given(name, label, source, unit.to(min(max(self._places(source), 3), 6)))

    def computed(
        self, name: str, label: str, formula: Expression, format: Format, rounded: bool = True
    ) -> Block:
        return self._column(name).computed(name, label, formula, format, rounded)

    def computed_amount(
        self, name: str, label: str, formula: Expression, format: Format, rounded: bool = True
    ) -> Block:
        """A computed amount, whose Total is its sum."""
        return self._with_sum(self.computed(name, label, formula, format, rounded))

    def copied(self, name: str, label: str, column: Block) -> Block:
        """A column and its Total under a second name."""
        return self.computed_with_total(name, label, [column], lambda same: same, printed_as=column)

    def ratio(
        self, name: str, label: str, amount: Block, base: Block, format: Format, per: int = 1
    ) -> Block:
        def divided(top: Expression, bottom: Expression) -> Expression:
            return top / bottom if per == 1 else top / bottom * per

        return self.computed_with_total(name, label, [amount, base], divided, format)

    def computed_with_total(
        self,
        name: str,
        label: str,
        of: list[Block],
        formula: Callable[..., Expression],
        format: Format | None = None,
        printed_as: Block | None = None,
    ) -> Block:
        """A column whose Total has the same formula, on the Totals of the columns that it uses.
        One that has the same figures as another column takes its number, and is not printed."""
        if printed_as and not self._has_a_selection(name):
            column = self.exhibit.line(printed_as.line)
        else:
            column = self._column(name)
        format = format or of[0].format
        by_year = column.computed(name, label, formula(*of), format)
        column.computed(f"{name}.total", label, formula(*map(self.total_of, of)), format)
        return by_year

    def _has_a_selection(self, name: str) -> bool:
        spec, pattern = self.exhibit.draft.spec, rf"{self.exhibit.name}\.{name}\.(\d+|total)"
        replaced = (each.figure.lower() for each in (*spec.selections, *spec.errata))
        return any(re.fullmatch(pattern, figure) for figure in replaced)

    def given(self, name: str, label: str, source: Node, unit: units.Unit) -> Block:
        if self._rows and isinstance(source, Typed) and is_head(source):
            return self._column(name).read(name, label, self._rows, column_key(source), unit)
        return self._column(name).input(name, label, source, unit, self.years)

    def _with_sum(self, column: Block) -> Block:
        """The Total is that of the printed amounts, even where they carry more places."""
        printed = rounded(column, column.format.places) if column.references else column
        name, added = f"{column.name_in_exhibit}.total", total(printed, column.axes[0])
        self.exhibit.line(column.line).computed(name, column.label, added, column.format)
        return column

    def total_of(self, column: Block) -> Block:
        return self.exhibit.block(f"{column.name_in_exhibit}.total")

    def _places(self, source: Node) -> int:
        if not isinstance(source, Typed):
            return max(
                map(self._places, source.values() if isinstance(source, Section) else ()), default=0
            )
        if is_formula(source):
            return places_referred_to(self.exhibit, source)
        if self._rows and is_head(source):
            return int(self._rows.table.numbers(column_key(source)).places.max())
        return sum(map(str.isdigit, source.partition(".")[2]))


def _years(exhibit: Exhibit, spec: ColumnsByYear, amount: Node) -> Axis:
    if spec.years:
        return typed_years(exhibit, spec.years)
    if isinstance(amount, Section) and amount:
        return typed_years(exhibit, list(amount))
    if isinstance(amount, Typed) and is_formula(amount):
        return years_referred_to(exhibit, amount)
    raise refuse(amount.place, "This amount is not given by year.", _BY_YEAR)

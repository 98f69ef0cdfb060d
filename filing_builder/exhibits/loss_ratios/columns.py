"""States the exhibit's columns by year. Each may be typed, referred to, or read from the table."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import count
from typing import Any

from filing_builder.drafting.chosen_years import in_years, typed_years
from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.referents import (
    is_formula,
    is_head,
    places_referred_to,
    years_referred_to,
)
from filing_builder.drafting.rows import Rows, rows_by_year
from filing_builder.drafting.statements import Statements
from filing_builder.drafting.year_basis import basis_in
from filing_builder.exhibits.loss_ratios.keys import LossRatios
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
_BY_YEAR = "Give one for each year, as in `{2023: 1250000, 2024: 1310000}`."


def labeled_factors(source: Node | None) -> dict[str, Node]:
    """One factor, or several under their labels."""
    if isinstance(source, Section) and not any(map(parse_year, source)):
        return {str(label): each for label, each in source.items()}
    return {} if source is None else {"": source}


def sources_of(spec: LossRatios) -> tuple[list[Node], list[Node]]:
    """The amounts and the factors that are given by year."""
    amounts = (spec.premium, *spec.losses.values(), spec.alae, spec.claims)
    factors: list[Node | None] = [spec.historical_mod, spec.expected_mod]
    for each in (spec.premium_factors, *spec.loss_factors.values()):
        factors += labeled_factors(each).values()
    return [a for a in amounts if a is not None], [f for f in factors if f is not None]


class Columns:
    """The columns are numbered as they are stated."""

    def __init__(self, exhibit: Exhibit, spec: LossRatios) -> None:
        self.exhibit, self._numbers, self.basis = exhibit, count(1), ""
        self._rows: Rows | None = None
        self.table_name = ""
        self.sections: list[dict[str, Any]] = []
        amounts, factors = sources_of(spec)
        heads = [each for each in (*amounts, *factors) if isinstance(each, Typed) and is_head(each)]
        if spec.table is None:
            for head in heads:
                found = f"`{head[:60]}` is not a number, and there is no table to find it in."
                raise refuse(head.place, found, "Start a reference with =, or add `table`.")
            self.years = _years(exhibit, spec)
            return
        if not heads:
            remedy = "Give a column's head for an amount, as in `premium: Earned Premium`."
            raise refuse(spec.table.place, "No column of the table is used.", remedy)
        wanted = list(dict.fromkeys(map(column_key, heads)))
        unsummed = [column_key(head) for head in heads if head in factors]
        problems = exhibit.draft.problems
        table = open_table(spec.table, problems, ["year"], wanted, (), unsummed, scales={"*": 0})
        self._rows, self.basis = rows_by_year(table), basis_in(table.head("year"))
        self.table_name = table.name
        if spec.years:
            self._rows = in_years(self._rows, typed_years(exhibit, spec.years))
        self.years = self._rows.axes[0]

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
        return self._with_sum(self._given(name, label, source, unit))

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
            yield self.factor(whole, in_words(label) or "On-Level Factor", each)

    def factor(self, name: str, label: str, source: Node) -> Block:
        unit = replace(units.FACTOR, low=0.01, high=100)
        return self._given(name, label, source, unit.to(min(max(self._places(source), 3), 6)))

    def computed_amount(self, name: str, label: str, formula: Expression, format: Format) -> Block:
        """A computed amount, whose Total is its sum."""
        return self._with_sum(self._column(name).computed(name, label, formula, format))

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
    ) -> Block:
        """A column whose Total has the same formula, on the Totals of the columns that it uses."""
        column, format = self._column(name), format or of[0].format
        by_year = column.computed(name, label, formula(*of), format)
        column.computed(f"{name}.total", label, formula(*map(self.total_of, of)), format)
        return by_year

    def _given(self, name: str, label: str, source: Node, unit: units.Unit) -> Block:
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


def _years(exhibit: Exhibit, spec: LossRatios) -> Axis:
    if spec.years:
        return typed_years(exhibit, spec.years)
    if isinstance(spec.premium, Section) and spec.premium:
        return typed_years(exhibit, list(spec.premium))
    if isinstance(spec.premium, Typed) and is_formula(spec.premium):
        return years_referred_to(exhibit, spec.premium)
    raise refuse(spec.premium.place, "The premium is not given by year.", _BY_YEAR)

"""Rates that are set by a rule, and not by the class's own page."""

from dataclasses import dataclass

from filing_builder.exhibits.classification.class_book import Book, book_for
from filing_builder.exhibits.classification.classes import class_rows
from filing_builder.exhibits.classification.rules import Rule, read_rules
from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.exhibits.kinds import Kind, NextYear
from filing_builder.exhibits.rows import Rows
from filing_builder.figures import units
from filing_builder.figures.axis import Axis
from filing_builder.figures.expressions import Expression, Later
from filing_builder.figures.formats import Format
from filing_builder.figures.formulas import look_up
from filing_builder.figures.shaping import Join
from filing_builder.problems import refuse
from filing_builder.spec.fields import TableSource, Text, Values
from filing_builder.spec.model import ExhibitSpec
from filing_builder.spec.sources import open_table

SHARE = units.Unit("a share of a rate", Format(1, percent=True), low=0, high=20, bare_up_to=3)
OPTIONAL = ["of", "share", "rate", "basis", "section", "name", "group", "current_rate"]


class RateSelections(ExhibitSpec):
    rules: TableSource
    """Columns: class, rule (associated, share, combined, combined_change, group_change, aircraft,
    stated or a_rated), and as the rule needs them of, share and rate. Optional: basis (words of
    your own), section (a heading) and, for a class outside the class book, name, group and
    current_rate."""
    group_change: Values | None = None
    """Each industry group's change as a factor, for the rule group_change."""
    class_book: Text | None = None
    """The name of the class_book exhibit, where there are several."""
    aircraft: Text | None = None
    """The name of the aircraft exhibit, where there are several."""


@dataclass(frozen=True)
class Selections:
    """What the table of rates takes from this exhibit."""

    codes: Axis
    rules: dict[str, Rule]
    rates: list[Expression]  # columns that between them have each selected rate
    current_rates: list[Expression]  # likewise, and with the class book's


def state(exhibit: Exhibit, spec: RateSelections) -> None:
    book, problems = book_for(exhibit, spec.class_book), exhibit.draft.problems
    rows = class_rows(
        open_table(spec.rules, problems, ["class"], ["rule"], OPTIONAL, OPTIONAL), problems
    )
    rules, [selected] = read_rules(rows, book.classes, exhibit.draft.groups(), problems), rows.axes
    current = [book.current_rate]
    if outside := [
        key
        for key, rule in rules.items()
        if rule.has_current_rate and key not in book.classes.names
    ]:
        current.append(
            exhibit.column(
                "current_rate", "Current Manual Rate", rows.only(outside), "current_rate", book.rate
            )
        )
    exhibit.shared = Selections(selected, rules, [], current)

    if rated := selected.only(key for key, rule in rules.items() if rule.kind != "a_rated"):
        own = Later(lambda: exhibit.block("rate"), rated)
        formulas = _Formulas(exhibit, spec, book, rows, own)
        kinds = dict.fromkeys(rules[key].kind for key in rated.keys)
        rate = exhibit.line(
            "rate",
            "Selected Rate",
            Join(rated, [formulas.of(kind) for kind in kinds]),
            book.rate.format,
        )
        own.bind()
        rate.place_at = lambda at: rules[rated.keys[at[0]]].place
        exhibit.shared.rates.append(rate)

    codes = dict(book.classes.axis.rows() + selected.rows())
    groups = dict(exhibit.draft.groups().rows())
    sections: dict[str, list[dict[str, str]]] = {}
    for rule, section, basis in zip(
        rules.values(), rows.table.text("section"), rows.table.text("basis"), strict=True
    ):
        entry = {
            "key": rule.key,
            "code": codes[rule.key],
            "rule": rule.kind,
            "basis": basis,
            "of": rule.of,
            "of_code": codes.get(rule.of, ""),
            "group": rule.group,
            "group_name": groups.get(rule.group, ""),
        }
        sections.setdefault(section, []).append(entry)
    exhibit.page(
        "page",
        sections=sections,
        book=book.exhibit.name,
        booked=[key for key in rules if key in book.classes.names],
    )


class _Formulas:
    """The rate under each rule, for all the classes that have that rule."""

    def __init__(
        self, exhibit: Exhibit, spec: RateSelections, book: Book, rows: Rows, own: Expression
    ) -> None:
        self.exhibit, self.spec, self.book, self.rows, self.own = exhibit, spec, book, rows, own
        self.selections: Selections = exhibit.shared

    def of(self, kind: str) -> Expression:
        exhibit, book = self.exhibit, self.book
        rules = [rule for rule in self.selections.rules.values() if rule.kind == kind]
        rows = self.rows.only(rule.key for rule in rules)
        [classes], sources = rows.axes, [rule.of for rule in rules]
        if kind == "stated":
            return exhibit.column("stated_rate", "Stated Rate", rows, "rate", book.rate)
        if kind == "aircraft":
            aircraft = exhibit.draft.named("aircraft", self.spec.aircraft, rules[0].place)
            return exhibit.refer(f"{aircraft}.adjusted_rate", classes)
        if kind == "group_change":
            return self._current(classes) * self._group_change(rules, classes)
        if kind == "combined_change":
            return self._current(classes) * (
                1 + look_up(book.exhibit.block("change"), book.classes.axis, classes, sources)
            )
        rate = self._rate_of(sources, classes)
        return (
            exhibit.column("share", "Share", rows, "share", SHARE) * rate
            if kind == "share"
            else rate
        )

    def _current(self, classes: Axis) -> Expression:
        return Join(classes, self.selections.current_rates)

    def _rate_of(self, sources: list[str], classes: Axis) -> Expression:
        """Another class's final rate: its selection, if it has one."""
        columns: list[Expression] = [self.book.exhibit.block("adjusted_rate")]
        if not self.selections.rules.keys().isdisjoint(sources):
            columns.append(self.own)
        known = Axis.of("class", dict.fromkeys(sources))
        return look_up(Join(known, columns), known, classes, sources)

    def _group_change(self, rules: list[Rule], classes: Axis) -> Expression:
        if self.spec.group_change is None:
            remedy = f"Add `group_change:` to the exhibit {self.exhibit.name}."
            raise refuse(rules[0].place, "This rule needs each group's change.", remedy)
        groups = self.exhibit.draft.groups()
        factor = self.exhibit.input(
            "group_change", "Industry Group Change", self.spec.group_change, units.FACTOR, groups
        )
        return look_up(factor, groups, classes, [rule.group for rule in rules])


KIND = Kind(
    "rate_selections",
    "Rate Selections",
    RateSelections,
    state,
    topic="class relativities",
    next_year=NextYear(classes=("rules",)),
)

"""Rates that are set by a rule, and not by the class's own page.

The rules are those that the Delaware Compensation Rating Bureau names among its rate selections.
"""

from dataclasses import dataclass

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.rows import Rows
from filing_builder.exhibits.classification import checks, pages, tables
from filing_builder.exhibits.classification.handoffs import AircraftRates, Book, SelectedRates
from filing_builder.exhibits.classification.keys import RATE_SELECTIONS, RateSelections
from filing_builder.exhibits.classification.rules import Rule, read_rules
from filing_builder.figures import units
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Expression
from filing_builder.figures.formulas import look_up
from filing_builder.figures.shaping import Join
from filing_builder.values.axis import Axis

SHARE = units.Unit("a share of a rate", Format(1, percent=True), low=0, high=20, bare_up_to=3)


@dataclass(frozen=True)
class _Rates:
    """The rates that a rule can start from."""

    book: Book
    rules: dict[str, Rule]
    current: list[Expression]
    selected: Expression

    def final_rate_of(self, sources: list[str], classes: Axis) -> Expression:
        """Another class's final rate is its selection, if it has one."""
        columns: list[Expression] = [self.book.adjusted_rate]
        if not self.rules.keys().isdisjoint(sources):
            columns.append(self.selected)
        known = Axis.of("class", dict.fromkeys(sources))
        return look_up(Join(known, columns), known, classes, sources)


def _by_rule(
    exhibit: Exhibit, spec: RateSelections, kind: str, rows: Rows, rates: _Rates
) -> Expression:
    """The rate of every class that has this kind of rule."""
    rules = [rule for rule in rates.rules.values() if rule.kind == kind]
    rows, book, groups = rows.only(rule.key for rule in rules), rates.book, exhibit.draft.groups()
    [classes], sources = rows.axes, [rule.of for rule in rules]
    match kind:
        case "associated" | "combined":
            return rates.final_rate_of(sources, classes)
        case "share":
            share = exhibit.read("share", "Share", rows, "share", SHARE)
            return share * rates.final_rate_of(sources, classes)
        case "combined_change":
            change = look_up(book.change, book.classes.axis, classes, sources)
            return Join(classes, rates.current) * (1 + change)
        case "group_change":
            typed = checks.group_change(exhibit, spec, rules[0].place)
            factor = exhibit.input(kind, "Industry Group Change", typed, units.FACTOR, groups)
            of_its_group = look_up(factor, groups, classes, [rule.group for rule in rules])
            return Join(classes, rates.current) * of_its_group
        case "aircraft":
            aircraft = exhibit.link(AircraftRates, spec.aircraft, rules[0].place)
            return aircraft.figures(lambda aircraft: aircraft.adjusted_rate, classes)
        case _:
            stated = exhibit.read("stated_rate", "Stated Rate", rows, "rate", book.rate_unit)
            known = classes.only(rule.key for rule in rules if rule.has_current_rate)
            checks.stated_rates_are_likely(exhibit, stated, rows, rates.current, known)
            return stated


def state(exhibit: Exhibit, spec: RateSelections) -> SelectedRates:
    book, problems = exhibit.built_on(Book, spec.class_book), exhibit.draft.problems
    rows = tables.rate_rules(spec.rules, book.classes, problems)
    rules, [codes] = read_rules(rows, book.classes, exhibit.draft.groups(), problems), rows.axes

    current = [book.current_rate]
    with_rates = (key for key, rule in rules.items() if rule.has_current_rate)
    if outside_the_book := [key for key in with_rates if key not in book.classes.names]:
        others = rows.only(outside_the_book)
        current.append(
            exhibit.read(
                "current_rate", "Current Manual Rate", others, "current_rate", book.rate_unit
            )
        )

    selected: list[Expression] = []
    if rated := codes.only(key for key, rule in rules.items() if rule.kind != "a_rated"):
        rates = _Rates(book, rules, current, exhibit.below("rate", rated))
        kinds = dict.fromkeys(rules[key].kind for key in rated.keys)
        by_rule = [_by_rule(exhibit, spec, kind, rows, rates) for kind in kinds]
        rate = exhibit.computed(
            "rate", "Selected Rate", Join(rated, by_rule), book.rate_unit.format
        )
        rate.place_at = lambda at: rules[rated.keys[at[0]]].place
        selected.append(rate)

    pages.rate_selections(exhibit, book, rows, rules)
    return SelectedRates(codes, rules, selected, current)


METHOD = Method(RATE_SELECTIONS, state)

"""The Delaware Compensation Rating Bureau's procedure for the aircraft classes.

The rate of their combined class is spread over them by fixed relativities, and the results are
scaled so that they average to that rate.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.classification import checks, tables
from filing_builder.exhibits.classification.handoffs import AircraftRates, Book
from filing_builder.exhibits.classification.keys import AIRCRAFT, Aircraft
from filing_builder.figures import units
from filing_builder.figures.formats import WHOLE
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import only, pick, sum_product, total


def state(exhibit: Exhibit, spec: Aircraft) -> AircraftRates:
    book = exhibit.built_on(Book, spec.class_book)
    rows = tables.aircraft_classes(spec.classes, book.classes, exhibit.draft.problems)
    [classes], column, rate_format = rows.axes, exhibit.line, book.rate_unit.format
    combined = checks.combined_class(classes, book.classes, spec.classes.place)

    def given_or_booked(
        number: str, head: str, label: str, booked: Expression, unit: units.Unit
    ) -> Block:
        """A column of this exhibit's table if it has one, and otherwise the class book's."""
        if rows.table.has(head):
            return column(number).read(head, label, rows, head, unit)
        checks.all_in_the_book(rows, head, book.classes)
        return column(number).computed(head, label, only(booked, classes), unit.format)

    def average(name: str, rates: Block) -> Block:
        weighted = sum_product(rates, payroll, classes) / all_payroll
        return exhibit.computed(f"{name}.average", f"Average {rates.label}", weighted, rate_format)

    index = exhibit.computed(
        "index", "Index", pick(book.adjusted_rate, **{"class": combined}), rate_format
    )
    relativity = column("1").read("relativity", "Relativity", rows, "relativity", units.RELATIVITY)
    share = column("2").read("share", "Share", rows, "share", units.FRACTION.to(3), empty=1)
    checks.shares_add_to_one(exhibit, share, relativity)
    payroll = given_or_booked(
        "3",
        "payroll_thousands",
        "Payroll (000)",
        book.experience.totals.payroll_thousands,
        units.AMOUNT,
    )
    all_payroll = exhibit.computed(
        "payroll_thousands.total", "Total Payroll", total(payroll, classes), WHOLE
    )
    current = given_or_booked(
        "4", "current_rate", "Current Manual Rate", book.current_rate, book.rate_unit
    )
    average("current_rate", current)
    indicated = column("5").computed(
        "indicated_rate", "Indicated Rate", relativity * share * index, rate_format
    )
    average_indicated = average("indicated_rate", indicated)
    adjusted = column("6").computed(
        "adjusted_rate", "Adjusted Rate", indicated * index / average_indicated, rate_format
    )
    average("adjusted_rate", adjusted)

    exhibit.page("page", combined=book.classes.axis.label(combined))
    return AircraftRates(adjusted)


METHOD = Method(AIRCRAFT, state)

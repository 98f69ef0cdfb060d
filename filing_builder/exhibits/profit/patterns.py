"""Table II of the rate of return model, the cash flow patterns, and the inputs by tax year."""

from functools import partial

from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.exhibits.profit.periods import Calendar, read_calendar
from filing_builder.exhibits.rows import arranged
from filing_builder.figures import units
from filing_builder.figures.axis import Array
from filing_builder.figures.formats import Format
from filing_builder.figures.formulas import only, ratio_or_zero, total
from filing_builder.problems import Place, refuse
from filing_builder.spec.document import Node
from filing_builder.spec.sources import open_table

PATTERN = units.Unit("a part of the whole", Format(4, percent=True), low=-1, high=1)
FLOWS = {
    "collection": ("Premium Collected", "1"),
    "loss_payout": ("Policy Year Loss Payout", "2"),
    "premium_tax": ("Tax 1", "4"),
    "fund_tax": ("Tax 3", "6"),
    "dividends": ("Dividends Paid", "7"),
    "expense_writing": ("Expense Writing", "10"),
}
CUMULATIVE = {"earned": ("Cumulative Earned", "8"), "written": ("Cumulative Written", "9")}


def state_patterns(exhibit: Exhibit, patterns: Node, tax_years: Node) -> Calendar:
    problems, block = exhibit.draft.problems, exhibit.block
    table = open_table(
        patterns,
        problems,
        ["from"],
        ["to", *FLOWS, *CUMULATIVE],
        not_summed=["from", "to", *CUMULATIVE],
    )
    calendar, rows = read_calendar(table, problems)
    periods = calendar.periods

    for column, (label, line) in FLOWS.items():
        flow = exhibit.column(f"pattern.{column}", label, rows, column, PATTERN, line=line)
        whole = exhibit.line(f"pattern.{column}.total", label, total(flow, periods), PATTERN.format)
        exhibit.require(whole, partial(_adds_up, column, table.place(0, column)))
    for column, (label, line) in CUMULATIVE.items():
        to_date = exhibit.column(
            f"pattern.{column}", label, rows, column, units.FRACTION, line=line
        )
        exhibit.require(
            to_date,
            partial(_rises_to_one, column, [to_date.place_at((n,)) for n in range(len(periods))]),
        )

    as_earned = ratio_or_zero(block("general_expense") / 2, block("other_expenses"))
    blend = as_earned * calendar.evenly_earned + (1 - as_earned) * block("pattern.expense_writing")
    for name, label, line, formula in (
        ("other_expenses", "Other Expenses", "3", blend),
        ("uncollectible", "Uncollectible Premium", "5", block("pattern.collection")),
    ):
        flow = exhibit.line(f"pattern.{name}", label, formula, PATTERN.format, line, rounded=False)
        exhibit.line(f"pattern.{name}.total", label, total(flow, periods), PATTERN.format)

    _tax_years(exhibit, tax_years, calendar)
    return calendar


def _tax_years(exhibit: Exhibit, source: Node, calendar: Calendar) -> None:
    problems = exhibit.draft.problems
    years = calendar.years.only(key for key in calendar.years.keys if key != "y0")
    table = open_table(
        source,
        problems,
        ["year"],
        ["first_year_payout", "discount_factor"],
        not_summed=["discount_factor"],
    )
    rows = arranged(table, problems, {"year": years})
    first = exhibit.column(
        "first_year_payout", "Accident Year 1 Payout", rows, "first_year_payout", PATTERN
    )
    exhibit.column(
        "discount_factor", "IRS Discount Factor", rows, "discount_factor", units.FRACTION, line="6"
    )

    def within_policy_year(rest: Array) -> None:
        for row in (rest < -1e-9).nonzero()[0].tolist():
            found = f"Accident year 1 pays more in year {row + 1} than the whole policy year does."
            raise refuse(first.place_at((row,)), found, "Correct first_year_payout or loss_payout.")

    exhibit.require(
        only(calendar.by_year(exhibit.block("pattern.loss_payout")), years) - first,
        within_policy_year,
    )


def _adds_up(column: str, place: Place, whole: Array) -> None:
    if whole != 1:
        found = f"The pattern {column} adds to {PATTERN.format.text(float(whole))}, not 100%."
        raise refuse(place, found, "Correct it; the last interval usually takes what is left.")


def _rises_to_one(column: str, places: list[Place], to_date: Array) -> None:
    for row in (to_date[1:] < to_date[:-1]).nonzero()[0].tolist():
        raise refuse(places[row + 1], f"The pattern {column} falls here.", "Give it cumulatively.")
    if to_date[-1] != 1:
        found = f"The cumulative pattern {column} ends at {to_date[-1]:.4%}, not 100%."
        raise refuse(places[-1], found, "Correct it.")

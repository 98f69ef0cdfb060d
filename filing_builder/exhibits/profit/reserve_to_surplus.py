"""The reserve-to-surplus ratio of a group of carriers over several years."""

from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.exhibits.kinds import Kind, NextYear
from filing_builder.exhibits.rows import arranged, years_of
from filing_builder.figures import units
from filing_builder.figures.formats import WHOLE, Format
from filing_builder.figures.formulas import total
from filing_builder.spec.fields import TableSource
from filing_builder.spec.model import ExhibitSpec
from filing_builder.spec.sources import open_table

COLUMNS = {
    "unpaid_losses": ("Unpaid Losses", "1"),
    "unpaid_lae": ("Unpaid LAE", "2"),
    "unearned_premium": ("Unearned Premium", "3"),
    "surplus": ("Policyholder Surplus", "5"),
}


class ReserveToSurplus(ExhibitSpec):
    reserves: TableSource
    """In thousands. Columns: year, unpaid_losses, unpaid_lae, unearned_premium, surplus."""


def state(exhibit: Exhibit, spec: ReserveToSurplus) -> None:
    problems = exhibit.draft.problems
    table = open_table(spec.reserves, problems, ["year"], [*COLUMNS])
    years = years_of(table, "year", problems)
    rows = arranged(table, problems, {"year": years})
    for column, (label, line) in COLUMNS.items():
        amounts = exhibit.column(column, label, rows, column, units.AMOUNT, line=line)
        exhibit.line(f"{column}.total", label, total(amounts, years), WHOLE, line)
    for row in ("", ".total"):
        losses, lae, unearned, surplus = (exhibit.block(column + row) for column in COLUMNS)
        reserves = exhibit.line(
            f"reserves{row}", "Total Reserves", losses + lae + unearned, WHOLE, "4"
        )
        exhibit.line(f"ratio{row}", "Reserve to Surplus Ratio", reserves / surplus, Format(2), "6")
    exhibit.page("page")


KIND = Kind(
    "reserve_to_surplus",
    "Reserve-to-Surplus Ratio",
    ReserveToSurplus,
    state,
    topic="cost of capital",
    next_year=NextYear(years=("reserves",)),
)

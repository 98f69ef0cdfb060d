"""The reserve-to-surplus ratio, as the Delaware Compensation Rating Bureau files it.

A group of carriers' reserves are divided by their surplus, for each year and for all years.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.timeline import years_are_near
from filing_builder.exhibits.profit import tables
from filing_builder.exhibits.profit.keys import RESERVE_TO_SURPLUS, ReserveToSurplus
from filing_builder.figures import units
from filing_builder.figures.formats import WHOLE, Format
from filing_builder.figures.formula_tree import Block
from filing_builder.figures.formulas import total


def state(exhibit: Exhibit, spec: ReserveToSurplus) -> None:
    column, rows = exhibit.line, tables.reserves(spec.reserves, exhibit.draft.problems)

    def in_thousands(number: str, head: str, label: str) -> tuple[Block, Block]:
        """Reads a column, and returns it with its Total."""
        amounts = column(number).read(head, label, rows, head, units.AMOUNT)
        whole = column(number).computed(f"{head}.total", label, total(amounts, rows.axes[0]), WHOLE)
        return amounts, whole

    losses, all_losses = in_thousands("1", "unpaid_losses", "Unpaid Losses")
    lae, all_lae = in_thousands("2", "unpaid_lae", "Unpaid LAE")
    unearned, all_unearned = in_thousands("3", "unearned_premium", "Unearned Premium")
    reserves = column("4").computed("reserves", "Total Reserves", losses + lae + unearned, WHOLE)
    all_reserves = column("4").computed(
        "reserves.total", "Total Reserves", all_losses + all_lae + all_unearned, WHOLE
    )
    surplus, all_surplus = in_thousands("5", "surplus", "Policyholder Surplus")
    label = "Reserve to Surplus Ratio"
    column("6").computed("ratio", label, reserves / surplus, Format(2))
    column("6").computed("ratio.total", label, all_reserves / all_surplus, Format(2))
    years_are_near(exhibit, rows.axes[0], spec.reserves.place)
    exhibit.page("page")


METHOD = Method(RESERVE_TO_SURPLUS, state)

"""Premium trend in two steps, as in Appendix A of Werner and Modlin's Basic Ratemaking.

The first step brings each year's average premium to the latest average written premium. Both are at
the current rate level, so that rate changes are not counted again as trend.
"""

from functools import reduce
from operator import mul

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.year_basis import ByYear, year_head
from filing_builder.exhibits.indication import checks
from filing_builder.exhibits.indication.insurer_keys import PREMIUM_TREND, PremiumTrend
from filing_builder.exhibits.indication.trend import projected_factor
from filing_builder.exhibits.loss_ratios.columns import Columns
from filing_builder.figures import units
from filing_builder.figures.formats import CENTS, DATE, FOUR_PLACES, Format
from filing_builder.figures.formula_tree import Apply, Block, Expression
from filing_builder.figures.formulas import repeated
from filing_builder.figures.functions import EDATE


def state(exhibit: Exhibit, spec: PremiumTrend) -> ByYear:
    columns = Columns(exhibit, spec, [spec.premium, spec.exposure], [spec.premium_factors])
    column, format = columns.computed, Format(spec.places)
    columns.start_table("Average Premium at the Current Rate Level")
    premium = columns.amount("premium", "Earned Premium", spec.premium)
    if factors := list[Expression](columns.factors("premium_factor", spec.premium_factors)):
        product = reduce(mul, factors, premium)
        premium = columns.computed_amount("on_level_premium", "On-Level Premium", product, CENTS)
    exposure = columns.amount("exposure", "Earned Exposure", spec.exposure)
    average = column("average", "Average Earned Premium", premium / exposure, format)
    checks.average_keeps_its_digits(exhibit, average)

    columns.start_table("Trend Factors")
    unit = units.Unit("an average premium", format, low=0)
    latest = columns.given(
        "latest_average", "Latest Average Written Premium", spec.latest_average, unit
    )
    current = column("current_factor", "Current Trend Factor", latest / average, FOUR_PLACES)
    start = exhibit.input("latest_date", "Latest Point", spec.latest_date, units.DATE)
    onward = projected_factor(exhibit, spec.projected_trend, start, _written(exhibit, spec))
    projected = column(
        "projected_factor", "Projected Trend Factor", repeated(onward, columns.years), FOUR_PLACES
    )
    column("factor", "Premium Trend Factor", current * projected, FOUR_PLACES)

    basis = columns.checked_basis(spec.premium)
    exhibit.page("page", year_head=year_head(basis), sections=columns.sections)
    return ByYear(basis)


def _written(exhibit: Exhibit, spec: PremiumTrend) -> Block:
    """Rates that are in effect for a year are written, on average, six months into it."""
    label = "Average Written Date of the New Rates"
    if spec.trend_to is not None:
        return exhibit.input("trend_to", label, spec.trend_to, units.DATE)
    return exhibit.computed(
        "trend_to", label, Apply(EDATE, exhibit.draft.effective, 6), DATE, False
    )


METHOD = Method(PREMIUM_TREND, state)

"""Loss trend in two steps, as in Appendix A of Werner and Modlin's Basic Ratemaking."""

from filing_builder.drafting.chosen_years import typed_years
from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.year_basis import ByYear, filing_basis, filing_year_head
from filing_builder.exhibits.indication import checks
from filing_builder.exhibits.indication.insurer_keys import LOSS_TREND, LossTrend
from filing_builder.exhibits.indication.trend import (
    ANNUAL_TREND,
    months_to_average_accident,
    projected_factor,
    years_to,
)
from filing_builder.figures import units
from filing_builder.figures.formulas import repeated
from filing_builder.spec.document import Typed
from filing_builder.values.periods import MONTHS_IN_A_YEAR


def state(exhibit: Exhibit, spec: LossTrend) -> ByYear:
    checks.trend_runs_forward(exhibit)
    column, draft = exhibit.line, exhibit.draft
    years = typed_years(exhibit, spec.years) if spec.years else draft.policy_years
    later, month = divmod(months_to_average_accident(exhibit), MONTHS_IN_A_YEAR)
    middle = Typed(f"{int(years.keys[-1]) + later}-{month + 1:02}-01", spec.place)
    latest = exhibit.input("latest_date", "Latest Point", spec.latest_date or middle, units.DATE)
    annual = exhibit.input("current_trend", "Current Trend", spec.current_trend, ANNUAL_TREND)

    period = column("1").computed(
        "current_period", "Current Trend Period in Years", years_to(exhibit, latest, years)
    )
    current = column("2").computed("current_factor", "Current Trend Factor", (1 + annual) ** period)
    onward = projected_factor(exhibit, spec.projected_trend, latest, draft.trend_to)
    projected = column("3").computed(
        "projected_factor", "Projected Trend Factor", repeated(onward, years)
    )
    column("4").computed("factor", "Loss Trend Factor", current * projected)
    exhibit.page("page", year_head=filing_year_head(exhibit))
    return ByYear(filing_basis(exhibit))


METHOD = Method(LOSS_TREND, state)

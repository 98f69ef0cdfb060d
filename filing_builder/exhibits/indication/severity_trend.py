"""Indemnity or medical severity trend, as the Delaware Compensation Rating Bureau files it.

Severity is the loss ratio with frequency taken out. Each loss ratio is then trended for both.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.year_basis import ByYear, filing_basis, filing_year_head
from filing_builder.exhibits.indication.checks import in_policy_years
from filing_builder.exhibits.indication.frequency_trend import Frequency
from filing_builder.exhibits.indication.keys import SEVERITY_TREND, SeverityTrend
from filing_builder.exhibits.indication.sources import check_loss_ratio
from filing_builder.exhibits.indication.tables import by_year
from filing_builder.exhibits.indication.trend import trend_factors
from filing_builder.exhibits.loss_ratios.indemnity_or_medical import warn_of_other_losses
from filing_builder.figures import units
from filing_builder.figures.formulas import average
from filing_builder.spec.tables import column_key


def state(exhibit: Exhibit, spec: SeverityTrend) -> ByYear:
    head = column_key(spec.losses)
    loss_ratio = by_year(
        exhibit, "loss_ratio", "Actual Loss Ratio", spec.loss_ratio, head, units.RATIO
    )
    warn_of_other_losses(exhibit, spec.losses, spec.loss_ratio)
    check_loss_ratio(exhibit, head, spec.loss_ratio)
    link = exhibit.link(Frequency, spec.frequency_trend)
    frequency = link.stated()
    normalized = exhibit.computed(
        "normalized_frequency",
        "Normalized Frequency",
        link.figures(lambda other: other.normalized, *loss_ratio.axes),
        rounded=False,
    )
    severity = exhibit.computed("severity", "Severity Loss Ratio", loss_ratio / normalized)

    # These are columns (1) to (3). A break adds three more, and moves the rest to (7) to (10).
    factor, after_break = trend_factors(exhibit, spec, severity, "Severity")
    for_severity = factor * after_break if after_break else factor

    column = exhibit.line
    for_frequency = column("7" if after_break else "4").computed(
        "frequency_factor", "Frequency Trend Factor", frequency.trend_factor
    )
    actual = column("8" if after_break else "5").computed(
        "actual_ratio", "Actual Loss Ratio", in_policy_years(exhibit, loss_ratio), rounded=False
    )
    combined = column("9" if after_break else "6").computed(
        "combined_factor", "Combined Trend Factor", for_severity * for_frequency
    )
    trended = column("10" if after_break else "7").computed(
        "trended_ratio", "Trended Loss Ratio", actual * combined
    )
    exhibit.computed(
        "trended_ratio.average", "Average", average(trended, exhibit.draft.policy_years)
    )

    title = spec.title or f"{exhibit.title}: {spec.losses}"
    exhibit.page(
        "page",
        str(title),
        losses=str(spec.losses),
        frequency=frequency.page_key,
        year_head=filing_year_head(exhibit),
    )
    return ByYear(filing_basis(exhibit))


METHOD = Method(SEVERITY_TREND, state)

"""Claim frequency trend, as the Delaware Compensation Rating Bureau files it.

Each year's frequency is divided by the first year's, and the trend is fitted to those ratios.
"""

from dataclasses import dataclass

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.year_basis import ByYear, filing_basis, filing_year_head
from filing_builder.exhibits.indication.keys import FREQUENCY_TREND, FrequencyTrend
from filing_builder.exhibits.indication.tables import by_year
from filing_builder.exhibits.indication.trend import trend_factors
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Block
from filing_builder.figures.formulas import pick
from filing_builder.figures.units import Unit

FREQUENCY = Unit("a claim frequency", Format(2), low=0, high=1e6)


@dataclass(frozen=True)
class Frequency(ByYear):
    kind = FREQUENCY_TREND.name
    normalized: Block
    trend_factor: Block
    page_key: str


def state(exhibit: Exhibit, spec: FrequencyTrend) -> Frequency:
    frequency = by_year(
        exhibit, "frequency", "Claim Frequency", spec.frequency, "frequency", FREQUENCY
    )
    in_first_year = pick(frequency, year=frequency.axes[0].keys[0])
    normalized = exhibit.computed(
        "normalized", "Normalized Frequency", frequency / in_first_year, rounded=False
    )

    factor, after_break = trend_factors(exhibit, spec, normalized, "Frequency")  # (1) to (6)
    if after_break:
        factor = exhibit.line("7").computed(
            "combined_factor", "Combined Trend Factor", factor * after_break
        )

    title = spec.title or f"{exhibit.title}: Claim Frequency"
    exhibit.page(
        "page", str(title), basis=str(spec.basis or ""), year_head=filing_year_head(exhibit)
    )
    return Frequency(filing_basis(exhibit), normalized, factor, exhibit.pages[0].key)


METHOD = Method(FREQUENCY_TREND, state)

"""Claim frequency trend."""

from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.exhibits.indication.trend import TrendSpec, state_trend
from filing_builder.exhibits.kinds import Kind, NextYear
from filing_builder.exhibits.rows import arranged, years_of
from filing_builder.figures.formats import Format
from filing_builder.figures.formulas import pick
from filing_builder.figures.units import Unit
from filing_builder.spec.fields import TableSource, Text
from filing_builder.spec.sources import open_table

FREQUENCY = Unit("a claim frequency", Format(2), low=0, high=1e6)


class FrequencyTrend(TrendSpec):
    frequency: TableSource
    """Claim frequency by policy year. Columns: year, frequency."""
    basis: Text | None = None
    """What the frequency is measured against, for the heading."""


def state(exhibit: Exhibit, spec: FrequencyTrend) -> None:
    problems = exhibit.draft.problems
    table = open_table(spec.frequency, problems, ["year"], ["frequency"], not_summed=["frequency"])
    years = years_of(table, "year", problems)
    rows = arranged(table, problems, {"year": years})
    frequency = exhibit.column("frequency", "Claim Frequency", rows, "frequency", FREQUENCY)
    in_first_year = pick(frequency, year=years.keys[0])
    normalized = exhibit.line(
        "normalized", "Normalized Frequency", frequency / in_first_year, rounded=False
    )
    factor, *after_break = state_trend(exhibit, spec, normalized, "Frequency")
    if after_break:
        exhibit.line("combined_factor", "Combined Trend Factor", factor * after_break[0], line="7")
    title = f"{exhibit.title}: Claim Frequency"
    exhibit.page("page", str(spec.title or title), basis=str(spec.basis or ""))


KIND = Kind(
    "frequency_trend",
    "Determination of Trend",
    FrequencyTrend,
    state,
    topic="trend",
    topics={"frequency": "experience"},
    next_year=NextYear(years=("frequency",)),
)

"""Indemnity or medical severity trend, and the loss ratios trended by it and by frequency."""

from functools import reduce
from itertools import count
from operator import mul

from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.exhibits.indication.trend import TrendSpec, in_policy_years, state_trend
from filing_builder.exhibits.kinds import Kind, NextYear
from filing_builder.exhibits.rows import arranged, years_of
from filing_builder.figures import units
from filing_builder.figures.formulas import average
from filing_builder.spec.fields import TableSource, Text
from filing_builder.spec.sources import open_table
from filing_builder.spec.tables import column_key


class SeverityTrend(TrendSpec):
    losses: Text
    """Which losses these are, such as Indemnity or Medical. It is also a table's column."""
    loss_ratio: TableSource
    """Loss ratios by policy year. Columns: year, and the one that `losses` names."""
    frequency_trend: Text | None = None
    """The name of the frequency_trend exhibit, where there are several."""


def state(exhibit: Exhibit, spec: SeverityTrend) -> None:
    draft, line = exhibit.draft, exhibit.line
    column = column_key(spec.losses)
    table = open_table(spec.loss_ratio, draft.problems, ["year"], [column], not_summed=[column])
    years = years_of(table, "year", draft.problems)
    rows = arranged(table, draft.problems, {"year": years})
    loss_ratio = exhibit.column("loss_ratio", "Actual Loss Ratio", rows, column, units.RATIO)

    frequency = draft.other("frequency_trend", spec.frequency_trend, exhibit.place)
    normalized = exhibit.refer(f"{frequency.name}.normalized", years)
    normalized = line("normalized_frequency", "Normalized Frequency", normalized, rounded=False)
    severity = line("severity", "Severity Loss Ratio", loss_ratio / normalized)

    factors = state_trend(exhibit, spec, severity, "Severity")
    numbers = map(str, count(3 * len(factors) + 1))
    has_break = any(block.name.endswith(".combined_factor") for block in frequency.blocks)
    trend = frequency.block("combined_factor" if has_break else "factor")
    factors.append(line("frequency_factor", "Frequency Trend Factor", trend, line=next(numbers)))
    actual = in_policy_years(exhibit, loss_ratio)
    actual = line("actual_ratio", "Actual Loss Ratio", actual, line=next(numbers), rounded=False)
    combined = line(
        "combined_factor",
        "Combined Trend Factor",
        reduce(mul, factors[1:], factors[0]),
        line=next(numbers),
    )
    trended = line("trended_ratio", "Trended Loss Ratio", actual * combined, line=next(numbers))
    line("trended_ratio.average", "Average", average(trended, draft.policy_years))

    title = spec.title or f"{exhibit.title}: {spec.losses}"
    exhibit.page("page", str(title), losses=str(spec.losses), frequency=frequency.pages[0].key)


KIND = Kind(
    "severity_trend",
    "Determination of Trend",
    SeverityTrend,
    state,
    topic="trend",
    topics={"loss_ratio": "experience"},
    next_year=NextYear(years=("loss_ratio",)),
)

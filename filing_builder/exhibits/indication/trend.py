"""What the trend exhibits share: fits, selected trends, and periods from dates."""

from pydantic import Field

from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.figures import functions, units
from filing_builder.figures.axis import Axis
from filing_builder.figures.block import Block
from filing_builder.figures.expressions import Apply, Constant, Expression
from filing_builder.figures.formats import CHANGE, Format
from filing_builder.figures.formulas import greatest, least, months, only
from filing_builder.problems import listed, refuse
from filing_builder.spec.fields import Entries, Value
from filing_builder.spec.model import ExhibitSpec

SIX_PLACES = Format(6)
ANNUAL_TREND = units.Unit("an annual trend", CHANGE, low=-0.5, high=0.5, bare_up_to=0.2)


class Trend(Entries):
    points: int | None = Field(None, ge=2)
    """How many of the latest years the exponential curve is fitted to."""
    first_x: int = Field(1, ge=-100, le=3000)
    """The x of the first fitted point. It changes the printed intercept and nothing else."""
    selected_trend: Value | None = None
    """An annual change, such as -2.5%, that is used in place of the fit."""


class AfterBreak(Trend):
    date: Value
    """The date from which this trend takes over."""


class TrendSpec(Trend, ExhibitSpec):
    after_break: AfterBreak | None = None
    """A second trend, from a break date on."""


def average_accident_months(years: Axis) -> Constant:
    """A policy year's average accident date is 1 January of the next year."""
    return Constant([12 * (int(year) + 1) + 1 for year in years.keys], years)


def years_to(day: Expression, years: Axis) -> Expression:
    return (months(day) - average_accident_months(years)) / 12


def in_policy_years(exhibit: Exhibit, column: Block) -> Expression:
    years = exhibit.draft.policy_years
    if missing := sorted(set(years.keys) - set(column.axes[0].keys)):
        found = f"{column.name} has no figure for policy year {listed(missing)}."
        raise refuse(column.place_at((0,)), found, "Add it, or correct policy_years.")
    return only(column, years)


def state_trend(exhibit: Exhibit, spec: TrendSpec, series: Block, what: str) -> list[Block]:
    """The trend factor of each policy year, in columns (1) to (3); after a break, (4) to (6)."""
    years = exhibit.draft.policy_years
    whole = years_to(exhibit.draft.trend_to, years)
    if spec.after_break is None:
        return [_factor(exhibit, "", spec, series, what, whole, 1)]
    day = exhibit.input("after_break.date", "Break Date", spec.after_break.date, units.DATE)
    period = exhibit.line("whole_period", "Trend Period in Years", whole)
    before = _factor(
        exhibit, "", spec, series, what, least(greatest(years_to(day, years), 0), whole), 1
    )
    rest = period - exhibit.block("period")
    return [before, _factor(exhibit, "after_break.", spec.after_break, series, what, rest, 4)]


def _factor(
    exhibit: Exhibit,
    part: str,
    trend: Trend,
    series: Block,
    what: str,
    years: Expression,
    first: int,
) -> Block:
    base: Expression | None = None
    if trend.points is not None:
        base = _fit(exhibit, part, trend, trend.points, series)
    if trend.selected_trend is not None:
        label = "Selected Annual Trend"
        base = 1 + exhibit.input(f"{part}selected_trend", label, trend.selected_trend, ANNUAL_TREND)
    if base is None:
        remedy = "Give `points` for a fit, or `selected_trend`."
        raise refuse(trend.place, "There is neither a fit nor a selected trend.", remedy)
    annual = exhibit.line(
        f"{part}annual_factor", "Annual Trend Factor", base, line=f"{first}", rounded=False
    )
    if trend.selected_trend is None:
        label = "Selected Annual Trend"
        exhibit.restated(f"{part}annual_trend", annual, annual - 1, CHANGE, label=label)
    period = exhibit.line(f"{part}period", "Trend Period in Years", years, line=f"{first + 1}")
    return exhibit.line(
        f"{part}factor", f"{what} Trend Factor", annual**period, line=f"{first + 2}"
    )


def _fit(exhibit: Exhibit, part: str, trend: Trend, points: int, series: Block) -> Block:
    [years] = series.axes
    if points > len(years):
        found = f"A fit over {points} points is asked for, but there are {len(years)} years."
        raise refuse(trend.place, found, "Fit fewer points, or add years.")
    latest = years.only(years.keys[-points:])
    numbers = Constant(range(trend.first_x, trend.first_x + points), latest, called="x")
    x, y = (
        exhibit.line(f"{part}fit.x", "x", numbers, Format(0), rounded=False),
        only(series, latest),
    )
    intercept = Apply(functions.FIT_INTERCEPT, y, x, along=latest)
    intercept_line = exhibit.line(f"{part}fit.intercept", "Intercept", intercept, SIX_PLACES)
    base = exhibit.line(
        f"{part}fit.base", "Base", Apply(functions.FIT_BASE, y, x, along=latest), SIX_PLACES
    )
    exhibit.line(f"{part}fit.fitted", "Fitted", intercept_line * base**x)
    return base

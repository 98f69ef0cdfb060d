"""The trend factors that several exhibits have.

In the Delaware bureau's frequency and severity exhibits, an annual trend is fitted or selected, and
raised to each year's trend period. A second trend may take over from a break date.
"""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.timeline import date_is_near
from filing_builder.drafting.year_basis import filing_basis
from filing_builder.exhibits.indication import checks
from filing_builder.exhibits.indication.keys import Trend, TrendSpec
from filing_builder.figures import functions, units
from filing_builder.figures.formats import CHANGE, SIX_PLACES, WHOLE
from filing_builder.figures.formula_tree import Apply, Block, Constant, Expression
from filing_builder.figures.formulas import greatest, least, months, only
from filing_builder.spec.document import Typed
from filing_builder.values.axis import Axis
from filing_builder.values.periods import MONTHS_IN_A_YEAR

ANNUAL_TREND = units.Unit("an annual trend", CHANGE, low=-0.5, high=0.5, bare_up_to=0.2)


def months_to_average_accident(exhibit: Exhibit) -> int:
    """It is July 1 of an accident year, and January 1 after a policy year."""
    return MONTHS_IN_A_YEAR // 2 if filing_basis(exhibit) == "accident" else MONTHS_IN_A_YEAR


def years_to(exhibit: Exhibit, day: Expression, years: Axis | None = None) -> Expression:
    """The years from the average accident date of each year. By default they are the filing's."""
    years, into_year = years or exhibit.draft.policy_years, months_to_average_accident(exhibit) + 1
    start_month = Constant([MONTHS_IN_A_YEAR * int(year) + into_year for year in years.keys], years)
    return (months(day) - start_month) / MONTHS_IN_A_YEAR


def trend_factors(
    exhibit: Exhibit, spec: TrendSpec, series: Block, what: str
) -> tuple[Block, Block | None]:
    """Returns column (3), and column (6) if there is a break."""
    column = exhibit.line
    checks.trend_runs_forward(exhibit)
    period_label, factor_label = "Trend Period in Years", f"{what} Trend Factor"
    whole_period = first_period = years_to(exhibit, exhibit.draft.trend_to)
    if spec.after_break:
        day = exhibit.input("after_break.date", "Break Date", spec.after_break.date, units.DATE)
        date_is_near(exhibit, day, years_before=15, years_after=3)
        first_period = least(greatest(years_to(exhibit, day), 0), whole_period)
        whole_period = exhibit.computed("whole_period", period_label, whole_period)

    base = _annual_base(exhibit, "", spec, series)
    annual = column("1").computed("annual_factor", "Annual Trend Factor", base, rounded=False)
    _show_as_percentage(exhibit, "", spec, annual)
    period = column("2").computed("period", period_label, first_period)
    factor = column("3").computed("factor", factor_label, annual**period)
    if spec.after_break is None:
        return factor, None

    base = _annual_base(exhibit, "after_break.", spec.after_break, series)
    annual = column("4").computed(
        "after_break.annual_factor", "Annual Trend Factor", base, rounded=False
    )
    _show_as_percentage(exhibit, "after_break.", spec.after_break, annual)
    rest = column("5").computed("after_break.period", period_label, whole_period - period)
    after_break = column("6").computed("after_break.factor", factor_label, annual**rest)
    return factor, after_break


def _annual_base(exhibit: Exhibit, part: str, trend: Trend, series: Block) -> Expression:
    """A selected trend is used in place of the fit, which is then still printed."""
    latest = checks.fitted_years(trend, series.axes[0])
    if trend.selected_trend is None:
        return _exponential_fit(exhibit, part, trend.first_x, series, latest)
    if latest:
        _exponential_fit(exhibit, part, trend.first_x, series, latest)
    return 1 + exhibit.input(
        f"{part}selected_trend", "Selected Annual Trend", trend.selected_trend, ANNUAL_TREND
    )


def _exponential_fit(
    exhibit: Exhibit, part: str, first_x: int, series: Block, years: Axis
) -> Block:
    """Fits y = intercept * base ^ x by least squares on ln y, and returns the base."""
    numbers = Constant(range(first_x, first_x + len(years)), years, called="x")
    x = exhibit.computed(f"{part}fit.x", "x", numbers, WHOLE, rounded=False)
    y = only(series, years)
    intercept = exhibit.computed(
        f"{part}fit.intercept",
        "Intercept",
        Apply(functions.FIT_INTERCEPT, y, x, along=years),
        SIX_PLACES,
    )
    base = exhibit.computed(
        f"{part}fit.base", "Base", Apply(functions.FIT_BASE, y, x, along=years), SIX_PLACES
    )
    exhibit.computed(f"{part}fit.fitted", "Fitted", intercept * base**x)
    return base


def _show_as_percentage(exhibit: Exhibit, part: str, trend: Trend, annual: Block) -> None:
    if trend.selected_trend is None:
        exhibit.restated(f"{part}annual_trend", annual, annual - 1, CHANGE, "Selected Annual Trend")


def projected_factor(exhibit: Exhibit, trend: Typed, start: Block, end: Block) -> Expression:
    """The second of two steps runs from the latest point of the data to the new rates."""
    annual = exhibit.input("projected_trend", "Projected Trend", trend, ANNUAL_TREND)
    span = (months(end) - months(start)) / MONTHS_IN_A_YEAR
    period = exhibit.computed("projected_period", "Projected Trend Period in Years", span)
    checks.projection_runs_forward(exhibit, start, period)
    return (1 + annual) ** period

"""Exponential fits over several numbers of points, side by side, to support a selected trend.

The layout follows the trend chapter of Werner and Modlin's Basic Ratemaking.
"""

from functools import partial

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.indication.keys import TREND_FITS, TrendFits
from filing_builder.exhibits.indication.series import Series, numbers_of_points, read_series
from filing_builder.figures.formats import SIX_PLACES, THREE_PLACES, WHOLE, Format
from filing_builder.figures.formula_tree import Apply, Constant, Expression
from filing_builder.figures.formulas import blank, only, when
from filing_builder.figures.functions import EXP, INTERCEPT, LN, MAX, MIN, RSQ, SLOPE
from filing_builder.figures.shaping import Stack
from filing_builder.values.axis import Axis

ANNUAL_CHANGE = Format(1, percent=True, plus=True)


def state(exhibit: Exhibit, spec: TrendFits) -> None:
    every = read_series(exhibit, spec)
    for series in every:
        _fits(exhibit, series, numbers_of_points(spec, series))
    exhibit.page("page", series=[each.for_page() for each in every])


def _fits(exhibit: Exhibit, series: Series, counts: list[int]) -> None:
    """Each is least squares on ln y over the latest points, which are taken as printed."""
    name, periods, figure = series.name, series.values.axes[0], exhibit.computed
    unrounded = partial(figure, rounded=False)
    x = figure(f"{name}.x", "x", Constant(range(1, len(periods) + 1), periods, called="x"), WHOLE)
    log = unrounded(f"{name}.log", "ln y", Apply(LN, series.values), SIX_PLACES)

    changes: list[Expression] = []
    r_squared: list[Expression] = []
    for count in counts:
        latest = periods.only(periods.keys[-count:])
        logs, xs, of_latest = only(log, latest), only(x, latest), partial(Apply, along=latest)
        slope = unrounded(f"{name}.slope.{count}", "Slope", of_latest(SLOPE, logs, xs), SIX_PLACES)
        intercept = unrounded(
            f"{name}.intercept.{count}", "Intercept", of_latest(INTERCEPT, logs, xs), SIX_PLACES
        )
        curve = Apply(EXP, intercept + slope * xs)
        unrounded(f"{name}.fitted.{count}", f"{count} Point Fit", curve, series.values.format)
        changes.append(Apply(EXP, slope * series.in_a_year if series.in_a_year > 1 else slope) - 1)
        varies = of_latest(MAX, logs) > of_latest(MIN, logs)
        r_squared.append(when(varies, of_latest(RSQ, logs, xs), blank()))

    fits = Axis.labeled("points", {str(count): f"{count} Points" for count in counts})
    label = f"Annual Change in {series.values.label}"
    figure(f"{name}.annual_change", label, Stack(fits, changes), ANNUAL_CHANGE)
    figure(f"{name}.r_squared", "R-Squared", Stack(fits, r_squared), THREE_PLACES)


METHOD = Method(TREND_FITS, state)

"""Exponential fits over several numbers of points, side by side, to support a selected trend.

The layout follows the trend chapter of Werner and Modlin's Basic Ratemaking.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.indication.keys import TREND_FITS, TrendFits
from filing_builder.exhibits.indication.series import Series, numbers_of_points, read_series
from filing_builder.figures.formats import SIX_PLACES, WHOLE, Format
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
    x = figure(f"{name}.x", "x", Constant(range(1, len(periods) + 1), periods, called="x"), WHOLE)
    log = figure(f"{name}.log", "ln y", Apply(LN, series.values), SIX_PLACES, rounded=False)
    changes: list[Expression] = []
    r_squared: list[Expression] = []
    for count in counts:
        latest = periods.only(periods.keys[-count:])
        points = only(log, latest), only(x, latest)
        slope, intercept = (
            figure(
                f"{name}.{word.lower()}.{count}",
                word,
                Apply(fit, *points, along=latest),
                SIX_PLACES,
                False,
            )
            for word, fit in (("Slope", SLOPE), ("Intercept", INTERCEPT))
        )
        curve = Apply(EXP, intercept + slope * points[1])
        figure(f"{name}.fitted.{count}", f"{count} Point Fit", curve, series.values.format, False)
        changes.append(Apply(EXP, slope * series.in_a_year if series.in_a_year > 1 else slope) - 1)
        varies = Apply(MAX, points[0], along=latest) > Apply(MIN, points[0], along=latest)
        r_squared.append(when(varies, Apply(RSQ, *points, along=latest), blank()))
    fits = Axis.labeled("points", {str(count): f"{count} Points" for count in counts})
    label = f"Annual Change in {series.values.label}"
    figure(f"{name}.annual_change", label, Stack(fits, changes), ANNUAL_CHANGE)
    figure(f"{name}.r_squared", "R-Squared", Stack(fits, r_squared), Format(3))


METHOD = Method(TREND_FITS, state)

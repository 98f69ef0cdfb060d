"""The tail factor: none, typed, or from an exponential curve through the selected links.

The curve is that of the chainladder package's TailCurve.
"""

from dataclasses import replace

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.development import checks
from filing_builder.exhibits.development.choices import starting_age
from filing_builder.exhibits.development.keys import TAIL, Development, TailFit
from filing_builder.exhibits.development.triangle import Triangle
from filing_builder.figures.formats import SIX_PLACES, WHOLE
from filing_builder.figures.formula_tree import Apply, Block, Constant
from filing_builder.figures.formulas import greatest, only, sum_product, total, when
from filing_builder.figures.functions import EXP, LN, PRODUCT
from filing_builder.spec.document import Typed
from filing_builder.values.axis import Axis

LEAST_FITTED_LINK = 1.00001  # A link that is not above 1 has no logarithm of its excess.


def is_fitted(spec: Development) -> bool:
    return spec.tail.lower() in ("fitted", "fit") if spec.tail else spec.tail_fit is not None


def tail_factor(exhibit: Exhibit, spec: Development, triangle: Triangle, selected: Block) -> Block:
    label = f"Tail from Age {triangle.ages[-1]}"
    if is_fitted(spec):
        fitted = _fitted_tail(exhibit, spec, triangle, selected)
        checks.check_fitted_tail(exhibit, selected, fitted)
        return exhibit.computed("tail", label, fitted, selected.format, rounded=False)
    if spec.tail_fit:
        _fitted_tail(exhibit, spec, triangle, selected)
    if spec.tail is None:
        checks.development_has_ended(exhibit, triangle, selected)
    unit = replace(TAIL, format=selected.format)
    tail = exhibit.input("tail", label, spec.tail or Typed("1", spec.place), unit)
    checks.check_tail(exhibit, triangle, tail)
    return tail


def _fitted_tail(exhibit: Exhibit, spec: Development, triangle: Triangle, selected: Block) -> Block:
    """Least squares gives ln(link - 1) = intercept + slope * t, where t numbers the links."""
    fit, figure = spec.tail_fit or TailFit.model_construct(), exhibit.computed
    first = triangle.ages.index(starting_age(fit.from_age, triangle)) if fit.from_age else 0
    checks.ages_are_even(spec, triangle.ages[first:])
    ages, last = triangle.spans.only(triangle.spans.keys[first:]), len(triangle.spans)
    links = only(selected, ages)

    t = figure("fit.t", "Period t", Constant(range(first + 1, last + 1), ages, called="t"), WHOLE)
    used = figure("fit.used", "Used in the Fit", when(links > LEAST_FITTED_LINK, 1, 0), WHOLE)
    y = figure("fit.y", "ln(Link - 1)", when(used, Apply(LN, links - 1), 0), rounded=False)
    points = figure("fit.points", "Links in the Fit", total(used, ages), WHOLE)
    mean_t = sum_product(used, t, ages) / greatest(points, 1)
    mean_t = figure("fit.mean_t", "Mean of t", mean_t, rounded=False)
    gap = figure("fit.gap", "t Less Its Mean", used * (t - mean_t), rounded=False)
    slope = when(points > 1, sum_product(gap, y, ages) / sum_product(gap, gap, ages), 0)
    slope = figure("fit.slope", "Slope", slope, SIX_PLACES, rounded=False)
    intercept = total(y, ages) / greatest(points, 1) - slope * mean_t
    intercept = figure("fit.intercept", "Intercept", intercept, SIX_PLACES, rounded=False)
    figure("fit.link", "Fitted Link", 1 + Apply(EXP, intercept + slope * t), selected.format)

    checks.curve_falls(exhibit, spec, points, slope)

    # The tail is the product of the fitted links after the last age.
    periods = Axis.of("period", range(last + 1, last + fit.periods + 1))
    later_t = Constant(list(map(int, periods.keys)), periods, called="t")
    curve = when(slope < 0, 1 + Apply(EXP, intercept + slope * later_t), 1)
    further = figure("fit.further", "Fitted Link", curve, SIX_PLACES, rounded=False)
    tail = Apply(PRODUCT, further, along=periods)
    return figure("fit.tail", "Fitted Tail", tail, selected.format, spec.rounding != "none")

"""The tail factor: none, typed, or from an exponential curve through the selected links.

The curve is that of the chainladder package's TailCurve.
"""

from dataclasses import replace
from itertools import pairwise

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.development.checks import check_tail
from filing_builder.exhibits.development.choices import starting_age
from filing_builder.exhibits.development.keys import TAIL, Development, TailFit
from filing_builder.exhibits.development.triangle import Triangle
from filing_builder.figures.formats import SIX_PLACES, WHOLE
from filing_builder.figures.formula_tree import Apply, Block, Constant
from filing_builder.figures.formulas import greatest, only, sum_product, total, when
from filing_builder.figures.functions import EXP, LN, PRODUCT
from filing_builder.problems import refuse
from filing_builder.spec.document import Typed
from filing_builder.values.axis import Array, Axis

LEAST_FITTED_LINK = 1.00001  # A link that is not above 1 has no logarithm of its excess.
OTHERWISE = "Type the tail, or fit other ages with `tail_fit: {from_age: ...}`."


def is_fitted(spec: Development) -> bool:
    return spec.tail.lower() in ("fitted", "fit") if spec.tail else spec.tail_fit is not None


def tail_factor(exhibit: Exhibit, spec: Development, triangle: Triangle, selected: Block) -> Block:
    label = f"Tail from Age {triangle.ages[-1]}"
    if is_fitted(spec):
        fitted = _fitted_tail(exhibit, spec, triangle, selected)
        return exhibit.computed("tail", label, fitted, selected.format, rounded=False)
    if spec.tail_fit:
        _fitted_tail(exhibit, spec, triangle, selected)
    unit = replace(TAIL, format=selected.format)
    tail = exhibit.input("tail", label, spec.tail or Typed("1", spec.place), unit)
    check_tail(exhibit, triangle, tail)
    return tail


def _fitted_tail(exhibit: Exhibit, spec: Development, triangle: Triangle, selected: Block) -> Block:
    """Least squares gives ln(link - 1) = intercept + slope * t, where t numbers the links."""
    fit, figure = spec.tail_fit or TailFit.model_construct(), exhibit.computed
    first = triangle.ages.index(starting_age(fit.from_age, triangle)) if fit.from_age else 0
    if len({b - a for a, b in pairwise(triangle.ages[first:])}) > 1:
        raise refuse(spec.place, "A tail cannot be fitted to unevenly spaced ages.", OTHERWISE)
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

    def check(count: Array, fall: Array) -> None:
        if count < 2:
            raise refuse(spec.place, "A fitted tail needs two selected links above 1.", OTHERWISE)
        if fall >= 0:
            found = "The selected links do not fall toward 1, so no tail can be fitted."
            raise refuse(spec.place, found, OTHERWISE)

    exhibit.require(points, check, slope)
    periods = Axis.of("period", range(last + 1, last + fit.periods + 1))
    later_t = Constant(list(map(int, periods.keys)), periods, called="t")
    curve = when(slope < 0, 1 + Apply(EXP, intercept + slope * later_t), 1)
    further = figure("fit.further", "Fitted Link", curve, SIX_PLACES, rounded=False)
    tail = Apply(PRODUCT, further, along=periods)
    return figure("fit.tail", "Fitted Tail", tail, selected.format, spec.rounding != "none")

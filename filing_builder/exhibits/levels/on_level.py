"""Factors that bring each year's premium, losses or payroll to the current level.

Both methods follow Werner and Modlin's Basic Ratemaking. This module has the last column, which is
the factor. The columns before it are in `parallelogram` or in `chain`.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.timeline import years_have_begun
from filing_builder.drafting.year_basis import ByYear
from filing_builder.exhibits.levels import checks, pages
from filing_builder.exhibits.levels.chain import chained_factors, yearly_changes
from filing_builder.exhibits.levels.history import read_history, read_periods
from filing_builder.exhibits.levels.keys import LEVEL_CHANGE, ON_LEVEL, OnLevel
from filing_builder.exhibits.levels.parallelogram import average_levels
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.units import Unit
from filing_builder.problems import refuse

YEARS = Unit("a number of years", Format(2), low=0, high=30)


def state(exhibit: Exhibit, spec: OnLevel) -> ByYear:
    return (_chain if spec.method == "chained" else _parallelogram)(exhibit, spec)


def _parallelogram(exhibit: Exhibit, spec: OnLevel) -> ByYear:
    """The factor is the current level over the period's average level."""
    history, periods = read_history(exhibit, spec), read_periods(exhibit, spec)
    if spec.basis is None:
        remedy = "Add `basis: calendar` for earned premium, or else `accident` or `policy`."
        raise refuse(spec.place, "basis is missing here.", remedy)
    average, current = average_levels(exhibit, spec, history, periods)
    projected = _projected_change(exhibit, spec)
    _factor(exhibit, spec, "3", (current * (1 + projected) if projected else current) / average)
    pages.parallelogram(exhibit, spec, spec.basis, history, periods)
    return ByYear(spec.basis)


def _chain(exhibit: Exhibit, spec: OnLevel) -> ByYear:
    checks.chain_has_no_dated_keys(spec)
    change, basis = yearly_changes(exhibit, spec)
    projected = _projected_change(exhibit, spec)
    to_latest = chained_factors(exhibit, spec, change, 1 + projected if projected else 1)
    _factor(exhibit, spec, str(int(to_latest.line) + bool(spec.future_trend)), to_latest)
    pages.chain(exhibit, spec, basis)
    return ByYear(basis)


def _projected_change(exhibit: Exhibit, spec: OnLevel) -> Block | None:
    if spec.projected_change is None:
        return None
    label = "Projected Change"
    return exhibit.input("projected_change", label, spec.projected_change, LEVEL_CHANGE)


def _factor(exhibit: Exhibit, spec: OnLevel, number: str, to_current: Expression) -> None:
    """Any future trend is applied last, as one rounded factor."""
    checks.future_trend_has_its_years(spec)
    format = Format(spec.places)
    if spec.future_trend and spec.future_years:
        trend = exhibit.input("future_trend", "Future Trend", spec.future_trend, LEVEL_CHANGE)
        years = exhibit.input("future_years", "Years", spec.future_years, YEARS)
        to_current *= exhibit.computed(
            "future_factor", "Future Factor", (1 + trend) ** years, format, spec.rounding == "all"
        )
    label = f"{spec.levels.title()} Level Factor"
    factor = exhibit.line(number).computed("factor", label, to_current, format)
    years_have_begun(
        exhibit, factor.axes[0], spec.years[-1].place if spec.years else spec.place, ahead=2
    )


METHOD = Method(ON_LEVEL, state)

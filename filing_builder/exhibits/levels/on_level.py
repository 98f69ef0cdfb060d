"""Factors that bring each year's premium, losses or payroll to the current level."""

import numpy as np

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.timeline import years_have_begun
from filing_builder.drafting.year_basis import ByYear, year_head
from filing_builder.exhibits.levels.chain import chained_factors, yearly_changes
from filing_builder.exhibits.levels.checks import check_sizes
from filing_builder.exhibits.levels.history import read_history, read_periods
from filing_builder.exhibits.levels.keys import LEVEL_CHANGE, ON_LEVEL, OnLevel
from filing_builder.exhibits.levels.parallelogram import average_levels
from filing_builder.figures.figures import Figures
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.units import Unit
from filing_builder.problems import refuse

YEARS = Unit("a number of years", Format(2), low=0, high=30)


def state(exhibit: Exhibit, spec: OnLevel) -> ByYear:
    title = str(spec.title or f"{spec.levels.title()} Level Factors")
    return (_chain if spec.method == "chained" else _parallelogram)(exhibit, spec, title)


def _parallelogram(exhibit: Exhibit, spec: OnLevel, title: str) -> ByYear:
    """The factor is the current level over the period's average level."""
    history, periods = read_history(exhibit, spec), read_periods(exhibit, spec)
    if spec.basis is None:
        remedy = "Add `basis: calendar` for earned premium, or else `accident` or `policy`."
        raise refuse(spec.place, "basis is missing here.", remedy)
    average, current = average_levels(exhibit, spec, history, periods)
    projected = _projected_change(exhibit, spec)
    _factor(exhibit, spec, "3", (current * (1 + projected) if projected else current) / average)
    head = year_head(spec.basis)
    exhibit.page(
        "page",
        title,
        year_head=head.replace("Year", "Quarter") if periods[0].quarter else head,
        by_policy=spec.basis == "policy",
        term=spec.term,
        scopes=history.scopes,
        exposed=_exposed(exhibit),
        rounding=spec.rounding,
    )
    return ByYear(spec.basis)


def _exposed(exhibit: Exhibit) -> dict[str, list[str]]:
    """For each band, the periods that have exposure in it. The page leaves the others empty."""
    exposed: dict[str, list[str]] = {}
    weight = exhibit.block("weight")

    def find(figures: Figures) -> None:
        periods, bands = weight.axes
        for period, band in np.argwhere(abs(figures.evaluation.values(weight)) > 1e-9).tolist():
            exposed.setdefault(bands.keys[band], []).append(periods.keys[period])

    exhibit.once_computed.append(find)
    return exposed


def _chain(exhibit: Exhibit, spec: OnLevel, title: str) -> ByYear:
    for key in {"term", "applies_to"} & spec.model_fields_set:
        raise refuse(spec.place, f"A chain by year makes no use of {key}.", "Remove it.")
    change, basis = yearly_changes(exhibit, spec)
    check_sizes(exhibit, change)
    projected = _projected_change(exhibit, spec)
    to_latest = chained_factors(exhibit, spec, change, 1 + projected if projected else 1)
    _factor(exhibit, spec, str(int(to_latest.line) + bool(spec.future_trend)), to_latest)
    by_number = {block.line: block for block in exhibit.blocks if block.line}
    names = [block.name_in_exhibit for block in by_number.values()]
    exhibit.page("chain", title, year_head=year_head(basis), names=names, rounding=spec.rounding)
    return ByYear(basis)


def _projected_change(exhibit: Exhibit, spec: OnLevel) -> Block | None:
    if spec.projected_change is None:
        return None
    label = "Projected Change"
    return exhibit.input("projected_change", label, spec.projected_change, LEVEL_CHANGE)


def _factor(exhibit: Exhibit, spec: OnLevel, number: str, to_current: Expression) -> None:
    """Any future trend is applied last, as one rounded factor."""
    format = Format(spec.places)
    if spec.future_trend and spec.future_years:
        trend = exhibit.input("future_trend", "Future Trend", spec.future_trend, LEVEL_CHANGE)
        years = exhibit.input("future_years", "Years", spec.future_years, YEARS)
        to_current *= exhibit.computed(
            "future_factor", "Future Factor", (1 + trend) ** years, format, spec.rounding == "all"
        )
    elif spec.future_trend or spec.future_years:
        found = "Only one of future_trend and future_years is given."
        raise refuse(spec.place, found, "Give both, or neither.")
    label = f"{spec.levels.title()} Level Factor"
    factor = exhibit.line(number).computed("factor", label, to_current, format)
    years_have_begun(
        exhibit, factor.axes[0], spec.years[-1].place if spec.years else spec.place, ahead=2
    )


METHOD = Method(ON_LEVEL, state)

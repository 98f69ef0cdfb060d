"""The direct effect of a benefit change, as in Werner and Modlin's Basic Ratemaking.

Every worker of a wage band is taken to earn the band's mean wage.
"""

from dataclasses import replace

import numpy as np

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.rows import named_rows
from filing_builder.exhibits.levels.keys import BENEFIT_CHANGE, BenefitChange
from filing_builder.figures import units
from filing_builder.figures.formats import CENTS, DOLLARS, Format
from filing_builder.figures.formula_tree import Block
from filing_builder.figures.formulas import greatest, least, pick, ratio_or_zero, total
from filing_builder.problems import refuse
from filing_builder.spec.sources import open_table
from filing_builder.values.axis import Array, Axis

LAWS = Axis.labeled("law", {"current": "Current", "proposed": "Proposed"})
WEEKLY = replace(units.DOLLARS, what="a weekly benefit").to(2)
EFFECT = Format(1, percent=True, plus=True)
ALSO_CALLED = {
    "band": ["Wage Band", "Wage Range", "Range"],
    "workers": ["Number of Workers", "Employees"],
    "wages": ["Total Wages", "Total Weekly Wages", "Weekly Wages"],
}


def state(exhibit: Exhibit, spec: BenefitChange) -> None:
    column, problems = exhibit.line, exhibit.draft.problems
    rate = exhibit.input(
        "compensation_rate", "Compensation Rate", spec.compensation_rate, units.SHARE.to(1), LAWS
    )
    maximum = exhibit.input("maximum", "Maximum Weekly Benefit", spec.maximum, WEEKLY, LAWS)

    table = open_table(
        spec.wages, problems, ["band"], ["workers", "wages"], also_called=ALSO_CALLED
    )
    rows = named_rows(table, "band", "band")
    workers = column("1").read("workers", "Workers", rows, "workers", units.MULTIPLE)
    wages = column("2").read("wages", "Total Weekly Wages", rows, "wages", units.DOLLARS)
    wage = column("3").computed(
        "mean_wage", "Mean Weekly Wage", ratio_or_zero(wages, workers), CENTS, rounded=False
    )
    weekly = least(rate * wage, maximum)
    if spec.minimum is not None:
        minimum = exhibit.input("minimum", "Minimum Weekly Benefit", spec.minimum, WEEKLY, LAWS)
        weekly = greatest(weekly, minimum)
        _check_limits(exhibit, minimum, maximum)
    _check_wages(exhibit, workers, wages, maximum)
    current, proposed = (
        column(number).computed(
            law, f"{LAWS.label(law)} Benefits", workers * pick(weekly, law=law), DOLLARS
        )
        for number, law in zip("45", LAWS.keys, strict=True)
    )
    *_, current_total, proposed_total = (
        column(each.line).computed(
            f"{each.name_in_exhibit}.total", each.label, total(each, *rows.axes), each.format
        )
        for each in (workers, wages, current, proposed)
    )

    effect = exhibit.line("6").computed(
        "effect", "Effect on These Benefits", proposed_total / current_total - 1, EFFECT
    )
    if spec.share_of_losses is None:
        exhibit.line("7").computed("factor", "Benefit Change Factor", 1 + effect)
    else:
        share = exhibit.line("7").input(
            "share_of_losses", "Their Share of All Losses", spec.share_of_losses, units.SHARE.to(1)
        )
        exhibit.line("8").computed("factor", "Benefit Change Factor", 1 + effect * share)
    exhibit.page("page")


def _check_limits(exhibit: Exhibit, minimum: Block, maximum: Block) -> None:
    def check(low: Array, high: Array) -> None:
        for row in np.flatnonzero(low > high)[:1].tolist():
            found = f"The {LAWS.keys[row]} minimum benefit is above the maximum."
            raise refuse(minimum.place_at((row,)), found, "Correct one of them.")

    exhibit.require(minimum, check, maximum)


def _check_wages(exhibit: Exhibit, workers: Block, wages: Block, maximum: Block) -> None:
    """Annual wages, or a band's mean in place of its total, are far from the weekly maximum."""

    def check(counts: Array, totals: Array, limits: Array) -> None:
        for row in np.flatnonzero((counts > 0) != (totals > 0))[:1].tolist():
            found = "This band has workers without wages, or wages without workers."
            raise refuse(wages.place_at((row,)), found, "Correct the row.")
        if len(counts) > 3 and (np.diff(counts) > 0).all() and (np.diff(totals) > 0).all():
            exhibit.draft.problems.warn(
                "cumulative-wages",
                exhibit.name,
                workers.place_at((0,)),
                "The workers and the wages rise in every band, as in a cumulative distribution.",
                "Each row was read as one band alone.",
                "If the table is cumulative, subtract from each row the one above it.",
            )
        mean = totals.sum() / max(counts.sum(), 1e-9)
        if counts.any() and not limits.max() / 4 < mean < limits.min() * 4:
            exhibit.draft.problems.warn(
                "unlikely-wages",
                exhibit.name,
                wages.place_at((0,)),
                f"The mean wage is ${mean:,.2f}, and the maximum benefits are ${limits[0]:,.2f} "
                f"and ${limits[1]:,.2f}.",
                "The wages were read as the total weekly wages of each band's workers.",
                "Check that they are neither annual nor for one worker, and check the maximums.",
            )

    exhibit.require(workers, check, wages, maximum)


METHOD = Method(BENEFIT_CHANGE, state)

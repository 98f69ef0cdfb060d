"""The direct effect of a benefit change, as in Werner and Modlin's Basic Ratemaking.

Every worker of a wage band is taken to earn the band's mean wage.
"""

from dataclasses import replace

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.levels import checks, tables
from filing_builder.exhibits.levels.keys import BENEFIT_CHANGE, LAWS, BenefitChange
from filing_builder.figures import units
from filing_builder.figures.formats import CENTS, DOLLARS, Format
from filing_builder.figures.formula_tree import Block
from filing_builder.figures.formulas import greatest, least, pick, ratio_or_zero, total

WEEKLY = replace(units.DOLLARS, what="a weekly benefit").to(2)
EFFECT = Format(1, percent=True, plus=True)


def state(exhibit: Exhibit, spec: BenefitChange) -> None:
    column, problems = exhibit.line, exhibit.draft.problems
    rate = exhibit.input(
        "compensation_rate", "Compensation Rate", spec.compensation_rate, units.SHARE.to(1), LAWS
    )
    maximum = exhibit.input("maximum", "Maximum Weekly Benefit", spec.maximum, WEEKLY, LAWS)

    rows = tables.wage_bands(spec.wages, problems)
    workers = column("1").read("workers", "Workers", rows, "workers", units.MULTIPLE)
    wages = column("2").read("wages", "Total Weekly Wages", rows, "wages", units.DOLLARS)
    wage = column("3").computed(
        "mean_wage", "Mean Weekly Wage", ratio_or_zero(wages, workers), CENTS, rounded=False
    )
    weekly = least(rate * wage, maximum)
    if spec.minimum is not None:
        minimum = exhibit.input("minimum", "Minimum Weekly Benefit", spec.minimum, WEEKLY, LAWS)
        weekly = greatest(weekly, minimum)
        checks.check_benefit_limits(exhibit, minimum, maximum)
    checks.check_wages(exhibit, workers, wages, maximum)
    current = column("4").computed(
        "current", "Current Benefits", workers * pick(weekly, law="current"), DOLLARS
    )
    proposed = column("5").computed(
        "proposed", "Proposed Benefits", workers * pick(weekly, law="proposed"), DOLLARS
    )

    def column_total(each: Block) -> Block:
        name, added = f"{each.name_in_exhibit}.total", total(each, *rows.axes)
        return column(each.line).computed(name, each.label, added, each.format)

    column_total(workers)
    column_total(wages)
    current_total, proposed_total = column_total(current), column_total(proposed)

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


METHOD = Method(BENEFIT_CHANGE, state)

"""The composite multipliers, as the Delaware Compensation Rating Bureau files them.

Each industry group's multiplier turns pure premiums into rates. It is the product of five factors.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.timeline import date_is_near
from filing_builder.exhibits.classification.handoffs import CompositeMultipliers, GroupChanges
from filing_builder.exhibits.classification.keys import MULTIPLIERS, Multipliers
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Block
from filing_builder.figures.formulas import repeated
from filing_builder.figures.solving import Solve
from filing_builder.figures.units import DATE, FACTOR, RATIO

RATE_TEST = "Rate Test Correction Factor"


def state(exhibit: Exhibit, spec: Multipliers) -> CompositeMultipliers:
    line, groups = exhibit.line, exhibit.draft.groups()
    test = line("1").input(
        "test_correction",
        "Pure Premium Test Correction Factor",
        spec.test_correction,
        FACTOR,
        groups,
    )
    off_balance = line("2").input(
        "off_balance",
        "Off-Balance Factor (Collectible Premium Ratio)",
        spec.off_balance,
        FACTOR,
        groups,
    )
    permissible = exhibit.input(
        "permissible_loss_ratio", "Permissible Loss Ratio", spec.permissible_loss_ratio, RATIO
    )
    expense = line("3").computed(
        "expense_provision", "Expense Provision", repeated(1 / permissible, groups)
    )
    day = exhibit.input(
        "benefit_change_date", "Date of the Benefit Change", spec.benefit_change_date, DATE
    )
    benefits = line("4").input(
        "benefit_change", "Effect of the Benefit Change", spec.benefit_change, FACTOR, groups
    )
    key, source = spec.one_of("rate_test_correction", "target_change")
    if key == "rate_test_correction":
        rate_test = line("5").input(key, RATE_TEST, source, FACTOR, groups)
    else:
        target = exhibit.input(key, "Target Change in Manual Rate Level", source, FACTOR, groups)
        rate_test = _solved_line_5(exhibit, spec, target)
    composite = line("6").computed(
        "composite",
        "Composite Pure Premium Multiplier",
        test * off_balance * expense * benefits * rate_test,
    )
    date_is_near(exhibit, day, years_before=3, years_after=3)
    exhibit.page("page")
    return CompositeMultipliers(composite)


def _solved_line_5(exhibit: Exhibit, spec: Multipliers, target: Block) -> Block:
    """This search is ours. It finds the factor at which each group's rates meet the target."""
    [groups] = target.axes
    rates = exhibit.link(GroupChanges, spec.class_rates)
    remedy = "Widen the limits on a class's change, or check the group's target and its classes."
    search = Solve(groups, low=0.25, high=4, remedy=remedy, within=1e-5)
    solved = exhibit.computed(
        "solved_correction", f"{RATE_TEST} as Solved", search, Format(6), rounded=False
    )
    correction = exhibit.line("5").computed("rate_test_correction", RATE_TEST, solved)
    achieved = exhibit.computed(
        "achieved_change",
        "Payroll-Weighted Change in Class Rates",
        rates.figures(lambda rates: rates.change, groups),
        rounded=False,
    )
    gap = exhibit.computed("gap", "Difference from the Target", achieved - target, rounded=False)
    search.seek(correction, gap)
    return correction


METHOD = Method(MULTIPLIERS, state)

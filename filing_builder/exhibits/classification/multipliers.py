"""The composite multipliers that turn each industry group's pure premiums into rates."""

from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.exhibits.kinds import Kind, NextYear
from filing_builder.figures import units
from filing_builder.figures.block import Block
from filing_builder.figures.formats import Format
from filing_builder.figures.formulas import repeated
from filing_builder.figures.solving import Solve
from filing_builder.spec.fields import Text, Value, Values
from filing_builder.spec.model import ExhibitSpec


class Multipliers(ExhibitSpec):
    test_correction: Values
    """(1) The pure premium test correction factor of each industry group."""
    off_balance: Values
    """(2) Each group's collectible premium ratio."""
    permissible_loss_ratio: Value
    """(3) The expense provision is 1 divided by this."""
    benefit_change_date: Value
    """(4) When the benefit change takes effect."""
    benefit_change: Values
    """(4) Its effect, as a factor."""
    rate_test_correction: Values | None = None
    """(5) Each group's rate test correction factor."""
    target_change: Values | None = None
    """(5) Or the factor by which each group's rates are to change. Line (5) is then solved."""
    class_rates: Text | None = None
    """The name of the class_rates exhibit that the target applies to, where there are several."""


def state(exhibit: Exhibit, spec: Multipliers) -> None:
    groups = exhibit.draft.groups()

    def factor(key: str, label: str, line: str) -> Block:
        return exhibit.input(key, label, getattr(spec, key), units.FACTOR, groups, line=line)

    test = factor("test_correction", "Pure Premium Test Correction Factor", "1")
    off_balance = factor("off_balance", "Off-Balance Factor (Collectible Premium Ratio)", "2")
    permissible = exhibit.input(
        "permissible_loss_ratio", "Permissible Loss Ratio", spec.permissible_loss_ratio, units.RATIO
    )
    expense = exhibit.line(
        "expense_provision", "Expense Provision", repeated(1 / permissible, groups), line="3"
    )
    exhibit.input(
        "benefit_change_date", "Date of the Benefit Change", spec.benefit_change_date, units.DATE
    )
    benefits = factor("benefit_change", "Effect of the Benefit Change", "4")

    key, _ = spec.one_of("rate_test_correction", "target_change")
    label = "Rate Test Correction Factor"
    if key == "rate_test_correction":
        rate_test = factor(key, label, "5")
    else:
        rate_test = _solved(
            exhibit, spec, factor(key, "Target Change in Manual Rate Level", ""), label
        )
    composite = test * off_balance * expense * benefits * rate_test
    exhibit.line("composite", "Composite Pure Premium Multiplier", composite, line="6")
    exhibit.page("page")


def _solved(exhibit: Exhibit, spec: Multipliers, target: Block, label: str) -> Block:
    [groups] = target.axes
    rates = exhibit.draft.named("class_rates", spec.class_rates, exhibit.place)
    remedy = "Widen the limits on a class's change, or check the group's target and its classes."
    search = Solve(groups, low=0.25, high=4, remedy=remedy, within=1e-5)
    solved = exhibit.line(
        "solved_correction", f"{label} as Solved", search, Format(6), rounded=False
    )
    correction = exhibit.line("rate_test_correction", label, solved, line="5")
    achieved = exhibit.refer(f"{rates}.group_change", groups)
    achieved = exhibit.line(
        "achieved_change", "Payroll-Weighted Change in Class Rates", achieved, rounded=False
    )
    search.seek(
        correction,
        exhibit.line("gap", "Difference from the Target", achieved - target, rounded=False),
    )
    return correction


KIND = Kind(
    "multipliers",
    "Calculation of Composite Pure Premium Multipliers",
    Multipliers,
    state,
    topic="class relativities",
    topics={
        "off_balance": "premium adjustments",
        "permissible_loss_ratio": "expenses",
        **dict.fromkeys(("benefit_change", "benefit_change_date"), "benefit change"),
    },
    next_year=NextYear(dates=("benefit_change_date",)),
)

"""Warnings about loss costs that may be right, but seldom are."""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.classes import Basis, ClassList
from filing_builder.figures.formula_tree import Block
from filing_builder.problems import listed
from filing_builder.problems.catalog.manual import LARGE_LOSS_COST, LOSS_COST_CHANGE
from filing_builder.values.axis import Array

LARGEST_ON_PAYROLL = 100  # A loss cost of this much would take the whole payroll.
USUAL_CHANGES = -0.6, 1  # in the loss cost of one class


def large_loss_costs_are_per_capita(exhibit: Exhibit, classes: ClassList, loss_cost: Block) -> None:
    def check(values: Array) -> None:
        for each, value in zip(classes.on(loss_cost.axes[0]), values, strict=True):
            if value >= LARGEST_ON_PAYROLL and each.basis is not Basis.PER_CAPITA:
                exhibit.draft.problems.warn(
                    LARGE_LOSS_COST,
                    each.code,
                    each.place,
                    f"Class {each.code} has a loss cost of {value:,.2f}.",
                    "It was taken to be per $100 of payroll.",
                    "If it is per person, give the class `basis: per capita` under `classes:`.",
                )

    exhibit.require(loss_cost, check)


def changes_are_usual(exhibit: Exhibit, classes: ClassList, change: Block) -> None:
    def check(values: Array) -> None:
        changes = zip(classes.on(change.axes[0]), values, strict=True)
        low, high = USUAL_CHANGES
        if odd := [(each, value) for each, value in changes if value < low or value > high]:
            named = listed(f"{each.code} ({value:+.0%})" for each, value in odd)
            exhibit.draft.problems.warn(
                LOSS_COST_CHANGE,
                "-".join(each.code for each, _ in odd[:5]),
                odd[0][0].place,
                f"The loss cost changes by an unusual amount for class {named}.",
                "The loss costs were used as they stand.",
                "Check the current and the proposed ones for a slipped decimal point.",
            )

    exhibit.require(change, check)

"""Warnings about a carrier's figures that may be right, but seldom are."""

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.classes import Basis, ClassList
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.problems import listed
from filing_builder.values.axis import Array

LARGEST_ON_PAYROLL = 100  # A loss cost of this much would take the whole payroll.
USUAL_CHANGES = -0.6, 1  # in the loss cost of one class
LEAST_EXPENSES = 0.05  # of a year's premium, in all
FAR_FROM_FORMULA = 0.15


def large_loss_costs_are_per_capita(exhibit: Exhibit, classes: ClassList, loss_cost: Block) -> None:
    def check(values: Array) -> None:
        for each, value in zip(classes.on(loss_cost.axes[0]), values, strict=True):
            if value >= LARGEST_ON_PAYROLL and each.basis is not Basis.PER_CAPITA:
                exhibit.draft.problems.warn(
                    "large-loss-cost",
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
                "loss-cost-change",
                "-".join(each.code for each, _ in odd[:5]),
                odd[0][0].place,
                f"The loss cost changes by an unusual amount for class {named}.",
                "The loss costs were used as they stand.",
                "Check the current and the proposed ones for a slipped decimal point.",
            )

    exhibit.require(change, check)


def expenses_are_in_the_unit_of_premium(
    exhibit: Exhibit, premium: Block, share: Expression
) -> None:
    def check(shares: Array) -> None:
        for row in np.flatnonzero(shares < LEAST_EXPENSES)[:1].tolist():
            year = premium.axes[0].keys[row]
            exhibit.draft.problems.warn(
                "small-expenses",
                f"{exhibit.name}.{year}",
                premium.place_at((row,)),
                f"The expenses of {year} add to only {shares[row]:.2%} of its premium.",
                "They were used as they stand.",
                "Give the premium and the expenses in the same unit.",
            )

    exhibit.require(share, check)


def selection_is_near_the_formula(exhibit: Exhibit, selected: Block, formula: Block) -> None:
    def check(chosen: Array, computed: Array) -> None:
        for at in map(
            tuple, np.argwhere(np.abs(chosen / computed - 1) > FAR_FROM_FORMULA).tolist()
        ):
            exhibit.draft.problems.warn(
                "selected-multiplier",
                selected.name_at(at),
                selected.place_at(at),
                f"The selected multiplier is {chosen[at]:.3f}, and the formula gives "
                f"{computed[at]:.3f}.",
                "The rates use the selected one.",
                "Check it, and explain the difference in the exhibit's `notes:`.",
            )

    exhibit.require(selected, check, formula)


def no_policy_stands_out(exhibit: Exhibit, policies: Block, fewest: int) -> None:
    """A reader may know who the largest policyholders are, or who is in a company or tier."""
    [axis] = policies.axes
    by_size = axis.name == "size"
    remedy = "Check that this premium may be made public."
    if by_size:
        remedy = "Widen `sizes:`, or lower `fewest_policies:`."

    def check(counts: Array) -> None:
        for row in np.flatnonzero(counts > 0)[-1 if by_size else 0 :].tolist():
            if counts[row] < fewest:
                exhibit.draft.problems.warn(
                    "few-policies",
                    policies.name_at((row,)),
                    exhibit.place,
                    f"The {axis.name} `{axis.label(axis.keys[row])}` has fewer than {fewest} "
                    "policies, and a reader may know whose they are.",
                    "The packet shows their premium.",
                    remedy,
                )

    exhibit.require(policies, check)

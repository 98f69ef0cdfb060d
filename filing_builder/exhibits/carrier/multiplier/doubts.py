"""Warnings about expenses and multipliers that may be right, but seldom are."""

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.problems.catalog.manual import SELECTED_MULTIPLIER, SMALL_EXPENSES
from filing_builder.values.axis import Array


def expenses_are_in_the_unit_of_premium(
    exhibit: Exhibit, premium: Block, share: Expression
) -> None:
    def check(shares: Array) -> None:
        for row in np.flatnonzero(shares < SMALL_EXPENSES["least"])[:1].tolist():
            year = premium.axes[0].keys[row]
            exhibit.draft.problems.warn(
                SMALL_EXPENSES,
                f"{exhibit.name}.{year}",
                premium.place_at((row,)),
                f"The expenses of {year} add to only {shares[row]:.2%} of its premium.",
                "They were used as they stand.",
                "Give the premium and the expenses in the same unit.",
            )

    exhibit.require(share, check)


def selection_is_near_the_formula(exhibit: Exhibit, selected: Block, formula: Block) -> None:
    def check(chosen: Array, computed: Array) -> None:
        is_far = np.abs(chosen / computed - 1).round(9) > SELECTED_MULTIPLIER["most"]
        for at in map(tuple, np.argwhere(is_far).tolist()):
            exhibit.draft.problems.warn(
                SELECTED_MULTIPLIER,
                selected.name_at(at),
                selected.place_at(at),
                f"The selected multiplier is {chosen[at]:.3f}, and the formula gives "
                f"{computed[at]:.3f}.",
                "The rates use the selected one.",
                "Check it, and explain the difference in the exhibit's `notes:`.",
            )

    exhibit.require(selected, check, formula)

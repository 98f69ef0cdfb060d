"""Warnings about loss costs that may be right, but seldom are."""

from functools import partial

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.classes import Basis, ClassList
from filing_builder.exhibits.carrier.editions import by_edition
from filing_builder.figures.formula_tree import Block
from filing_builder.problems import listed
from filing_builder.problems.catalog.manual import (
    LARGE_LOSS_COST,
    LOSS_COST_CHANGE,
    NOT_PER_CAPITA,
    RATE_PLACES,
)
from filing_builder.spec.document import Node
from filing_builder.values.axis import Array
from filing_builder.values.rounding import round_half_up


def places_are_given(
    exhibit: Exhibit, key: str, given: Node | None, sources: dict[str, Block]
) -> None:
    """`sources` has what is multiplied in each edition. Without `key`, the product is in cents."""

    def check(edition: str, values: Array) -> None:
        for row in np.flatnonzero(values != round_half_up(values, 2))[:1].tolist():
            block = sources[edition]
            exhibit.draft.problems.warn(
                RATE_PLACES,
                f"{exhibit.name}.{edition}",
                block.place_at((row,)),
                f"The {block.label.lower()} of class {block.axes[0].labels[row]} is "
                f"{values[row]:,.12g}, which has more than two decimals.",
                "What is made from it was rounded to cents.",
                f"Under `{exhibit.name}:`, add `{key}: 3`, or {{current: 2, proposed: 3}}, or 2.",
            )

    for edition, block in sources.items():
        if edition not in by_edition(given):
            exhibit.require(block, partial(check, edition))


def large_loss_costs_are_per_capita(
    exhibit: Exhibit, classes: ClassList, loss_cost: Block, what: str
) -> None:
    def check(values: Array) -> None:
        for each, value in zip(classes.on(loss_cost.axes[0]), values, strict=True):
            if value >= LARGE_LOSS_COST["least"] and each.basis is not Basis.PER_CAPITA:
                exhibit.draft.problems.withdraw(NOT_PER_CAPITA, each.code)
                exhibit.draft.problems.warn(
                    LARGE_LOSS_COST,
                    each.code,
                    each.place,
                    f"Class {each.code} has a {what} of {value:,.2f}.",
                    "It was taken to be per $100 of payroll.",
                    "If it is per person, give the class `basis: per capita` under `classes:`.",
                )

    exhibit.require(loss_cost, check)


def changes_are_usual(exhibit: Exhibit, classes: ClassList, change: Block, what: str) -> None:
    def check(values: Array) -> None:
        changes = zip(classes.on(change.axes[0]), values, strict=True)
        low, high = -LOSS_COST_CHANGE["fall"], LOSS_COST_CHANGE["rise"]
        if odd := [(each, value) for each, value in changes if value < low or value > high]:
            named = listed(f"{each.code} ({value:+.0%})" for each, value in odd)
            exhibit.draft.problems.warn(
                LOSS_COST_CHANGE,
                "-".join(each.code for each, _ in odd[:5]),
                odd[0][0].place,
                f"The {what} changes by an unusual amount for class {named}.",
                f"The {what}s were used as they stand.",
                "Check the current and the proposed ones for a slipped decimal point.",
            )

    exhibit.require(change, check)

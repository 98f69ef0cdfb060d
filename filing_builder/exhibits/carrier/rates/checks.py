"""What the rate pages require of their inputs, beyond each value's own range."""

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.classes import RatingClass
from filing_builder.figures.failures import place_of
from filing_builder.figures.formula_tree import Block, Cell, Expression
from filing_builder.figures.formulas import pick
from filing_builder.problems import Place, listed, refuse
from filing_builder.values.axis import Array, Axis, key_of


def none_is_negative(exhibit: Exhibit, block: Block) -> None:
    def check(values: Array) -> None:
        for at in np.argwhere(values < 0)[:1].tolist():
            cell = Cell(block, tuple(at))
            raise refuse(place_of(cell), f"{cell.name} is below zero.", "Check the selections.")

    exhibit.require(block, check)


def maximum_covers_the_constant(
    exhibit: Exhibit, place: Place, maximum: Expression, constant: Expression
) -> None:
    def check(most: Array, least: Array) -> None:
        if most < least:
            found = f"The maximum minimum premium of {most:,.0f} is below the expense constant."
            raise refuse(place, found, "Correct one of the two.")

    exhibit.require(pick(maximum, edition="proposed"), check, pick(constant, edition="proposed"))


def group_of_each(classes: list[RatingClass], groups: Axis) -> list[str]:
    """The key of each class's group, which the class may give by its key or by its name."""
    known = {key_of(text): key for key, name in groups.rows() for text in (name, key)}
    if lost := [each for each in classes if key_of(each.group) not in known]:
        named = listed(f"{each.code} ({each.group or 'no group'})" for each in lost)
        raise refuse(
            lost[0].place,
            f"There is no multiplier for the group of class {named}.",
            f"In a column group, give each class one of: {listed(groups.keys, most=50)}.",
        )
    return [known[key_of(each.group)] for each in classes]

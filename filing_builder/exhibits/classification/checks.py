"""What the classification exhibits require of their inputs, once those have been read."""

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.rows import Rows
from filing_builder.exhibits.classification.classes import Classes
from filing_builder.exhibits.classification.keys import Credibility, RateSelections
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.problems import Place, listed, refuse
from filing_builder.spec.document import Node
from filing_builder.values.axis import Array, Axis


def combined_class(members: Axis, classes: Classes, place: Place) -> str:
    """The key of the class book's combined class that has exactly these members."""
    for key, own in classes.members.items():
        if set(own) == set(members.keys):
            return key
    found = f"The class book has no combined class {' + '.join(members.labels)}."
    raise refuse(place, found, "Add it, or correct these codes.")


def all_in_the_book(rows: Rows, head: str, classes: Classes) -> None:
    if missing := [key for key in rows.axes[0].keys if key not in classes.axis.positions]:
        found = f"The class book has no {head} for {listed(missing)}."
        raise refuse(rows.table.place(0), found, f"Add a column {head} here.")


def both_or_neither(spec: Credibility) -> None:
    if (spec.payroll_hundreds is None) != (spec.expected_losses is None):
        found = "Only one of payroll_hundreds and expected_losses is given."
        raise refuse(spec.place, found, "Give both, or neither to take them from the class book.")


def group_change(exhibit: Exhibit, spec: RateSelections, needed_at: Place) -> Node:
    if spec.group_change is None:
        remedy = f"Add `group_change:` to the exhibit {exhibit.name}."
        raise refuse(needed_at, "This rule needs each group's change.", remedy)
    return spec.group_change


def some_class_has_a_rate(exhibit: Exhibit, classes: Axis) -> None:
    if not classes:
        found = "No class of the class book has a rate."
        raise refuse(exhibit.place, found, "Remove this exhibit.")


def agrees_with_its_groups(exhibit: Exhibit, column: Block, groups_added: Expression) -> None:
    """Each group's cell, and the one for all industries, may have been rounded by a half."""

    def check(added: Array, given: Array) -> None:
        for at in map(tuple, np.argwhere(np.abs(given[:1] - added) > len(given) / 2).tolist()):
            found = f"This is {given[at]:,.0f}, but the groups add to {added[at]:,.0f}."
            raise refuse(column.place_at(at), found, "Correct it, or the groups' rows.")

    exhibit.require(groups_added, check, column)

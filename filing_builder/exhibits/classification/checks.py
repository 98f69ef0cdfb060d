"""What the classification exhibits require of their inputs, once those have been read."""

import re

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.rows import Rows
from filing_builder.exhibits.classification.classes import Classes
from filing_builder.exhibits.classification.keys import CLASS_RATES, Credibility, RateSelections
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import only
from filing_builder.figures.shaping import Join
from filing_builder.problems import Place, listed, refuse
from filing_builder.problems.catalog.values import UNUSUAL_VALUE
from filing_builder.spec.document import Node
from filing_builder.values.axis import Array, Axis

LARGEST_RATE = 100  # for each $100 of payroll
MOST_TIMES = 4  # the multiple by which a stated rate may differ from the current one
_PER_CAPITA = ("0908", "0909", "0912", "0913")
_PER_UNIT = re.compile(r"\bper\b(?! \$?100)", re.IGNORECASE)  # as in per capita or per seat
_WORDS = ("name", "basis", "section")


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


def shares_add_to_one(exhibit: Exhibit, share: Block, relativity: Block) -> None:
    """Classes that have one relativity and shares below 1 divide a rate among them. One such class
    alone is not judged, since the class with the rest of its rate need not be listed."""

    def check(shares: Array, relativities: Array) -> None:
        for each in np.unique(relativities).tolist():
            rows = np.flatnonzero((relativities == each) & (shares < 1)).tolist()
            added = float(shares[rows].sum())
            if len(rows) > 1 and abs(added - max(round(added), 1)) > 0.0005 * len(rows):
                codes = listed(share.axes[0].label(share.axes[0].keys[row]) for row in rows)
                exhibit.draft.problems.warn(
                    UNUSUAL_VALUE,
                    share.name_at((rows[0],)),
                    share.place_at((rows[0],)),
                    f"The shares of {codes} add to {added:.3f}, and not to 1.",
                    "They were used as they are.",
                    "Check each of them.",
                )

    exhibit.require(share, check, relativity)


def stated_rates_are_likely(
    exhibit: Exhibit, stated: Block, rows: Rows, current: list[Expression], known: Axis
) -> None:
    """Warns of a rate that has lost its decimal point, or the like. The classes that are `known`
    have a current rate to go by, and a class_rates exhibit, if there is one, judges those."""
    [classes], table = rows.axes, rows.table

    def warn(key: str, rate: float, but: str) -> None:
        at = (classes.positions[key],)
        exhibit.draft.problems.warn(
            UNUSUAL_VALUE,
            stated.name_at(at),
            stated.place_at(at),
            f"The stated rate of class {classes.label(key)} is {stated.format.text(rate)}, {but}.",
            "It was used as it is.",
            "Check its decimal point.",
        )

    def check_size(rates: Array) -> None:
        for row in np.flatnonzero(rates > LARGEST_RATE).tolist():
            key, words = classes.keys[row], [table.text(head)[row] for head in _WORDS]
            is_per_unit = key.zfill(4) in _PER_CAPITA or _PER_UNIT.search(" ".join(words))
            if not (key in known.positions or is_per_unit or "." in table.text("rate")[row]):
                warn(key, rates[row], f"which is more than the ${LARGEST_RATE} of payroll it is on")

    def check_change(rates: Array, before: Array) -> None:
        for key, rate, was in zip(known.keys, rates.tolist(), before.tolist(), strict=True):
            if was and not was / MOST_TIMES <= rate <= was * MOST_TIMES:
                warn(key, rate, f"but its current rate is {stated.format.text(was)}")

    exhibit.require(stated, check_size)
    if known and not exhibit.draft.of_kind(CLASS_RATES.name):
        exhibit.require(only(stated, known), check_change, Join(known, current))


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

"""What a carrier's exhibits require of their inputs, beyond each value's own range."""

import re

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.classes import RatingClass
from filing_builder.exhibits.carrier.handoffs import (
    Discounts,
    Edition,
    Layers,
    Manual,
    Provisions,
    Steps,
)
from filing_builder.exhibits.carrier.keys import LossCostMultiplier, PremiumDiscount
from filing_builder.exhibits.carrier.loss_cost_tables import Side
from filing_builder.figures.failures import place_of
from filing_builder.figures.formula_tree import Block, Cell, Expression
from filing_builder.figures.formulas import pick
from filing_builder.problems import Place, listed, refuse
from filing_builder.spec.document import Node, Section, Typed
from filing_builder.spec.tables import Table
from filing_builder.values.axis import Array, Axis, key_of

_FACTOR = re.compile(r"0?\.[5-9]\d*|1(\.[0-4]\d*)?")


def ratio_is_for_rates(exhibit: Exhibit, name: str, side: Side | None, ratio: Typed | None) -> None:
    if ratio is not None and not (side and side.has_rates):
        found = f"{name}_ratio turns rates into loss costs, but there are no {name} rates."
        raise refuse(ratio.place, found, "Remove it, or give a table with a column proposed_rate.")
    if ratio is None and side and side.has_rates:
        exhibit.draft.problems.warn(
            "rates-as-loss-costs",
            f"{exhibit.name}.{name}",
            side.named_at,
            f"The {name} table has rates, which may already include expenses.",
            "They were taken as loss costs.",
            f"Give the share of a rate that is its loss cost as `{name}_ratio:`. It may be 1.",
        )


def layers_have_their_columns(spec: PremiumDiscount, table: Table) -> None:
    place = spec.layers.place
    if table.has("discount"):
        if given := spec.taxes or spec.profit:
            found = "The layers have their discounts, so taxes and profit would not be used."
            raise refuse(given.place, found, "Remove them, or remove the column discount.")
    elif not (table.has("production") and table.has("general")):
        found = "The layers have no discounts."
        raise refuse(place, found, "Add a column discount, or the columns production and general.")
    else:
        for name, typed in (("taxes", spec.taxes), ("profit", spec.profit)):
            if (typed is not None) == table.has(name):
                found = f"The discounts need {name} once, as a key or as a column of the layers."
                raise refuse(place, found, "Keep one." if typed else f"Add `{name}:`.")
    if table.has("premium") != table.has("policies"):
        found = "The columns policies and premium go together, for the policies of each size."
        remedy = "Give both. For the premium that lies within each layer, use premium_in_layer."
        raise refuse(place, found, remedy)


def layers_are_in_order(exhibit: Exhibit, layers: Layers) -> None:
    def check(starts: Array, discounts: Array) -> None:
        if starts[0] != 0:
            found = f"The first layer starts at {starts[0]:,.0f}."
            raise refuse(place_of(Cell(layers.start, (0,))), found, "Add a layer that starts at 0.")
        for row in np.flatnonzero(np.diff(starts) <= 0).tolist():
            found = f"The layer from {starts[row + 1]:,.0f} follows that from {starts[row]:,.0f}."
            remedy = "List the layers from the smallest premium up."
            raise refuse(place_of(Cell(layers.start, (row + 1,))), found, remedy)
        for row in np.flatnonzero((discounts < 0) | (discounts >= 1)).tolist():
            found = f"The layer from {starts[row]:,.0f} has a discount of {discounts[row]:.1%}."
            remedy = "Check its expenses, which cannot be more than the first layer's."
            raise refuse(place_of(Cell(layers.start, (row,))), found, remedy)
        for row in np.flatnonzero(np.diff(discounts) < 0)[:1].tolist():
            exhibit.draft.problems.warn(
                "falling-discount",
                layers.discount.name,
                place_of(Cell(layers.start, (row + 1,))),
                f"The layer from {starts[row + 1]:,.0f} has less discount than the one before it.",
                "The discounts were used as they stand.",
                "Give each layer's whole discount, and not its step up from the last.",
            )

    exhibit.require(layers.start, check, layers.discount)


def premium_fits_its_size(exhibit: Exhibit, start: Block, policies: Block, premium: Block) -> None:
    def check(starts: Array, counts: Array, amounts: Array) -> None:
        most = np.append(starts[1:] * counts[:-1], np.inf if counts[-1] else 0)
        for row in np.flatnonzero((amounts < starts * counts) | (amounts > most)).tolist():
            raise refuse(
                premium.place_at((row,)),
                f"{counts[row]:,.0f} policies of this size cannot have {amounts[row]:,.0f} of "
                "premium in all.",
                "Give the whole standard premium of those policies, in dollars.",
            )

    exhibit.require(start, check, policies, premium)


def something_is_left_for_losses(exhibit: Exhibit, loss_ratio: Block) -> None:
    def check(values: Array) -> None:
        if values.min() < 0.1:
            found = f"Expenses, profit and the discount leave {values.min():.1%} for losses."
            raise refuse(exhibit.place, found, "Check lines (2) and (3).")

    exhibit.require(loss_ratio, check)


def is_not_selected(exhibit: Exhibit, book_total: Block, once_known: Block) -> None:
    """The tables of the premium impact would no longer add up."""

    def check(_: Array) -> None:
        for override in book_total.overrides.values():
            if override.kind == "selection":
                found = f"{book_total.name} comes from rating the book, and cannot be selected."
                raise refuse(override.place, found, "Select a rate or the multiplier instead.")

    exhibit.require(once_known, check)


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


def current_manual(exhibit: Exhibit, manual: Manual) -> tuple[Edition, Steps]:
    """A premium impact needs everything that the policies are rated with today."""
    if manual.current is None or manual.steps is None:
        remedy = "Give the loss costs and the multiplier each their `current:`."
        raise refuse(exhibit.place, "There are no current rates to compare with.", remedy)
    if manual.discounts and manual.discounts.current is None:
        found = "The premium impact needs the discounts that are in the current rates."
        raise refuse(manual.discounts.place, found, "Give them under `current:`.")
    return manual.current, manual.steps


def percentages_are_not_factors(spec: LossCostMultiplier) -> None:
    _is_not_a_factor(spec.average_discount, "For a discount factor of 0.914, write 8.6%.")
    _is_not_a_factor(
        spec.expense_constant_effect,
        "If your form divides by 1.012, or multiplies by 0.988, write 1.2%.",
    )


def _is_not_a_factor(given: Node | None, remedy: str) -> None:
    """States' forms write these percentages as factors, whose meaning differs by form."""
    for typed in given.values() if isinstance(given, Section) else [given]:
        if isinstance(typed, Typed) and _FACTOR.fullmatch(typed):
            raise refuse(typed.place, f"{typed} is a factor, but this is a percentage.", remedy)


def has_expense_provisions(exhibit: Exhibit, spec: LossCostMultiplier) -> None:
    if not exhibit.draft.of_kind(Provisions.kind):
        remedy = f"Give `expenses:`, or add an exhibit of kind {Provisions.kind}."
        raise refuse(spec.place, "The multiplier has no expenses.", remedy)


def average_discount_of(table: Discounts, spec: LossCostMultiplier) -> Block:
    if table.average is None:
        found = f"The premium discount table {table.name} has no premium to average it over."
        remedy = "Add a column premium_in_layer to its layers, or give `average_discount:` here."
        raise refuse(spec.place, found, remedy)
    return table.average


def has_no_loss_cost_change(spec: LossCostMultiplier) -> None:
    if spec.loss_cost_change is not None:
        found = "A change in rates needs the current multiplier."
        raise refuse(spec.loss_cost_change.place, found, "Add `current:`.")

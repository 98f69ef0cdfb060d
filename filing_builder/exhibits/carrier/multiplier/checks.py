"""What the discount and the multiplier require of their inputs, beyond each value's own range."""

import re

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.handoffs import (
    Discounts,
    Layers,
    Provisions,
)
from filing_builder.exhibits.carrier.multiplier.keys import LossCostMultiplier, PremiumDiscount
from filing_builder.figures.failures import place_of
from filing_builder.figures.formula_tree import Block, Cell
from filing_builder.problems import refuse
from filing_builder.problems.catalog.manual import FALLING_DISCOUNT
from filing_builder.spec.document import Node, Section, Typed
from filing_builder.spec.tables import Table
from filing_builder.values.axis import Array

_FORMULA_KEYS = (
    *("expenses", "average_discount", "expense_constant_effect", "loading", "round_once"),
    *("expense_provisions", "premium_discount"),
)
_FACTOR = re.compile(r"0?\.[5-9]\d*|1(\.[0-4]\d*)?")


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
                FALLING_DISCOUNT,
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


def percentages_are_not_factors(spec: LossCostMultiplier) -> None:
    _is_not_a_factor(spec.average_discount, "For a discount factor of 0.914, write 8.6%.")
    _is_not_a_factor(
        spec.expense_constant_effect,
        "If your form divides by 1.012, or multiplies by 0.988, write 1.2%.",
    )


def _is_not_a_factor(given: Node | None, remedy: str) -> None:
    """States' forms write these percentages as factors, whose meaning differs by form."""
    if isinstance(given, Section):
        for each in given.values():
            _is_not_a_factor(each, remedy)
    elif isinstance(given, Typed) and _FACTOR.fullmatch(given):
        raise refuse(given.place, f"{given} is a factor, but this is a percentage.", remedy)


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


def has_no_changes(spec: LossCostMultiplier) -> None:
    if given := spec.loss_cost_change or spec.other_changes:
        raise refuse(
            given.place, "A change in rates needs the current multiplier.", "Add `current:`."
        )


def needs_no_formula(spec: LossCostMultiplier) -> None:
    """Without a modification there is no formula, so its other keys would go unused."""
    if any(getattr(spec, key) for key in _FORMULA_KEYS) or not (spec.selected or spec.current):
        remedy = "Add it, as 1.000 for none. To continue a multiplier, give only `current:`."
        raise refuse(spec.place, "modification is missing here.", remedy)

"""What the rate pages require of their inputs, beyond each value's own range."""

from functools import partial

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.classes import RatingClass
from filing_builder.exhibits.carrier.handoffs import BaseRates, BureauLossCosts, Multipliers
from filing_builder.exhibits.carrier.rate_sets import named
from filing_builder.exhibits.carrier.rates.keys import RatePages
from filing_builder.figures.failures import place_of
from filing_builder.figures.formula_tree import Block, Cell
from filing_builder.figures.formulas import pick
from filing_builder.problems import listed, refuse
from filing_builder.values.axis import Array, Axes, Axis, key_of


def none_is_negative(exhibit: Exhibit, block: Block) -> None:
    def check(values: Array) -> None:
        for at in np.argwhere(values < 0)[:1].tolist():
            cell = Cell(block, tuple(at))
            raise refuse(place_of(cell), f"{cell.name} is below zero.", "Check the selections.")

    exhibit.require(block, check)


def has_base_rates(exhibit: Exhibit, spec: RatePages) -> bool:
    """Whether the rates come from base rates, and not from loss costs and a multiplier."""
    of_kind, other = exhibit.draft.of_kind, spec.loss_costs or spec.loss_cost_multiplier
    if spec.base_rates and other:
        found = "The rates come from base_rates, so they take no loss costs or multiplier."
        raise refuse(other.place, found, "Remove one of the two.")
    if spec.base_rates or other or not of_kind(BaseRates.kind):
        return bool(spec.base_rates)
    if of_kind(BureauLossCosts.kind) or of_kind(Multipliers.kind):
        found = "The filing has base rates, and also loss costs or a multiplier."
        raise refuse(spec.place, found, "Name the one to use under `base_rates:` or `loss_costs:`.")
    return True


def tier_factors_have_tiers(spec: RatePages, tiers: Axes) -> None:
    if spec.tier_factors is not None and not named(tiers, "tier"):
        raise refuse(spec.tier_factors.place, "There are no tiers.", "List them under `tiers:`.")
    if spec.tiers and spec.tier_factors is None:
        found = "The tiers have no factors, so they would all have the same rates."
        raise refuse(next(iter(spec.tiers)).place, found, "Add `tier_factors:`.")


def per_capita_places_are_printed(spec: RatePages, per_capita_places: int, places: int) -> None:
    if spec.per_capita_places is not None and per_capita_places > places:
        found = f"A per capita rate has {per_capita_places} places, but other rates have {places}."
        raise refuse(spec.per_capita_places.place, found, "Give it no more than `rate_places`.")


def maximum_is_the_highest(exhibit: Exhibit, spec: RatePages, values: dict[str, Block]) -> None:
    if (typed := spec.maximum_minimum_premium) is None:
        return

    def check(label: str, most: Array, least: Array) -> None:
        if most < least:
            found = f"The maximum minimum premium of {most:,.0f} is below the {label.lower()}."
            raise refuse(typed.place, found, "Correct one of the two.")

    maximum = pick(values["maximum_minimum_premium"], edition="proposed")
    for lower in filter(None, map(values.get, ("expense_constant", "least_minimum_premium"))):
        exhibit.require(maximum, partial(check, lower.label), pick(lower, edition="proposed"))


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

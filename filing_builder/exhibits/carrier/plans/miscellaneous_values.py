"""The manual's charges on payroll, by company, and any other values that it prints."""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.carrier.editions import by_edition, editions_of, places_in
from filing_builder.exhibits.carrier.handoffs import Manual
from filing_builder.exhibits.carrier.manual_pages import manual_page, other_values
from filing_builder.exhibits.carrier.plans.keys import (
    MISCELLANEOUS_VALUES,
    MiscellaneousValues,
    PayrollCharge,
)
from filing_builder.exhibits.carrier.rate_sets import combinations, for_each, named
from filing_builder.figures.formats import THREE_PLACES, Format
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import pick
from filing_builder.figures.units import Unit
from filing_builder.problems import refuse, suggest
from filing_builder.spec.model import check_name

CHARGE = Unit("a charge on $100 of payroll", THREE_PLACES, low=0, high=5)


def state(exhibit: Exhibit, spec: MiscellaneousValues) -> None:
    if not (spec.charges or spec.values):
        raise refuse(spec.place, "There is nothing to print.", "Add `charges:` or `values:`.")
    charges = {}
    for name, charge in spec.charges.items():
        check_name(name)
        manual = exhibit.built_on(Manual, spec.rate_pages)
        for edition in editions_of(manual.current is not None).keys:
            charges[str(name)] = _charge(exhibit, name, edition, charge, manual).axes
    page, axes = manual_page(exhibit, spec, "MV"), max(charges.values(), key=len, default=())
    exhibit.page(
        "page",
        manual=page,
        other_values=other_values(exhibit, spec.values),
        charges=[(name, len(own)) for name, own in charges.items()],
        head=", ".join(axis.name.title() for axis in axes),
        members=[each for each in combinations(axes) if page.company in ("", *each[0][:1])],
    )


def _charge(
    exhibit: Exhibit, name: str, edition: str, charge: PayrollCharge, manual: Manual
) -> Block:
    """Each edition has a block of its own, so that the book's current premium, which a multiplier
    may use, does not depend on a proposed charge."""
    key, given = charge.one_of("rate", "loss_cost")
    if (source := by_edition(given).get(edition)) is None:
        raise refuse(given.place, f"{name} has no {edition} {key}.", "Add it, as 0 for none.")
    label, name = name.replace("_", " ").title(), f"{name}.{edition}"
    companies, places = named(manual.tiers, "company"), places_in(charge.places, edition, 3)
    if key == "rate":
        if charge.group:
            raise refuse(charge.group.place, "With a rate, group would not be used.", "Remove it.")
        return exhibit.input(name, label, source, CHARGE.to(places), *companies)
    cost = exhibit.input(f"loss_cost.{name}", f"{label} Loss Cost", source, CHARGE)
    rate = for_each(cost * _multiplier(charge, manual, edition), companies)
    pattern = ".".join((name, *(f"{{{axis.name}}}" for axis in companies)))
    return exhibit.computed(pattern, label, rate, Format(places))


def _multiplier(charge: PayrollCharge, manual: Manual, edition: str) -> Expression:
    if manual.multipliers is None:
        found = "The rates come from base rates, so there is no multiplier for a loss cost."
        raise refuse(charge.place, found, "Give the charge its `rate:`.")
    multiplier: Block = getattr(manual.multipliers, edition)
    groups = [key for axis in named(multiplier.axes, "group") for key in axis.keys]
    if charge.group is None and groups:
        found = "The multiplier differs by group of classes, and the charge is on all payroll."
        raise refuse(charge.place, found, f"Say which to use, as `group: {groups[-1]}`.")
    if charge.group is None:
        return multiplier
    if charge.group not in groups:
        remedy = suggest(charge.group, groups) if groups else "Remove `group:`."
        raise refuse(charge.group.place, f"The multiplier has no group {charge.group}.", remedy)
    return pick(multiplier, group=charge.group)


METHOD = Method(MISCELLANEOUS_VALUES, state)

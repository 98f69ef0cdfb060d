"""The manual's charges on payroll, by company, and any other values that it prints."""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.carrier.editions import edition_input, editions_of, places_in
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
from filing_builder.figures.formulas import pick, rounded
from filing_builder.figures.shaping import Stack
from filing_builder.figures.units import Unit
from filing_builder.problems import refuse, suggest
from filing_builder.spec.document import Typed
from filing_builder.spec.model import check_name

CHARGE = Unit("a charge on $100 of payroll", THREE_PLACES, low=0, high=5)


def state(exhibit: Exhibit, spec: MiscellaneousValues) -> None:
    if not (spec.charges or spec.values):
        raise refuse(spec.place, "There is nothing to print.", "Add `charges:` or `values:`.")
    charges = [
        _charge(exhibit, name, charge, exhibit.built_on(Manual, spec.rate_pages))
        for name, charge in spec.charges.items()
    ]
    page, axes = (
        manual_page(exhibit, spec, "MV"),
        max((c.axes[1:] for c in charges), key=len, default=()),
    )
    exhibit.page(
        "page",
        manual=page,
        other_values=other_values(exhibit, spec.values),
        charges=[(each.name_in_exhibit, len(each.axes) - 1) for each in charges],
        head=", ".join(axis.name.title() for axis in axes),
        members=[each for each in combinations(axes) if page.company in ("", *each[0][:1])],
    )


def _charge(exhibit: Exhibit, name: Typed, charge: PayrollCharge, manual: Manual) -> Block:
    """Its rate in each edition, for each company."""
    check_name(name)
    label, editions = name.replace("_", " ").title(), editions_of(manual.current is not None)
    key, source = charge.one_of("rate", "loss_cost")
    companies, places = (
        named(manual.tiers, "company"),
        {k: places_in(charge.places, k, 3) for k in editions.keys},
    )
    if key == "rate":
        unit = CHARGE.to(places["proposed"])
        return edition_input(exhibit, name, label, source, unit, editions, *companies)
    cost = edition_input(
        exhibit, f"loss_cost.{name}", f"{label} Loss Cost", source, CHARGE, editions
    )
    rates = [
        rounded(pick(cost, edition=key) * _multiplier(charge, manual, key), places[key])
        for key in editions.keys
    ]
    formula = for_each(Stack(editions, rates), companies)
    pattern = ".".join((name, "{edition}", *(f"{{{axis.name}}}" for axis in companies)))
    return exhibit.computed(pattern, label, formula, Format(max(places.values())))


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

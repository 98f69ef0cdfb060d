"""The bureau's current and proposed loss costs, which a carrier adopts.

This exhibit is ours. It lists them by class, with the change in each.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.carrier.changes import change_by_class
from filing_builder.exhibits.carrier.classes import ClassList
from filing_builder.exhibits.carrier.editions import places_in
from filing_builder.exhibits.carrier.handoffs import BureauLossCosts
from filing_builder.exhibits.carrier.listing import listing, stated
from filing_builder.exhibits.carrier.loss_costs import checks, doubts
from filing_builder.exhibits.carrier.loss_costs.keys import LOSS_COSTS, ClassTables, LossCosts
from filing_builder.exhibits.carrier.loss_costs.loss_cost_tables import Side, read_loss_costs
from filing_builder.exhibits.carrier.units import CHANGE_IN_TENTHS, LOSS_COST, LOSS_COST_RATIO
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Block


def state(exhibit: Exhibit, spec: LossCosts) -> BureauLossCosts:
    classes, old, new = read_loss_costs(spec, exhibit.draft.problems)
    checks.ratio_is_for_rates(exhibit, "current", old, spec.current_ratio)
    checks.ratio_is_for_rates(exhibit, "proposed", new, spec.proposed_ratio)
    checks.places_are_for_shares(spec)

    current = _loss_costs(exhibit, spec, "current", classes, old) if old else None
    proposed = _loss_costs(exhibit, spec, "proposed", classes, new)
    compare_and_list(exhibit, spec, classes, current, proposed, "Loss Cost")
    return BureauLossCosts(exhibit.name, classes, current, proposed)


def _loss_costs(
    exhibit: Exhibit, spec: LossCosts, name: str, classes: ClassList, side: Side
) -> Block:
    """A bureau's rate includes expenses. Its loss cost is a share of it."""
    word, rows = name.title(), side.rated(classes)
    if (ratio := getattr(spec, f"{name}_ratio")) is None:
        return exhibit.read(name, f"{word} Loss Cost", rows, side.column, LOSS_COST)
    rate = exhibit.read(f"{name}_bureau_rate", f"{word} Bureau Rate", rows, side.column, LOSS_COST)
    share = exhibit.input(f"{name}_ratio", f"{word} Loss Cost Ratio", ratio, LOSS_COST_RATIO)
    doubts.places_are_given(exhibit, "loss_cost_places", spec.loss_cost_places, {name: rate})
    places = places_in(spec.loss_cost_places, name, 2)
    return exhibit.computed(name, f"{word} Loss Cost", rate * share, Format(places))


def compare_and_list(
    exhibit: Exhibit,
    spec: ClassTables,
    classes: ClassList,
    current: Block | None,
    proposed: Block,
    what: str,
) -> None:
    if current and (changes := change_by_class(current, proposed)):
        change = exhibit.computed("change", f"Change in {what}", changes, CHANGE_IN_TENTHS)
        doubts.changes_are_usual(exhibit, classes, change, what.lower())
    doubts.large_loss_costs_are_per_capita(exhibit, classes, proposed, what.lower())
    members = list(classes.by_key.values())
    columns = 2 if any(name.endswith("_bureau_rate") for name in stated(exhibit)) else 3
    source = str(spec.source or "")
    listing(exhibit, "page", exhibit.title, members, columns, source_name=source, what=what.lower())


METHOD = Method(LOSS_COSTS, state)

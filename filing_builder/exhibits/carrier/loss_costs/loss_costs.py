"""The bureau's current and proposed loss costs, which a carrier adopts.

This exhibit is ours. It lists them by class, with the change in each.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.carrier.changes import change_by_class
from filing_builder.exhibits.carrier.classes import ClassList
from filing_builder.exhibits.carrier.handoffs import BureauLossCosts
from filing_builder.exhibits.carrier.loss_costs import checks, doubts, pages
from filing_builder.exhibits.carrier.loss_costs.keys import LOSS_COSTS, LossCosts
from filing_builder.exhibits.carrier.loss_costs.loss_cost_tables import Side, read_loss_costs
from filing_builder.exhibits.carrier.units import CHANGE_IN_TENTHS, LOSS_COST, LOSS_COST_RATIO
from filing_builder.figures.formats import CENTS
from filing_builder.figures.formula_tree import Block
from filing_builder.spec.document import Typed


def state(exhibit: Exhibit, spec: LossCosts) -> BureauLossCosts:
    classes, old, new = read_loss_costs(spec, exhibit.draft.problems)
    checks.ratio_is_for_rates(exhibit, "current", old, spec.current_ratio)
    checks.ratio_is_for_rates(exhibit, "proposed", new, spec.proposed_ratio)

    current = _loss_costs(exhibit, "current", classes, old, spec.current_ratio) if old else None
    proposed = _loss_costs(exhibit, "proposed", classes, new, spec.proposed_ratio)
    if current and (changes := change_by_class(current, proposed)):
        change = exhibit.computed("change", "Change in Loss Cost", changes, CHANGE_IN_TENTHS)
        doubts.changes_are_usual(exhibit, classes, change)

    doubts.large_loss_costs_are_per_capita(exhibit, classes, proposed)
    pages.loss_costs(exhibit, classes, str(spec.source or ""))
    return BureauLossCosts(exhibit.name, classes, current, proposed)


def _loss_costs(
    exhibit: Exhibit, name: str, classes: ClassList, side: Side, ratio: Typed | None
) -> Block:
    """A bureau's rate includes expenses. Its loss cost is a share of it, rounded to cents."""
    word, rows = name.title(), side.rated(classes)
    if ratio is None:
        return exhibit.read(name, f"{word} Loss Cost", rows, side.column, LOSS_COST)
    rate = exhibit.read(f"{name}_bureau_rate", f"{word} Bureau Rate", rows, side.column, LOSS_COST)
    share = exhibit.input(f"{name}_ratio", f"{word} Loss Cost Ratio", ratio, LOSS_COST_RATIO)
    return exhibit.computed(name, f"{word} Loss Cost", rate * share, CENTS)


METHOD = Method(LOSS_COSTS, state)

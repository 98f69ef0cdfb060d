"""The rates by class of an insurer that adopts no loss costs. Its companies deviate from them."""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.carrier.handoffs import BaseRates
from filing_builder.exhibits.carrier.loss_costs.keys import BASE_RATES, ClassTables
from filing_builder.exhibits.carrier.loss_costs.loss_cost_tables import Side, read_loss_costs
from filing_builder.exhibits.carrier.loss_costs.loss_costs import compare_and_list
from filing_builder.exhibits.carrier.units import LOSS_COST
from filing_builder.figures.formula_tree import Block


def state(exhibit: Exhibit, spec: ClassTables) -> BaseRates:
    classes, old, new = read_loss_costs(spec, exhibit.draft.problems)

    def rates(name: str, side: Side) -> Block:
        label = f"{name.title()} Base Rate"
        return exhibit.read(name, label, side.rated(classes), side.column, LOSS_COST)

    current, proposed = rates("current", old) if old else None, rates("proposed", new)
    compare_and_list(exhibit, spec, classes, current, proposed, "Base Rate")
    return BaseRates(exhibit.name, classes, current, proposed)


METHOD = Method(BASE_RATES, state)

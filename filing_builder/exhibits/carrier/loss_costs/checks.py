"""What the loss costs require of their inputs, beyond each value's own range."""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.loss_costs.keys import LossCosts
from filing_builder.exhibits.carrier.loss_costs.loss_cost_tables import Side
from filing_builder.problems import refuse
from filing_builder.problems.catalog.manual import RATES_AS_LOSS_COSTS
from filing_builder.spec.document import Typed


def places_are_for_shares(spec: LossCosts) -> None:
    if spec.loss_cost_places is not None and not (spec.current_ratio or spec.proposed_ratio):
        found = "loss_cost_places rounds a share of a rate, but these loss costs are used as typed."
        remedy = "Remove it. For the places of the rates, give the rate pages `rate_places:`."
        raise refuse(spec.loss_cost_places.place, found, remedy)


def ratio_is_for_rates(exhibit: Exhibit, name: str, side: Side | None, ratio: Typed | None) -> None:
    if ratio is not None and not (side and side.has_rates):
        found = f"{name}_ratio turns rates into loss costs, but there are no {name} rates."
        raise refuse(ratio.place, found, "Remove it, or give a table with a column proposed_rate.")
    if ratio is None and side and side.has_rates:
        exhibit.draft.problems.warn(
            RATES_AS_LOSS_COSTS,
            f"{exhibit.name}.{name}",
            side.named_at,
            f"The {name} table has rates, which may already include expenses.",
            "They were taken as loss costs.",
            f"Give the share of a rate that is its loss cost as `{name}_ratio:`. It may be 1.",
        )

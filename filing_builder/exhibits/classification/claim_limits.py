"""Per claim and catastrophe limits, as the Delaware Compensation Rating Bureau files them.

Each hazard group's limits are multiples of the average cost of a serious case.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.classification import tables
from filing_builder.exhibits.classification.keys import CLAIM_LIMITS, ClaimLimits
from filing_builder.figures.formats import WHOLE
from filing_builder.figures.units import DOLLARS, MULTIPLE, RELATIVITY


def state(exhibit: Exhibit, spec: ClaimLimits) -> None:
    column, rows = exhibit.line, tables.hazard_groups(spec.relativities, exhibit.draft.problems)
    cost = exhibit.input("average_cost", "Average Serious Cost", spec.average_cost, DOLLARS)
    claims = exhibit.input("claim_multiple", "Per Claim Multiple", spec.claim_multiple, MULTIPLE)
    accidents = exhibit.input(
        "accident_multiple", "Per Accident Multiple", spec.accident_multiple, MULTIPLE
    )

    relativity = column("2").read(
        "relativity", "Hazard Group Relativity", rows, "relativity", RELATIVITY
    )
    per_claim = column("3").computed(
        "per_claim", "Per Claim Limit", relativity * claims * cost, WHOLE
    )
    column("4").computed("per_accident", "Per Accident Limit", per_claim * accidents, WHOLE)
    exhibit.page("page")


METHOD = Method(CLAIM_LIMITS, state)

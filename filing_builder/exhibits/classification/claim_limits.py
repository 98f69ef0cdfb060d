"""Per claim and catastrophe limits by hazard group."""

from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.exhibits.kinds import Kind
from filing_builder.exhibits.rows import named_rows
from filing_builder.figures import units
from filing_builder.figures.formats import WHOLE
from filing_builder.spec.fields import TableSource, Value
from filing_builder.spec.model import ExhibitSpec
from filing_builder.spec.sources import open_table


class ClaimLimits(ExhibitSpec):
    average_cost: Value
    """The average cost of a serious case: usually a reference to the credibility exhibit."""
    claim_multiple: Value
    """How many times that cost the limit is, at a relativity of 1."""
    accident_multiple: Value
    """How many times the per claim limit the per accident limit is."""
    relativities: TableSource
    """Columns: hazard_group, relativity."""


def state(exhibit: Exhibit, spec: ClaimLimits) -> None:
    given, problems = exhibit.input, exhibit.draft.problems
    table = open_table(
        spec.relativities, problems, ["hazard_group"], ["relativity"], not_summed=["relativity"]
    )
    rows = named_rows(table, "hazard_group", "hazard_group")
    relativity = exhibit.column(
        "relativity", "Hazard Group Relativity", rows, "relativity", units.RELATIVITY, line="2"
    )
    cost = given("average_cost", "Average Serious Cost", spec.average_cost, units.DOLLARS)
    claims = given("claim_multiple", "Per Claim Multiple", spec.claim_multiple, units.MULTIPLE)
    accidents = given(
        "accident_multiple", "Per Accident Multiple", spec.accident_multiple, units.MULTIPLE
    )
    per_claim = exhibit.line("per_claim", "Per Claim Limit", relativity * claims * cost, WHOLE, "3")
    exhibit.line("per_accident", "Per Accident Limit", per_claim * accidents, WHOLE, "4")
    exhibit.page("page")


KIND = Kind(
    "claim_limits",
    "Calculation of Per Claim and Catastrophe Limitations",
    ClaimLimits,
    state,
    topic="class relativities",
)

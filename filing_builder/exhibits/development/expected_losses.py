"""What the Bornhuetter-Ferguson and Cape Cod methods share.

Both take the losses to date as they are, and add the share of some expected losses that the
development factor says is still to come. They follow Friedland's Estimating Unpaid Claims Using
Basic Techniques, and nothing in them is rounded.
"""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.year_basis import year_head
from filing_builder.exhibits.development.handoffs import Developed, Estimate
from filing_builder.exhibits.development.keys import LINK, LossesToDate
from filing_builder.exhibits.loss_ratios.columns import Columns
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Block
from filing_builder.problems import refuse
from filing_builder.spec.document import Node, Typed
from filing_builder.values.names import in_words

IN_TENTHS = Format(1, percent=True)


def losses_and_factors(exhibit: Exhibit, spec: LossesToDate) -> tuple[Node, Node]:
    """Where the losses to date and their factors to ultimate come from."""
    key, given = spec.one_of("development", "losses")
    if key == "development":
        spec.one_of("development", "to_ultimate")
        exhibit.built_on(Developed, given).ultimate_for(given)
        return Typed(f"={given}.latest", given.place), Typed(f"={given}.to_ultimate", given.place)
    if spec.to_ultimate is None:
        raise refuse(spec.place, "to_ultimate is missing here, and losses needs it.", "Add it.")
    return given, spec.to_ultimate


def to_date(columns: Columns, losses: Node, factors: Node) -> tuple[Block, Block]:
    return (
        columns.amount("losses", "Losses to Date", losses),
        columns.factor("to_ultimate", "Factor to Ultimate", factors, LINK),
    )


def ultimates(
    columns: Columns, source: Node, expected: Block, losses: Block, factor: Block
) -> Estimate:
    """States the last three columns, and the page. `source` is that of the losses."""
    share = columns.computed("undeveloped", "Share to Come", 1 - 1 / factor, IN_TENTHS, False)
    to_come = columns.computed_amount(
        "to_come", "Expected Losses to Come", expected * share, losses.format, False
    )
    ultimate = columns.computed_amount(
        "ultimate", "Ultimate", losses + to_come, losses.format, False
    )
    exhibit, basis = columns.exhibit, columns.checked_basis(source)
    named = "" if exhibit.name == exhibit.kind.name else f": {in_words(exhibit.name)}"
    title = str(exhibit.spec.title or exhibit.title + named)
    exhibit.page("page", title, year_head=year_head(basis), sections=columns.sections)
    return Estimate(basis, ultimate)

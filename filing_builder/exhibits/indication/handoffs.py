"""What the indication hands to the rate information."""

from dataclasses import dataclass

from filing_builder.drafting.handoff import Handoff
from filing_builder.figures.formula_tree import Block


@dataclass(frozen=True)
class IndicatedAndSelected(Handoff):
    """Changes, and not factors. Without companies, each is its own total."""

    kind = "indicated_and_selected"
    indicated: Block
    indicated_total: Block
    selected: Block
    selected_total: Block

"""What the premium impact requires of its inputs, beyond each value's own range."""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.handoffs import (
    Edition,
    Manual,
    Steps,
)
from filing_builder.figures.formula_tree import Block
from filing_builder.problems import refuse
from filing_builder.values.axis import Array


def is_not_selected(exhibit: Exhibit, book_total: Block, once_known: Block) -> None:
    """The tables of the premium impact would no longer add up."""

    def check(_: Array) -> None:
        for override in book_total.overrides.values():
            if override.kind == "selection":
                found = f"{book_total.name} comes from rating the book, and cannot be selected."
                raise refuse(override.place, found, "Select a rate or the multiplier instead.")

    exhibit.require(once_known, check)


def current_manual(exhibit: Exhibit, manual: Manual) -> tuple[Edition, Steps]:
    """A premium impact needs everything that the policies are rated with today."""
    if manual.current is None or manual.steps is None:
        remedy = "Give the loss costs and the multiplier each their `current:`."
        raise refuse(exhibit.place, "There are no current rates to compare with.", remedy)
    if manual.discounts and manual.discounts.current is None:
        found = "The premium impact needs the discounts that are in the current rates."
        raise refuse(manual.discounts.place, found, "Give them under `current:`.")
    return manual.current, manual.steps

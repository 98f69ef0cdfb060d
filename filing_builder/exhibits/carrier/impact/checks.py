"""What the premium impact requires of its inputs, beyond each value's own range."""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.handoffs import (
    Edition,
    Manual,
    Steps,
)
from filing_builder.exhibits.carrier.impact.algorithm.order import Algorithm, Step
from filing_builder.exhibits.carrier.impact.keys import PremiumImpact
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.problems import refuse
from filing_builder.spec.document import Typed
from filing_builder.values.axis import Array


def is_not_selected(exhibit: Exhibit, book_total: Block, once_known: Expression) -> None:
    """The tables of the premium impact would no longer add up."""

    def check(_: Array) -> None:
        for override in book_total.overrides.values():
            if override.kind != "erratum":
                found = f"{book_total.name} comes from rating the book, and cannot be selected."
                raise refuse(override.place, found, "Select a rate or the multiplier instead.")

    exhibit.require(once_known, check)


def declared_order(exhibit: Exhibit, spec: PremiumImpact, manual: Manual) -> tuple[Step, ...]:
    """The steps of the manual's premium algorithm, if it has one."""
    draft = exhibit.draft
    if spec.premium_algorithm:
        found = [exhibit.built_on(Algorithm, spec.premium_algorithm)]
    else:
        names = (Typed(name, exhibit.place) for name in draft.of_kind(Algorithm.kind))
        found = [a for name in names if (a := exhibit.built_on(Algorithm, name)).manual is manual]
    if not found:
        return ()
    if found[1:] or found[0].manual is not manual:
        remedy = f"Under `premium_algorithm:`, name the one that is for {manual.name}."
        raise refuse(exhibit.place, "It is not clear which order of rating applies.", remedy)
    if spec.modifications is not None:
        said = "The premium algorithm says which modifications apply, and so does this exhibit."
        remedy = "Remove `modifications:`, and give each a step with `factor:` in the algorithm."
        raise refuse(exhibit.place, said, remedy)
    return found[0].steps


def current_manual(exhibit: Exhibit, manual: Manual) -> tuple[Edition, Steps]:
    """A premium impact needs everything that the policies are rated with today."""
    if manual.current is None or manual.steps is None:
        remedy = "Give the loss costs and the multiplier each their `current:`."
        raise refuse(exhibit.place, "There are no current rates to compare with.", remedy)
    if manual.discounts and manual.discounts.current is None:
        found = "The premium impact needs the discounts that are in the current rates."
        raise refuse(manual.discounts.place, found, "Give them under `current:`.")
    return manual.current, manual.steps

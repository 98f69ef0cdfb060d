"""Checks that the indication and the trends refer to the right figure of the right exhibit."""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.referents import once_stated
from filing_builder.drafting.wrong_figures import (
    Reference,
    keys_under,
    references,
    warn_if_one_for_all_years,
    warn_of,
)
from filing_builder.spec.document import Node


def check_loss_ratio(
    exhibit: Exhibit, part: str, source: Node | None, by_year: bool = True
) -> None:
    """A loss ratio for the indication has LAE in it, and is for the part that it stands under."""

    def check() -> None:
        if by_year:
            warn_if_one_for_all_years(exhibit, source)
        for each in references(exhibit, source):
            if each.kind == "loss_ratios" and each.figure in ("loss_ratio", "loss_and_lae"):
                _check_part(exhibit, part, each)

    once_stated(exhibit, check)


def _check_part(exhibit: Exhibit, part: str, ratio: Reference) -> None:
    if ratio.figure == "loss_ratio" and exhibit.draft.catalog.find(f"{ratio.exhibit}.lae_factor"):
        found = "leaves out LAE, but the indication's lines are loss and LAE ratios."
        loaded = ratio.name.replace(".loss_ratio", ".loss_and_lae", 1)
        warn_of(exhibit, ratio, found, f"Refer to ={loaded}.")
    parts = keys_under(exhibit, ratio.exhibit, "losses")
    named = [word for word in ratio.name.split(".")[2:] if word in parts]
    whole = f"{ratio.exhibit}.{ratio.figure}"
    if part == "combined" and named and len(parts) > 1:
        found = f"is for {named[0]} losses alone, but it stands for the combined ones."
        warn_of(exhibit, ratio, found, f"Refer to ={whole}.")
    elif part in parts and not named and len(parts) > 1:
        found = f"is for all losses, but it stands for the {part} ones."
        warn_of(exhibit, ratio, found, f"Refer to ={whole}.{part}.")


def check_benefit_factor(exhibit: Exhibit, source: Node) -> None:
    def check() -> None:
        for each in references(exhibit, source):
            share = exhibit.draft.catalog.find(f"{each.exhibit}.share_of_losses")
            if each.kind == "benefit_change" and not share:
                found = "is the effect on weekly benefits alone, but it is applied to all losses."
                remedy = f"Give {each.exhibit} its `share_of_losses`, even if that is 100%."
                warn_of(exhibit, each, found, remedy)

    once_stated(exhibit, check)

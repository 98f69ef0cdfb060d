"""What the loss ratio exhibit requires of its keys and its columns."""

from itertools import combinations

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.referents import once_stated
from filing_builder.exhibits.loss_ratios.indemnity_or_medical import (
    warn_if_the_same,
    warn_of_other_losses,
)
from filing_builder.exhibits.loss_ratios.keys import LossRatios
from filing_builder.exhibits.loss_ratios.sources import check_sources
from filing_builder.figures.formula_tree import Block
from filing_builder.problems import refuse, suggest
from filing_builder.spec.document import Typed
from filing_builder.spec.model import check_name


def check_keys(spec: LossRatios) -> None:
    if not spec.losses:
        raise refuse(spec.place, "There are no losses.", "Give them under `losses`, by part.")
    for part in spec.losses:
        check_name(part)
        if part == "total":
            raise refuse(part.place, "The name `total` is taken.", "Call the part `combined`.")
    for part in spec.loss_factors:
        if part not in spec.losses:
            raise refuse(part.place, f"There are no {part} losses.", suggest(part, spec.losses))
    if (spec.historical_mod is None) != (spec.expected_mod is None):
        found = "Only one of historical_mod and expected_mod is given."
        raise refuse(spec.place, found, "Give both, or neither.")
    expenses = (spec.alae, spec.alae_ratio, spec.ulae, spec.ulae_ratio)
    if spec.lae_on == "losses" and all(each is None for each in expenses):
        found = "The losses are to be loaded for LAE, but none is given."
        raise refuse(spec.place, found, "Give ALAE or ULAE, or remove `lae_on`.")


def check_parts(exhibit: Exhibit, spec: LossRatios, losses: dict[Typed, Block]) -> None:
    once_stated(exhibit, lambda: check_sources(exhibit, spec))
    for part, source in spec.losses.items():
        warn_of_other_losses(exhibit, part, source, spec.loss_factors.get(part))
    for first, second in combinations(losses, 2):
        ultimates = {str(part): exhibit.block(f"losses.{part}") for part in (first, second)}
        warn_if_the_same(exhibit, ultimates, spec.losses[second].place)

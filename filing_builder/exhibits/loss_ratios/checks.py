"""What the loss ratio exhibit requires of its keys and its columns."""

from itertools import combinations

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.referents import once_stated
from filing_builder.drafting.timeline import years_have_begun
from filing_builder.drafting.year_basis import (
    basis_of,
    check_basis,
    warn_of_basis,
)
from filing_builder.exhibits.loss_ratios.columns import Columns, sources_of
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


def check_columns(
    exhibit: Exhibit, spec: LossRatios, columns: Columns, losses: dict[Typed, Block]
) -> str:
    """Checks where each column comes from, and returns the kind of year that they are by."""
    _check_parts(exhibit, spec, losses)
    once_stated(exhibit, lambda: check_sources(exhibit, spec))
    years_have_begun(exhibit, columns.years, spec.premium.place)
    basis = basis_of(exhibit, *spec.losses.values()) or columns.basis
    if spec.table is not None:
        warn_of_basis(exhibit, basis, columns.basis, columns.table_name, spec.table.place)
    amounts, factors = sources_of(spec)
    check_basis(exhibit, basis, *amounts, *factors)
    return basis


def _check_parts(exhibit: Exhibit, spec: LossRatios, losses: dict[Typed, Block]) -> None:
    for part, source in spec.losses.items():
        warn_of_other_losses(exhibit, part, source, spec.loss_factors.get(part))
    for first, second in combinations(losses, 2):
        ultimates = {str(part): exhibit.block(f"losses.{part}") for part in (first, second)}
        warn_if_the_same(exhibit, ultimates, spec.losses[second].place)

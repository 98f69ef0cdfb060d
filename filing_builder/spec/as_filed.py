"""Where an amended filing keeps the packet and the figures that each amendment supersedes."""

from filing_builder.spec.document import Typed, folder_of
from filing_builder.spec.stored_json import read_stored

AS_FILED = "as-filed"


def before_amendment(number: str, ending: str) -> str:
    return f"{AS_FILED}/before-amendment-{number}.{ending}"


def figures_as_filed(number: Typed) -> dict[str, str]:
    """Each figure as it was printed, by its name."""
    return read_stored(folder_of(number), before_amendment(number, "json"), number.place)

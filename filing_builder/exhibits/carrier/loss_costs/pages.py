"""What the template of the loss costs is given."""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.classes import ClassList
from filing_builder.exhibits.carrier.listing import listing


def loss_costs(exhibit: Exhibit, classes: ClassList, source: str) -> None:
    members = list(classes.by_key.values())
    has_rates = any(block.name.endswith("_bureau_rate") for block in exhibit.blocks)
    columns = 2 if has_rates else 3
    listing(exhibit, "page", exhibit.title, members, columns, source_name=source)

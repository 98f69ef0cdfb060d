"""Reads the payments of unallocated loss adjustment expense."""

from filing_builder.drafting.rows import Rows, rows_by_year
from filing_builder.problems import Problems
from filing_builder.spec.document import Node
from filing_builder.spec.sources import open_table

ULAE_HEADS = {
    "paid_losses": ["Losses", "Paid Loss", "Losses Paid", "Paid Losses and ALAE"],
    "paid_ulae": ["ULAE", "ULAE Paid"],
}


def paid_ulae(source: Node, problems: Problems) -> Rows:
    heads = list(ULAE_HEADS)
    table = open_table(source, problems, ["year"], heads, also_called=ULAE_HEADS, scales={"*": 0})
    return rows_by_year(table)

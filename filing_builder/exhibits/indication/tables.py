"""Reads the tables of the trend exhibits."""

from filing_builder.drafting.rows import Rows, rows_by_year
from filing_builder.problems import Problems
from filing_builder.spec.document import Node
from filing_builder.spec.sources import open_table


def ratios_by_year(source: Node, column: str, problems: Problems) -> Rows:
    return rows_by_year(open_table(source, problems, ["year"], [column], not_summed=[column]))

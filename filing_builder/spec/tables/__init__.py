"""The one reader of tables: CSV, TSV and workbooks, as people really save them."""

from filing_builder.spec.tables.finding import Source
from filing_builder.spec.tables.heads import column_key
from filing_builder.spec.tables.reading import read_table
from filing_builder.spec.tables.table import NumberColumn, Table

__all__ = ["NumberColumn", "Source", "Table", "column_key", "read_table"]

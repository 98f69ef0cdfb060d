"""The keys of a table that a filer declares."""

from filing_builder.own_exhibits.lines import Line, OwnSpec, Style
from filing_builder.spec.fields import Entries, TableSource, Text, Texts, Value


class Column(Entries):
    label: Text
    """The column's head on the page."""
    value: Value | None = None
    """A formula that starts with `=`. Without one, the column is read from the table."""
    head: Text | None = None
    """Its head in the table, where that is neither its name nor its label."""
    format: Text | None = None
    """An example, such as 0.00% or $1,000; or `date`; or `text` for a column of words."""
    total: Value | None = None
    """What the Total row shows: `sum`, `average`, or a formula."""
    total_format: Text | None = None
    """An example for the Total alone, such as 0.0000 for an average of rates."""
    blanks: bool | None = None
    """Lets a cell be empty, or a row be missing from a table that its formula reads."""
    symbols: Texts | None = None
    """What a cell may hold in place of a figure, such as `"-"` or `n/a`. It counts as blank."""
    footnote: Text | None = None
    """Words to print in place of its formula; or `none`."""
    hidden: bool = False
    """Makes it a working column, which is neither printed nor numbered."""


class SummaryRow(Entries):
    label: Text
    """The words at the start of the row."""
    value: Value | None = None
    """`sum`, `average`, a number, or a formula over `column`, `next_column` and
    `previous_column`."""
    columns: Texts | None = None
    """The columns that get `value`. By default, all those of numbers."""
    values: dict[Text, Value] = {}
    """Numbers or formulas for single columns, each under the column's name."""
    format: Text | None = None
    """An example, such as 0.000. By default, each column's own."""
    style: Style | None = None
    """Rules it off as a total, or shades it as a result."""
    footnote: Text | None = None
    """Words to print in place of its formulas; or `none`."""


class OwnTable(OwnSpec):
    table: TableSource
    """The rows, with a column for each of `columns` that has no formula."""
    rows: Text
    """The head of the column that names the rows, such as Year."""
    columns: dict[Text, Column]
    """The columns in order, each under its figures' name."""
    blanks: bool | None = None
    """`blanks` for every column that does not say otherwise."""
    symbols: Texts = []
    """`symbols` for every column that does not say otherwise."""
    history: bool = False
    """Says that the rows are a history, which may skip years and which `roll` does not move on."""
    total_label: Text | None = None
    """The words at the start of the Total row."""
    summary: dict[Text, SummaryRow] = {}
    """More rows under the table, each under the word that ends its figures' names."""
    lines: dict[Text, Line] = {}
    """Numbered lines under the table, as in `kind: lines`."""
    rows_per_page: int | None = None
    """How many rows go on a page. By default, as many as fit."""

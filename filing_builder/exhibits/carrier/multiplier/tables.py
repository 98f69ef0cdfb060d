"""Reads the expense history and the layers of a premium discount table."""

from itertools import pairwise

import numpy as np

from filing_builder.drafting.rows import Rows, rows_by_year
from filing_builder.problems import Problems, refuse
from filing_builder.spec.document import Node
from filing_builder.spec.sources import open_table
from filing_builder.values.axis import Axis

_HISTORY_HEADS = {
    "written_premium": ("premium", "direct_written_premium", "premiums_written"),
    "earned_premium": ("direct_earned_premium", "premiums_earned"),
    "commission": ("commissions", "commission_and_brokerage"),
    "general": ("general_expense", "general_expenses"),
    "taxes": ("taxes_licenses_and_fees", "taxes_licenses_fees"),
    "other": ("other_expense", "other_expenses"),
}
_LAYER_COLUMNS = (
    *("to", "discount", "production", "general", "taxes", "profit"),
    *("premium_in_layer", "policies", "premium"),
)


def expense_history(source: Node, problems: Problems, is_rolled: bool) -> Rows:
    """The empty year that `roll` adds is passed over, and a warning says that it is missing."""
    required = ["written_premium", "commission", "other_acquisition", "general", "taxes"]
    optional = ["earned_premium", "countrywide_premium", "other"]
    table = open_table(
        source, problems, ["year"], required, optional, also_called=_HISTORY_HEADS, blanks=is_rolled
    )
    rows = rows_by_year(table)
    years, latest = rows.axes[0].keys, int(rows.numbers[-1])
    is_empty = not any(table.text(column)[latest] for column in table.columns if column != "year")
    return rows.only(years[:-1]) if is_rolled and is_empty and years[1:] else rows


def proposed_layers(source: Node, problems: Problems) -> Rows:
    is_plain = isinstance(source, dict) and all(isinstance(row, str) for row in source.values())
    if is_plain and "file" not in source:  # It is typed as `from: discount` lines.
        return current_layers(source, problems)
    return _layers(source, problems, (), _LAYER_COLUMNS)


def current_layers(source: Node, problems: Problems) -> Rows:
    return _layers(source, problems, ("discount",), ("to",))


def _layers(
    source: Node, problems: Problems, required: tuple[str, ...], optional: tuple[str, ...]
) -> Rows:
    """The layers are numbered from 1. Each one must start where the one before it ends."""
    not_summed = _LAYER_COLUMNS[:6]
    table = open_table(source, problems, ["from"], required, optional, not_summed)
    starts, ends = table.numbers("from").values, table.text("to")
    for row, (start, following) in enumerate(pairwise(starts)):
        end = table.select([row]).numbers("to").values[0] if ends[row] else np.nan
        if following % 100 == 1:
            found = f"This layer starts at {following:,.0f}, which leaves out a dollar."
            raise refuse(table.place(row + 1, "from"), found, f"Write {following - 1:,.0f}.")
        if abs(end - following) > 0:
            found = f"The layer from {start:,.0f} ends at {end:,.0f}, but the next starts at "
            raise refuse(table.place(row, "to"), f"{found}{following:,.0f}.", "Make them agree.")
    if any(character.isdigit() for character in ends[-1]):
        found = f"The last layer ends at {ends[-1]}, so a larger premium has no discount."
        raise refuse(table.place(len(table) - 1, "to"), found, "Leave it empty, or add a layer.")
    return Rows.in_order(table, Axis.of("layer", range(1, len(table) + 1)))

"""Warns where a table's file has a column for figures that are computed, and the two disagree."""

from functools import partial

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.rows import Rows
from filing_builder.figures.formula_tree import Block
from filing_builder.problems.catalog.tables import UNREAD_COLUMN
from filing_builder.spec.tables import column_key
from filing_builder.spec.tables.head_wording import bare
from filing_builder.values.axis import Array

CARRIED_PLACES = 0.001  # A spreadsheet that does not round its steps may differ by this part.


def compare_with_the_file(exhibit: Exhibit, name: str, block: Block, rows: Rows) -> None:
    """Such a column is often the spreadsheet's own calculation, with some cells typed over."""
    names = {column_key(name), column_key(block.label)} - {""}
    for head in rows.table.unread:
        if names & {column_key(head), column_key(bare(head))} and block.axes == rows.axes:
            exhibit.require(block, partial(_compare, exhibit, block, rows, head))


def _compare(exhibit: Exhibit, block: Block, rows: Rows, head: str, computed: Array) -> None:
    """Cells without a number are passed over, and so are figures that have been replaced."""
    table, format = rows.table.unread[head]().select(rows.numbers.tolist()), block.format
    given, _ = table.numbers_and_faults(head, allow_empty=True)

    def differs(scale: int) -> Array:
        rounding = (10.0**-given.places / scale + 10.0**-format.value_places) / 2
        # A whole number beside decimals is as a spreadsheet saves 1.000, and is not rounded.
        rounding = np.minimum(rounding, 10.0 ** -min(given.places.max(), format.value_places))
        allowed = np.maximum(rounding, CARRIED_PLACES * np.abs(computed))
        return np.where(np.abs(given.values / scale - computed) > allowed * 1.000001, 1.0, 0.0)

    scales = (1, 100) if format.percent and not given.percent.any() else (1,)
    unlike = min(map(differs, scales), key=np.count_nonzero)
    if found := [row for row in np.flatnonzero(unlike).tolist() if (row,) not in block.overrides]:
        first, others = found[0], f" In all, {len(found):,} rows differ." * (len(found) > 1)
        exhibit.draft.problems.warn(
            UNREAD_COLUMN,
            block.name,
            table.place(first, head),
            f"The column `{head}` has {table.text(head)[first]}, but the formula for "
            f"{block.name_at((first,))} gives {format.text(float(computed[first]))}.{others}",
            "The formula was used, and that column was not.",
            "To use the file's figures, remove the formula or list them under `selections`. "
            "Otherwise, delete or rename the file's column.",
        )

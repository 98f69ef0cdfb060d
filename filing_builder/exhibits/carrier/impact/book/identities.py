"""Looks for policy numbers that were spoiled, and for rows that are in a book twice."""

import re

import numpy as np

from filing_builder.exhibits.carrier.impact.book.cells import Integers
from filing_builder.exhibits.carrier.impact.book.column_reader import Reader
from filing_builder.problems.catalog.book_rows import REPEATED_ROWS

_ROUNDED_BY_EXCEL = re.compile(r"[0-9](?:[.,][0-9]+)?E\+[0-9]+")


def check_policy_numbers(reader: Reader) -> None:
    policy = reader.cells.columns["policy"]
    reader.refuse(policy.blank, "policy", "There is no policy", "Give every row its policy.")
    if "E+" in "".join(policy.texts):
        reader.refuse(
            policy.where(_ROUNDED_BY_EXCEL.fullmatch),
            "policy",
            "A spreadsheet has rounded the policy numbers",
            "Different policies may now look the same. Export the book again, with that column as "
            "text.",
        )


def warn_of_repeats(reader: Reader, identity: Integers) -> None:
    """`identity` is the same for rows that might be repeats. Their whole lines are compared."""
    import pandas

    cells = reader.cells
    seen, repeats = set[str](), np.zeros(len(cells), bool)
    for row in np.flatnonzero(pandas.Series(identity).duplicated(keep=False)).tolist():
        text = cells.whole_line(int(cells.lines[row]))
        repeats[row] = text in seen
        seen.add(text)
    reader.warn(
        REPEATED_ROWS,
        repeats,
        "",
        "An earlier row is repeated in every cell",
        "The payroll of each of these rows was counted.",
        "Remove a row that was copied by mistake.",
    )

"""Matches a table's class codes with the class book's, where they differ by leading zeros."""

from dataclasses import replace

from filing_builder.exhibits.classification.classes import Classes
from filing_builder.problems.catalog.tables import LEADING_ZEROS
from filing_builder.spec.tables import Table


def with_the_books_codes(table: Table, classes: Classes) -> Table:
    """A workbook's cell that shows 0175 holds 175, and so it is the same class as a 175 elsewhere.
    Where both codes were typed, they stay apart, with a warning."""
    known = {*classes.axis.keys, *(code for codes in classes.members.values() for code in codes)}
    spellings = {code: code for code in known}
    for column in ("class", "of"):
        for shown, held in table.held.get(column, {}).items():
            spellings.setdefault(shown, held if held in known else shown)
            spellings.setdefault(held, spellings[shown])
    spellings = {**classes.axis.aliases, **spellings}
    columns = {
        column: [spellings.get(code, code) for code in table.text(column)]
        for column in ("class", "of")
        if table.has(column)
    }
    without_zeros = {code.lstrip("0"): code for code in sorted(known)}
    for row, code in enumerate(columns["class"]):
        if code not in known and (twin := without_zeros.get(code.lstrip("0"))):
            table.problems.warn(
                LEADING_ZEROS,
                f"{table.name}/{code}",
                table.place(row, "class"),
                f"Class {code} differs from the class book's {twin} only by leading zeros.",
                "They were taken for different classes.",
                "If they are one class, write its code the same way in both tables.",
            )
    return replace(table, columns=table.columns | columns)

"""The aircraft procedure: one combined class's rate, spread over its members by fixed indexes."""

from filing_builder.exhibits.classification.class_book import Book, book_for
from filing_builder.exhibits.classification.classes import class_rows
from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.exhibits.kinds import Kind, NextYear
from filing_builder.exhibits.rows import Rows
from filing_builder.figures import units
from filing_builder.figures.block import Block
from filing_builder.figures.expressions import Expression
from filing_builder.figures.formats import WHOLE
from filing_builder.figures.formulas import only, pick, sum_product, total
from filing_builder.problems import listed, refuse
from filing_builder.spec.fields import TableSource, Text
from filing_builder.spec.model import ExhibitSpec
from filing_builder.spec.sources import open_table


class Aircraft(ExhibitSpec):
    classes: TableSource
    """The members of one combined class. Columns: class, relativity, share (1 if empty) and, where
    the class book lacks the members, payroll_thousands and current_rate."""
    class_book: Text | None = None
    """The name of the class_book exhibit, where there are several."""


def state(exhibit: Exhibit, spec: Aircraft) -> None:
    book, line, problems = book_for(exhibit, spec.class_book), exhibit.line, exhibit.draft.problems
    optional = ["share", "payroll_thousands", "current_rate"]
    table = open_table(
        spec.classes,
        problems,
        ["class"],
        ["relativity"],
        optional,
        ["relativity", "share", "current_rate"],
    )
    rows = class_rows(table, problems)
    [classes], format = rows.axes, book.rate.format
    combined = [
        key for key, members in book.classes.members.items() if set(members) == set(classes.keys)
    ]
    if not combined:
        code = " + ".join(classes.labels)
        raise refuse(
            spec.classes.place,
            f"The class book has no combined class {code}.",
            "Add it, or correct these codes.",
        )

    index = line(
        "index",
        "Index",
        pick(book.exhibit.block("adjusted_rate"), **{"class": combined[0]}),
        format,
    )
    relativity = exhibit.column(
        "relativity", "Relativity", rows, "relativity", units.RELATIVITY, line="1"
    )
    share = exhibit.column("share", "Share", rows, "share", units.FRACTION.to(3), line="2", empty=1)
    payroll = _given_or_booked(
        exhibit,
        book,
        rows,
        "payroll_thousands",
        "Payroll (000)",
        book.experience.totals["payroll"],
        units.AMOUNT,
        "3",
    )
    all_payroll = line("payroll_thousands.total", "Total Payroll", total(payroll, classes), WHOLE)

    def average(rates: Block, name: str) -> Block:
        return line(
            f"{name}.average",
            f"Average {rates.label}",
            sum_product(rates, payroll, classes) / all_payroll,
            format,
        )

    average(
        _given_or_booked(
            exhibit,
            book,
            rows,
            "current_rate",
            "Current Manual Rate",
            book.current_rate,
            book.rate,
            "4",
        ),
        "current_rate",
    )
    indicated = line("indicated_rate", "Indicated Rate", relativity * share * index, format, "5")
    adjusted = line(
        "adjusted_rate",
        "Adjusted Rate",
        indicated * index / average(indicated, "indicated_rate"),
        format,
        "6",
    )
    average(adjusted, "adjusted_rate")
    exhibit.page("page", combined=book.classes.axis.label(combined[0]))


def _given_or_booked(
    exhibit: Exhibit,
    book: Book,
    rows: Rows,
    head: str,
    label: str,
    booked: Expression,
    unit: units.Unit,
    line: str,
) -> Block:
    [classes] = rows.axes
    if rows.table.has(head):
        return exhibit.column(head, label, rows, head, unit, line=line)
    if missing := [key for key in classes.keys if key not in book.classes.axis.positions]:
        found = f"The class book has no {head} for {listed(missing)}."
        raise refuse(rows.table.place(0), found, f"Add a column {head} here.")
    return exhibit.line(head, label, only(booked, classes), unit.format, line)


KIND = Kind(
    "aircraft",
    "Aircraft Operations Classifications",
    Aircraft,
    state,
    topic="class relativities",
    next_year=NextYear(classes=("classes",)),
)

"""Reads the tables of the classification exhibits."""

from typing import NamedTuple

from filing_builder.drafting.draft import Draft
from filing_builder.drafting.rows import (
    Rows,
    arranged,
    named_rows,
    positions_on,
    rows_by_year,
    years_of,
)
from filing_builder.exhibits.classification.classes import Classes, class_rows, read_classes
from filing_builder.exhibits.classification.codes import with_the_books_codes
from filing_builder.exhibits.classification.experience_columns import CLAIM_HEADS, PAYROLL
from filing_builder.exhibits.classification.injuries import CATEGORIES
from filing_builder.exhibits.classification.keys import ClassBook
from filing_builder.problems import InputError, Problems
from filing_builder.spec.document import Node
from filing_builder.spec.sources import open_table
from filing_builder.spec.tables import Table
from filing_builder.values.axis import Axis

UNDERLYING_HEADS = [f"underlying_{category}" for category in CATEGORIES.keys]
IBNR_HEADS = [f"ibnr_{category}" for category in CATEGORIES.keys]


class BookTables(NamedTuple):
    classes: Classes
    by_year: Rows
    disease: Rows | None


def class_book(spec: ClassBook, draft: Draft) -> BookTables:
    problems, heads = draft.problems, ["name", "group", "current_rate", *UNDERLYING_HEADS]
    listed = open_table(spec.classes, problems, ["class"], heads, IBNR_HEADS, not_summed=heads)
    by_year = open_table(spec.experience, problems, ["class", "year"], PAYROLL.heads + CLAIM_HEADS)
    disease = None
    if spec.occupational_disease:
        disease = open_table(spec.occupational_disease, problems, ["class"], CLAIM_HEADS)
    classes = read_classes(listed, by_year, draft.groups(), problems)
    years = years_of(by_year, "year", problems)
    return BookTables(
        classes,
        arranged(by_year, problems, {"class": classes.reported, "year": years}),
        _some_classes(disease, classes.reported) if disease else None,
    )


def _some_classes(table: Table, classes: Axis) -> Rows:
    positions = positions_on(table, table.problems, "class", classes)
    if -1 in positions:
        raise InputError
    listed = classes.only(classes.keys[position] for position in sorted(positions))
    return arranged(table, table.problems, {"class": listed})


def hazard_groups(source: Node, problems: Problems) -> Rows:
    table = open_table(
        source, problems, ["hazard_group"], ["relativity"], not_summed=["relativity"]
    )
    return named_rows(table, "hazard_group", "hazard_group")


def ibnr_factors(source: Node, problems: Problems) -> Rows:
    heads = CATEGORIES.keys
    return rows_by_year(open_table(source, problems, ["year"], heads, not_summed=heads))


def aircraft_classes(source: Node, classes: Classes, problems: Problems) -> Rows:
    optional = ["share", "payroll_thousands", "current_rate"]
    ratios = ["relativity", "share", "current_rate"]
    table = open_table(source, problems, ["class"], ["relativity"], optional, not_summed=ratios)
    return class_rows(with_the_books_codes(table, classes), problems)


def rate_rules(source: Node, classes: Classes, problems: Problems) -> Rows:
    optional = ["of", "share", "rate", "basis", "section", "name", "group", "current_rate"]
    table = open_table(source, problems, ["class"], ["rule"], optional, not_summed=optional)
    return class_rows(with_the_books_codes(table, classes), problems)

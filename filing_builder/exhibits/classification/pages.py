"""The pages of the class book and the rate selections, and the words that they are given."""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.rows import Rows
from filing_builder.exhibits.classification.classes import Classes
from filing_builder.exhibits.classification.handoffs import Book
from filing_builder.exhibits.classification.rules import Rule
from filing_builder.values.axis import Axis

MOST_INDEXED = 12  # The index has one entry for a longer book's classes. Each has a bookmark.


def class_book(
    exhibit: Exhibit, classes: Classes, years: Axis, replaced_by: dict[str, str]
) -> None:
    exhibit.page("method", f"{exhibit.title}: Method", listed_as=exhibit.title)
    groups, rows = exhibit.draft.groups(), classes.axis.rows()
    is_long = len(rows) > MOST_INDEXED
    for number, (key, code) in enumerate(rows):
        exhibit.page(
            "page",
            f"Class {code}: {classes.names[key]}",
            key=key,
            indexed=not (is_long and number),
            listed_as=f"{exhibit.title}: Pages for {len(rows):,} Classes" if is_long else "",
            class_key=key,
            code=code,
            name=classes.names[key],
            group=groups.label(classes.groups[key]),
            years=years.keys,
            replaced_by=replaced_by,
        )


def rate_selections(exhibit: Exhibit, book: Book, rows: Rows, rules: dict[str, Rule]) -> None:
    codes = dict(book.classes.axis.rows() + rows.axes[0].rows())
    groups = dict(exhibit.draft.groups().rows())
    sections: dict[str, list[dict[str, str]]] = {}
    for rule, section, basis in zip(
        rules.values(), rows.table.text("section"), rows.table.text("basis"), strict=True
    ):
        entry = {
            "key": rule.key,
            "code": codes[rule.key],
            "rule": rule.kind,
            "basis": basis,
            "of": rule.of,
            "of_code": codes.get(rule.of, ""),
            "group": rule.group,
            "group_name": groups.get(rule.group, ""),
        }
        sections.setdefault(section, []).append(entry)
    booked = [key for key in rules if key in book.classes.names]
    book.replaced_by.update(dict.fromkeys(booked, exhibit.name))
    exhibit.page("page", sections=sections, book=book.name, booked=booked)

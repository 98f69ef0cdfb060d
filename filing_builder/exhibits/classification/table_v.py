"""Table V: experience by industry group, as reported, translated, and with IBNR."""

from functools import partial
from typing import NamedTuple

import numpy as np

from filing_builder.exhibits.classification.class_book import Book, book_for
from filing_builder.exhibits.classification.experience import BASES, THREE_PLACES
from filing_builder.exhibits.classification.injuries import (
    CATEGORIES,
    CATEGORY_OF,
    INJURIES,
    by_category,
)
from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.exhibits.kinds import Kind, NextYear
from filing_builder.exhibits.rows import arranged, years_of
from filing_builder.figures import units
from filing_builder.figures.axis import Array, Axis, key_of
from filing_builder.figures.block import Block
from filing_builder.figures.expressions import Expression
from filing_builder.figures.formats import WHOLE
from filing_builder.figures.formulas import (
    greatest,
    look_up,
    pick,
    ratio_or_zero,
    repeated,
    sum_by,
    total,
)
from filing_builder.figures.shaping import Join, Stack
from filing_builder.problems import refuse
from filing_builder.spec.document import Node
from filing_builder.spec.fields import TableSource, Text
from filing_builder.spec.model import ExhibitSpec
from filing_builder.spec.sources import open_table

EXPERIENCES = Axis.labelled("experience", {"total": "Total", "medical": "Medical"})
SECTIONS = Axis.labelled(
    "section",
    {
        "a": "A. Experience as Reported",
        "b": (
            "B. Reported Payrolls, Translated Losses and Pure Premiums "
            "(Excluding IBNR and Frequency Trend)"
        ),
        "c": (
            "C. Reported Payrolls, Translated Losses and Pure Premiums "
            "(Including IBNR and Frequency Trend)"
        ),
    },
)
ALL = Axis.labelled("group", {"all": "All Industries"})
PAGE = "{group}.{experience}.{section}"


class Column(NamedTuple):
    label: str
    heads: list[str]


COLUMNS = {
    "payroll": Column("Payroll in Thousands", ["payroll_thousands"]),
    "losses": Column("All Losses", ["all_losses"]),
    "cases": Column("Number of Cases", [f"cases_{injury}" for injury in INJURIES.keys]),
    "amount": Column(
        "Compensation in Hundreds", [f"hundreds_{injury}" for injury in INJURIES.keys]
    ),
    "medical_amount": Column("Medical in Hundreds", ["hundreds_medical"]),
}


class TableV(ExhibitSpec):
    summaries: TableSource | None = None
    """The table's rows, where they are not summed from the class book. Columns: group, experience
    (total or medical), section (A, B or C), year, payroll_thousands, all_losses, hundreds_medical,
    and cases_ and hundreds_ before death, permanent_total, major, minor and temporary. Rows for the
    group `all` are optional."""
    class_book: Text | None = None
    """The name of the class_book exhibit, where there are several."""


def state(exhibit: Exhibit, spec: TableV) -> None:
    groups = exhibit.draft.groups()
    with_all = Axis.labelled("group", dict(ALL.rows() + groups.rows()))
    if spec.summaries is None:
        by_year = _from_classes(exhibit, book_for(exhibit, spec.class_book), with_all)
    else:
        by_year = _from_summaries(exhibit, spec.summaries, with_all)
    years = by_year["payroll"].axis("year")
    totals = {
        name: exhibit.line(f"{PAGE}.{name}.total", column.label, total(by_year[name], years), WHOLE)
        for name, column in COLUMNS.items()
    }

    def pure_premium(name: str, formula: Expression, payroll: Expression) -> None:
        exhibit.line(
            f"{PAGE}.{name}", "Pure Premium", ratio_or_zero(formula, payroll), THREE_PLACES
        )

    pure_premium("pure_premium", by_year["losses"] / 10, by_year["payroll"])
    pure_premium("pure_premium.total", totals["losses"] / 10, totals["payroll"])
    pure_premium("amount.pure_premium", totals["amount"] * 10, totals["payroll"])
    pure_premium("medical_amount.pure_premium", totals["medical_amount"] * 10, totals["payroll"])
    for experience, what in (
        ("total", "Total Experience"),
        ("medical", "Total Medical Experience"),
    ):
        for group, name in with_all.rows():
            exhibit.page(
                "page",
                f"{exhibit.title}: {what}, {name}",
                key=f"{group}.{experience}",
                landscape=True,
                what=what,
                group=group,
                group_name=name,
                experience=experience,
                years=years.keys,
                sections=SECTIONS.rows(),
                from_classes=spec.summaries is None,
            )


def _from_summaries(exhibit: Exhibit, source: Node, with_all: Axis) -> dict[str, Expression]:
    problems, groups = exhibit.draft.problems, exhibit.draft.groups()
    heads = [head for column in COLUMNS.values() for head in column.heads]
    table = open_table(
        source, problems, ["group", "experience", "section", "year"], heads, not_summed=heads
    )
    has_all = any(key_of(group) in ("all", "all_industries") for group in table.text("group"))
    given = with_all if has_all else groups
    axes = {
        "group": given,
        "experience": EXPERIENCES,
        "section": SECTIONS,
        "year": years_of(table, "year", problems),
    }
    rows, by_year = arranged(table, problems, axes), dict[str, Expression]()
    for name, (label, heads) in COLUMNS.items():
        pattern = f"{PAGE}.{name}.{{year}}"
        column = exhibit.column(
            pattern, label, rows, heads, units.AMOUNT, INJURIES if len(heads) > 1 else None
        )
        added = sum_by(column, given, ALL, [groups.keys])
        if has_all:
            by_year[name] = column
            exhibit.require(added, partial(_near_its_groups, column, len(groups)), column)
        else:
            by_year[name] = Join(with_all, [exhibit.line(pattern, label, added, WHOLE), column])
    return by_year


def _near_its_groups(column: Block, groups: int, added: Array, given: Array) -> None:
    """Each group's cell, and the one for all, may have been rounded by a half."""
    for at in np.argwhere(np.abs(given[:1] - added) > (groups + 1) / 2).tolist():
        found = f"This is {given[tuple(at)]:,.0f}, but the groups add to {added[tuple(at)]:,.0f}."
        raise refuse(column.place_at(tuple(at)), found, "Correct it, or the groups' rows.")


def _from_classes(exhibit: Exhibit, book: Book, with_all: Axis) -> dict[str, Expression]:
    """Summed in dollars and then rounded. Section C scales each category of B to take in its
    IBNR."""
    groups, classes = exhibit.draft.groups(), book.classes
    in_group = [
        [key for key in classes.reported.keys if classes.groups[key] == g] for g in groups.keys
    ]
    columns = book.experience.by_year | {"ibnr": book.exhibit.block("ibnr_by_year")}
    sums = {
        name: exhibit.line(
            f"sum.{{group}}.{name}.{{year}}",
            "Sum of the Group's Classes",
            sum_by(column, classes.axis, groups, in_group),
            WHOLE,
            rounded=False,
        )
        for name, column in columns.items()
    }
    translated = by_category(
        sums["translated.indemnity"] + sums["translated.medical"], sums["translated.medical_only"]
    )
    scale = greatest(1 + ratio_or_zero(sums["ibnr"], translated), 0)
    scale = exhibit.line("sum.{group}.ibnr_scale.{year}", "Scale for IBNR", scale, rounded=False)
    of_injury = look_up(scale, CATEGORIES, INJURIES, CATEGORY_OF)

    def sections(reported: Expression, translated: Expression, scale: Expression) -> Expression:
        stacked = Stack(SECTIONS, [reported, translated, translated * scale])
        return sum_by(stacked, groups, with_all, [groups.keys, *([key] for key in groups.keys)])

    def dollars(part: str, scale: Expression) -> Block:
        reported, translated = (sums[f"{basis}.{part}"] for basis in BASES)
        name = f"dollars.{{group}}.{{section}}.{part}.{{year}}"
        return exhibit.line(
            name, "Losses in Dollars", sections(reported, translated, scale), WHOLE, rounded=False
        )

    indemnity, medical = dollars("indemnity", of_injury), dollars("medical", of_injury)
    medical_only = dollars("medical_only", pick(scale, category="medical"))
    all_medical = total(medical, INJURIES) + medical_only
    payroll = sum_by(
        sums["payroll"], groups, with_all, [groups.keys, *([key] for key in groups.keys)]
    )
    formulas = {
        "payroll": repeated(repeated(payroll, SECTIONS), EXPERIENCES),
        "losses": Stack(EXPERIENCES, [total(indemnity, INJURIES) + all_medical, all_medical]),
        "cases": repeated(sections(sums["cases"], sums["cases"], of_injury), EXPERIENCES),
        "amount": Stack(EXPERIENCES, [indemnity, medical]) / 100,
        "medical_amount": Stack(EXPERIENCES, [all_medical, medical_only]) / 100,
    }
    return {
        name: exhibit.line(f"{PAGE}.{name}.{{year}}", COLUMNS[name].label, formula, WHOLE)
        for name, formula in formulas.items()
    }


KIND = Kind(
    "table_v",
    "Table V",
    TableV,
    state,
    topic="experience",
    next_year=NextYear(years=("summaries",)),
)

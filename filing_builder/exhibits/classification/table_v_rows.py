"""The yearly rows of Table V. They are read from summaries, or summed from the class book."""

from typing import NamedTuple

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.rows import arranged, years_of
from filing_builder.exhibits.classification import checks
from filing_builder.exhibits.classification.experience_columns import COLUMNS as CLASS_COLUMNS
from filing_builder.exhibits.classification.experience_columns import ExperienceRow
from filing_builder.exhibits.classification.handoffs import Book
from filing_builder.exhibits.classification.injuries import (
    CATEGORIES,
    CATEGORY_OF,
    INJURIES,
    by_category,
)
from filing_builder.exhibits.classification.payroll import DOLLARS_IN_A_HUNDRED
from filing_builder.figures import units
from filing_builder.figures.formats import WHOLE
from filing_builder.figures.formula_tree import Block, Expression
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
from filing_builder.spec.document import Node
from filing_builder.spec.sources import open_table
from filing_builder.values.axis import Axis, key_of

EXPERIENCES = Axis.labeled("experience", {"total": "Total", "medical": "Medical"})
SECTIONS = Axis.labeled(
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
ALL = Axis.labeled("group", {"all": "All Industries"})
PAGE = "{group}.{experience}.{section}"


class YearlyRows(NamedTuple):
    """The amounts that each year has, in the page's order."""

    payroll_thousands: Expression
    loss_dollars: Expression
    cases: Expression
    compensation_hundreds: Expression
    medical_hundreds: Expression


# These are the name, the label and the summary table's heads of each of those amounts.
AMOUNTS = (
    ("payroll", "Payroll in Thousands", ["payroll_thousands"]),
    ("losses", "All Losses", ["all_losses"]),
    ("cases", "Number of Cases", [f"cases_{injury}" for injury in INJURIES.keys]),
    ("amount", "Compensation in Hundreds", [f"hundreds_{injury}" for injury in INJURIES.keys]),
    ("medical_amount", "Medical in Hundreds", ["hundreds_medical"]),
)


def from_summaries(exhibit: Exhibit, source: Node, with_all: Axis) -> YearlyRows:
    """The rows for all industries are checked if they are given, and are summed if they are not."""
    problems, groups = exhibit.draft.problems, exhibit.draft.groups()
    keys = ["group", "experience", "section", "year"]
    all_heads = [head for _, _, heads in AMOUNTS for head in heads]
    table = open_table(source, problems, keys, all_heads, not_summed=all_heads)
    has_all = any(key_of(group) in ("all", "all_industries") for group in table.text("group"))
    given = with_all if has_all else groups
    axes = (given, EXPERIENCES, SECTIONS, years_of(table, "year", problems))
    rows = arranged(table, problems, dict(zip(keys, axes, strict=True)))

    def amount(name: str, label: str, heads: list[str]) -> Expression:
        pattern, across = f"{PAGE}.{name}.{{year}}", INJURIES if heads[1:] else None
        column = exhibit.read(pattern, label, rows, heads, units.AMOUNT, across)
        added = sum_by(column, given, ALL, [groups.keys])
        if not has_all:
            return Join(with_all, [exhibit.computed(pattern, label, added, WHOLE), column])
        checks.agrees_with_its_groups(exhibit, column, added)
        return column

    return YearlyRows(*(amount(*each) for each in AMOUNTS))


def from_classes(exhibit: Exhibit, book: Book, with_all: Axis) -> YearlyRows:
    """The classes are summed in dollars, and the sums are then rounded.

    Section C scales each category of section B to take in its IBNR. That rule is ours.
    """
    groups, classes = exhibit.draft.groups(), book.classes
    members = classes.in_groups(groups, classes.reported)

    def group_sum(name: str, by_class: Expression) -> Block:
        summed, label = (
            sum_by(by_class, classes.axis, groups, members),
            "Sum of the Group's Classes",
        )
        return exhibit.computed(
            f"sum.{{group}}.{name}.{{year}}", label, summed, WHOLE, rounded=False
        )

    def with_all_industries(by_group: Expression) -> Expression:
        return sum_by(by_group, groups, with_all, [groups.keys, *([key] for key in groups.keys)])

    def sections(reported: Expression, translated: Expression, scale: Expression) -> Expression:
        return with_all_industries(Stack(SECTIONS, [reported, translated, translated * scale]))

    def dollars(part: str, by_section: Expression) -> Block:
        name = f"dollars.{{group}}.{{section}}.{part}.{{year}}"
        return exhibit.computed(name, "Losses in Dollars", by_section, WHOLE, rounded=False)

    by_class = zip(CLASS_COLUMNS, book.experience.by_year.columns, strict=True)
    sums = ExperienceRow([group_sum(column.name, amounts) for column, amounts in by_class])
    reported, translated, ibnr = (
        sums.reported,
        sums.translated,
        group_sum("ibnr", book.ibnr_by_year),
    )
    before_ibnr = by_category(translated.indemnity + translated.medical, translated.medical_only)
    scale = exhibit.computed(
        "sum.{group}.ibnr_scale.{year}",
        "Scale for IBNR",
        greatest(1 + ratio_or_zero(ibnr, before_ibnr), 0),
        rounded=False,
    )
    of_injury = look_up(scale, CATEGORIES, INJURIES, CATEGORY_OF)
    of_medical_only = pick(scale, category="medical")

    indemnity = dollars("indemnity", sections(reported.indemnity, translated.indemnity, of_injury))
    medical = dollars("medical", sections(reported.medical, translated.medical, of_injury))
    medical_only = dollars(
        "medical_only", sections(reported.medical_only, translated.medical_only, of_medical_only)
    )
    all_medical = total(medical, INJURIES) + medical_only

    # Each stack has the figure for the page of total experience, and then for that of medical.
    formulas = YearlyRows(
        payroll_thousands=repeated(
            repeated(with_all_industries(sums.payroll_thousands), SECTIONS), EXPERIENCES
        ),
        loss_dollars=Stack(EXPERIENCES, [total(indemnity, INJURIES) + all_medical, all_medical]),
        cases=repeated(sections(sums.cases, sums.cases, of_injury), EXPERIENCES),
        compensation_hundreds=Stack(EXPERIENCES, [indemnity, medical]) / DOLLARS_IN_A_HUNDRED,
        medical_hundreds=Stack(EXPERIENCES, [all_medical, medical_only]) / DOLLARS_IN_A_HUNDRED,
    )
    return YearlyRows(
        *(
            exhibit.computed(f"{PAGE}.{name}.{{year}}", label, formula, WHOLE)
            for (name, label, _), formula in zip(AMOUNTS, formulas, strict=True)
        )
    )

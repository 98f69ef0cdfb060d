"""Table V, as the Delaware Compensation Rating Bureau files it.

It summarizes each industry group's experience as reported, as translated, and with IBNR. This
module has its totals and pure premiums, and `table_v_rows` has the amounts of each year.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.timeline import years_are_near
from filing_builder.exhibits.classification.handoffs import Book, TableVTotals
from filing_builder.exhibits.classification.keys import TABLE_V, TableV
from filing_builder.exhibits.classification.payroll import HUNDREDS_IN_A_THOUSAND, pure_premium
from filing_builder.exhibits.classification.table_v_rows import (
    ALL,
    AMOUNTS,
    PAGE,
    SECTIONS,
    from_classes,
    from_summaries,
)
from filing_builder.figures.formats import THREE_PLACES, WHOLE
from filing_builder.figures.formula_tree import Expression
from filing_builder.figures.formulas import ratio_or_zero, total
from filing_builder.values.axis import Axis


def state(exhibit: Exhibit, spec: TableV) -> TableVTotals:
    # Columns (2) to (14) have the amounts of each year.
    groups = Axis.labeled("group", dict(ALL.rows() + exhibit.draft.groups().rows()))
    if spec.summaries is None:
        yearly = from_classes(exhibit, exhibit.built_on(Book, spec.class_book), groups)
    else:
        yearly = from_summaries(exhibit, spec.summaries, groups)
    years = yearly.payroll_thousands.axis("year")
    if spec.summaries is not None:
        years_are_near(exhibit, years, spec.summaries.place)

    def per_hundred_of_payroll(name: str, formula: Expression) -> None:
        exhibit.computed(f"{PAGE}.{name}", "Pure Premium", formula, THREE_PLACES)

    # Column (15) is each year's pure premium.
    per_hundred_of_payroll(
        "pure_premium", pure_premium(yearly.loss_dollars, yearly.payroll_thousands)
    )

    # The All row adds up the years.
    payroll_thousands, loss_dollars, cases, compensation_hundreds, medical_hundreds = (
        exhibit.computed(f"{PAGE}.{name}.total", label, total(amounts, years), WHOLE)
        for (name, label, _), amounts in zip(AMOUNTS, yearly, strict=True)
    )
    per_hundred_of_payroll("pure_premium.total", pure_premium(loss_dollars, payroll_thousands))

    # The Pure Premium row splits that by type of injury.
    for name, loss_hundreds in (
        ("amount", compensation_hundreds),
        ("medical_amount", medical_hundreds),
    ):
        per_hundred_of_payroll(
            f"{name}.pure_premium",
            ratio_or_zero(loss_hundreds * HUNDREDS_IN_A_THOUSAND, payroll_thousands),
        )

    _pages(exhibit, groups, years, summed=spec.summaries is None)
    return TableVTotals(cases, compensation_hundreds)


def _pages(exhibit: Exhibit, groups: Axis, years: Axis, summed: bool) -> None:
    titles = {"total": "Total Experience", "medical": "Total Medical Experience"}
    for experience, what in titles.items():
        for group, name in groups.rows():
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
                from_classes=summed,
            )


METHOD = Method(TABLE_V, state)

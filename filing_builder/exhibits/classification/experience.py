"""The upper half of the Delaware bureau's class page: payroll, cases and losses by year.

A combined class that has no rows of its own is the sum of its members. The O.D. row shows the part
of the totals that is occupational disease; that reading of the row is ours.
"""

from dataclasses import dataclass

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.rows import Rows
from filing_builder.exhibits.classification.classes import Classes
from filing_builder.exhibits.classification.experience_columns import (
    CLAIM_COLUMNS,
    COLUMNS,
    ExperienceColumn,
    ExperienceRow,
)
from filing_builder.exhibits.classification.injuries import INJURIES
from filing_builder.exhibits.classification.payroll import THOUSANDS_IN_A_MILLION, pure_premium
from filing_builder.figures import units
from filing_builder.figures.formats import THREE_PLACES, WHOLE
from filing_builder.figures.formula_tree import Constant, Expression
from filing_builder.figures.formulas import ratio_or_zero, repeated, sum_by, total
from filing_builder.figures.shaping import Join
from filing_builder.values.axis import Axis


@dataclass(frozen=True)
class Experience:
    years: Axis
    by_year: ExperienceRow
    totals: ExperienceRow


def class_experience(
    exhibit: Exhibit, classes: Classes, rows: Rows, disease: Rows | None
) -> Experience:
    _, years = rows.axes
    by_year = ExperienceRow([_by_year(exhibit, classes, column, rows) for column in COLUMNS])
    totals = ExperienceRow(
        [
            exhibit.computed(
                f"{{class}}.{column.name}.total", column.label, total(amounts, years), WHOLE
            )
            for column, amounts in zip(COLUMNS, by_year.columns, strict=True)
        ]
    )
    _summary_row(exhibit, "", by_year)
    _summary_row(exhibit, ".total", totals)
    diseased = [_disease(exhibit, classes, column, disease) for column in CLAIM_COLUMNS]
    _disease_row(exhibit, ExperienceRow([totals.payroll_thousands, *diseased]))
    return Experience(years, by_year, totals)


def _summary_row(exhibit: Exhibit, ending: str, row: ExperienceRow) -> None:
    """The computed columns of the page's first table, from left to right."""
    column = exhibit.computed
    reported = column(
        f"{{class}}.reported_losses{ending}", "Total Reported Losses", row.reported.total, WHOLE
    )
    column(
        f"{{class}}.translated_losses{ending}",
        "Total Translated Losses",
        row.translated.total,
        WHOLE,
    )
    column(
        f"{{class}}.reported_pure_premium{ending}",
        "Pure Premium Reported",
        pure_premium(reported, row.payroll_thousands),
        THREE_PLACES,
    )
    cases = exhibit.below(f"all_cases{ending}", *reported.axes)
    column(
        f"{{class}}.severity{ending}",
        "Claim Severity",
        ratio_or_zero(reported - row.reported.medical_only, cases),
        WHOLE,
    )
    column(
        f"{{class}}.frequency{ending}",
        "Claim Frequency",
        ratio_or_zero(THOUSANDS_IN_A_MILLION * cases, row.payroll_thousands),
        THREE_PLACES,
    )
    column(f"{{class}}.all_cases{ending}", "All Cases", total(row.cases, INJURIES), WHOLE)


def _disease_row(exhibit: Exhibit, row: ExperienceRow) -> None:
    """The O.D. row has only three of those columns."""
    column = exhibit.computed
    reported = column(
        "{class}.reported_losses.od", "Total Reported Losses", row.reported.total, WHOLE
    )
    column(
        "{class}.reported_pure_premium.od",
        "Pure Premium Reported",
        pure_premium(reported, row.payroll_thousands),
        THREE_PLACES,
    )
    column("{class}.all_cases.od", "All Cases", total(row.cases, INJURIES), WHOLE)


def _by_year(
    exhibit: Exhibit, classes: Classes, column: ExperienceColumn, rows: Rows
) -> Expression:
    name = f"{{class}}.{column.name}.{{year}}"
    given = exhibit.read(name, column.label, rows, column.heads, units.AMOUNT, column.across)
    if not classes.summed:
        return given
    summed = exhibit.computed(
        name, column.label, classes.sum_of_members(given), WHOLE, rounded=False
    )
    return Join(classes.axis, [given, summed])


def _disease(
    exhibit: Exhibit, classes: Classes, column: ExperienceColumn, rows: Rows | None
) -> Expression:
    """It is zero for a class that the table of occupational disease leaves out."""
    name, label = f"{{class}}.{column.name}.od", f"{column.label}, O.D."
    if rows is None:
        zero = repeated(Constant(0), classes.axis)
        zeros = repeated(zero, column.across) if column.across else zero
        return exhibit.computed(name, label, zeros, WHOLE, rounded=False)
    [listed] = rows.axes
    given = exhibit.read(name, label, rows, column.heads, units.AMOUNT, column.across)
    rest = classes.axis.only(key for key in classes.axis.keys if key not in listed.positions)
    if not rest:
        return given
    members = (
        [m for m in classes.members.get(key, ()) if m in listed.positions] for key in rest.keys
    )
    summed = exhibit.computed(
        name, label, sum_by(given, listed, rest, members), WHOLE, rounded=False
    )
    return Join(classes.axis, [given, summed])

"""Warns of dates and years that are out of order, or far from the filing's effective date."""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.figures.failures import place_of
from filing_builder.figures.formula_tree import Block, Cell
from filing_builder.problems import Place
from filing_builder.problems.catalog.indication import SHORT_TABLE
from filing_builder.problems.catalog.values import UNLIKELY_DATE, UNLIKELY_YEARS
from filing_builder.values.axis import Array, Axis
from filing_builder.values.dates import from_serial, long_date
from filing_builder.values.years import parse_year

DAYS_IN_A_YEAR = 365.25


def date_is_near(exhibit: Exhibit, day: Block, years_before: float, years_after: float) -> None:
    """With `years_after` of 0, the date must be before the effective date."""

    def check(value: Array, effective: Array) -> None:
        years = float(value - effective) / DAYS_IN_A_YEAR
        if -years_before <= years < years_after:
            return
        gap = f"{abs(years):.1f} years {'after' if years > 0 else 'before'}"
        exhibit.draft.problems.warn(
            UNLIKELY_DATE,
            day.name,
            place_of(Cell(day, ())),
            f"{day.name} is {long_date(from_serial(float(value)))}, which is "
            f"{gap if years else 'the same day as'} the effective date.",
            "It was used as it is.",
            "Check both dates.",
        )

    exhibit.require(day, check, exhibit.draft.effective)


def years_are_near(exhibit: Exhibit, years: Axis, place: Place) -> None:
    """Experience comes from before the effective date, and not from long before it."""

    def check(effective: Array) -> None:
        day, latest = from_serial(float(effective)), int(years.keys[-1])
        if not day.year - UNLIKELY_YEARS["oldest"] <= latest <= day.year:
            exhibit.draft.problems.warn(
                UNLIKELY_YEARS,
                exhibit.name,
                place,
                f"The latest year of {exhibit.name} is {latest}, but the rates take effect on "
                f"{long_date(day)}.",
                "The years were used as they are.",
                "Check the years and the effective date.",
            )

    exhibit.require(exhibit.draft.effective, check)


def table_is_up_to_date(exhibit: Exhibit, years: Axis, table: str, place: Place) -> None:
    """`roll` moves the filing's years on, but leaves an export for the filer to replace."""
    spec, last = exhibit.draft.spec, years.keys[-1]
    of_filing = spec.policy_years or spec.accident_years or ()
    latest = max((parse_year(year) or 0 for year in of_filing), default=0)
    if latest > int(last):
        exhibit.draft.problems.warn(
            SHORT_TABLE,
            table,
            place,
            f"{table} ends with {last}, but the filing's years run to {latest}.",
            "The table's years were used.",
            "Put in this year's table, or list the exhibit's `years`.",
        )


def years_have_begun(exhibit: Exhibit, years: Axis, place: Place, ahead: int = 0) -> None:
    """Experience cannot come from after the effective date. It may be old, as in a study."""

    def check(effective: Array) -> None:
        day, latest = from_serial(float(effective)), int(years.keys[-1][:4])
        if latest > day.year + ahead:
            exhibit.draft.problems.warn(
                UNLIKELY_YEARS,
                exhibit.name,
                place,
                f"{exhibit.name} runs to {latest}, but the rates take effect on {long_date(day)}.",
                "The years were used as they are.",
                "Check the years and the effective date.",
            )

    exhibit.require(exhibit.draft.effective, check)

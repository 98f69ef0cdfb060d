"""Reads a dated history of changes, and the periods that are to be brought on level."""

from collections import Counter
from dataclasses import dataclass
from datetime import date

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.rows import Rows
from filing_builder.exhibits.levels import checks
from filing_builder.exhibits.levels.keys import OnLevel
from filing_builder.exhibits.levels.scopes import IN_FORCE, NEW, read_scope
from filing_builder.problems import InputError, refuse
from filing_builder.problems.catalog.indication import SAME_DATE
from filing_builder.spec.document import Section
from filing_builder.spec.sources import open_table
from filing_builder.spec.tables import Table, column_key
from filing_builder.values.axis import Axis
from filing_builder.values.dates import from_serial, long_date, short_date
from filing_builder.values.periods import Period, parse_period

_ALSO_CALLED = {
    "date": ["Effective Date", "Effective", "Eff. Date", "Date of Change", "Change Date"],
    "change": [
        f"{what} Change"
        for kind in ("Rate", "Benefit", "Wage", "Loss Cost", "Law", "Premium", "Percent", "Overall")
        for what in (kind, f"{kind} Level")
    ],
    "applies_to": ["Applies", "Applicable To", "Application", "Policies"],
}


@dataclass(frozen=True)
class History:
    """The changes in order of date. `scopes` says which policies each one applies to."""

    rows: Rows
    column: str
    dates: list[date]
    scopes: list[str]

    def changes(self, scope: str) -> Axis:
        axis = self.rows.axes[0]
        return axis.only(k for k, each in zip(axis.keys, self.scopes, strict=True) if each == scope)


def read_history(exhibit: Exhibit, spec: OnLevel) -> History:
    if spec.share or spec.columns[1:]:
        found = "Several columns of changes can be combined only in a chain."
        raise refuse(spec.place, found, "Add `method: chained`, or name one column.")
    problems = exhibit.draft.problems
    column = column_key(spec.columns[0]) if spec.columns else "change"
    is_by_date = isinstance(spec.changes, Section) and "file" not in spec.changes
    table = open_table(
        spec.changes,
        problems,
        ["date"] if is_by_date else ["date", column],  # Two kinds of change may share a date.
        [column] * is_by_date,
        ["applies_to"],
        not_summed=[column],
        also_called=_ALSO_CALLED,
        others=True,
    )
    checks.are_not_factors(table, [column])
    days = table.dates("date")
    for row in days.formulas:
        problems.add(table.place(row, "date"), "A change's date is a formula.", "Type the date.")
    if not np.isfinite(days.values).all():
        raise InputError
    usual = NEW if spec.levels == "rate" else IN_FORCE
    usual = read_scope(spec.applies_to, spec.applies_to.place) if spec.applies_to else usual
    order = np.argsort(days.values, kind="stable").tolist()
    table, dates = table.select(order), [from_serial(days.values[row]) for row in order]
    scopes = [
        read_scope(text, table.place(row, "applies_to")) if text else usual
        for row, text in enumerate(table.text("applies_to"))
    ]
    checks.check_unread_columns(exhibit, table, usual)
    axis = _changes(exhibit, table, dates, scopes)
    return History(Rows.in_order(table, axis), column, dates, scopes)


def _changes(exhibit: Exhibit, table: Table, dates: list[date], scopes: list[str]) -> Axis:
    """A change is known by its date. Those that share one are told apart by kind or by number."""
    labels: dict[str, str] = {}
    counts = Counter[tuple[date, str]]()
    for row, (day, scope) in enumerate(zip(dates, scopes, strict=True)):
        key, label = f"{day:%Y_%m_%d}", short_date(day)
        if scope == IN_FORCE and dates.count(day) > 1:
            key, label = f"{key}_all", f"{label}, all policies"
        counts[day, scope] += 1
        if (number := counts[day, scope]) > 1:
            exhibit.draft.problems.warn(
                SAME_DATE,
                f"{exhibit.name}/{key}",
                table.place(row, "date"),
                f"There are two changes on {long_date(day)}.",
                "They were compounded.",
                "Check the dates, and that one change does not revise or include the other.",
            )
            key, label = f"{key}_{number}", f"{label}, change {number}"
        labels[key] = label
    return Axis.labeled("change", labels)


def read_periods(exhibit: Exhibit, spec: OnLevel) -> list[Period]:
    if not spec.years:
        if not (exhibit.draft.spec.policy_years or exhibit.draft.spec.accident_years):
            raise refuse(spec.place, "years is missing here.", "Add `years: [2024, 2025]`.")
        return [Period(int(year)) for year in exhibit.draft.policy_years.keys]
    periods: list[Period] = []
    for text in spec.years:
        if (period := parse_period(text)) is None or (period.quarter and "q" not in text.lower()):
            remedy = "Give one at a time, as in [2024, 2025] or [2024 Q3, 2024 Q4]."
            raise refuse(text.place, f"`{text[:60]}` is not a year or a quarter.", remedy)
        if period in periods:
            raise refuse(text.place, f"{text} is listed twice.", "Correct the years.")
        if periods and period.months != periods[0].months:
            raise refuse(
                text.place,
                "Years and quarters are mixed.",
                "Put the years in one exhibit and the quarters in another.",
            )
        periods.append(period)
    return sorted(periods)

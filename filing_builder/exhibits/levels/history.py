"""Reads a dated history of changes, and the periods that are to be brought on level."""

import re
from dataclasses import dataclass
from datetime import date

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.rows import Rows
from filing_builder.exhibits.levels.keys import OnLevel
from filing_builder.exhibits.periods import Period, parse_period
from filing_builder.figures.formula_tree import Block
from filing_builder.problems import InputError, Place, refuse
from filing_builder.spec.document import Section
from filing_builder.spec.sources import open_table
from filing_builder.spec.tables import Table, column_key
from filing_builder.values.axis import Array, Axis
from filing_builder.values.dates import from_serial, long_date, serial

NEW, IN_FORCE = "new", "in_force"
_APPLIES_TO = {
    IN_FORCE: r"all( (in force|outstanding|policies|claims|accidents|injuries))*"
    r"|(policies )?in ?force( policies)?|(new (and )?renewal (and )?)?outstanding( policies)?"
    r"|(accident|injury)( dates?)?",
    NEW: r"(new( (and )?renewals?)?|n r|renewals?)( (policies|business))?( only)?",
}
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
    column, before = column_key(spec.columns[0]) if spec.columns else "change", len(problems)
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
    days = table.dates("date")
    for row in days.formulas:
        problems.add(table.place(row, "date"), "A change's date is a formula.", "Type the date.")
    if len(problems) > before and not np.isfinite(days.values).all():
        raise InputError
    _check_order(exhibit, table, days.values)
    usual = NEW if spec.levels == "rate" else IN_FORCE
    usual = _scope(spec.applies_to, spec.applies_to.place) if spec.applies_to else usual
    order = np.argsort(days.values, kind="stable").tolist()
    table, dates = table.select(order), [from_serial(days.values[row]) for row in order]
    scopes = [
        _scope(text, table.place(row, "applies_to")) if text else usual
        for row, text in enumerate(table.text("applies_to"))
    ]
    _warn_of_unread_scopes(exhibit, table, usual)
    labels: dict[str, str] = {}
    for row, change in enumerate(zip(dates, scopes, strict=True)):
        day, scope = change
        if change in zip(dates[:row], scopes, strict=False):
            found = f"There are two changes on {long_date(day)}."
            raise refuse(table.place(row, "date"), found, "Combine them, or correct a date.")
        shares_date = scope == IN_FORCE and dates.count(day) > 1
        key, label = f"{day:%Y_%m_%d}", f"{day.month}/{day.day}/{day.year}"
        labels[key + "_all" * shares_date] = label + ", all policies" * shares_date
    return History(Rows.in_order(table, Axis.labeled("change", labels)), column, dates, scopes)


def _scope_in(text: str) -> str | None:
    words = column_key(text).replace("_", " ")
    return next((s for s, spellings in _APPLIES_TO.items() if re.fullmatch(spellings, words)), None)


def _scope(text: str, place: Place) -> str:
    if scope := _scope_in(text):
        return scope
    found = f"`{text[:60]}` does not say which policies the change applies to."
    raise refuse(place, found, "Write `new and renewal` or `all policies`.")


def _warn_of_unread_scopes(exhibit: Exhibit, table: Table, usual: str) -> None:
    for column in () if table.has("applies_to") else table.others:
        for row, text in enumerate(table.text(column)):
            if _scope_in(text) not in (None, usual):
                exhibit.draft.problems.warn(
                    "unread-column",
                    f"{exhibit.name}/{column}",
                    table.place(row, column),
                    f"`{text}` seems to say which policies the change applies to.",
                    f"The column {table.head(column)} was not read.",
                    "If it does, head that column applies_to.",
                )


def _check_order(exhibit: Exhibit, table: Table, days: Array) -> None:
    """A history runs forward or backward. One date that does not is often mistyped."""
    steps = np.diff(days)
    if (steps > 0).any() and (steps < 0).any():
        row = int(np.flatnonzero(steps * np.median(steps) <= 0)[0]) + 1
        exhibit.draft.problems.warn(
            "dates-out-of-order",
            exhibit.name,
            table.place(row, "date"),
            f"{table.text('date')[row]} follows {table.text('date')[row - 1]}, against the order "
            "of the other dates.",
            "The changes were sorted by date.",
            "Check both dates, and put the rows in order.",
        )


def check_dates(exhibit: Exhibit, history: History, dates: Block, periods: list[Period]) -> None:
    """The history must be near the years, and must not run far past the effective date."""

    def check(days: Array, effective: Array) -> None:
        for row in np.flatnonzero(np.diff(days) < 0)[:1].tolist():
            found = f"{dates.name_at((row,))} is set to a date after that of the next change."
            raise refuse(dates.place_at((row,)), found, "Change the date in the table instead.")
        day = from_serial(float(effective))
        if days[-1] >= serial(date(day.year + 2, day.month, 1)):
            when = f"two years or more after the effective date, {long_date(day)}"
        elif history.dates[-1].year < periods[0].year - 3:
            when = f"long before {periods[0]}, the first period that is brought on level"
        else:
            return
        exhibit.draft.problems.warn(
            "unlikely-date",
            dates.name,
            dates.place_at((len(days) - 1,)),
            f"The last change is on {long_date(from_serial(days[-1]))}, which is {when}.",
            "Its level was taken as the current one.",
            "Check the date, and that the history is complete.",
        )

    exhibit.require(dates, check, exhibit.draft.effective)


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
            raise refuse(text.place, "Years and quarters are mixed.", "Give each an exhibit.")
        periods.append(period)
    return sorted(periods)

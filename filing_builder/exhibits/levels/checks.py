"""What the on-level and benefit change exhibits require of their inputs."""

from datetime import date

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.levels.keys import (
    LAWS,
    LEVEL_CHANGE,
    OnLevel,
)
from filing_builder.exhibits.levels.scopes import scope_in
from filing_builder.figures.formula_tree import Block
from filing_builder.problems import listed, refuse
from filing_builder.problems.catalog.indication import UNLIKELY_WAGES
from filing_builder.problems.catalog.tables import UNREAD_COLUMN
from filing_builder.problems.catalog.values import UNLIKELY_DATE
from filing_builder.spec.tables import Table
from filing_builder.values.axis import Array
from filing_builder.values.dates import from_serial, long_date, serial
from filing_builder.values.periods import Period

_SEPARATE_HISTORIES = ("state", "company", "carrier", "market", "industry_group")


def are_not_factors(table: Table, columns: list[str]) -> None:
    """Adding a % sign to a factor such as 1.05 would make it a change of 1.05%."""
    for column in columns:
        numbers, texts = table.numbers(column), table.text(column)
        bare = np.flatnonzero(~numbers.percent & np.isfinite(numbers.values))
        if len(bare) and (abs(numbers.values[bare] - 1) <= LEVEL_CHANGE.bare_up_to).all():
            row = int(bare[0])
            raise refuse(
                table.place(row, column),
                f"{texts[row]} has no % sign, and could be a factor or a percentage.",
                f"Write each change with the % sign. A factor of {texts[row]} is a change of "
                f"{(numbers.values[row] - 1) * 100:+.6g}%.",
            )


def check_unread_columns(exhibit: Exhibit, table: Table, usual: str) -> None:
    """A column that is not read may say that the rows are not all changes of one kind."""
    for column in table.others:
        head, texts = table.head(column), table.text(column)
        scoped = [text for text in texts if scope_in(text) not in (None, usual)]
        if scoped and not table.has("applies_to"):
            found = f"`{scoped[0][:60]}` seems to say which policies the change applies to."
            remedy = "If it does, head that column applies_to, with `all policies` in such rows."
        elif column in _SEPARATE_HISTORIES and len(kinds := sorted(set(filter(None, texts)))) > 1:
            found = f"The changes are for {listed(kinds)}, and all of them were compounded."
            remedy = "Keep the rows of one history, with `where`."
        else:
            continue
        place = table.place(texts.index(scoped[0]) if scoped else 0, column)
        about, assumed = f"{exhibit.name}/{column}", f"The column {head} was not read."
        exhibit.draft.problems.warn(UNREAD_COLUMN, about, place, found, assumed, remedy)


def check_dates(exhibit: Exhibit, spec: OnLevel, dates: Block, first: Period) -> None:
    """The history must be near the years, and must not run far past the effective date."""

    def check(days: Array, effective: Array) -> None:
        for row in np.flatnonzero(np.diff(days) < 0)[:1].tolist():
            found = f"{dates.name_at((row,))} is set to a date after that of the next change."
            raise refuse(dates.place_at((row,)), found, "Change the date in the table instead.")
        day = from_serial(float(effective))
        if days[-1] >= serial(date(day.year + 2, day.month, 1)):
            when = f"two years or more after the effective date, {long_date(day)}"
        elif spec.levels == "rate" and days[-1] >= effective:
            when = "not before the effective date, and so may be the change that is being filed"
        elif from_serial(days[-1]).year < first.year - 3:
            when = f"long before {first}, the first period that is brought on level"
        else:
            return
        exhibit.draft.problems.warn(
            UNLIKELY_DATE,
            dates.name,
            dates.place_at((len(days) - 1,)),
            f"The last change is on {long_date(from_serial(days[-1]))}, which is {when}.",
            "Its level was taken as the current one.",
            "Check the date, and that the history is complete.",
        )

    exhibit.require(dates, check, exhibit.draft.effective)


def check_benefit_limits(exhibit: Exhibit, minimum: Block, maximum: Block) -> None:
    def check(low: Array, high: Array) -> None:
        for row in np.flatnonzero(low > high)[:1].tolist():
            found = f"The {LAWS.keys[row]} minimum benefit is above the maximum."
            raise refuse(minimum.place_at((row,)), found, "Correct one of them.")

    exhibit.require(minimum, check, maximum)


def check_wages(exhibit: Exhibit, workers: Block, wages: Block, maximum: Block) -> None:
    """Annual wages, or a band's mean in place of its total, are far from the weekly maximum."""

    def check(counts: Array, totals: Array, limits: Array) -> None:
        for row in np.flatnonzero((counts > 0) != (totals > 0))[:1].tolist():
            found = "This band has workers without wages, or wages without workers."
            raise refuse(wages.place_at((row,)), found, "Correct the row.")
        mean, most = totals.sum() / counts.sum(), UNLIKELY_WAGES["most"]
        if counts.any() and not limits.max() / most <= mean <= limits.min() * most:
            exhibit.draft.problems.warn(
                UNLIKELY_WAGES,
                exhibit.name,
                wages.place_at((0,)),
                f"The mean wage is ${mean:,.2f}, and the maximum benefits are ${limits[0]:,.2f} "
                f"and ${limits[1]:,.2f}.",
                "The wages were read as the total weekly wages of each band's workers.",
                "Check that they are neither annual nor for one worker, and check the maximums.",
            )

    exhibit.require(workers, check, wages, maximum)


def check_whole(exhibit: Exhibit, weight: Block) -> None:
    def check(values: Array) -> None:
        for row in np.flatnonzero(abs(values.sum(-1) - 1) > 1e-6)[:1].tolist():
            raise refuse(
                exhibit.place,
                f"The shares of exposure of {weight.axes[0].labels[row]} do not add to 100%.",
                "Change the dates or the term instead of a share.",
            )

    exhibit.require(weight, check)


def chain_has_no_dated_keys(spec: OnLevel) -> None:
    for key in sorted({"term", "applies_to", "stepwise"} & spec.model_fields_set):
        raise refuse(spec.place, f"A chain by year makes no use of {key}.", "Remove it.")


def future_trend_has_its_years(spec: OnLevel) -> None:
    if bool(spec.future_trend) != bool(spec.future_years):
        found = "Only one of future_trend and future_years is given."
        raise refuse(spec.place, found, "Give both, or neither.")


def is_rounded(spec: OnLevel) -> None:
    if spec.rounding == "none":
        found = "`stepwise` takes levels as they are printed, but nothing is rounded."
        raise refuse(spec.place, found, "Remove it, or remove `rounding: none`.")

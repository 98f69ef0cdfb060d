"""What the indicated change and the trend exhibits require of their inputs."""

from collections.abc import Collection
from itertools import permutations
from string import ascii_lowercase

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.timeline import DAYS_IN_A_YEAR, date_is_near
from filing_builder.drafting.year_basis import check_basis, filing_basis
from filing_builder.exhibits.indication.insurer_keys import LossRatioMethod
from filing_builder.exhibits.indication.keys import ByGroup, IndicatedChange, Trend
from filing_builder.exhibits.indication.sources import check_loss_ratio
from filing_builder.exhibits.loss_ratios.indemnity_or_medical import (
    warn_if_the_same,
    warn_of_other_losses,
)
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import only, pick
from filing_builder.problems import InputError, listed, refuse
from filing_builder.problems.catalog.indication import NO_REASON, NOT_TRENDED, RATIO_OR_MULTIPLIER
from filing_builder.problems.catalog.values import UNLIKELY_DATE, UNLIKELY_YEARS
from filing_builder.spec.document import Node, Section
from filing_builder.spec.fields import Entries
from filing_builder.values.axis import Array, Axis, key_of
from filing_builder.values.dates import from_serial, long_date

MOST_YEARS_AHEAD = 3
LEAST_DIGITS = 4  # in an average that a trend factor is divided by
# Each key needs one of the keys beside it. So a section is given whole, or not at all.
Needs = list[tuple[str, tuple[str, ...]]]


def together(*keys: str) -> Needs:
    return [(key, (other,)) for key, other in permutations(keys, 2)]


def sections_are_whole(exhibit: Exhibit, spec: Entries, needs: Needs) -> None:
    given = spec.model_fields_set
    lacking = {
        needed: key for key, needed in reversed(needs) if key in given and given.isdisjoint(needed)
    }
    for needed, key in lacking.items():
        found = f"{' or '.join(needed)} is missing here, and {key} needs it."
        exhibit.draft.problems.add(spec.place, found, "Add it, or leave those lines out.")
    if lacking:
        raise InputError


def trend_runs_forward(exhibit: Exhibit) -> None:
    """The experience comes before the effective date, and losses are trended to soon after it."""
    draft = exhibit.draft
    latest = int(draft.policy_years.keys[-1])

    def check(effective: Array, trend_to: Array) -> None:
        day, end = from_serial(float(effective)), from_serial(float(trend_to))
        assumed, remedy = "The trend periods were taken from them as they are.", "Check both."
        if not day.year - UNLIKELY_YEARS["oldest"] <= latest <= day.year:
            order = "before" if latest > day.year else "long after"
            found = (
                f"The effective date, {long_date(day)}, is {order} the latest "
                f"{filing_basis(exhibit)} year, {latest}."
            )
            place = draft.effective.place_at(())
            draft.problems.warn(UNLIKELY_YEARS, "filing", place, found, assumed, remedy)
        elif not 0 <= (end - day).days <= MOST_YEARS_AHEAD * DAYS_IN_A_YEAR:
            found = f"Losses are trended to {long_date(end)}, for rates from {long_date(day)}."
            place = draft.trend_to.place_at(())
            draft.problems.warn(UNLIKELY_DATE, "filing.trend_to", place, found, assumed, remedy)

    exhibit.require(draft.effective, check, draft.trend_to)


def parts_differ(exhibit: Exhibit, source: Node, ratio: Block) -> None:
    """Indemnity and medical each come from their own losses, by the filing's kind of year."""
    check_basis(exhibit, filing_basis(exhibit), source)
    for part, given in source.items() if isinstance(source, Section) else ():
        warn_of_other_losses(exhibit, key_of(part), given)
        check_loss_ratio(exhibit, key_of(part), given)
    if len(parts := ratio.axis("part")) > 1:
        warn_if_the_same(exhibit, {key: pick(ratio, part=key) for key in parts.keys}, source.place)


def is_trended(exhibit: Exhibit, actual: Block, trended: Block) -> None:
    """A part whose line (2) repeats its line (1) was probably given the untrended figures."""

    def check(before: Array, after: Array) -> None:
        for row, part in enumerate(actual.axes[0].keys):
            if before[row].any() and (before[row] == after[row]).all():
                exhibit.draft.problems.warn(
                    NOT_TRENDED,
                    f"{trended.name}.{part}",
                    trended.place_at((row, 0)),
                    f"The trended {part} loss ratios are the same as the untrended ones.",
                    "They were used with no trend.",
                    "Refer to a trend exhibit's trended_ratio.",
                )

    exhibit.require(actual, check, trended)


def not_inverted(exhibit: Exhibit, both: Block, is_ratio: bool) -> None:
    """A loss cost ratio is below 1, and a multiplier, which is its inverse, is above 1."""

    def check(values: Array) -> None:
        if (values > 1).any() if is_ratio else (values < 1).any():
            side, seem, key = (
                ("above", "multipliers", "loss_cost_multiplier")
                if is_ratio
                else ("below", "ratios of loss cost to rate", "loss_cost_ratio")
            )
            exhibit.draft.problems.warn(
                RATIO_OR_MULTIPLIER,
                both.name,
                both.place_at((0,)),
                f"{both.name} is {values[0]:.4f} and {values[1]:.4f}. Figures {side} 1 look like "
                f"{seem}, which move loss costs the other way.",
                "They were used as the key says.",
                f"If they are {seem}, give them as `{key}`.",
            )

    exhibit.require(both, check)


def lettered_years(exhibit: Exhibit) -> Axis:
    """The policy years, which must be few enough for each to have a letter."""
    years = exhibit.draft.policy_years
    if len(years) >= len(ascii_lowercase):
        raise refuse(exhibit.place, "The line letters run out after 25 years.", "Use fewer.")
    return years


def has_no_indemnity_part(spec: IndicatedChange) -> None:
    for given in filter(None, (spec.excess_indemnity, spec.excess_indemnity_share)):
        found = "The loss ratios are combined, so the excess provision has no indemnity part."
        raise refuse(given.place, found, "Remove this key.")


def leaves_a_medical_part(exhibit: Exhibit, key: str, source: Node, medical: Block) -> None:
    def check(values: Array) -> None:
        if values < 0:
            found = f"{key} is more than the whole excess provision, line (3b)."
            raise refuse(source.place, found, "Give only the part of line (3b) that is indemnity.")

    exhibit.require(medical, check)


def in_policy_years(exhibit: Exhibit, column: Block) -> Expression:
    """The column's rows for the policy years, all of which it must have."""
    years = exhibit.draft.policy_years
    if missing := sorted(set(years.keys) - set(column.axes[0].keys)):
        basis = filing_basis(exhibit)
        found = f"{column.name} has no figure for {basis} year {listed(missing)}."
        raise refuse(column.place_at((0,)), found, f"Add it, or correct {basis}_years.")
    return only(column, years)


def fitted_years(trend: Trend, years: Axis) -> Axis:
    """The latest years, as many as the fit has points. There are none without a fit."""
    if trend.points is None and trend.selected_trend is None:
        remedy = "Give `points` for a fit, or `selected_trend`."
        raise refuse(trend.place, "There is neither a fit nor a selected trend.", remedy)
    points = trend.points or 0
    if points > len(years):
        found = f"A fit over {points} points is asked for, but there are {len(years)} years."
        raise refuse(trend.place, found, "Fit fewer points, or add years.")
    return years.only(years.keys[len(years) - points :])


def has_no_total_of_groups(spec: ByGroup) -> None:
    if (weight := spec.premium_weight or spec.collectible_change_total) is not None:
        remedy = "Remove this key, or list `industry_groups` at the top level."
        raise refuse(weight.place, "There are no industry groups to make a Total of.", remedy)


def projection_runs_forward(exhibit: Exhibit, start: Block, period: Block) -> None:
    def check(years: Array) -> None:
        if years < 0:
            found = "latest_date is after the date to which the trend is projected."
            raise refuse(start.place_at(()), found, "Check both dates.")

    exhibit.require(period, check)
    date_is_near(exhibit, start, years_before=8, years_after=1)


def average_keeps_its_digits(exhibit: Exhibit, average: Block) -> None:
    def check(values: Array) -> None:
        if values.min() < 10.0 ** (LEAST_DIGITS - 1 - average.format.places):
            text = average.format.text(values.min())
            found = f"An average premium of {text} has too few digits to give a trend factor."
            raise refuse(exhibit.place, found, "Give more `places`, or a larger unit of exposure.")

    exhibit.require(average, check)


def excess_is_a_part(exhibit: Exhibit, excess: Block, losses: Block) -> None:
    def check(part: Array, whole: Array) -> None:
        for row in np.flatnonzero(part > whole)[:1].tolist():
            found = "The excess losses are more than all the losses."
            raise refuse(
                excess.place_at((row,)), found, "Give the losses with their excess in them."
            )

    exhibit.require(excess, check, losses)


def has_expense_provisions(exhibit: Exhibit) -> None:
    if not exhibit.draft.of_kind("expense_provisions"):
        remedy = "Add an expense_provisions exhibit, or give both variable_expenses and profit."
        raise refuse(exhibit.place, "There are no provisions for expenses and profit.", remedy)


def variable_expenses_are_given(spec: LossRatioMethod) -> None:
    if spec.variable_expenses is None:
        found = "The expense exhibit has no fixed part, so fixed_expenses would be counted twice."
        remedy = "Give that exhibit its `fixed` shares instead, or give variable_expenses too."
        raise refuse(spec.place, found, remedy)


def something_is_left(exhibit: Exhibit, permissible: Block) -> None:
    def check(values: Array) -> None:
        if (values < 0).any():
            found = "Variable expenses and profit come to more than the whole premium."
            raise refuse(exhibit.place, found, "Check both.")

    exhibit.require(permissible, check)


def has_reasons(
    exhibit: Exhibit, indicated: Block, selected: Block, reasons: Collection[str]
) -> None:
    """A rate that is moved in a direction that is not indicated needs a reason."""

    def check(indication: Array, selection: Array) -> None:
        for cell in selected.cells():
            own = selected.axes[0].keys[cell.at[0]] if cell.at else ""
            is_against = np.sign(selection[cell.at]) not in (0, np.sign(indication[cell.at]))
            if is_against and "" not in reasons and own not in reasons:
                exhibit.draft.problems.warn(
                    NO_REASON,
                    cell.name,
                    selected.place_at(cell.at),
                    f"{cell.name} is {selected.format.text(selection[cell.at])}, but "
                    f"{indicated.format.text(indication[cell.at])} is indicated.",
                    "No reason for the selection is printed.",
                    "Give it under `reason`, since this warning cannot be accepted.",
                )

    exhibit.require(indicated, check, selected)

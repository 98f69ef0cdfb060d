"""What the indicated change and the trend exhibits require of their inputs."""

from string import ascii_lowercase

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.timeline import DAYS_IN_A_YEAR
from filing_builder.drafting.year_basis import check_basis, filing_basis
from filing_builder.exhibits.indication.keys import ByGroup, IndicatedChange, Trend
from filing_builder.exhibits.indication.sources import check_loss_ratio
from filing_builder.exhibits.loss_ratios.indemnity_or_medical import (
    warn_if_the_same,
    warn_of_other_losses,
)
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import only, pick
from filing_builder.problems import InputError, listed, refuse
from filing_builder.problems.catalog.indication import NOT_TRENDED, RATIO_OR_MULTIPLIER
from filing_builder.problems.catalog.values import UNLIKELY_DATE, UNLIKELY_YEARS
from filing_builder.spec.document import Node, Section
from filing_builder.values.axis import Array, Axis, key_of
from filing_builder.values.dates import from_serial, long_date

MOST_YEARS_AHEAD = 3
# Each key needs one of the keys beside it. So a section is given whole, or not at all.
_EXCESS, _COLLECTIBLE = ("excess_loss_factor",), ("current_collectible_ratio",)
_SECOND_MARKET = ("loss_cost_ratio", "loss_cost_multiplier")
_NEEDS = [
    *((key, _EXCESS) for key in ("excess_limit", "excess_basis", "excess_indemnity")),
    ("excess_indemnity_share", _EXCESS),
    ("excess_loss_factor", ("excess_limit",)),
    ("benefit_change_date", ("benefit_change",)),
    ("benefit_change", ("benefit_change_date",)),
    ("loss_cost_compromise", _SECOND_MARKET),
    *((key, _COLLECTIBLE) for key in ("proposed_collectible_ratio", "premium_weight")),
    ("collectible_change_total", _COLLECTIBLE),
    ("current_collectible_ratio", ("proposed_collectible_ratio",)),
    ("current_offset", ("proposed_offset",)),
    ("proposed_offset", ("current_offset",)),
    ("current_offset", _SECOND_MARKET),
]


def sections_are_whole(exhibit: Exhibit, spec: IndicatedChange) -> None:
    lacking = {
        needed: key
        for key, needed in reversed(_NEEDS)
        if getattr(spec, key) is not None and all(getattr(spec, each) is None for each in needed)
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

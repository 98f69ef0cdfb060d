"""Average levels by the parallelogram method, as in Werner and Modlin's Basic Ratemaking.

Policies are written evenly, and each is earned evenly over its term. A change for new and renewal
policies reaches those written from its date on. A change for all policies reaches the accidents
from its date on. The areas are exact, and times are in months from the start of the first period.
"""

from dataclasses import dataclass

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.levels import bands, checks
from filing_builder.exhibits.levels.history import History
from filing_builder.exhibits.levels.keys import LEVEL_CHANGE, OnLevel
from filing_builder.exhibits.levels.scopes import IN_FORCE, NEW
from filing_builder.figures import units
from filing_builder.figures.formats import WHOLE, Format
from filing_builder.figures.formula_tree import Apply, Block, Constant, Expression, Operand
from filing_builder.figures.formulas import (
    greatest,
    least,
    look_up,
    only,
    pick,
    running,
    sum_product,
    when,
)
from filing_builder.figures.functions import DAY, MONTH, PRODUCT, YEAR
from filing_builder.figures.shaping import Later, Stack
from filing_builder.values.periods import MONTHS_IN_A_YEAR, Period, period_axis

DAYS_IN_A_MONTH = 30
SHARE = Format(3, percent=True)


@dataclass(frozen=True)
class Exposure:
    """The exposure of each period: that earned in it, or that of the policies written in it."""

    start: Block
    end: Block
    term: Block
    by_policy: bool

    def share_after(self, written: Expression | None, earned: Expression | None) -> Operand:
        """The share that is both written after the one time and earned after the other.

        One of the two times cuts the period short. The other is a line that leans across it, and
        whose foot is where that line starts to rise.
        """
        cutting, leaning = (written, earned) if self.by_policy else (earned, written)
        start, end, term = self.start, self.end, self.term
        first = start if cutting is None else least(greatest(cutting, start), end)
        if leaning is None:
            return 1 if cutting is None else (end - first) / (end - start)
        foot = leaning - term if self.by_policy else leaning
        return (self._area(end - foot) - self._area(first - foot)) / (term * (end - start))

    def _area(self, months: Expression) -> Expression:
        """The area under a line that rises for one term and is then level."""
        return (greatest(months, 0) ** 2 - greatest(months - self.term, 0) ** 2) / 2


def average_levels(
    exhibit: Exhibit, spec: OnLevel, history: History, periods: list[Period]
) -> tuple[Block, Block]:
    """Returns each period's average level, and the current level."""
    level_format, rounded = Format(spec.places), spec.rounding == "all"
    day = exhibit.read("date", "Date", history.rows, "date", units.DATE)
    change = exhibit.read("change", "Change", history.rows, history.column, LEVEL_CHANGE)
    checks.check_dates(exhibit, spec, day, periods[0])
    exposure = _exposure(exhibit, spec, periods)
    month = exhibit.computed("month", "Months", _months(day, periods[0]), rounded=False)

    # Each kind of change has a cumulative level of its own, which starts at 1.
    times, levels = {}, {}
    for scope in dict.fromkeys(history.scopes):
        changes = history.changes(scope)
        times[scope] = exhibit.computed(
            f"{scope}.month", "Months", only(month, changes), rounded=False
        )
        levels[scope] = _cumulative_level(exhibit, spec, 1 + only(change, changes))

    # A band is the exposure between one change and the next, of each kind.
    axis, each_band = bands.between_changes(history, spec.term)
    after: dict[bands.Corner, Operand] = {}
    for corner in dict.fromkeys(corner for band in each_band for corner, _ in band.corners()):
        written, earned = (
            pick(times[scope], change=key) if key else None
            for scope, key in zip((NEW, IN_FORCE), corner, strict=True)
        )
        after[corner] = exposure.share_after(written, earned)
        if any(corner):
            name = f"share_after.{{year}}.{'.'.join(filter(None, corner))}"
            after[corner] = exhibit.computed(
                name, "Share After", after[corner], SHARE, rounded=False
            )
    areas = Stack(axis, [band.area(after) for band in each_band])
    weight = exhibit.computed(
        "weight.{year}.{band}", "Share of Exposure", areas, SHARE, rounded=False
    )
    checks.check_whole(exhibit, weight)
    level = exhibit.computed(
        "band_level",
        "Level",
        Stack(axis, [band.level(levels) for band in each_band]),
        Format(spec.places + 2 * (len(levels) > 1)),
        rounded=False,
    )

    average = exhibit.line("1").computed(
        "average_level", "Average Level", sum_product(weight, level, axis), level_format, rounded
    )
    current = exhibit.line("2").computed(
        "current_level", "Current Level", pick(level, band=axis.keys[-1]), level_format, rounded
    )
    return average, current


def _cumulative_level(exhibit: Exhibit, spec: OnLevel, step: Expression) -> Block:
    """It is the product of the steps so far, or else this step times the level before."""
    [changes] = step.axes
    if spec.stepwise:
        checks.is_rounded(spec)
        itself = exhibit.draft.references.later(Later(lambda: level, changes))
        product = look_up(itself, changes, changes, [None, *changes.keys[:-1]], 1) * step
    else:
        product = running(step, changes, PRODUCT)
    level: Block = exhibit.computed(
        "level", "Cumulative Level", product, Format(spec.places), spec.rounding == "all"
    )
    return level


def _exposure(exhibit: Exhibit, spec: OnLevel, periods: list[Period]) -> Exposure:
    months = Constant([p.start - periods[0].start for p in periods], period_axis(periods))
    start = exhibit.computed("start", "Start in Months", months, WHOLE)
    end = exhibit.computed("end", "End in Months", start + periods[0].months, WHOLE)
    term = exhibit.computed("term", "Policy Term in Months", spec.term, WHOLE)
    return Exposure(start, end, term, spec.basis == "policy")


def _months(day: Block, first: Period) -> Expression:
    """The 1st is the start of its month, and the 15th is its middle."""
    year, month, of_month = (Apply(part, day) for part in (YEAR, MONTH, DAY))
    part = when(of_month > 1, least(of_month / DAYS_IN_A_MONTH, 1), 0)
    first_month = first.start % MONTHS_IN_A_YEAR + 1
    return MONTHS_IN_A_YEAR * (year - first.year) + month - first_month + part

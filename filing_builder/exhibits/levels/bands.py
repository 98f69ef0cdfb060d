"""The bands into which the changes cut the parallelogram diagram. Each band has one level."""

from datetime import date
from itertools import pairwise
from typing import NamedTuple

from filing_builder.exhibits.levels.history import History
from filing_builder.exhibits.levels.scopes import IN_FORCE, NEW
from filing_builder.figures.formula_tree import Block, Expression, Operand, expression
from filing_builder.figures.formulas import pick
from filing_builder.values.axis import Axis

# A change for new policies and a change for all policies, by their keys. "" is the beginning.
Corner = tuple[str, str]
MOST_DAYS_IN_A_MONTH = 31


class Band(NamedTuple):
    """It runs from one change of each kind to the next. None means that there is no next one."""

    new: str
    next_new: str | None
    in_force: str
    next_in_force: str | None

    def corners(self) -> list[tuple[Corner, bool]]:
        """Each corner of the band, with whether its area is added.

        The band is the area after its first corner, less the areas after the two corners next to
        that one. The area after the last corner has then been subtracted twice, and is added back.
        """
        return [
            ((new, in_force), (new == self.new) == (in_force == self.in_force))
            for new in (self.new, self.next_new)
            for in_force in (self.in_force, self.next_in_force)
            if new is not None and in_force is not None
        ]

    def area(self, share_after: dict[Corner, Operand]) -> Expression:
        (first, _), *others = self.corners()
        area = expression(share_after[first])
        for corner, is_added in others:
            area = area + share_after[corner] if is_added else area - share_after[corner]
        return area

    def level(self, levels: dict[str, Block]) -> Operand:
        reached = ((NEW, self.new), (IN_FORCE, self.in_force))
        factors = [pick(levels[scope], change=key) for scope, key in reached if key]
        return factors[0] * factors[1] if factors[1:] else factors[0] if factors else 1


def between_changes(history: History, term: int) -> tuple[Axis, list[Band]]:
    """A band is left out if no policy could be in it. The last one has the current level."""
    changes = history.rows.axes[0]
    days: dict[str | None, int] = {"": 0, None: date.max.toordinal()}
    days |= {key: day.toordinal() for key, day in zip(changes.keys, history.dates, strict=True)}
    new, in_force = (list(pairwise(["", *history.changes(s).keys, None])) for s in (NEW, IN_FORCE))
    bands = [
        Band(written or "", next_written, earned or "", next_earned)
        for written, next_written in new
        for earned, next_earned in in_force
        if days[written] < days[next_earned]
        and days[earned] < days[next_written] + MOST_DAYS_IN_A_MONTH * (term + 1)
    ]
    labels = {}
    for band in bands:
        keys = [key for key in (band.new, band.in_force) if key]
        words = " and ".join(changes.label(key) for key in keys)
        labels["_and_".join(keys) or "start"] = words or "The start"
    return Axis.labeled("band", labels), bands

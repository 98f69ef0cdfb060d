"""Link ratios against the triangle that is printed before them."""

import re
from collections import deque
from dataclasses import dataclass, field

from filing_builder.auditing.ledger import Ledger
from filing_builder.auditing.printed import NOISE, Grid, hidden, is_judgment, like, name_of
from filing_builder.pdf_pages.reading.content import Cell

CHECK = "link ratio"
FEWEST_AGREEING, MOST_MISSED = 6, 2  # A wrong amount spoils two ratios.
MOST_KEPT = 6
_AGE = re.compile(r"(?:^|\s)(\d{1,3})(?: months)?$", re.IGNORECASE)
_AGES = re.compile(r"(?:^|\s)(\d{1,3}) ?(?:[-–:]|to) ?(\d{1,3})(?: months)?$", re.IGNORECASE)
_Triangle = dict[tuple[str, str], Cell]  # by year and age


@dataclass
class LinkRatios:
    ledger: Ledger
    triangles: deque[_Triangle] = field(default_factory=lambda: deque(maxlen=MOST_KEPT))

    def check(self, grid: Grid) -> None:
        heads = [column.head for column in grid.columns]
        links = {n: both for n, head in enumerate(heads) if (both := _AGES.search(head))}
        ages = {n: age[1] for n, head in enumerate(heads) if (age := _AGE.search(head))}
        if links:
            any(self._judge(grid, links, each) for each in reversed(self.triangles))
        elif len(set(ages.values())) == len(ages) > 2:
            self.triangles.append(
                {
                    (row.label, age): cell
                    for row, cells in zip(grid.rows, grid.cells, strict=True)
                    for n, age in ages.items()
                    if (cell := cells[n])
                }
            )

    def _judge(self, grid: Grid, links: dict[int, re.Match[str]], triangle: _Triangle) -> bool:
        """Whether the ratios are this triangle's."""
        agreeing, missed = [], []
        for row, cells in zip(grid.rows, grid.cells, strict=True):
            for n, ages in links.items():
                early, late = (triangle.get((row.label, age)) for age in ages.groups())
                if (cell := cells[n]) and early and late and early.value and late.value:
                    ratio = late.value / early.value
                    slack = hidden(late) / abs(late.value) + hidden(early) / abs(early.value)
                    room = hidden(cell) + abs(ratio) * (slack * (1 + slack) + NOISE)
                    if abs((cell.value or 0) - ratio) <= room:
                        agreeing.append([cell, early, late])
                    elif not is_judgment(cell):
                        missed.append((row, cell, early, late, like(cell, ratio)))
        if len(missed) > MOST_MISSED or len(agreeing) < FEWEST_AGREEING * max(len(missed), 1):
            return False
        for parts in agreeing:
            self.ledger.holds(CHECK, parts)
        for row, cell, early, late, expected in missed:
            message = (
                f"{name_of(row, cell.column)} is printed as {cell.text}, but the triangle on page "
                f"{late.page} gives {late.text} / {early.text} = {expected}."
            )
            self.ledger.fails(CHECK, cell, expected, message, [early, late])
        return True

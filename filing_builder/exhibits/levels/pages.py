"""The pages of the on-level exhibit."""

import numpy as np

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.year_basis import year_head
from filing_builder.exhibits.levels.history import History
from filing_builder.exhibits.levels.keys import OnLevel
from filing_builder.figures.figures import Figures
from filing_builder.values.periods import Period


def parallelogram(
    exhibit: Exhibit, spec: OnLevel, basis: str, history: History, periods: list[Period]
) -> None:
    head = year_head(basis)
    exhibit.page(
        "page",
        _title(spec),
        year_head=head.replace("Year", "Quarter") if periods[0].quarter else head,
        by_policy=basis == "policy",
        term=spec.term,
        scopes=history.scopes,
        exposed=_exposed_periods(exhibit),
        rounding=spec.rounding,
        stepwise=spec.stepwise,
    )


def chain(exhibit: Exhibit, spec: OnLevel, basis: str) -> None:
    by_number = {block.line: block for block in exhibit.blocks if block.line}
    names = [block.name_in_exhibit for block in by_number.values()]
    exhibit.page(
        "chain", _title(spec), year_head=year_head(basis), names=names, rounding=spec.rounding
    )


def _title(spec: OnLevel) -> str:
    return str(spec.title or f"{spec.levels.title()} Level Factors")


def _exposed_periods(exhibit: Exhibit) -> dict[str, list[str]]:
    """For each band, the periods that have exposure in it. The page leaves the others empty."""
    exposed: dict[str, list[str]] = {}
    weight = exhibit.block("weight")

    def find(figures: Figures) -> None:
        periods, bands = weight.axes
        for period, band in np.argwhere(abs(figures.evaluation.values(weight)) > 1e-9).tolist():
            exposed.setdefault(bands.keys[band], []).append(periods.keys[period])

    exhibit.once_computed.append(find)
    return exposed

"""Checks the figures that were replaced: by a selection, an erratum or `--set`."""

import math

from filing_builder.drafting.overrides import Replacement
from filing_builder.drafting.ranges import Range
from filing_builder.figures.figures import Figures
from filing_builder.problems import Problems
from filing_builder.problems.catalog.values import FAR_FROM_COMPUTED


def check_replacement(
    replacement: Replacement, within: Range, figures: Figures, problems: Problems
) -> None:
    cell, override = replacement.cell, replacement.cell.block.overrides[replacement.cell.at]
    value, unit = figures.value(cell), cell.block.unit or within.unit
    if unit and (value < unit.low or value > unit.high):
        found, remedy = unit.printed_as(cell.block.format).complaint(value, typed_bare=False)
        problems.add(override.place, f"{cell.name} {found}", remedy)


def warn_if_far(
    replacement: Replacement, within: Range, figures: Figures, problems: Problems
) -> None:
    cell, override = replacement.cell, replacement.cell.block.overrides[replacement.cell.at]
    if _is_far(figures.value(cell), figures.value(replacement.computed), replacement, within):
        problems.warn(
            FAR_FROM_COMPUTED,
            cell.name,
            override.place,
            f"{cell.name} is given as {figures.text(cell)}, which is far from the "
            f"{figures.text(replacement.computed)} that it replaces.",
            "It was used as it is.",
            "Check its sign and its decimal point, and write it as the figure is printed.",
        )


def _is_far(value: float, computed: float, replacement: Replacement, within: Range) -> bool:
    format, unit = replacement.cell.block.format, replacement.cell.block.unit or within.unit
    if format.date or not (value and computed and math.isfinite(value + computed)):
        return False
    may_be_negative = unit is None or unit.low < 0
    if (format.percent or may_be_negative) and abs(value - computed) <= FAR_FROM_COMPUTED["apart"]:
        return False
    times = FAR_FROM_COMPUTED["times_for_a_factor" if unit and unit.typical == 1 else "times"]
    return not 1 / times <= value / computed <= times

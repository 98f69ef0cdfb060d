"""Levels chained by year, as in Appendix D of Werner and Modlin's Basic Ratemaking.

Each year has one change from the year before, and is wholly at its own level.
"""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.levels import tables
from filing_builder.exhibits.levels.keys import LEVEL_CHANGE, OnLevel
from filing_builder.figures import units
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Block, Expression, Operand, expression
from filing_builder.figures.formulas import look_up
from filing_builder.figures.shaping import Join
from filing_builder.spec.tables import column_key
from filing_builder.values.axis import Axis


def yearly_changes(exhibit: Exhibit, spec: OnLevel) -> tuple[Block, str]:
    """Returns each year's change, and the kind of year. Several columns are compounded, or else
    two are weighted by a share."""
    rows, labels, basis = tables.changes_by_year(exhibit, spec)
    heads = list(labels) or ["change"]
    column = exhibit.line
    if len(heads) == 1:
        return column("1").read("change", "Change", rows, heads[0], LEVEL_CHANGE), basis
    parts = [
        column(str(number)).read(f"part.{head}", labels[head], rows, head, LEVEL_CHANGE)
        for number, head in enumerate(heads, 1)
    ]
    if spec.share:
        label = f"Share of {parts[0].label}"
        share = column("3").read("share", label, rows, column_key(spec.share), units.SHARE.to(1))
        combined = parts[0] * share + parts[1] * (1 - share)
    else:
        combined = 1 + parts[0]
        for part in parts[1:]:
            combined *= 1 + part
        combined -= 1
    format, rounded = LEVEL_CHANGE.format.to_value_places(spec.places), spec.rounding == "all"
    number = str(len(heads) + bool(spec.share) + 1)
    return column(number).computed("change", "Combined Change", combined, format, rounded), basis


def chained_factors(exhibit: Exhibit, spec: OnLevel, change: Block, latest: Operand) -> Block:
    """A year's factor is the next year's times 1 plus the next year's change, rounded at each
    step. `latest` is the factor of the latest year."""
    years = change.axes[0]
    earlier: Axis = years.only(years.keys[:-1])
    step: Expression = exhibit.below("to_latest", years) * (1 + change)
    factors = Join(
        years, [look_up(step, years, earlier, years.keys[1:])], {years.keys[-1]: expression(latest)}
    )
    label = "Factor to Projected Level" if spec.projected_change else "Factor to Latest Level"
    return exhibit.line(str(int(change.line) + 1)).computed(
        "to_latest", label, factors, Format(spec.places), rounded=spec.rounding == "all"
    )

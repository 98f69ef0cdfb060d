"""Levels chained by year, as in Appendix D of Werner and Modlin's Basic Ratemaking.

Each year has one change from the year before, and is wholly at its own level.
"""

from filing_builder.drafting.chosen_years import in_years, typed_years
from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.rows import rows_by_year
from filing_builder.drafting.year_basis import basis_in
from filing_builder.exhibits.levels.checks import are_not_factors
from filing_builder.exhibits.levels.keys import LEVEL_CHANGE, OnLevel
from filing_builder.figures import units
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Block, Expression, Operand, expression
from filing_builder.figures.formulas import look_up
from filing_builder.figures.shaping import Join
from filing_builder.problems import refuse
from filing_builder.spec.sources import open_table
from filing_builder.spec.tables import column_key
from filing_builder.values.axis import Axis
from filing_builder.values.names import in_words


def yearly_changes(exhibit: Exhibit, spec: OnLevel) -> tuple[Block, str]:
    """Returns each year's change, and the kind of year. Several columns are compounded, or else
    two are weighted by a share."""
    labels = {column_key(head): in_words(head) for head in spec.columns}
    heads = list(labels) or ["change"]
    if len(labels) < len(spec.columns) or (spec.share and len(heads) != 2):
        remedy = "Name each column once, and name two if there is a `share`."
        raise refuse(spec.place, "The `columns` do not fit.", remedy)
    wanted = [*heads, column_key(spec.share)] if spec.share else heads
    table = open_table(spec.changes, exhibit.draft.problems, ["year"], wanted, not_summed=wanted)
    are_not_factors(table, heads)
    rows, basis = rows_by_year(table), spec.basis or basis_in(table.head("year"))
    if spec.years:  # The chain still needs the changes of any later years.
        years = in_years(rows, typed_years(exhibit, spec.years)).axes[0]
        rows = rows.only(year for year in rows.axes[0].keys if year >= years.keys[0])

    column = exhibit.line
    if len(heads) == 1:
        return column("1").read("change", "Change", rows, heads[0], LEVEL_CHANGE), basis
    parts = [
        column(str(number)).read(f"part.{head}", labels[head], rows, head, LEVEL_CHANGE)
        for number, head in enumerate(heads, 1)
    ]
    if spec.share:
        label = f"Share of {parts[0].label}"
        share = column("3").read("share", label, rows, wanted[-1], units.SHARE.to(1))
        combined = parts[0] * share + parts[1] * (1 - share)
    else:
        combined = 1 + parts[0]
        for part in parts[1:]:
            combined *= 1 + part
        combined -= 1
    format, rounded = LEVEL_CHANGE.format.to_value_places(spec.places), spec.rounding == "all"
    number = str(len(wanted) + 1)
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

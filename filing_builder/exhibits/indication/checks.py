"""What the indicated change and the trend exhibits require of their inputs."""

from string import ascii_lowercase

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.indication.keys import Trend
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import only
from filing_builder.problems import listed, refuse
from filing_builder.spec.document import Node
from filing_builder.values.axis import Array, Axis


def lettered_years(exhibit: Exhibit) -> Axis:
    """The policy years, which must be few enough for each to have a letter."""
    years = exhibit.draft.policy_years
    if len(years) >= len(ascii_lowercase):
        raise refuse(exhibit.place, "The line letters run out after 25 policy years.", "Use fewer.")
    return years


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
        found = f"{column.name} has no figure for policy year {listed(missing)}."
        raise refuse(column.place_at((0,)), found, "Add it, or correct policy_years.")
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

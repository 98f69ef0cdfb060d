"""The standard error of chain ladder ultimates, by Thomas Mack's method (ASTIN Bulletin, 1993).

Each age adds to the variance of every year that has yet to pass it: once for the chance in the
next link, and once for the error in the average of the past ones.
"""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.development import checks
from filing_builder.exhibits.development.choices import Average, Choices
from filing_builder.exhibits.development.inputs import Links
from filing_builder.exhibits.development.keys import Development
from filing_builder.exhibits.development.triangle import Triangle
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Apply, Block, Expression
from filing_builder.figures.formulas import least, only, pick, ratio_or_zero, sum_by, total
from filing_builder.figures.functions import SQRT
from filing_builder.figures.shaping import Stack
from filing_builder.problems import refuse
from filing_builder.values.axis import Axis

SMALL = Format(12)


def standard_errors(
    exhibit: Exhibit, spec: Development, triangle: Triangle, links: Links, choices: Choices
) -> None:
    checks.suits_mack(spec, triangle, choices)
    ages, years, reached = triangle.spans, triangle.years, triangle.latest_ages
    link, ultimate = exhibit.block("selected"), exhibit.block("ultimate")
    linked = {age: choices.years_in(Average("weighted"), triangle, age) for age in links.ratios}

    def figure(name: str, label: str, formula: Expression, format: Format) -> Block:
        return exhibit.computed(f"mack.{name}", label, formula, format, rounded=False)

    sums = [total(only(links.earlier[age], each), each) for age, each in linked.items()]
    amounts = figure("amounts", "Amounts with a Link", Stack(ages, sums), ultimate.format)
    variances = Stack(ages, _variances(exhibit, links, linked, link))
    variance = figure("variance", "Variance of the Link", variances, Format(4))
    cumulative = only(exhibit.block("cumulative"), ages)
    chance = figure("process", "Process Variance", variance / link**2 * cumulative, Format(6))
    error = figure("parameter", "Parameter Variance", variance / link**2 / amounts, SMALL)

    # A year's projected amount at an age is its ultimate over that age's cumulative factor.
    ahead = [[age for age in ages.keys if int(age) >= reached[year]] for year in reached]
    process = ultimate * sum_by(chance, ages, years, ahead)
    parameter = ultimate**2 * sum_by(error, ages, years, ahead)
    column, label, format = exhibit.line("5"), "Standard Error", ultimate.format
    column.computed("standard_error", label, Apply(SQRT, process + parameter), format, False)

    # The years that have yet to pass an age share the error in its average link.
    behind = [[str(year) for year in reached if reached[year] <= int(age)] for age in ages.keys]
    shared = sum_by(ultimate, years, ages, behind) ** 2 * error
    in_total = Apply(SQRT, total(process, years) + total(shared, ages))
    column.computed("standard_error.total", label, in_total, format, False)


def _variances(
    exhibit: Exhibit, links: Links, linked: dict[int, Axis], link: Block
) -> list[Expression]:
    """One link has no variance, so there the decline of the two ages before it is continued."""
    found: list[Expression] = []
    for age, years in linked.items():
        if len(years) > 1:
            gap = only(links.ratios[age], years) - pick(link, age=str(age))
            found.append(total(only(links.earlier[age], years) * gap**2, years) / (len(years) - 1))
        elif len(found) > 1:
            found.append(least(ratio_or_zero(found[-1] ** 2, found[-2]), *found[-2:]))
        else:
            said = f"There is only one link from age {age}, and so no standard error."
            raise refuse(exhibit.place, said, "Add older years, or remove `standard_error`.")
    return found

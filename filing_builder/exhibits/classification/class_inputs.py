"""The lines of a class page that the table of classes may give: present values, and IBNR."""

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.classification.classes import Classes
from filing_builder.exhibits.classification.experience import Experience
from filing_builder.exhibits.classification.handoffs import IbnrFactors
from filing_builder.exhibits.classification.injuries import CATEGORIES
from filing_builder.exhibits.classification.keys import ClassBook
from filing_builder.exhibits.classification.payroll import HUNDREDS_IN_A_THOUSAND
from filing_builder.exhibits.classification.tables import IBNR_HEADS, UNDERLYING_HEADS
from filing_builder.figures.formats import THREE_PLACES
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.formulas import only, ratio_or_zero, total
from filing_builder.figures.shaping import Join
from filing_builder.figures.units import SIGNED_AMOUNT, Unit

PURE_PREMIUM = Unit("a pure premium", THREE_PLACES, low=0, high=1e5)


def present_values(
    exhibit: Exhibit, classes: Classes, payroll: Expression, rate_unit: Unit
) -> tuple[Expression, Expression]:
    """Returns the current rate, and the pure premiums that underlie it.

    If a summed class leaves them empty, it takes its members' average, weighted by payroll. That
    rule is ours.
    """

    def line(name: str, label: str, heads: list[str], unit: Unit) -> Expression:
        averaged = classes.summed_without(heads)
        rows = classes.rows.only(key for key in classes.axis.keys if key not in averaged.positions)
        given = exhibit.read(name, label, rows, heads, unit, CATEGORIES if heads[1:] else None)
        if not averaged:
            return given
        weighted = classes.sum_of_members(given * only(payroll, rows.axes[0]), averaged)
        average = ratio_or_zero(weighted, only(payroll, averaged))
        return Join(classes.axis, [given, exhibit.computed(name, label, average, unit.format)])

    return (
        line("{class}.current_rate", "Current Manual Rate", ["current_rate"], rate_unit),
        line("{class}.underlying", "Underlying Present Rate", UNDERLYING_HEADS, PURE_PREMIUM),
    )


def ibnr_adjustment(
    exhibit: Exhibit,
    spec: ClassBook,
    classes: Classes,
    experience: Experience,
    underlying: Expression,
) -> tuple[Expression, Block]:
    """Returns the IBNR and frequency adjustment, and its split by year for Table V.

    It is each year's expected losses times that year's factor, as the bureau has it. If the
    amounts are given instead, they are split among the years by payroll.
    """
    label, format = "IBNR + Frequency Adjustment", SIGNED_AMOUNT.format
    years, payroll_thousands = experience.years, experience.by_year.payroll_thousands

    def by_year(formula: Expression) -> Block:
        return exhibit.computed(
            "{class}.ibnr_by_year.{year}", label, formula, format, rounded=False
        )

    if not any(map(classes.rows.table.has, IBNR_HEADS)):
        factors = exhibit.link(IbnrFactors, spec.ibnr).figures(
            lambda ibnr: ibnr.factors, years, CATEGORIES
        )
        each_year = by_year(underlying * payroll_thousands * HUNDREDS_IN_A_THOUSAND * factors)
        return exhibit.computed("{class}.ibnr", label, total(each_year, years), format), each_year

    rows = classes.rows.only(classes.reported.keys)
    amounts: Expression = exhibit.read(
        "{class}.ibnr", label, rows, IBNR_HEADS, SIGNED_AMOUNT, CATEGORIES
    )
    if classes.summed:
        summed = exhibit.computed("{class}.ibnr", label, classes.sum_of_members(amounts), format)
        amounts = Join(classes.axis, [amounts, summed])
    all_years = experience.totals.payroll_thousands
    return amounts, by_year(ratio_or_zero(amounts * payroll_thousands, all_years))

"""The figures that are typed into SERFF's Rate Information, in its order and to its places."""

import numpy as np

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.exhibits.carrier.impact import checks
from filing_builder.exhibits.carrier.impact.book.totals import BookTotal
from filing_builder.exhibits.carrier.impact.keys import RATE_INFORMATION, RateInformation
from filing_builder.exhibits.carrier.impact.premium_impact import RatedBook
from filing_builder.exhibits.carrier.units import RATE_CHANGE
from filing_builder.figures.formats import DOLLARS, WHOLE, Format
from filing_builder.figures.formula_tree import Block, Evaluator, Expression
from filing_builder.figures.formulas import blank, sum_product, total, when
from filing_builder.spec.document import Node, Typed
from filing_builder.values.axis import Array, Axis

PERCENT = Format(3, percent=True)
INDICATED = RATE_CHANGE.printed_as(PERCENT)
INDICATION = "indicated_and_selected"
HEADS = {
    "indicated_change": "Overall % Indicated Change",
    "rate_impact": "Overall % Rate Impact",
    "premium_change": "Written Premium Change",
    "policyholders": "Number of Policyholders Affected",
    "written_premium": "Written Premium",
    "maximum_change": "Maximum % Change",
    "minimum_change": "Minimum % Change",
}


def state(exhibit: Exhibit, spec: RateInformation) -> None:
    impact = exhibit.built_on(RatedBook, spec.premium_impact).impact
    book = impact.exhibit.block
    companies = [axis for axis in impact.study.manual.tiers if axis.name == "company"]

    def row(ending: str, of: str, affected: Expression) -> Block:
        """`of` starts the names of the premium impact's figures for this row."""

        def column(number: str, name: str, formula: Expression, format: Format) -> Block:
            block = exhibit.line(number).computed(name + ending, HEADS[name], formula, format)
            checks.is_not_selected(exhibit, block, impact.current_sum)
            return block

        old, new = (
            book(f"{of}{word}" if of else f"{word}_premium") for word in ("current", "proposed")
        )
        change = column("3", "premium_change", new - old, DOLLARS)
        column("4", "policyholders", affected, WHOLE)
        premium = column("5", "written_premium", old, DOLLARS)
        column("2", "rate_impact", when(premium > 0, change / premium, blank()), PERCENT)
        column("6", "maximum_change", book(f"{of}largest_change"), PERCENT)
        column("7", "minimum_change", book(f"{of}smallest_change"), PERCENT)
        return premium

    def affected_in(axis: Axis) -> Expression:
        def measure(figures: Evaluator) -> Array:
            moves = impact.final.of(figures) != impact.old.of(figures)
            return np.bincount(impact.study.rows_in(axis), moves, len(axis)).astype(float)

        how = "the number of this company's policies whose premium changes"
        return BookTotal(impact.study, measure, how, impact.whole_sum, axis)

    row(".overall", "", book("increases") + book("decreases"))
    line, name, label = exhibit.line("1"), "indicated_change", HEADS["indicated_change"]
    each, overall = _indicated(exhibit, spec, impact.exhibit)
    is_weighted = False
    for axis in companies:
        premium = row("", "by_company.", affected_in(axis))
        if each:
            indicated = line.input(name, label, each, INDICATED, axis)
            if is_weighted := not overall:
                average = sum_product(indicated, premium, axis) / total(premium, axis)
                line.computed(f"{name}.overall", label, average, PERCENT)
    if not is_weighted and (source := overall or each):
        line.input(f"{name}.overall", label, source, INDICATED)
    exhibit.page(
        "page",
        landscape=True,
        heads=HEADS,
        companies=companies[0].rows() if companies else [],
        is_indicated=(bool(each), bool(each or overall)),
        is_weighted=is_weighted,
        capped=impact.has_caps,
    )


def _indicated(
    exhibit: Exhibit, spec: RateInformation, impact: Exhibit
) -> tuple[Node | None, Node | None]:
    """The indicated change of each company and of them all. What is typed here comes first, then
    the indication's, and then the one figure that the premium impact may have."""
    draft = exhibit.draft

    def formula(name: str) -> Typed | None:
        return Typed(f"={name}", exhibit.place) if draft.catalog.find(name) else None

    each, overall = spec.indicated_change, None
    if each is None and (spec.indicated_and_selected or draft.of_kind(INDICATION)):
        name = draft.named(INDICATION, spec.indicated_and_selected, exhibit.place)
        draft.state_exhibit(name)
        each, overall = formula(f"{name}.indicated"), formula(f"{name}.indicated.total")
    elif each is None:
        each = formula(f"{impact.name}.indicated_change")
    return each, spec.overall_indicated_change or overall


METHOD = Method(RATE_INFORMATION, state)

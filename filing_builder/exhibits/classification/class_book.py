"""The class book, as the Delaware Compensation Rating Bureau files it.

Each class's own losses are weighted by credibility with its present pure premiums, and the result
is turned into a rate. This module has the lower half of a class page, and `experience` has the
upper half. The page's lines have no numbers; they stand here in its order, under its labels. The
IBNR, the underlying present rate and the current rate may be inputs, and are in `class_inputs`.
"""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.timeline import date_is_near, years_are_near
from filing_builder.exhibits.classification import pages, tables
from filing_builder.exhibits.classification.class_inputs import ibnr_adjustment, present_values
from filing_builder.exhibits.classification.classes import Classes
from filing_builder.exhibits.classification.credibility import LEVELS
from filing_builder.exhibits.classification.experience import class_experience
from filing_builder.exhibits.classification.experience_columns import ExperienceRow
from filing_builder.exhibits.classification.handoffs import (
    Book,
    CompositeMultipliers,
    CredibilityTable,
)
from filing_builder.exhibits.classification.injuries import CATEGORIES, by_category
from filing_builder.exhibits.classification.keys import CLASS_BOOK, ClassBook
from filing_builder.exhibits.classification.payroll import HUNDREDS_IN_A_THOUSAND, pure_premium
from filing_builder.figures import functions, units
from filing_builder.figures.formats import CHANGE, THREE_PLACES, WHOLE, Format
from filing_builder.figures.formula_tree import Apply, Block, Expression
from filing_builder.figures.formulas import (
    change,
    greatest,
    least,
    look_up,
    median,
    ratio_or_zero,
    total,
    when,
)

LIMIT = units.Unit("a limit on a change", Format(0, percent=True), low=0, high=10, bare_up_to=0.99)


def state(exhibit: Exhibit, spec: ClassBook) -> Book:
    classes, by_year, disease = tables.class_book(spec, exhibit.draft)
    experience = class_experience(exhibit, classes, by_year, disease)
    payroll_thousands = experience.totals.payroll_thousands
    rate_unit = units.Unit("a rate", Format(spec.rate_places), low=0, high=1e5)
    current_rate, underlying = present_values(exhibit, classes, payroll_thousands, rate_unit)

    ibnr, ibnr_by_year = ibnr_adjustment(exhibit, spec, classes, experience, underlying)
    losses, expected = _losses(exhibit, experience.totals, ibnr, underlying)
    credibility = _credibility(exhibit, spec, payroll_thousands)
    proposed = _pure_premiums(exhibit, spec, losses, payroll_thousands, credibility, underlying)
    adjusted_rate, rate_change = _rate(exhibit, spec, classes, proposed, current_rate)

    # The credibility exhibit uses these two to put its table on a payroll basis.
    all_payroll = exhibit.computed(
        "all_payroll",
        "Payroll of All Classes in Thousands",
        classes.total(payroll_thousands),
        WHOLE,
    )
    all_expected = exhibit.computed(
        "all_expected_losses", "Expected Losses of All Classes", classes.total(expected), WHOLE
    )
    years_are_near(exhibit, experience.years, spec.experience.place)
    replaced_by: dict[str, str] = {}
    pages.class_book(exhibit, classes, experience.years, replaced_by)
    return Book(
        exhibit.name,
        classes,
        experience,
        ibnr_by_year,
        all_payroll,
        all_expected,
        rate_unit,
        current_rate,
        adjusted_rate,
        rate_change,
        replaced_by,
    )


def _losses(
    exhibit: Exhibit, totals: ExperienceRow, ibnr: Expression, underlying: Expression
) -> tuple[Block, Block]:
    """Returns the total and the expected losses, each as serious, non-serious and medical only."""
    line, (indemnity, medical, medical_only) = exhibit.computed, totals.translated
    translated = line(
        "{class}.translated_total",
        "Total Translated Losses",
        by_category(indemnity + medical, medical_only),
        WHOLE,
    )
    losses = line("{class}.losses", "Total Losses", greatest(translated + ibnr, 0), WHOLE)
    expected = line(
        "{class}.expected_losses",
        "Expected Losses",
        underlying * totals.payroll_thousands * HUNDREDS_IN_A_THOUSAND,
        WHOLE,
    )
    return losses, expected


def _credibility(exhibit: Exhibit, spec: ClassBook, payroll_thousands: Expression) -> Block:
    """A class has the highest credibility in the table whose payroll it reaches."""
    table = exhibit.link(CredibilityTable, spec.credibility)
    needed_hundreds = table.figures(lambda table: table.payroll_hundreds, CATEGORIES, LEVELS)
    levels = table.figures(lambda table: table.levels, LEVELS)
    payroll_hundreds = payroll_thousands * HUNDREDS_IN_A_THOUSAND
    reached = Apply(functions.LOOKUP, payroll_hundreds, needed_hundreds, levels, along=LEVELS)
    return exhibit.computed("{class}.credibility", "Credibility", reached, Format(2))


def _pure_premiums(
    exhibit: Exhibit,
    spec: ClassBook,
    losses: Block,
    payroll_thousands: Expression,
    credibility: Block,
    underlying: Expression,
) -> Block:
    """Returns the proposed total: the middle one of the post-test, on-level and derived totals."""
    test_factor = exhibit.input("test_factor", "Test Factor", spec.test_factor, units.FACTOR)
    level_factor = exhibit.input(
        "on_level_factor", "On-Level Factor", spec.on_level_factor, units.FACTOR
    )

    def line(name: str, label: str, formula: Expression) -> Block:
        return exhibit.computed(f"{{class}}.{name}", label, formula, THREE_PLACES)

    def with_total(name: str, label: str, formula: Expression) -> tuple[Block, Block]:
        parts = line(name, label, formula)
        return parts, line(f"{name}.total", label, total(parts, CATEGORIES))

    pre_test, _ = with_total(
        "pre_test", "Indicated (Pre-Test)", pure_premium(losses, payroll_thousands)
    )
    post_test, post_test_total = with_total(
        "post_test", "Indicated (Post-Test)", pre_test * test_factor
    )
    on_level, on_level_total = with_total(
        "on_level", "Present on Rate Level", underlying * level_factor
    )
    derived, derived_total = with_total(
        "derived", "Derived by Formula", credibility * post_test + (1 - credibility) * on_level
    )
    line("underlying.total", "Underlying Present Rate", total(underlying, CATEGORIES))
    proposed_total = line(
        "proposed.total", "Proposed", median(post_test_total, on_level_total, derived_total)
    )
    line("proposed", "Proposed", ratio_or_zero(derived * proposed_total, derived_total))
    return proposed_total


def _rate(
    exhibit: Exhibit, spec: ClassBook, classes: Classes, proposed: Block, current: Expression
) -> tuple[Block, Block]:
    """Returns the adjusted rate, and its change from the current one."""
    line, groups, rate_format = exhibit.computed, exhibit.draft.groups(), Format(spec.rate_places)
    composite = exhibit.link(CompositeMultipliers, spec.multipliers).figures(
        lambda multipliers: multipliers.composite, groups
    )
    of_its_group = look_up(composite, groups, classes.axis, classes.groups.values())

    multiplier = line("{class}.multiplier", "Composite Multiplier", of_its_group, rounded=False)
    indicated = line(
        "{class}.indicated_rate", "Indicated Rate", proposed * multiplier, THREE_PLACES
    )
    rounded = line("{class}.rounded_rate", "Indicated Rate, Rounded", indicated, rate_format)
    day = exhibit.input("current_date", "Date of the Current Rates", spec.current_date, units.DATE)
    date_is_near(exhibit, day, years_before=6, years_after=0)
    adjusted = line(
        "{class}.adjusted_rate",
        "Adjusted Rate",
        _limited(exhibit, spec, rounded, current),
        rate_format,
    )
    return adjusted, line("{class}.change", "Change", change(current, adjusted), CHANGE)


def _limited(exhibit: Exhibit, spec: ClassBook, rate: Block, current: Expression) -> Expression:
    """This rule is ours. Each bound is rounded inward, so that no printed change passes it."""
    limited: Expression = rate
    if spec.largest_decrease is not None:
        fall = exhibit.input("largest_decrease", "Largest Decrease", spec.largest_decrease, LIMIT)
        lowest = Apply(functions.ROUNDUP, current * (1 - fall), spec.rate_places)
        limited = greatest(limited, lowest)
    if spec.largest_increase is not None:
        rise = exhibit.input("largest_increase", "Largest Increase", spec.largest_increase, LIMIT)
        highest = Apply(functions.ROUNDDOWN, current * (1 + rise), spec.rate_places)
        limited = when(current > 0, least(limited, highest), rate)
    return limited


METHOD = Method(CLASS_BOOK, state)

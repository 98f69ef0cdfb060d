"""The class book: a page for each class, from its experience to its rate."""

from dataclasses import dataclass

from pydantic import Field

from filing_builder.exhibits.classification.classes import Classes, read_classes
from filing_builder.exhibits.classification.credibility import LEVELS
from filing_builder.exhibits.classification.experience import HEADS, THREE_PLACES, Experience
from filing_builder.exhibits.classification.injuries import CATEGORIES, by_category
from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.exhibits.kinds import Kind, NextYear
from filing_builder.figures import functions, units
from filing_builder.figures.block import Block
from filing_builder.figures.expressions import Apply, Expression
from filing_builder.figures.formats import CHANGE, WHOLE, Format
from filing_builder.figures.formulas import (
    change,
    greatest,
    least,
    look_up,
    median,
    only,
    ratio_or_zero,
    sum_by,
    total,
    when,
)
from filing_builder.figures.shaping import Join
from filing_builder.spec.fields import TableSource, Text, Value
from filing_builder.spec.model import ExhibitSpec
from filing_builder.spec.sources import open_table

UNDERLYING = [f"underlying_{category}" for category in CATEGORIES.keys]
IBNR = [f"ibnr_{category}" for category in CATEGORIES.keys]
PURE_PREMIUM = units.Unit("a pure premium", THREE_PLACES, low=0, high=1e5)
LIMIT = units.Unit("a limit on a change", Format(0, percent=True), low=0, high=10, bare_up_to=0.99)
MOST_INDEXED = 12  # a longer book's classes are in the bookmarks alone


class ClassBook(ExhibitSpec):
    classes: TableSource
    """Columns: class, name, group, current_rate, underlying_serious, underlying_non_serious,
    underlying_medical and, in place of an ibnr exhibit, the amounts ibnr_serious, ibnr_non_serious
    and ibnr_medical. A code such as `670 + 681` is a combined class."""
    experience: TableSource
    """A row for each class and year. Columns: class, year, payroll_thousands,
    reported_medical_only, translated_medical_only, and each of cases_, reported_indemnity_,
    reported_medical_, translated_indemnity_ and translated_medical_ before death, permanent_total,
    major, minor and temporary."""
    occupational_disease: TableSource | None = None
    """The O.D. part of that experience, for the classes that have any: the same columns, without
    year and payroll_thousands."""
    test_factor: Value
    """The statewide factor from pre-test to post-test pure premiums."""
    on_level_factor: Value
    """The statewide factor that puts the underlying present pure premiums on rate level."""
    current_date: Value
    """When the current rates took effect."""
    rate_places: int = Field(2, ge=2, le=3)
    """The decimal places of a rate."""
    largest_increase: Value | None = None
    """How far a class's rate may rise, such as 25%."""
    largest_decrease: Value | None = None
    """How far it may fall."""
    multipliers: Text | None = None
    """The name of the multipliers exhibit, where there are several."""
    credibility: Text | None = None
    """The name of the credibility exhibit, where there are several."""
    ibnr: Text | None = None
    """The name of the ibnr exhibit, where there are several."""


@dataclass(frozen=True)
class Book:
    """What the exhibits that are built on a class book take from it."""

    exhibit: Exhibit
    classes: Classes
    experience: Experience
    rate: units.Unit
    current_rate: Expression


def book_for(exhibit: Exhibit, name: Text | None) -> Book:
    book: Book = exhibit.draft.other("class_book", name, exhibit.place).shared
    return book


def state(exhibit: Exhibit, spec: ClassBook) -> None:
    problems, rates = exhibit.draft.problems, ["current_rate", *UNDERLYING]
    listed = open_table(
        spec.classes,
        problems,
        ["class"],
        ["name", "group", *rates],
        IBNR,
        ["name", "group", *rates],
    )
    by_year = open_table(
        spec.experience, problems, ["class", "year"], ["payroll_thousands", *HEADS]
    )
    disease = (
        open_table(spec.occupational_disease, problems, ["class"], HEADS)
        if spec.occupational_disease
        else None
    )
    classes = read_classes(listed, by_year, exhibit.draft.groups(), problems)
    experience = Experience(exhibit, classes, by_year, disease)
    rate = units.Unit("a rate", Format(spec.rate_places), low=0, high=1e5)
    current = _present(
        exhibit, classes, experience, "current_rate", "Current Manual Rate", ["current_rate"], rate
    )
    book = exhibit.shared = Book(exhibit, classes, experience, rate, current)

    underlying = _present(
        exhibit,
        classes,
        experience,
        "underlying",
        "Underlying Present Rate",
        UNDERLYING,
        PURE_PREMIUM,
    )
    proposed = _pure_premiums(book, spec, underlying, _losses(book, spec, underlying))
    _rates(book, spec, proposed)

    exhibit.input("current_date", "Date of the Current Rates", spec.current_date, units.DATE)
    exhibit.page("method", f"{exhibit.title}: Method")
    groups, years = exhibit.draft.groups(), experience.years.keys
    for key, code in classes.axis.rows():
        name, group = classes.names[key], groups.label(classes.groups[key])
        indexed = len(classes.axis) <= MOST_INDEXED
        exhibit.page(
            "page",
            f"Class {code}: {name}",
            key=key,
            indexed=indexed,
            class_key=key,
            code=code,
            name=name,
            group=group,
            years=years,
        )


def _present(
    exhibit: Exhibit,
    classes: Classes,
    experience: Experience,
    name: str,
    label: str,
    heads: list[str],
    unit: units.Unit,
) -> Expression:
    """A column of the class table. Left empty for a summed class, it is the members' average."""
    table, axis, name = classes.rows.table, classes.axis, f"{{class}}.{name}"
    empty = [
        key
        for key in classes.summed.keys
        if not any(table.text(head)[axis.positions[key]] for head in heads)
    ]
    rows = classes.rows.only(key for key in axis.keys if key not in empty)
    given = exhibit.column(name, label, rows, heads, unit, CATEGORIES if len(heads) > 1 else None)
    if not empty:
        return given
    averaged, payroll = axis.only(empty), experience.totals["payroll"]
    premium = sum_by(
        given * only(payroll, rows.axes[0]),
        rows.axes[0],
        averaged,
        (classes.members[key] for key in empty),
    )
    return Join(
        axis,
        [
            given,
            exhibit.line(name, label, ratio_or_zero(premium, only(payroll, averaged)), unit.format),
        ],
    )


def _losses(book: Book, spec: ClassBook, underlying: Expression) -> Block:
    line, totals, reported = book.exhibit.line, book.experience.totals, book.classes.reported
    by_injury = totals["translated.indemnity"] + totals["translated.medical"]
    translated = line(
        "{class}.translated_total",
        "Total Translated Losses",
        by_category(by_injury, totals["translated.medical_only"]),
        WHOLE,
    )
    expected = line(
        "{class}.expected_losses", "Expected Losses", underlying * totals["payroll"] * 10, WHOLE
    )
    line(
        "all_payroll",
        "Payroll of All Classes in Thousands",
        total(only(totals["payroll"], reported), reported),
        WHOLE,
    )
    line(
        "all_expected_losses",
        "Expected Losses of All Classes",
        total(only(expected, reported), reported),
        WHOLE,
    )
    return line(
        "{class}.losses",
        "Total Losses",
        greatest(translated + _ibnr(book, spec, underlying), 0),
        WHOLE,
    )


def _ibnr(book: Book, spec: ClassBook, underlying: Expression) -> Expression:
    exhibit, classes, years = book.exhibit, book.classes, book.experience.years
    payroll, format = book.experience.by_year["payroll"], units.SIGNED_AMOUNT.format
    label = "IBNR + Frequency Adjustment"

    def by_year(formula: Expression) -> Block:
        return exhibit.line("{class}.ibnr_by_year.{year}", label, formula, format, rounded=False)

    if not any(map(classes.rows.table.has, IBNR)):
        factors = exhibit.refer(
            f"{exhibit.draft.named('ibnr', spec.ibnr, exhibit.place)}.factor", years, CATEGORIES
        )
        return exhibit.line(
            "{class}.ibnr",
            label,
            total(by_year(underlying * payroll * 10 * factors), years),
            format,
        )
    rows = classes.rows.only(classes.reported.keys)
    amounts: Expression = exhibit.column(
        "{class}.ibnr", label, rows, IBNR, units.SIGNED_AMOUNT, CATEGORIES
    )
    if classes.summed:
        summed = sum_by(
            amounts,
            rows.axes[0],
            classes.summed,
            (classes.members[key] for key in classes.summed.keys),
        )
        amounts = Join(classes.axis, [amounts, exhibit.line("{class}.ibnr", label, summed, format)])
    by_year(ratio_or_zero(amounts * payroll, book.experience.totals["payroll"]))
    return amounts


def _pure_premiums(book: Book, spec: ClassBook, underlying: Expression, losses: Block) -> Block:
    """Gives the proposed total."""
    exhibit, payroll = book.exhibit, book.experience.totals["payroll"]
    tables = exhibit.draft.named("credibility", spec.credibility, exhibit.place)
    thresholds, levels = (
        exhibit.refer(f"{tables}.payroll_threshold", CATEGORIES, LEVELS),
        exhibit.refer(f"{tables}.level", LEVELS),
    )
    reached = Apply(functions.LOOKUP, payroll * 10, thresholds, levels, along=LEVELS)
    credibility = exhibit.line("{class}.credibility", "Credibility", reached, Format(2))
    test = exhibit.input("test_factor", "Test Factor", spec.test_factor, units.FACTOR)
    level = exhibit.input("on_level_factor", "On-Level Factor", spec.on_level_factor, units.FACTOR)

    def with_total(name: str, label: str, formula: Expression) -> tuple[Block, Block]:
        parts = exhibit.line(f"{{class}}.{name}", label, formula, THREE_PLACES)
        return parts, exhibit.line(
            f"{{class}}.{name}.total", label, total(parts, CATEGORIES), THREE_PLACES
        )

    exhibit.line(
        "{class}.underlying.total",
        "Underlying Present Rate",
        total(underlying, CATEGORIES),
        THREE_PLACES,
    )
    pre_test, _ = with_total(
        "pre_test", "Indicated (Pre-Test)", ratio_or_zero(losses / 10, payroll)
    )
    post_test, indicated = with_total("post_test", "Indicated (Post-Test)", pre_test * test)
    on_level, present = with_total("on_level", "Present on Rate Level", underlying * level)
    derived, by_formula = with_total(
        "derived", "Derived by Formula", credibility * post_test + (1 - credibility) * on_level
    )
    proposed = exhibit.line(
        "{class}.proposed.total", "Proposed", median(indicated, present, by_formula), THREE_PLACES
    )
    exhibit.line(
        "{class}.proposed", "Proposed", ratio_or_zero(derived * proposed, by_formula), THREE_PLACES
    )
    return proposed


def _rates(book: Book, spec: ClassBook, proposed: Block) -> None:
    exhibit, classes, current = book.exhibit, book.classes, book.current_rate
    format = book.rate.format
    groups = exhibit.draft.groups()
    composite = exhibit.refer(
        f"{exhibit.draft.named('multipliers', spec.multipliers, exhibit.place)}.composite", groups
    )
    of_group = look_up(composite, groups, classes.axis, classes.groups.values())
    multiplier = exhibit.line("{class}.multiplier", "Composite Multiplier", of_group, rounded=False)
    indicated = exhibit.line(
        "{class}.indicated_rate", "Indicated Rate", proposed * multiplier, THREE_PLACES
    )
    rate = exhibit.line("{class}.rounded_rate", "Indicated Rate, Rounded", indicated, format)
    limited: Expression = rate
    if spec.largest_decrease is not None:
        limit = exhibit.input("largest_decrease", "Largest Decrease", spec.largest_decrease, LIMIT)
        limited = greatest(limited, Apply(functions.ROUNDUP, current * (1 - limit), format.places))
    if spec.largest_increase is not None:
        limit = exhibit.input("largest_increase", "Largest Increase", spec.largest_increase, LIMIT)
        limited = when(
            current > 0,
            least(limited, Apply(functions.ROUNDDOWN, current * (1 + limit), format.places)),
            rate,
        )
    adjusted = exhibit.line("{class}.adjusted_rate", "Adjusted Rate", limited, format)
    exhibit.line("{class}.change", "Change", change(current, adjusted), CHANGE)


KIND = Kind(
    "class_book",
    "Class Book",
    ClassBook,
    state,
    topic="class relativities",
    topics=dict.fromkeys(("experience", "occupational_disease"), "experience"),
    next_year=NextYear(
        years=("experience",), classes=("classes",), current={"current_date": "filing.effective"}
    ),
)

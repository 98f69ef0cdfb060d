"""Numbered lines that the filer declares, as an exhibit of their own or under a table."""

from functools import partial
from typing import Any, Literal

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.kind import Kind
from filing_builder.drafting.prose import Prose
from filing_builder.figures.blanks import is_blank
from filing_builder.figures.formats import FOUR_PLACES
from filing_builder.figures.formula_tree import Block
from filing_builder.own_exhibits.by_example import format_like, may_be_year, unit_for
from filing_builder.problems import refuse
from filing_builder.spec.document import Typed
from filing_builder.spec.fields import Entries, Text, Value
from filing_builder.spec.model import ExhibitSpec, check_name
from filing_builder.values.axis import Array, Axis

Style = Literal["total", "result"]
NO_FOOTNOTE = "none"


class Line(Entries):
    label: Text
    """The words on the line."""
    value: Value
    """A number, a date, or a formula that starts with `=`."""
    format: Text | None = None
    """An example, such as 0.00% or $1,000; or `date`. By default, a number as typed and a formula
    to 4 places."""
    line: Text | None = None
    """Its number, such as 3a. By default, the next whole number."""
    heading: Text | None = None
    """A heading above it."""
    style: Style | None = None
    """Rules it off as a total, or shades it as a result."""
    headline: bool = False
    """Also shows it on the cover and first in a diff."""
    footnote: Text | None = None
    """Words to print in place of its formula; or `none`."""
    hidden: bool = False
    """Makes it a working line, which is neither printed nor numbered."""


class OwnSpec(ExhibitSpec):
    topic: Text | None = None
    """The group of inputs under which `diff --why` counts this exhibit. By default, its title."""
    hidden: bool = False
    """Makes it a working exhibit, which has figures but no page."""
    footnotes: bool = True
    """Turn off to print no formulas. A `footnote` of your own is still printed."""


class Lines(OwnSpec):
    lines: dict[Text, Line]
    """The lines in order, each under its figure's name."""


def state(exhibit: Exhibit, spec: Lines) -> None:
    printed = state_lines(exhibit, spec.lines, spec.footnotes)
    if not spec.hidden:
        exhibit.page("page", **printed)


def state_lines(
    exhibit: Exhibit,
    lines: dict[Typed, Line],
    with_formulas: bool,
    columns: int = 0,
    rows: Axis | None = None,
) -> dict[str, Any]:
    """Returns what the page needs. Under a table, the numbers go on from its `columns`."""
    numbers, count = {str(n + 1) for n in range(columns)}, columns
    entries, footnotes = [], {}
    for name, line in lines.items():
        check_name(name)
        number = str(line.line or ("" if line.hidden else count + 1)).strip("()")
        if number and number in numbers:
            raise refuse(line.place, f"Two lines are numbered ({number}).", "Renumber one.")
        numbers.add(number)
        _line(exhibit, name, line, number, rows)
        if line.headline:
            exhibit.headline(str(line.label), name)
        if not line.hidden:
            count = int("".join(filter(str.isdecimal, number))[:6] or count)
            entries.append((str(name), str(line.heading or ""), line.style or ""))
            if line.footnote or not with_formulas:
                footnotes[str(name)] = footnote(exhibit, f"({number})", line.footnote)
    return {"entries": entries, "line_footnotes": footnotes}


def footnote(exhibit: Exhibit, about: str, words: Typed | None) -> Prose | None:
    """The filer's words in place of a formula, if any are to be printed."""
    if words is None or words.lower() == NO_FOOTNOTE:
        return None
    exhibit.footnotes.append(Prose(f"{about} {words}", words.place))
    return exhibit.footnotes[-1]


def _line(exhibit: Exhibit, name: str, line: Line, number: str, rows: Axis | None) -> None:
    label, value = str(line.label), line.value
    if value.startswith("="):
        formula = exhibit.draft.references.for_line(value, exhibit.name, value.place, rows)
        format = format_like(line.format) if line.format else FOUR_PLACES
        block = exhibit.line(number).computed(name, label, formula, format)
        block.stated_at(value.place)
        if not line.hidden:
            exhibit.require(block, partial(_check_has_value, block))
    else:
        block = exhibit.line(number).input(
            name, label, value, unit_for(format_like(line.format or value))
        )
    block.has_given_format = bool(line.format)
    block.may_be_year = may_be_year(line.format, label)


def _check_has_value(block: Block, value: Array) -> None:
    if is_blank(value):
        found = f"{block.name} is blank, since a figure that its formula needs is blank."
        remedy = "Fill that figure in, or say what to use in its place, as in if_blank(x, 0)."
        raise refuse(block.place, found, remedy)


METHOD = Method(Kind("lines", "", Lines), state)

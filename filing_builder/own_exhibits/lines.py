"""Numbered lines that the filer declares, as an exhibit of their own or under a table."""

from functools import partial
from typing import Any

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.kind import Kind
from filing_builder.drafting.prose import Prose
from filing_builder.figures.blanks import is_blank
from filing_builder.figures.formats import FOUR_PLACES
from filing_builder.figures.formula_tree import Block
from filing_builder.own_exhibits.by_example import DASH, format_like, may_be_year, unit_for
from filing_builder.own_exhibits.keys import NO_FOOTNOTE, Line, Lines
from filing_builder.problems import refuse
from filing_builder.spec.document import Typed
from filing_builder.spec.model import check_name
from filing_builder.values.axis import Array, Axis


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
        block.dashes = [()] if DASH.fullmatch(value) else []
    block.has_given_format = bool(line.format)
    block.may_be_year = may_be_year(line.format, label)


def _check_has_value(block: Block, value: Array) -> None:
    if is_blank(value):
        found = f"{block.name} is blank, since a figure that its formula needs is blank."
        remedy = "Fill that figure in, or say what to use in its place, as in if_blank(x, 0)."
        raise refuse(block.place, found, remedy)


METHOD = Method(Kind("lines", "", Lines), state)

"""An exhibit of numbered lines that the filer declares."""

from typing import Literal

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.kind import Kind
from filing_builder.figures.formats import FOUR_PLACES
from filing_builder.own_exhibits.by_example import format_like, unit_for
from filing_builder.problems import refuse
from filing_builder.spec.fields import Entries, Text, Value
from filing_builder.spec.model import ExhibitSpec, check_name


class Line(Entries):
    label: Text
    """The words on the line."""
    value: Value
    """A number, or a formula that starts with `=`."""
    format: Text | None = None
    """An example, such as 0.00% or $1,000. By default, a number as typed and a formula to 4
    places."""
    line: Text | None = None
    """Its number, such as 3a. By default, the next whole number."""
    heading: Text | None = None
    """A heading above it."""
    style: Literal["total", "result"] | None = None
    """Rules it off as a total, or shades it as a result."""
    headline: bool = False
    """Also shows it on the cover and first in a diff."""


class OwnSpec(ExhibitSpec):
    topic: Text | None = None
    """The group of inputs under which `diff --why` counts this exhibit. By default, its title."""


class Lines(OwnSpec):
    lines: dict[Text, Line]
    """The lines in order, each under its figure's name."""


def state(exhibit: Exhibit, spec: Lines) -> None:
    numbers: set[str] = set()
    count = 0
    for name, line in spec.lines.items():
        check_name(name)
        number = str(line.line or count + 1).strip("()")
        if number in numbers:
            raise refuse(line.place, f"Two lines are numbered ({number}).", "Renumber one.")
        numbers.add(number)
        count = int("".join(filter(str.isdecimal, number))[:6] or count)
        if line.value.startswith("="):
            formula = exhibit.draft.references.for_line(line.value, exhibit.name, line.value.place)
            format = format_like(line.format) if line.format else FOUR_PLACES
            block = exhibit.line(number).computed(name, str(line.label), formula, format)
            block.stated_at(line.value.place)
        else:
            unit = unit_for(format_like(line.format or line.value))
            exhibit.line(number).input(name, str(line.label), line.value, unit)
        if line.headline:
            exhibit.headline(str(line.label), name)
    entries = [
        (str(name), str(line.heading or ""), line.style or "") for name, line in spec.lines.items()
    ]
    exhibit.page("page", entries=entries)


METHOD = Method(Kind("lines", "", Lines), state)

"""A figure's format, given by an example: `0.00%`, `$1,000`, `(1,000)` or `+0.0%`."""

from dataclasses import replace

from filing_builder.figures import units
from filing_builder.figures.formats import Format
from filing_builder.problems import refuse
from filing_builder.spec.document import Typed
from filing_builder.values.numbers import UnreadableValue, parse_number


def format_like(example: Typed) -> Format:
    """A spreadsheet's own way, `#,##0.00`, will do as well."""
    try:
        number = parse_number(example.partition(";")[0].replace("#", "1"))
    except UnreadableValue as error:
        raise refuse(example.place, error.found, error.remedy) from None
    places = min(max(number.places - 2 * number.percent, 0), units.MOST_PRINTED_PLACES)
    return Format(places, number.percent, "$" in example, "(" in example, example.startswith("+"))


def unit_for(format: Format) -> units.Unit:
    return replace(units.PERCENTAGE if format.percent else units.NUMBER, format=format)

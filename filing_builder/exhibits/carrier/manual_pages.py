"""What the pages of a manual that follow its rates have in common."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from filing_builder.drafting.exhibit import Exhibit, ManualPage
from filing_builder.exhibits.carrier.handoffs import Manual
from filing_builder.exhibits.carrier.rate_sets import named
from filing_builder.figures import units
from filing_builder.figures.formats import Format
from filing_builder.problems import refuse, suggest
from filing_builder.spec.document import Typed
from filing_builder.spec.fields import Text, Value
from filing_builder.spec.model import ExhibitSpec
from filing_builder.values.axis import key_of
from filing_builder.values.numbers import UnreadableValue, parse_number


class ManualExhibit(ExhibitSpec):
    company: Text | None = None
    """The key of the one company whose manual has these pages. By default, every company's does."""
    values: dict[Text, Value] = {}
    """Other values to print, each under its label."""
    rate_pages: Text | None = None
    """The name of the rate_pages exhibit, where there are several."""


def manual_page(exhibit: Exhibit, spec: ManualExhibit, section: str) -> ManualPage:
    if spec.company is None:
        return ManualPage(section)
    companies = named(exhibit.built_on(Manual, spec.rate_pages).tiers, "company")
    names = {key: name for axis in companies for key, name in axis.rows()}
    if spec.company not in names:
        remedy = suggest(spec.company, list(names)) if names else "Remove `company:`."
        raise refuse(spec.company.place, f"The rates have no company {spec.company}.", remedy)
    return ManualPage(section, str(spec.company), names[spec.company])


def other_values(exhibit: Exhibit, values: Mapping[Typed, Typed]) -> list[str]:
    """States each as it was typed: in dollars, as a percentage, or plain. Returns their names."""
    names = []
    for label, typed in values.items():
        if not key_of(label):
            raise refuse(label.place, f"`{label}` is not a label.", "Give the value a name.")
        unit = units.NUMBER
        with suppress(UnreadableValue):  # It is a formula, or the input reports it.
            number = parse_number(typed)
            shown = Format(0, number.percent, "$" in typed).to_value_places(number.places)
            unit = replace(unit, format=shown)
        names.append(f"value.{key_of(label)}")
        exhibit.input(names[-1], str(label), typed, unit)
    return names

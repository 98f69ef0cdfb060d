"""Next year's letters and memoranda: a letter needs a new date, and a response is dropped."""

from collections.abc import Collection

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.rolling.rollover import Rollover
from filing_builder.rolling.yaml_edits import key_in
from filing_builder.spec.document import Section


def _narrative(rollover: Rollover, exhibit: Exhibit, section: Section) -> Collection[str]:
    """Its reasons can go stale, though it types no figure."""
    key = key_in(section, "file" if "file" in section else "text")
    rollover.edits.mark(key, section[key])
    return (key,)


def _letter(rollover: Rollover, exhibit: Exhibit, section: Section) -> Collection[str]:
    key = key_in(section, "date")
    rollover.edits.replace(rollover.edits.span(key, section[key]), '"[date of the letter]"')
    return (*_narrative(rollover, exhibit, section), "date", "to", "signature")


def _response(rollover: Rollover, exhibit: Exhibit, section: Section) -> Collection[str]:
    name = next(name for name in rollover.filing.spec.exhibits if name == exhibit.name)
    start, end = rollover.edits.lines_of(name, section)
    rollover.edits.replace((start, end + rollover.edits.text.startswith("\n", end)), "")
    return section


RULES = {"narrative": _narrative, "letter": _letter, "response": _response}

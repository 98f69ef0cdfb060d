"""The edits to filing.yaml that start an amendment: its entry, and a response to fill in."""

import re
import textwrap

from filing_builder.compiler.filing import Filing
from filing_builder.own_exhibits.letter import Addressed, Letter
from filing_builder.own_exhibits.response import RESPONSE
from filing_builder.problems import refuse
from filing_builder.rolling.yaml_edits import Edits, key_in
from filing_builder.rolling.yaml_text import quoted
from filing_builder.spec.document import Section, specification_text
from filing_builder.spec.model import written_date

_OBJECTIONS = """\
text: |
  Dear Reviewer,

  We answer your objections below.
objections:   # {{ NAME as filed }} in an answer quotes a figure as it was filed.
  - objection: "[the reviewer's objection]"
    answer: "[your answer]"
"""


def amended_specification(filing: Filing, number: int) -> str:
    """The last amendment's response gives way to a new one, which keeps its name and address."""
    edits, document = Edits(specification_text(filing.folder)), filing.document
    exhibits = document[key_in(document, "exhibits")]
    assert isinstance(exhibits, Section)
    responses = [exhibit.name for exhibit in filing.exhibits if exhibit.kind is RESPONSE]
    for key in (key_in(exhibits, name) for name in responses):
        edits.replace(edits.lines_of(key, exhibits[key]), "")
    name = responses[0] if responses else "response"
    while not responses and name in exhibits:
        name += "_letter"
    start, indent = _first_line(edits, exhibits)
    entry = f"{name}:\n" + textwrap.indent(_response(filing), "  ")
    edits.replace((start, start), textwrap.indent(entry, indent) + "\n" * (not responses))

    entry = f'{number}:\n  date: "[date of the amendment]"\n  supersedes: {_superseded(filing)}\n'
    if "amendments" in document:
        earlier = document[key := key_in(document, "amendments")]
        assert isinstance(earlier, Section)
        end = edits.lines_of(key, earlier)[1]
        edits.replace((end, end), textwrap.indent(entry, _first_line(edits, earlier)[1]))
    else:
        end, gap = len(edits.text), "" if edits.text.endswith("\n\n") else "\n"
        entry = f"{gap}amendments:\n" + textwrap.indent(entry, "  ")
        edits.replace((end, end), textwrap.indent(entry, _first_line(edits, document)[1]))
    return edits.result()


def _first_line(edits: Edits, section: Section) -> tuple[int, str]:
    """Where the line of the section's first key starts, and its indent."""
    first = next(iter(section)).span[0]
    start = edits.line_start(first)
    if edits.text[start:first].strip() or edits.is_in_brackets(section):
        found = "An amendment cannot be added to a section that is in brackets."
        raise refuse(section.place, found, "Write it out, with each key on a line of its own.")
    return start, edits.text[start:first]


def _response(filing: Filing) -> str:
    letters = [exhibit.spec for exhibit in filing.exhibits if isinstance(exhibit.spec, Addressed)]
    lines = {"to": "[the reviewer's address]", "signature": "[name and title]"}
    if letters:
        lines = {key: getattr(letters[0], key) for key in ("to", "reference", "signature")}
    given = "".join(f"{key}: {_in_yaml(text)}\n" for key, text in lines.items() if text)
    return f"kind: response\n{given}{_OBJECTIONS}"


def _in_yaml(text: str) -> str:
    if re.fullmatch(r"(\S.*\n)+\S.*", text):
        return "|\n" + textwrap.indent(text, "  ")
    return quoted(text)


def _superseded(filing: Filing) -> str:
    for number, last in reversed(filing.spec.amendments.items()):
        return f"Amendment {number} of {written_date(last.date)}"
    for letter in (e.spec for e in filing.exhibits if isinstance(e.spec, Letter)):
        return f"our filing of {written_date(letter.date)}"
    return "our original filing"

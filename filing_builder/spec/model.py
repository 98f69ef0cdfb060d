"""The top level of filing.yaml, and the keys that every exhibit has."""

import re
from typing import Literal

from filing_builder.problems import Problems, refuse, suggest
from filing_builder.spec.document import Node, Section, Typed
from filing_builder.spec.fields import Entries, File, Raw, Text, Texts, Value, validated
from filing_builder.spec.placeholders import PLACEHOLDER
from filing_builder.values.axis import Axis
from filing_builder.values.dates import long_date, parse_date
from filing_builder.values.numbers import UnreadableValue

FORMAT = 1
USUAL_DOCUMENTS = ("company_pages", "whole_manual", "supporting_exhibits")


class Adjustment(Entries):
    figure: Text
    """The name of the figure that is replaced."""
    value: Value
    """What is used in its place."""
    reason: Text
    """Why. It is printed beside the computed value."""


class AcceptedWarning(Entries):
    warning: Text
    """The warning's name, which is printed in square brackets at its end."""
    reason: Text
    """Why the input is right as it stands."""
    value: Text | None = None
    """The value that is accepted, as the warning quotes it. If it changes, the warning is back."""


class IndustryGroup(Entries):
    name: Text
    """The name in full."""
    short: Text | None = None
    """A short name for column heads."""


class Look(Entries):
    logo: File | None = None
    """A PNG, JPEG or SVG picture for the cover."""
    css: File | None = None
    """A style sheet that is applied after the built-in one."""


class DocumentSpec(Entries):
    title: Text | None = None
    """Its title, which is also its file's name."""
    exhibits: Texts = []
    """The names of its exhibits, in order. By default, the exhibit that has the document's name."""
    confidential: bool = False
    """Turn on to keep its pages, and their record, out of every other document."""


class Amendment(Entries):
    date: Text
    """The date of the amendment, which its revised pages state."""
    supersedes: Text
    """What it takes the place of, such as `the filing of June 1, 2027`."""


class Specification(Entries):
    format: int
    """The version of this file's format: 1."""
    filer: Text
    """Who makes the filing."""
    state: Text
    """The state in which it is made."""
    effective: Value
    """The date on which the rates take effect."""
    title: Text | None = None
    """The title on the cover."""
    notice: Text | None = None
    """A sentence for the cover and the foot of every page."""
    watermark: Text | None = None
    """A word across every page, such as DRAFT."""
    policy_years: Texts | None = None
    """The policy years of the indication, for the indicated change and the trend exhibits."""
    accident_years: Texts | None = None
    """Or the accident years, where the experience is by accident year."""
    trend_to: Value | None = None
    """The date to which losses are trended. By default, a year after the effective date."""
    industry_groups: dict[Text, IndustryGroup] = {}
    """The industry groups in order, each under the key that inputs and figure names use."""
    look: Look | None = None
    """The filer's logo and style sheet."""
    exhibits: dict[Text, Raw]
    """The exhibits in packet order, each under the name that starts its figures' names."""
    selections: list[Adjustment] = []
    """Computed figures that are replaced by judgment."""
    errata: list[Adjustment] = []
    """Known errors of a filed exhibit that are reproduced. `--corrected` leaves them out."""
    accepted_warnings: list[AcceptedWarning] = []
    """Warnings that the filer has looked into. They are no longer shown."""
    documents: dict[Text, DocumentSpec] = {}
    """Documents for `package` to write, each under a name. The names company_pages, whole_manual
    and supporting_exhibits stand for the usual ones."""
    amendments: dict[Text, Amendment] = {}
    """The amendments so far, each under its number. `amend` adds one."""

    def groups(self, short: bool = False) -> Axis:
        names = {
            str(key): str((short and group.short) or group.name)
            for key, group in self.industry_groups.items()
        }
        return Axis.labeled("group", names)


class ExhibitSpec(Entries):
    kind: Text | None = None
    """Which exhibit this is. By default, its name."""
    label: Text | None = None
    """Its number in the packet, such as 12 or 17a. Neighbors with one label share its pages."""
    title: Text | None = None
    """A title in place of the usual one."""
    orientation: Literal["portrait", "landscape"] | None = None
    """Turns every page of the exhibit this way."""
    notes: Texts = []
    """Footnotes, in Markdown with live figures."""


def check_name(name: Typed) -> None:
    if not re.fullmatch(r"[a-z][a-z0-9_]*", name):
        remedy = "Use lower-case letters, digits and _, starting with a letter."
        raise refuse(name.place, f"`{name}` cannot be part of a figure's name.", remedy)


def read_specification(document: Node, problems: Problems) -> Specification:
    version = document.get("format") if isinstance(document, Section) else None  # type: ignore[call-overload]
    if version is not None and version != str(FORMAT):
        raise refuse(
            version.place,
            f"The format is {str(version)[:20]}, and this Filing Builder reads format {FORMAT}.",
            f"Upgrade Filing Builder, or write `format: {FORMAT}`.",
        )
    spec = validated(Specification, document, problems)
    if not spec.exhibits:
        raise refuse(spec.place, "There are no exhibits.", "List them under `exhibits:`.")
    for name in (*spec.exhibits, *spec.industry_groups):
        check_name(name)
        if name in ("filing", "total", "all"):
            raise refuse(name.place, f"The name `{name}` is taken.", "Choose another.")
    _check_documents(spec, problems)
    for expected, (number, amendment) in enumerate(spec.amendments.items(), 1):
        if number != str(expected):
            found = f"Amendment {number} stands where amendment {expected} should."
            raise refuse(number.place, found, "Number them in order, from 1.")
        written_date(amendment.date)
    return spec


def _check_documents(spec: Specification, problems: Problems) -> None:
    homes: dict[str, Typed] = {}
    for name, document in spec.documents.items():
        is_taken = name in USUAL_DOCUMENTS or name in spec.exhibits
        if is_taken and document.exhibits and name not in document.exhibits:
            found = f"The name {name} stands for other pages than these exhibits."
            problems.add(name.place, found, "Give the document another name.")
        for exhibit in document.exhibits or [name] * (name not in USUAL_DOCUMENTS):
            if exhibit not in spec.exhibits:
                remedy = suggest(exhibit, [*spec.exhibits, *USUAL_DOCUMENTS * (exhibit is name)])
                problems.add(exhibit.place, f"There is no exhibit {exhibit}.", remedy)
            other = homes.setdefault(exhibit, name)
            if spec.documents[other].confidential != document.confidential:
                found = f"{exhibit} is in {other} too, and only one of the two is confidential."
                problems.add(exhibit.place, found, "Keep it in one of them.")


def written_date(typed: Typed) -> str:
    """A date as a letter writes it. A placeholder stays as it is."""
    try:
        return str(typed) if PLACEHOLDER.fullmatch(typed) else long_date(parse_date(typed))
    except UnreadableValue as error:
        raise refuse(typed.place, error.found, error.remedy) from None

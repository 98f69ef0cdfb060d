"""The letter that goes with an amendment, and sets each objection beside its answer."""

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.kind import Kind
from filing_builder.drafting.prose import Prose
from filing_builder.own_exhibits.letter import Addressed, frame
from filing_builder.problems import refuse
from filing_builder.spec.fields import Entries, Text


class Objection(Entries):
    objection: Text
    """What the reviewer asked, in Markdown."""
    answer: Text
    """The answer, in Markdown. `{{ impact.change as filed }}` quotes a figure as it was filed."""
    number: Text | None = None
    """The reviewer's number for it. By default, the objections are counted from 1."""


class Response(Addressed):
    objections: list[Objection] = []
    """The objections, each with its answer."""


def state(exhibit: Exhibit, spec: Response) -> None:
    if not (amendments := exhibit.draft.spec.amendments):
        found = "A response goes with an amendment, and this filing has none."
        raise refuse(spec.place, found, "Start one with `filing-builder amend`.")
    number, amendment = list(amendments.items())[-1]
    objections = []
    for count, each in enumerate(spec.objections, 1):
        texts = [Prose(str(text), text.place) for text in (each.objection, each.answer)]
        exhibit.texts += texts
        objections.append((str(each.number or count), *texts))
    exhibit.page(
        "page",
        text=spec.prose({}) if spec.file or spec.text else None,
        number=str(number),
        supersedes=str(amendment.supersedes).rstrip("."),
        objections=objections,
        changed=None,  # The changed pages are known only once all pages have been laid out.
        **frame(spec, amendment.date),
    )


RESPONSE = Kind("response", "Response to Objections", Response)
METHOD = Method(RESPONSE, state)

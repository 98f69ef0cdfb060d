"""A letter, with its date, address, reference and signature."""

from typing import Any

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.kind import Kind
from filing_builder.drafting.prose import Prose
from filing_builder.own_exhibits.narrative import Written
from filing_builder.spec.document import Typed
from filing_builder.spec.fields import Text
from filing_builder.spec.model import written_date


class Addressed(Written):
    to: Text
    """The address, with a line for each of its lines."""
    reference: Text | None = None
    """What the letter is about, such as the filing's tracking number. It may have live figures."""
    signature: Text | None = None
    """The lines under the signature, such as the signer's name and title."""


class Letter(Addressed):
    date: Text
    """The date of the letter."""


def frame(spec: Addressed, date: Typed) -> dict[str, Any]:
    """What a letter's template is given besides the text."""

    def lines(typed: Typed | None) -> Prose | None:
        # In Markdown, two spaces end a line.
        return Prose(typed.replace("\n", "  \n"), typed.place) if typed else None

    parts = {key: lines(getattr(spec, key)) for key in ("to", "reference", "signature")}
    return {"date": written_date(date), **parts}


def state(exhibit: Exhibit, spec: Letter) -> None:
    exhibit.page("page", text=spec.prose({}), **frame(spec, spec.date))


LETTER = Kind("letter", "Letter of Transmittal", Letter)
METHOD = Method(LETTER, state)

"""A memorandum in Markdown, with live figures."""

import re

from filing_builder.drafting.exhibit import Exhibit, Method
from filing_builder.drafting.kind import Kind
from filing_builder.drafting.prose import Prose
from filing_builder.problems import Place
from filing_builder.spec.document import folder_of
from filing_builder.spec.fields import File, Text
from filing_builder.spec.model import ExhibitSpec
from filing_builder.spec.tables.decoding import decode
from filing_builder.values.axis import key_of


class Written(ExhibitSpec):
    file: File | None = None
    """A Markdown file. `{{ indication.rate_change }}` in it prints that figure."""
    text: Text | None = None
    """Or the Markdown itself."""

    def prose(self, words: dict[str, str]) -> Prose:
        key, given = self.one_of("file", "text")
        if key == "text":
            return Prose(str(given), given.place, words)
        folder = folder_of(given)
        place = Place(folder.shown(given), 1)
        markdown = re.sub(r"\r\n?", "\n", decode(folder.read(given, given.place), place))
        return Prose(markdown, place, words, file=str(given))


class Narrative(Written):
    details: dict[Text, Text] = {}
    """Labeled lines above the text, such as `Responsible actuary`. The text may repeat one as
    `{{ responsible_actuary }}`."""
    show_title: bool = True
    """Turn off to leave the title off the page."""


def state(exhibit: Exhibit, spec: Narrative) -> None:
    words = {key_of(label): str(text) for label, text in spec.details.items()}
    details = [(str(label), str(text)) for label, text in spec.details.items()]
    exhibit.page("page", text=spec.prose(words), details=details, show_title=spec.show_title)


METHOD = Method(Kind("narrative", "", Narrative), state)

"""Changes the words of a Markdown file. Lines that are not touched keep their bytes."""

from difflib import SequenceMatcher
from itertools import accumulate

from filing_builder.preview.editing.proposal import Proposal
from filing_builder.preview.editing.typed_text import inert


def reword(proposal: Proposal, name: str, text: str) -> None:
    file = proposal.text_file(name)
    old, new = (each.splitlines(keepends=True) for each in (file.text, inert(text, file.text)))
    starts = [0, *accumulate(map(len, old))]
    changes = SequenceMatcher(None, old, new, autojunk=False).get_opcodes()
    for tag, first, last, new_first, new_last in reversed(changes):
        if tag != "equal":
            file = file.replaced((starts[first], starts[last]), "".join(new[new_first:new_last]))
    proposal.write(name, file.content)

"""States a filing's exhibits, each one after those that it is built on."""

from itertools import groupby

from filing_builder.compiler.kinds import method_of, methods
from filing_builder.drafting.draft import Draft
from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.prose import Prose
from filing_builder.problems import InputError, Problems, refuse, suggest
from filing_builder.spec.document import Section
from filing_builder.spec.fields import described, validated
from filing_builder.spec.model import Specification
from filing_builder.system.progress import Progress


def state_exhibits(
    spec: Specification, problems: Problems, progress: Progress
) -> tuple[Draft, list[Exhibit]]:
    """Returns the exhibits that could be stated, in packet order."""
    stated: dict[str, Exhibit] = {}

    def state_once(name: str) -> None:
        if name not in stated:
            stated[name] = _state(draft, name)

    draft = Draft(spec, problems, state_once, progress)
    for name in spec.exhibits:
        with problems.collecting():
            state_once(name)
    exhibits = [stated[name] for name in spec.exhibits if name in stated]
    _check_labels(exhibits, problems)
    return draft, exhibits


def _state(draft: Draft, name: str) -> Exhibit:
    if name in draft.references.failed:
        raise InputError  # Its problems have already been reported.
    draft.references.failed.add(name)  # It counts as failed until it has been stated in full.
    section, kind_name = draft.spec.exhibits[name], draft.kind_of(name)  # type: ignore[index]
    if not isinstance(section, Section):
        found = f"The exhibit {name} is {described(section)}."
        raise refuse(section.place, found, "Give its keys on indented lines below it.")
    if (method := method_of(kind_name)) is None:
        remedy = f"Give it a `kind:`. {suggest(kind_name, methods())}"
        raise refuse(section.place, f"{kind_name[:60]} is not a kind of exhibit.", remedy)
    kind, state = method
    exhibit = Exhibit(draft, str(name), kind, validated(kind.spec, section, draft.problems))
    exhibit.notes = [Prose(note, note.place) for note in exhibit.spec.notes]
    draft.handoffs[name] = state(exhibit, exhibit.spec)
    for block in exhibit.blocks:
        draft.catalog.add(block)
    draft.references.failed.remove(name)
    return exhibit


def _check_labels(exhibits: list[Exhibit], problems: Problems) -> None:
    firsts: dict[str, Exhibit] = {}
    for label, (first, *_) in groupby(exhibits, lambda exhibit: exhibit.label):
        if label and firsts.setdefault(label, first) is not first:
            found = f"{firsts[label].name} has the label {label} too, and is not next to this."
            problems.add(first.place, found, "Give it another, or move them together.")

"""What the page may ask to be written. Nothing else can be: each step has one job, and none takes
a key, a formula or a template from what was typed."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field

from filing_builder.preview.editing.narrative_file import reword
from filing_builder.preview.editing.proposal import Proposal
from filing_builder.preview.editing.typed_text import for_a_cell, inert, plain
from filing_builder.preview.editing.yaml_file import Keys, YamlFile, values_in
from filing_builder.preview.good_build import Version
from filing_builder.preview.work.bringing import Upload, bring
from filing_builder.preview.work.keeping import keep
from filing_builder.preview.work.selecting import choices_at
from filing_builder.preview.work.tables import NamedTable, narratives_in, text_table
from filing_builder.preview.work.to_do import ENTRIES
from filing_builder.preview.work.wording import MAY_BE_EMPTIED
from filing_builder.problems import InputError, Place, refuse
from filing_builder.spec.folder import SPECIFICATION


def out_of_date() -> InputError:
    found = "The filing has changed since the page showed this, so nothing was saved."
    return refuse(Place(SPECIFICATION), found, "Look at it again.")


@dataclass(frozen=True)
class Desk:
    """What a step works with. `shown` is given only if it is the build that the page showed."""

    proposal: Proposal
    shown: Version | None
    uploads: dict[str, Upload]

    @property
    def yaml(self) -> YamlFile:
        return YamlFile(self.proposal)

    @property
    def build(self) -> Version:
        if self.shown is None:
            raise out_of_date()
        return self.shown

    def typed(self, keys: Keys) -> str:
        if (value := values_in(self.yaml.document).get(keys)) is None:
            raise out_of_date()
        return str(value)

    def narrative(self, name: str) -> str:
        if name not in narratives_in(self.yaml.document).values():
            raise refuse(Place(name), "This is not one of the filing's narratives.", "Look again.")
        return self.proposal.text_file(name).text


class Step(BaseModel):
    model_config = ConfigDict(extra="forbid", defer_build=True)


class Value(Step):
    """Changes a value that is typed in filing.yaml."""

    do: Literal["value"]
    keys: Keys
    text: str

    def make(self, desk: Desk) -> None:
        was = desk.typed(self.keys)
        if self.keys in MAY_BE_EMPTIED and not self.text.strip():
            desk.yaml.remove(self.keys)
        else:
            desk.yaml.put(self.keys, (inert if "\n" in was else plain)(self.text.strip(), was))


class ClassDetail(Step):
    """It is said under `classes`, where it outlasts this year's file of loss costs."""

    do: Literal["class"]
    exhibit: str
    code: str = Field(pattern=r"^\w+$")
    detail: Literal["basis", "replaced_by"]
    text: str

    def make(self, desk: Desk) -> None:
        if ("exhibits", self.exhibit, "proposed") not in (yaml := desk.yaml).nodes:
            raise out_of_date()
        yaml.put(("exhibits", self.exhibit, "classes", self.code, self.detail), plain(self.text))


class Reason(Step):
    """Says why a change is selected, for one company or for all."""

    do: Literal["reason"]
    exhibit: str
    company: str = ""
    text: str

    def make(self, desk: Desk) -> None:
        yaml, at = desk.yaml, ("exhibits", self.exhibit)
        own = [self.company] if (*at, "companies", self.company) in yaml.nodes else []
        if (*at, "selected") not in yaml.nodes:
            raise out_of_date()
        yaml.put((*at, "reason", *own), plain(self.text))


class TableCell(Step):
    do: Literal["cell"]
    file: str
    line: int
    column: int
    text: str

    def make(self, desk: Desk) -> None:
        table = text_table(desk.proposal, desk.yaml.document, self.file)
        table.put(self.line, self.column, self.text.strip() and for_a_cell(self.text))


class Tick(Step):
    do: Literal["tick"]
    line: int

    def make(self, desk: Desk) -> None:
        desk.yaml.unmark(self.line)


class Accept(Step):
    """An earlier acceptance of the warning, which was for another value, is brought up to date."""

    do: Literal["accept"]
    warning: str
    value: str = ""
    reason: str

    def make(self, desk: Desk) -> None:
        yaml, entry = desk.yaml, {"warning": plain(self.warning)}
        if not self.reason.strip():
            raise refuse(Place("Accept"), "There is no reason.", "Say why the input is right.")
        for keys, name in values_in(yaml.document).items():
            if keys[::2] == ("accepted_warnings", "warning") and name.lower() == self.warning:
                yaml.remove(keys[:2])
                break
        entry |= {"value": plain(self.value)} if self.value else {}
        yaml.append(("accepted_warnings",), entry | {"reason": plain(self.reason)})


class Fill(Step):
    """Puts words in place of a placeholder, at `keys` of filing.yaml or on a narrative's line."""

    do: Literal["fill"]
    placeholder: str
    text: str
    keys: Keys = ()
    file: str = ""
    line: int = 1

    def make(self, desk: Desk) -> None:
        was = desk.narrative(self.file) if self.file else desk.typed(self.keys)
        start = sum(len(line) + 1 for line in was.split("\n")[: self.line - 1])
        before, found, after = was[start:].partition(self.placeholder or "\0")
        if not found:
            raise out_of_date()
        text = inert(was[:start] + before + plain(self.text) + after, was)
        if self.file:
            reword(desk.proposal, self.file, text)
        else:
            desk.yaml.put(self.keys, text)


class Reword(Step):
    do: Literal["reword"]
    file: str
    text: str

    def make(self, desk: Desk) -> None:
        desk.narrative(self.file)
        reword(desk.proposal, self.file, self.text)


class Remove(Step):
    """Withdraws a selection, an erratum, an acceptance or what is said of a class."""

    do: Literal["remove"]
    keys: tuple[str, int] | tuple[Literal["exhibits"], str, Literal["classes"], str]

    def make(self, desk: Desk) -> None:
        is_entry = self.keys[0] in ENTRIES or self.keys[2:]
        if not is_entry or self.keys not in (yaml := desk.yaml).nodes:
            raise out_of_date()
        yaml.remove(self.keys)


class Keep(Step):
    do: Literal["keep"]
    reason: str = ""

    def make(self, desk: Desk) -> None:
        keep(desk.proposal, desk.build.filing, desk.build.trial, self.reason)


class Choose(Step):
    """Makes one of the choices that a figure offers."""

    do: Literal["choose"]
    figure: str
    choice: str
    reason: str = ""

    def make(self, desk: Desk) -> None:
        cell = desk.build.cell(self.figure)
        for choice in choices_at(desk.build.filing, cell) if cell else ():
            if choice.words == self.choice:
                return choice.make(desk.yaml, self.reason)
        raise out_of_date()


class Bring(Step):
    do: Literal["bring"]
    keys: Keys
    upload: str = ""
    choices: dict[str, str] = {}

    def make(self, desk: Desk) -> NamedTable:
        if self.upload and self.upload not in desk.uploads:
            raise refuse(Place("The file"), "Another was dropped after it.", "Drop it again.")
        return bring(desk.proposal, self.keys, desk.uploads.get(self.upload), self.choices)


AnyStep = (
    Value
    | ClassDetail
    | Reason
    | TableCell
    | Tick
    | Accept
    | Fill
    | Reword
    | Remove
    | Keep
    | Choose
    | Bring
)


class Edit(Step):
    """One press of a button. `seen` has the digests of the files that the page showed, and
    `version` the number of its build. An edit that stops the filing from building is made only
    `anyway`."""

    what: str
    steps: list[Annotated[AnyStep, Field(discriminator="do")]]
    seen: dict[str, str]
    version: int = 0
    anyway: bool = False

"""A filing while its exhibits are being stated, with what they share: dates, years and groups."""

from functools import cached_property
from itertools import groupby

from filing_builder.exhibits.exhibit import Exhibit
from filing_builder.exhibits.inputs import Input
from filing_builder.exhibits.kinds import kinds
from filing_builder.exhibits.prose import Prose
from filing_builder.exhibits.references import References
from filing_builder.exhibits.rows import year_axis
from filing_builder.figures import functions, units
from filing_builder.figures.axis import Axis
from filing_builder.figures.block import Block
from filing_builder.figures.catalog import Catalog
from filing_builder.figures.expressions import Apply
from filing_builder.figures.formats import DATE
from filing_builder.problems import InputError, Place, Problems, refuse, suggest
from filing_builder.spec.document import Section, Typed
from filing_builder.spec.fields import described, validated
from filing_builder.spec.model import Specification


class Draft:
    def __init__(self, spec: Specification, problems: Problems) -> None:
        self.spec, self.problems = spec, problems
        self.catalog = Catalog()
        self.references = References(self.catalog, problems)
        self._stated: dict[str, Exhibit] = {}
        self.effective = self._date("effective", "Effective Date", spec.effective)
        if spec.trend_to:
            self.trend_to = self._date("trend_to", "Trend Date", spec.trend_to)
        else:
            a_year_on = Apply(functions.EDATE, self.effective, 12)
            block = Block(
                "filing.trend_to", "Trend Date", a_year_on, DATE, spec.place, rounded=False
            )
            self.trend_to = self.catalog.add(block)

    def _date(self, name: str, label: str, typed: Typed) -> Block:
        given = Input(
            self.references, f"filing.{name}", label, units.DATE, (), typed.place, "", True
        )
        return self.catalog.add(given.from_typed(typed))

    @cached_property
    def policy_years(self) -> Axis:
        years = self.spec.policy_years
        if not years:
            remedy = "Add a line such as `policy_years: [2021, 2022, 2023]` at the top level."
            raise refuse(self.spec.place, "policy_years is missing.", remedy)
        for position, year in enumerate(years):
            if year in years[:position]:
                self.problems.add(year.place, f"{year} is listed twice.", "Correct the years.")
        return year_axis(years, [year.place for year in years], self.problems)

    def groups(self, short: bool = False) -> Axis:
        if not self.spec.industry_groups:
            remedy = "List them at the top level, each as `key: {name: Its Name}`."
            raise refuse(self.spec.place, "industry_groups is missing.", remedy)
        return self.spec.groups(short)

    def state_exhibits(self) -> list[Exhibit]:
        """The exhibits that could be stated, in packet order."""
        for name in self.spec.exhibits:
            with self.problems.collecting():
                self._exhibit(name)
        exhibits = [self._stated[name] for name in self.spec.exhibits if name in self._stated]
        firsts: dict[str, Exhibit] = {}
        for label, (first, *_) in groupby(exhibits, lambda exhibit: exhibit.label):
            if label and firsts.setdefault(label, first) is not first:
                found = f"{firsts[label].name} has the label {label} too, and is not next to this."
                self.problems.add(first.place, found, "Give it another, or move them together.")
        return exhibits

    def of_kind(self, kind: str) -> list[str]:
        return [str(name) for name in self.spec.exhibits if self._kind_of(name) == kind]

    def named(self, kind: str, name: Typed | None, needed_at: Place) -> str:
        """The name of the exhibit of this kind that the user named, or else of the only one."""
        fitting = self.of_kind(kind)
        if name is None:
            if len(fitting) == 1:
                return fitting[0]
            found = f"This exhibit needs a {kind} exhibit, and there are {len(fitting)}."
            raise refuse(needed_at, found, f"Name one under `{kind}:`." if fitting else "Add one.")
        if name not in fitting:
            remedy = suggest(name, fitting) if fitting else f"Add an exhibit of kind {kind}."
            raise refuse(name.place, f"There is no {kind} exhibit named {name}.", remedy)
        return str(name)

    def other(self, kind: str, name: Typed | None, needed_at: Place) -> Exhibit:
        """An exhibit whose rows another is built on. It is stated first."""
        return self._exhibit(self.named(kind, name, needed_at))

    def _kind_of(self, name: str) -> str:
        section = self.spec.exhibits[name]  # type: ignore[index]
        return str(section.get("kind", name)) if isinstance(section, Section) else ""  # type: ignore[call-overload]

    def _exhibit(self, name: str) -> Exhibit:
        if name in self._stated:
            return self._stated[name]
        if name in self.references.failed:
            raise InputError
        self.references.failed.add(name)  # until it has been stated in full
        section, kind_name = self.spec.exhibits[name], self._kind_of(name)  # type: ignore[index]
        if not isinstance(section, Section):
            found = f"The exhibit {name} is {described(section)}."
            raise refuse(section.place, found, "Give its keys on indented lines below it.")
        if kind_name not in kinds():
            remedy = f"Give it a `kind:`. {suggest(kind_name, kinds())}"
            raise refuse(section.place, f"{kind_name[:60]} is not a kind of exhibit.", remedy)
        kind = kinds()[kind_name]
        exhibit = Exhibit(self, str(name), kind, validated(kind.spec, section, self.problems))
        exhibit.notes = [Prose(note, note.place) for note in exhibit.spec.notes]
        kind.state(exhibit, exhibit.spec)
        for block in exhibit.blocks:
            self.catalog.add(block)
        self.references.failed.remove(name)
        self._stated[name] = exhibit
        return exhibit

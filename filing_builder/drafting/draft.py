"""A filing while its exhibits are being stated, with what they share: dates, years and groups."""

from collections.abc import Callable
from functools import cached_property

from filing_builder.drafting.inputs import Input
from filing_builder.drafting.references import References
from filing_builder.drafting.rows import year_axis
from filing_builder.figures import functions, units
from filing_builder.figures.catalog import Catalog
from filing_builder.figures.formats import DATE
from filing_builder.figures.formula_tree import Apply, Block
from filing_builder.problems import Place, Problems, refuse, suggest
from filing_builder.spec.document import Section, Typed
from filing_builder.spec.model import Specification
from filing_builder.system.progress import Progress
from filing_builder.values.axis import Axis


class Draft:
    def __init__(
        self,
        spec: Specification,
        problems: Problems,
        state_exhibit: Callable[[str], None],
        progress: Progress,
    ) -> None:
        """`state_exhibit` states the named exhibit, unless that has been done already."""
        self.spec, self.problems, self.state_exhibit = spec, problems, state_exhibit
        self.progress = progress
        self.catalog = Catalog()
        self.references = References(self.catalog, problems)
        self.handoffs: dict[str, object] = {}  # what each stated exhibit hands to the others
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
        given = Input(self.references, f"filing.{name}", label, units.DATE, (), typed.place, "")
        return self.catalog.add(given.from_typed(typed))

    @cached_property
    def policy_years(self) -> Axis:
        """The years of the indication, which may be accident years."""
        if self.spec.policy_years and self.spec.accident_years:
            found = "Both policy_years and accident_years are given."
            raise refuse(self.spec.accident_years[0].place, found, "Keep one of them.")
        years = self.spec.policy_years or self.spec.accident_years
        if not years:
            remedy = (
                "Add a line such as `policy_years: [2022, 2023]`, or accident_years, at the top."
            )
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

    def of_kind(self, kind: str) -> list[str]:
        return [str(name) for name in self.spec.exhibits if self.kind_of(name) == kind]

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

    def kind_of(self, name: str) -> str:
        section = self.spec.exhibits[name]  # type: ignore[index]
        return str(section.get("kind", name)) if isinstance(section, Section) else ""  # type: ignore[call-overload]

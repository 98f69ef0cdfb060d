"""What a method works with to state its lines, checks, headline results and pages."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from filing_builder.drafting.draft import Draft
from filing_builder.drafting.handoff import Handoff, Link, SomeHandoff
from filing_builder.drafting.kind import Kind
from filing_builder.drafting.prose import Prose
from filing_builder.drafting.statements import Statements
from filing_builder.figures.figures import Figures
from filing_builder.figures.formula_tree import Block, Expression
from filing_builder.figures.shaping import Later
from filing_builder.problems import InputError, Place
from filing_builder.spec.document import Typed
from filing_builder.spec.model import ExhibitSpec
from filing_builder.values.axis import Axis

CONTINUED = "~"  # in a page's key, before the number of a further page of one long table


class ManualPage(NamedTuple):
    """Where a page stands in the rate manual.

    Each section of each company is numbered by itself, as R-1 and R-2, so that a page keeps its
    number when another section grows or a company is added.
    """

    section: str  # the letters before the page's number
    company: str = ""  # its key; nothing for a page of every company
    company_name: str = ""  # The filer's name is printed if there is none.


@dataclass(frozen=True)
class Page:
    """One template filled once. It may run to more than one sheet of paper."""

    key: str  # names the page from year to year
    template: str
    title: str
    landscape: bool
    context: dict[str, Any]
    indexed: bool = True  # in the index as well as the bookmarks
    pdf: bytes | None = None  # an outside PDF, in place of a template
    listed_as: str = ""  # its entry in the index, if that is not its title
    manual: ManualPage | None = None

    @property
    def full_title(self) -> str:
        """The title with its company, which tells it from its twins in an index."""
        company = self.manual.company_name if self.manual else ""
        return self.title if company in self.title else f"{self.title}: {company}"


class Exhibit(Statements):
    """`exhibit.line("4a").computed(...)` states a numbered line, and `exhibit.computed(...)` states
    one that has no number."""

    def __init__(self, draft: Draft, name: str, kind: Kind, spec: ExhibitSpec) -> None:
        super().__init__(draft, name, spec.place, [])
        self.kind, self.spec = kind, spec
        self.pages: list[Page] = []
        self.notes: list[Prose] = []
        self.footnotes: list[Prose] = []  # the filer's words in place of formulas
        self.texts: list[Prose] = []  # any other text with live figures, such as a form's entries
        self.attachment: tuple[str, bytes] | None = None  # a filled form's ending and content
        # By an input's key, what must change for it to be next year's, such as "ends with 2026".
        self.vintages: dict[str, str] = {}
        self.headlines: list[tuple[str, list[str]]] = []
        # These are CSV files besides the one of every figure, by the ending of their names.
        self.tables: dict[str, Callable[[Figures], bytes]] = {}
        self.requirements: list[tuple[list[Expression], Callable[..., None]]] = []
        # These run once every figure has its value, for pages that must measure their figures.
        self.once_computed: list[Callable[[Figures], None]] = []

    @property
    def label(self) -> str:
        return str(self.spec.label or "")

    @property
    def title(self) -> str:
        return str(self.spec.title or self.kind.title or self.name.replace("_", " ").title())

    def line(self, number: str) -> Statements:
        """The line or column that the page prints with this number."""
        return Statements(self.draft, self.name, self.place, self.blocks, number)

    def below(self, name: str, *axes: Axis) -> Expression:
        """A line of this exhibit that is printed, and therefore stated, further down."""

        def find() -> Expression:
            if self.name in self.draft.references.failed:
                raise InputError  # Its problems have already been reported.
            return self.block(name)

        return self.draft.references.later(Later(find, *axes))

    def link(
        self, handoff: type[SomeHandoff], named: Typed | None, needed_at: Place | None = None
    ) -> Link[SomeHandoff]:
        """The exhibit of that kind which the filer named, or else the only one that there is."""
        name = self.draft.named(handoff.kind, named, needed_at or self.place)
        return Link(self.draft, name, handoff, self.place)

    def built_on(self, handoff: type[SomeHandoff], named: Typed | None) -> SomeHandoff:
        """Another exhibit whose rows this one needs. It is stated first."""
        return self.link(handoff, named).stated()

    def block(self, name: str) -> Block:
        return next(block for block in self.blocks if block.name == f"{self.name}.{name}")

    def prose(self) -> list[Prose]:
        """The notes, and any narrative that a page is given."""
        given = (value for page in self.pages for value in page.context.values())
        narratives = (each for each in given if isinstance(each, Prose))
        return [*self.notes, *self.footnotes, *self.texts, *narratives]

    def require(self, figures: Expression, check: Callable[..., None], *more: Expression) -> None:
        """Has computed values checked. `check` raises an InputError if they cannot be right."""
        self.requirements.append(([figures, *more], check))

    def headline(self, label: str, *names: str) -> None:
        """A result for the cover, the terminal and the top of a diff: one or two figures."""
        self.headlines.append((label, [f"{self.name}.{name}" for name in names]))

    def page(
        self,
        template: str,
        title: str = "",
        *,
        key: str = "",
        landscape: bool = False,
        indexed: bool = True,
        listed_as: str = "",
        manual: ManualPage | None = None,
        **context: Any,
    ) -> None:
        """`template` is a file in the kind's folder of templates, without `.html`."""
        if self.spec.orientation:
            landscape = self.spec.orientation == "landscape"
        path = f"{self.kind.name}/{template}.html"
        key = f"{self.name}.{key or template}"
        title = title or self.title
        page = Page(key, path, title, landscape, context, indexed, None, listed_as, manual)
        self.pages.append(page)


class Method(NamedTuple):
    """A kind of exhibit, and the function that states its figures and pages from its keys."""

    kind: Kind
    state: Callable[[Exhibit, Any], Handoff | None]

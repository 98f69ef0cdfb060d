"""Lists what is left to do before a filing can be filed."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from filing_builder.compiler.filing import Filing
from filing_builder.drafting.last_year import file_named
from filing_builder.problems import InputError, InputWarning, Place, Problem
from filing_builder.problems.catalog.submission import LAST_YEARS_INPUT
from filing_builder.spec.document import Items, Node, Section, Typed
from filing_builder.spec.folder import SPECIFICATION
from filing_builder.spec.placeholders import PLACEHOLDER
from filing_builder.spec.review import MARK, Unreviewed


@dataclass(frozen=True)
class Item:
    """`name` is a review mark's key, a warning's name, or a placeholder's text.

    `span` is where a placeholder stands in its `file`, in characters. In filing.yaml, it is the
    span of the whole value.
    """

    kind: Literal["review", "warning", "placeholder", "page"]
    name: str
    place: Place
    found: str
    remedy: str
    figure: str = ""
    file: str = SPECIFICATION
    span: tuple[int, int] = (0, 0)

    def __str__(self) -> str:
        return f"{self.place}: {self.found} {self.remedy}"


class NotReadyError(InputError):
    def __init__(self, *left: Item) -> None:
        super().__init__(*(Problem(item.place, item.found, item.remedy) for item in left))
        self.args = self.left = left


def left_to_do(filing: Filing) -> list[Item]:
    """Warnings about the pages are among them only once the pages have been laid out."""
    items = [
        *map(_review, filing.unreviewed),
        *(_warning(filing, warning) for warning in filing.warnings),
        *placeholders_in(filing.document),
        *_placeholders_in_files(filing),
    ]
    typed_at = _figures_by_line(filing) if items else {}
    items = [replace(item, figure=item.figure or typed_at.get(item.place, "")) for item in items]
    return sorted(dict.fromkeys(items), key=lambda item: (item.place.file, item.place.line or 0))


def _review(mark: Unreviewed) -> Item:
    remedy = f"Bring it up to date, and delete `{MARK}`."
    return Item("review", mark.name, mark.place, f"{mark.name} is not yet reviewed.", remedy)


def _warning(filing: Filing, warning: InputWarning) -> Item:
    kind, _, about = warning.name.partition("/")
    match, file = filing.figures.catalog.find(about), SPECIFICATION
    if kind == LAST_YEARS_INPUT.name:
        name, _, key = about.partition(".")
        spec = next(exhibit.spec for exhibit in filing.exhibits if exhibit.name == name)
        file = file_named(getattr(spec, key)) or file
    found, remedy = f"{warning.found} {warning.assumed}", f"{warning.remedy} [{warning.name}]"
    figure = match.cell().name if match and not match.free else ""
    return Item("warning", warning.name, warning.place, found, remedy, figure, file)


def _placeholder(text: str, place: Place, file: str, span: tuple[int, int]) -> Item:
    found = f"“{' '.join(text.split())}” is a placeholder."
    return Item("placeholder", text, place, found, "Write what belongs there.", "", file, span)


def placeholders_in(node: Node, figure: str = "") -> Iterator[Item]:
    """Those in filing.yaml, which need not compile. A selection's reason has its figure."""
    if isinstance(node, Section):
        figure = str(node.get("figure", ""))  # type: ignore[call-overload]
    if not isinstance(node, Typed):
        for part in node if isinstance(node, Items) else node.values():
            yield from placeholders_in(part, figure)
    elif not node.startswith("="):
        for text in PLACEHOLDER.findall(node):
            yield replace(_placeholder(text, node.place, SPECIFICATION, node.span), figure=figure)


def _placeholders_in_files(filing: Filing) -> Iterator[Item]:
    for prose in (each for exhibit in filing.exhibits for each in exhibit.prose() if each.file):
        for found in PLACEHOLDER.finditer(prose.as_typed):
            if found[0] in prose.markdown:
                yield _placeholder(
                    found[0], prose.place_of(found.start()), prose.file, found.span()
                )


def _figures_by_line(filing: Filing) -> dict[Place, str]:
    """The figure that each line of filing.yaml gives, where it gives only one."""
    file = filing.folder.shown(SPECIFICATION)
    given: dict[Place, set[str]] = {}
    for block in filing.figures.catalog.blocks:
        for at, override in block.overrides.items():
            given.setdefault(override.place, set()).add(block.name_at(at))
        is_input = (block.unit or block.is_own) and not block.name.endswith(".computed")
        for cell in block.cells() if is_input else ():
            if (place := block.place_at(cell.at)).file != file:
                break
            given.setdefault(place, set()).add(cell.name)
    return {place: names.pop() for place, names in given.items() if len(names) == 1}

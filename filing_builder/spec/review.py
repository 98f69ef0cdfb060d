"""The comment with which `roll` marks an input that was carried over. The user deletes it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from filing_builder.problems import Place
from filing_builder.spec.document import Items, Node, Section, specification_text
from filing_builder.spec.folder import SPECIFICATION, Folder

MARK = "# REVIEW"


@dataclass(frozen=True)
class Unreviewed:
    place: Place
    name: str

    def __str__(self) -> str:
        return f"{self.place}: {self.name} is not yet reviewed."


def unreviewed(folder: Folder, document: Node) -> tuple[Unreviewed, ...]:
    lines = specification_text(folder).split("\n")
    marked = [n for n, line in enumerate(lines, 1) if re.search(rf"(^|\s){MARK}\b", line)]
    names = dict(reversed(list(_names(document, "")))) if marked else {}
    file = folder.shown(SPECIFICATION)
    return tuple(
        Unreviewed(Place(file, n), names.get(n) or names.get(n + 1, "This line")) for n in marked
    )


def _names(node: Node, path: str) -> Iterator[tuple[int | None, str]]:
    """Each key's line and its path. A selection is called by its figure."""
    if isinstance(node, Section):
        figure = next((value for key, value in node.items() if key == "figure"), None)
        for key, value in node.items():
            name = f"the selection of {figure}" if figure else f"{path}.{key}".lstrip(".")
            yield key.place.line, name.removeprefix("exhibits.")
            yield from _names(value, name)
    elif isinstance(node, Items):
        for item in node:
            yield from _names(item, path)

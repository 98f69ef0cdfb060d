"""The files that a specification names: its tables and its narratives."""

from collections.abc import Iterator
from pathlib import PurePath
from typing import NamedTuple

from filing_builder.preview.editing.csv_file import TEXT_TABLES, CsvFile
from filing_builder.preview.editing.proposal import Proposal
from filing_builder.preview.editing.yaml_file import Keys, values_in, walk
from filing_builder.problems import Place, refuse
from filing_builder.rolling.rollover import WORKBOOKS
from filing_builder.spec.document import Node, Section, Typed, folder_of
from filing_builder.spec.folder import Folder

TABLE_FILES = (*TEXT_TABLES, *WORKBOOKS, ".pdf")


class NamedTable(NamedTuple):
    """`given` has the values of its source, such as `sheet` or `columns` and a column's name."""

    keys: Keys
    file: str
    given: dict[Keys, Typed]

    def says(self, key: str) -> str:
        return str(self.given.get((key,), ""))

    @property
    def identity(self) -> tuple[str, ...]:
        return self.file, *map(self.says, ("sheet", "range", "pages"))


def suffix_of(name: str) -> str:
    return PurePath(name).suffix.lower()


def _names_a_table(text: Typed) -> bool:
    """A sentence may end in a file's name too."""
    return suffix_of(text) in TABLE_FILES and (" " not in text or folder_of(text).has(text))


def tables_in(document: Node) -> Iterator[NamedTable]:
    """They are known by their names alone, so that a filing need not build to list them."""
    for keys, node in walk(document):
        if keys[:1] == ("exhibits",) and keys[2:] and keys[-1] not in ("file", "source", "title"):
            given = values_in(node) if isinstance(node, Section) else {}
            file = given.get(("file",), node)
            if isinstance(file, Typed) and _names_a_table(file):
                yield NamedTable(keys, str(file), given)


def narratives_in(document: Node) -> dict[Keys, str]:
    return {
        keys: str(value)
        for keys, value in values_in(document).items()
        if keys[-1:] == ("file",)
        and suffix_of(value) in (".md", ".markdown", ".txt")
        and len(keys) == 3
    }


def name_at(folder: Folder, document: Node, place: Place) -> str:
    """The table that a place is in, as the specification names it, or nothing."""
    return next((t.file for t in tables_in(document) if folder.shown(t.file) == place.file), "")


def text_table(proposal: Proposal, document: Node, name: str) -> CsvFile:
    for table in tables_in(document):
        if table.file == name and suffix_of(name) in TEXT_TABLES:
            return CsvFile(proposal, name, table.says("encoding") or None)
    found = "This is not one of the filing's CSV files, and a workbook is never rewritten."
    raise refuse(Place(name), found, "Change it in the program that made it.")

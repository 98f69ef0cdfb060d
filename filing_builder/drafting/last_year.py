"""Warns of an input that should be new each year, and is still last year's.

`roll` leaves fingerprints of each such input: one of its file, and one of what was read from it,
since a file's bytes change when it is saved again or when another of its sheets is edited.
"""

import hashlib
from collections.abc import Iterator, Sequence

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.figures.figures import Figures
from filing_builder.figures.formula_tree import Block
from filing_builder.problems import Place, Problems
from filing_builder.problems.catalog.submission import LAST_YEARS_INPUT
from filing_builder.spec.document import Items, Node, Typed
from filing_builder.spec.folder import Folder
from filing_builder.spec.stored_json import read_stored

LAST_YEAR = "last-year.json"


def fingerprints(exhibits: Sequence[Exhibit], figures: Figures, folder: Folder) -> dict[str, str]:
    return {name: " ".join(prints) for name, _, _, prints in _renewed(exhibits, figures, folder)}


def warn_of_last_years_inputs(
    exhibits: Sequence[Exhibit], figures: Figures, folder: Folder, problems: Problems
) -> None:
    if not folder.has(LAST_YEAR):
        return
    before = read_stored(folder, LAST_YEAR, Place(folder.shown(LAST_YEAR)))
    for name, source, vintage, prints in _renewed(exhibits, figures, folder):
        if set(prints) & set(before.get(name, "").split()):
            file, is_so = file_named(source), f"{vintage}," if vintage else "is the same"
            problems.warn(
                LAST_YEARS_INPUT,
                name,
                source.place,
                f"{name}{f', in {file},' if file else ''} {is_so} as in last year's filing.",
                "It is used as this year's.",
                "Put in this year's.",
            )


def file_named(source: Node) -> str:
    """The file that a table is in, or nothing if its rows are typed in place."""
    if isinstance(source, Items):
        return ""
    return str(source if isinstance(source, Typed) else source.get("file", ""))  # type: ignore[call-overload]


def _renewed(
    exhibits: Sequence[Exhibit], figures: Figures, folder: Folder
) -> Iterator[tuple[str, Node, str, list[str]]]:
    for exhibit in exhibits:
        for key in exhibit.kind.next_year.renewed:
            if (source := getattr(exhibit.spec, key)) is None:
                continue
            name, file = f"{exhibit.name}.{key}", file_named(source)
            vintage = exhibit.vintages.get(key, "")
            # Another sheet or range of the same workbook is another input.
            where = "" if isinstance(source, Typed) else str(source)
            read = vintage or "".join(
                str(sorted(p for p in zip(b.names(), figures.texts(b), strict=True) if p[1]))
                for b in _blocks_of(exhibit, name, folder.shown(file))
            )
            contents = filter(None, (where + folder.digests().get(file, ""), read))
            prints = [hashlib.sha256(each.encode()).hexdigest()[:16] for each in contents]
            yield name, source, vintage, prints


def _blocks_of(exhibit: Exhibit, name: str, file: str) -> list[Block]:
    """The input of that name, or else all that the exhibit read from the file."""
    return [b for b in exhibit.blocks if b.name == name] or [
        b
        for b in exhibit.blocks
        if b.unit and all(b.shape) and b.place_at((0,) * len(b.shape)).file == file
    ]

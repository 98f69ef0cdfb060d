"""Brings in a table's new file, and says beforehand how it would be read."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from itertools import count, takewhile
from pathlib import PurePosixPath
from statistics import median_high
from typing import Any, NamedTuple

from filing_builder.preview.editing.csv_file import cells_in
from filing_builder.preview.editing.proposal import Proposal
from filing_builder.preview.editing.typed_text import plain
from filing_builder.preview.editing.yaml_file import Keys, YamlFile
from filing_builder.preview.places import message
from filing_builder.preview.work.tables import TABLE_FILES, NamedTable, suffix_of, tables_in
from filing_builder.problems import InputError, Place, Problems, listed, refuse
from filing_builder.results.figures import FigureMap, headlines
from filing_builder.spec.document import Typed
from filing_builder.spec.folder import FILED
from filing_builder.spec.review import unreviewed
from filing_builder.spec.tables.decoding import decode
from filing_builder.spec.tables.finding import PDF, Source, find_grid
from filing_builder.spec.tables.grid import TITLE_ROWS, Grid
from filing_builder.spec.tables.head_rows import MOST_ROWS
from filing_builder.spec.tables.heads import Wanted
from filing_builder.spec.tables.request import Request
from filing_builder.spec.tables.text_files import text_grid
from filing_builder.spec.tables.workbooks import XLS, XLSX, opened
from filing_builder.values.numbers import is_number

Data = dict[str, Any]
REPLACED = ".replaced"  # the folder, within the filing's, of the files that were replaced
ROWS_SHOWN, COLUMNS_SHOWN = 8, 30
_CHOICE = re.compile(r"sheet|range|pages|leave_out|columns\.\w+")
_OWN = ("control_totals.", "columns.amount")  # Other tables from the same file have other ones.


class Upload(NamedTuple):
    name: str
    content: bytes


def bring(
    proposal: Proposal, keys: Keys, upload: Upload | None, choices: dict[str, str]
) -> NamedTable:
    """Every key that names the same table gets the file and the `choices`, which are keys of its
    source, such as `sheet` or `columns.year`. An empty one is removed. Gives the table as it
    would then be."""
    yaml = YamlFile(proposal)
    tables = {each.keys: each for each in tables_in(yaml.document)}
    if (table := tables.get(keys)) is None:
        raise refuse(Place("The table"), "It is no longer in filing.yaml.", "Look again.")
    given = {"file": table.file}
    if upload:
        given = {"file": _stored(proposal, table.file, upload)} | _outdated(table, upload)
    for key, text in choices.items():
        is_total = key.startswith("control_totals.") and tuple(key.split(".", 1)) in table.given
        if not (is_total or _CHOICE.fullmatch(key)):
            raise refuse(Place(key), "This cannot be chosen here.", "Look again.")
        given[key] = text.strip() and plain(text)
    for each in tables.values():
        if each.identity == table.identity:
            shared = {
                key: text
                for key, text in given.items()
                if "." not in key or (each.keys[-1] == keys[-1] and not key.startswith(_OWN))
            }
            _say(yaml, each.keys, given if each is table else shared)
            marked = {mark.place.line for mark in unreviewed(proposal, yaml.document)}
            if upload and (line := yaml.line_of(each.keys) or 0) in marked:
                yaml.unmark(line)
    return next(each for each in tables_in(yaml.document) if each.keys == keys)


def _stored(proposal: Proposal, old: str, upload: Upload) -> str:
    """It keeps its own name, beside the old file. An old file of that very name is set aside."""
    name = re.sub(r'[<>:"|?*{}#]', "", re.split(r"[\\/]", upload.name)[-1]).lstrip(".~$= ")
    if suffix_of(name) not in TABLE_FILES or not name.isprintable():
        found = "This is not a kind of file that holds a table."
        raise refuse(Place(upload.name), found, f"Choose one of {listed(TABLE_FILES, 20)}.")
    was = PurePosixPath(old.replace("\\", "/"))
    is_near = proposal.is_own(old) and not re.search(r"^/|:|\.\.", str(was))
    path = was.with_name(name) if is_near else PurePosixPath(name)
    if is_near and name.lower() == was.name.lower():
        if proposal.has(old) and (content := proposal.content(old)) != upload.content:
            kept = PurePosixPath(REPLACED, f"{was.stem} until {date.today()}{was.suffix}")
            proposal.write(next(n for n in _numbered(kept) if not proposal.has(n)), content)
        proposal.write(old, upload.content)
        return old
    for free in _numbered(path):
        if free.lower() != FILED and not proposal.has(free):
            proposal.write(free, upload.content)
            break
        if free.lower() != FILED and proposal.content(free) == upload.content:
            break
    return free


def _numbered(path: PurePosixPath) -> Iterator[str]:
    yield str(path)
    yield from (str(path.with_stem(f"{path.stem}-{number}")) for number in count(2))


def _outdated(table: NamedTable, upload: Upload) -> dict[str, str]:
    """What was said of the old file, and cannot be so of the new one."""
    gone = ["sheet", "range", "pages"] * (suffix_of(upload.name) != suffix_of(table.file))
    with suppress(UnicodeError):
        if not upload.content.startswith((XLSX, XLS)):
            upload.content.decode()
        gone.append("encoding")
    return dict.fromkeys(gone, "")


def _say(yaml: YamlFile, keys: Keys, given: dict[str, str]) -> None:
    if isinstance(yaml.nodes[keys], Typed):
        is_alone = [key for key, text in given.items() if text] == ["file"]
        yaml.put(keys, given["file"] if is_alone else {"file": given["file"]})
        if is_alone:
            return
    for key, text in given.items():
        way = (*keys, *key.split(".", 1))
        if text:
            yaml.put(way, re.split(", ?", text) if key == "leave_out" else text)
        elif way in yaml.nodes:
            yaml.remove(way)


def reading(proposal: Proposal, table: NamedTable) -> Data:
    """How the table is read, and what that does to the filing."""
    folder, file = proposal.path, proposal.shown(table.file)
    filing, problems = proposal.compiled()
    accounts = [each for each in problems.accounts if each.place.file == file]
    sheets, grid = _top_of(proposal, table, problems)
    rows = [row[:COLUMNS_SHOWN] for row in grid.rows[:TITLE_ROWS]] if grid else []
    columns = _columns(proposal, table)
    named = Wanted(columns, ()).likeliest_row(grid) if grid else 0
    results = headlines(FigureMap(filing), filing.exhibits) if filing else ()
    return {
        "file": table.file,
        "given": _given(table),
        "sheets": sheets,
        "rows": list(zip(grid.lines, rows[:ROWS_SHOWN], strict=False)) if grid else [],
        "heads": heads_in(rows, named),
        "columns": columns,
        "account": [*dict.fromkeys(line for each in accounts for line in each.lines)],
        "errors": [message(folder, e.place, e.found, e.remedy) for e in list(problems)[:10]],
        "warnings": [
            message(folder, w.place, w.found, w.assumed)
            for w in problems.unaccepted
            if w.place.file == file
        ],
        "results": [
            {"words": h.label, "name": h.figures[-1].name, "text": h.figures[-1].printed}
            for h in results
        ],
    }


def heads_in(rows: list[list[str]], named: int = 0) -> list[str]:
    """The words above the data. That starts with the first number below the first full row, and
    below the row `named`, which has most of the heads that are wanted.

    >>> heads_in([["NAIC", "86"], ["Kind", "Net", "Net"], ["", "Pay", "Loss"], ["Farm", "1", "2"]])
    ['NAIC', 'Kind', 'Net', 'Pay', 'Loss']
    >>> heads_in([["Report"], ["Kind", "12", "24"], ["Farm", "1", "2"], ["Shop", "3", "n/a"]])
    ['Kind']
    """
    filled = [[cell.strip() for cell in row if cell.strip()] for row in rows]
    usual = median_high([len(row) for row in filled if row] or [0])
    main = max(named, next((n for n, row in enumerate(filled) if len(row) >= usual), 0))
    below = takewhile(lambda row: not any(map(is_number, row)), filled[main + 1 : main + MOST_ROWS])
    heads = [*(row for row in filled[: main + 1] if row[1:] or usual == 1), *below]
    return [*dict.fromkeys(cell for row in heads for cell in row if not is_number(cell))]


def _given(table: NamedTable) -> dict[str, str]:
    """The source's keys as they are chosen. Rows that are left out by their cells are not."""
    given = {".".join(map(str, keys)): str(text) for keys, text in table.given.items()}
    left_out = {keys[1:]: text for keys, text in table.given.items() if keys[0] == "leave_out"}
    if not any(keys and isinstance(keys[0], str) for keys in left_out):
        given["leave_out"] = ", ".join(left_out.values())
    return given


def _top_of(
    proposal: Proposal, table: NamedTable, problems: Problems
) -> tuple[list[str], Grid | None]:
    """A workbook's sheets, and the cells that the reader looked at. It reports any fault."""
    file = proposal.shown(table.file)
    with suppress(InputError):
        content = proposal.content(table.file)
        if content.startswith(PDF):
            sheet, pages = (table.says(key) or None for key in ("sheet", "pages"))
            source = Source(proposal, table.file, Place(file), sheet, pages=pages)
            return [], find_grid(source, Request(_columns(proposal, table)[:1]).wanted)
        if not content.startswith((XLSX, XLS)):
            text = decode(content, Place(file), table.says("encoding") or None)
            top = "\n".join(text[:200_000].splitlines()[:TITLE_ROWS])
            return [], text_grid(top, file, cells_in)
        with opened(content, file) as book:
            places = [each.place for each in (*problems.accounts, *problems)]
            named = [each.cell.partition("!")[0] for each in places if each.file == file]
            sheets = [each for each in (table.says("sheet"), *named) if each in book.sheets]
            return book.sheets, book.grid([*sheets, *book.sheets][0])
    return [], None


def _columns(proposal: Proposal, table: NamedTable) -> list[str]:
    """Those that the exhibits ask of the table."""
    requests = (
        request
        for (name, *_), made in proposal.requests.items()
        if name == table.file
        for request in made
    )
    return [*dict.fromkeys(n for r in requests for n in (*r.keys, *r.required, *r.optional))]

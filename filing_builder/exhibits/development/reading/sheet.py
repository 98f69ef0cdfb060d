"""A triangle's file as rows of text under a row of heads, with an account of what was read."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import chain, pairwise, zip_longest
from typing import NamedTuple

from filing_builder.exhibits.development.reading.heads import likeness, read_year, role_of
from filing_builder.exhibits.development.triangle import Entry
from filing_builder.problems import Place, Problems, WarningKind, refuse, suggest
from filing_builder.spec.document import Items, Node, Section, Typed
from filing_builder.spec.fields import described
from filing_builder.spec.sources import table_file
from filing_builder.spec.tables.account import Account
from filing_builder.spec.tables.declared import Declared, Said, column_headed, plain
from filing_builder.spec.tables.grid import NO_STORED_VALUE, NOT_STORED, Grid, cell_in
from filing_builder.spec.tables.head_rows import MOST_ROWS
from filing_builder.spec.tables.head_wording import squeezed
from filing_builder.spec.tables.heads import TITLE_ROWS
from filing_builder.spec.tables.notation import number_reader
from filing_builder.spec.tables.reading import raw_grid
from filing_builder.spec.tables.request import Request
from filing_builder.spec.tables.vocabulary import is_empty, numbers_the_columns
from filing_builder.values.ages import read_age
from filing_builder.values.numbers import Number, UnreadableValue, parse_number

NAMES = ("year", "age", "valuation", "amount", "earlier", "later")  # for `columns`
TO_BE_FILLED = "?"  # what `roll` writes in the cells of the new diagonal


class Written(NamedTuple):
    text: str
    place: Place

    @property
    def is_empty(self) -> bool:
        return is_empty(self.text, in_a_triangle=True)


Row = list[Written]


@dataclass
class Sheet:
    exhibit: str
    account: Account
    heads: Row
    rows: list[Row]
    title: str = ""  # the text above the heads
    parse: Callable[[str], Number] = parse_number
    grid: Grid | None = None
    declared: Declared = field(default_factory=Declared)
    top_line: int = 0  # of the heads

    @property
    def name(self) -> str:
        return self.account.name

    @property
    def place(self) -> Place:
        place = self.heads[0].place
        return Place(place.file, place.line, self.grid.sheet if self.grid else "")

    def doubt(self, kind: WarningKind, about: str, place: Place, *sentences: str) -> None:
        """A warning about the values. It is named for the exhibit, since a file may have several
        triangles."""
        self.account.problems.warn(kind, f"{self.exhibit}/{about}", place, *sentences)

    def warn(self, kind: WarningKind, about: str, place: Place, *sentences: str) -> None:
        """A warning about the file's layout, which is given once for all that read the file."""
        self.account.problems.warn(kind, f"{self.name}/{about}", place, *sentences)

    def has_number(self, cell: Written) -> bool:
        try:
            return self.parse(cell.text).value != 0
        except UnreadableValue:
            return False

    def numbers(self, cells: Iterable[Written]) -> list[Number]:
        """Those that are not zero."""
        return [self.parse(cell.text) for cell in cells if self.has_number(cell)]

    def as_date(self, cell: Written) -> str:
        return self.grid.as_date(cell.text) if self.grid else cell.text

    def column(self, name: Said) -> int:
        """The filer may speak of a column by its head, or by the name given under `columns`."""
        renamed = {plain(head): given for given, head in self.declared.columns.items()}
        heads = [head.text for head in self.heads]
        return column_headed(Said(renamed.get(plain(name), name), name.place), heads)

    def entry(self, cell: Written) -> Entry:
        if cell.text == NOT_STORED:
            raise refuse(cell.place, *NO_STORED_VALUE)
        if cell.text.startswith("="):
            raise refuse(cell.place, "A triangle's cell cannot be a formula.", "Give its value.")
        try:
            number = self.parse(cell.text)
        except UnreadableValue as error:
            raise refuse(cell.place, error.found, error.remedy) from None
        if number.percent:
            found = f"`{cell.text}` is a percentage, but a triangle has amounts or link ratios."
            raise refuse(cell.place, found, "Give the amount, or a link ratio such as 1.250.")
        return Entry(number.value, number.places, cell.place)


def open_sheet(source: Node, exhibit: str, problems: Problems) -> Sheet:
    for key in source if isinstance(source, Section) else ():
        if key in ("column", "less"):
            remedy = f"Give the file under `triangle`, and put `{key}` beside `triangle`."
            raise refuse(key.place, f"{key} is a key of the exhibit, not of its triangle.", remedy)
    if isinstance(source, Items) or (isinstance(source, Section) and "file" not in source):
        return _typed_sheet(source, exhibit, problems)
    file = table_file(source, problems)
    file.folder.requests.setdefault(file.identity, []).append(Request((), optional=NAMES[:4]))
    for name in file.declared.columns:
        if name not in NAMES and not read_age(name):
            raise refuse(name.place, f"{name} is not a column of a triangle.", suggest(name, NAMES))
    names = {squeezed(head): str(name) for name, head in file.declared.columns.items()}

    def renamed(row: list[str]) -> list[str]:
        return [names.get(squeezed(text), text) for text in row] if names else row

    grid = raw_grid(file, problems, lambda row: likeness(renamed(row)))
    top, bottom, heads = _heads(grid, renamed)
    for name, head in file.declared.columns.items():
        heads[column_headed(head, heads)] = str(name)
    width = max(map(len, grid.rows[top:]))
    heads += [""] * (width - len(heads))

    def written(texts: list[str], line: int) -> Row:
        return [Written(cell_in(texts, n), grid.place(line, n, heads[n])) for n in range(width)]

    rows = [
        written(texts, line)
        for texts, line in zip(grid.rows[bottom + 1 :], grid.lines[bottom + 1 :], strict=True)
        if not (texts in grid.rows[top : bottom + 1] or numbers_the_columns(texts))
        if any(map(str.strip, texts))
    ]
    title, head_row = " ".join(chain(*grid.rows[:top])), written(heads, grid.lines[bottom])
    parse = number_reader(grid.delimiter, chain(*grid.rows[bottom + 1 :]))
    account = Account(problems, file.name)
    sheet = Sheet(
        exhibit, account, head_row, rows, title, parse, grid, file.declared, grid.lines[top]
    )
    if not rows:
        grid.refuse_errors(slice(TITLE_ROWS))
        raise refuse(sheet.place, f"{file.name} has no rows.", "Add its rows.")
    return sheet


def _heads(grid: Grid, renamed: Callable[[list[str]], list[str]]) -> tuple[int, int, list[str]]:
    """The first and last row of the heads, and their words. They are the likeliest of those above
    the first row that starts with a year and has numbers."""
    found, best = None, (1, False, 0, False)
    for bottom, row in enumerate(grid.rows[:TITLE_ROWS]):
        if not (filled := list(filter(None, map(str.strip, row)))):
            continue
        if filled[1:] and read_year(filled[0]) and (found or not all(map(read_year, filled))):
            break
        for top in range(bottom, max(bottom - MOST_ROWS, -1), -1):
            stacks = zip_longest(*grid.rows[top : bottom + 1], fillvalue="")
            heads = [" ".join(" ".join(stack).split()) for stack in stacks]
            ages = [age for head in heads if (age := read_age(head))]
            are_links = bool(ages[1:]) and all(a.end == b.number for a, b in pairwise(ages))
            score = likeness(renamed(heads)), are_links, top - bottom, bool(role_of(filled[0]))
            is_garbled = top < bottom and not are_links and any(age.end for age in ages)
            if score[0] > 1 and score > best and not is_garbled:
                found, best = (top, bottom, heads), score
    if not found:
        grid.refuse_errors(slice(TITLE_ROWS))
        raise refuse(
            Place(grid.file, 1, grid.sheet),
            "No row has the heads of a triangle.",
            "Head the columns `Year, 12, 24, 36` (or with valuation years, or `12-24` for link "
            "ratios). For a row for each cell, head them `Year, Age, Amount`, or name your own "
            "heads under `columns` beside `file`.",
        )
    top, bottom, heads = found
    for column, text in enumerate(grid.rows[top - 1][: len(heads)] if top else ()):
        if role_of(joined := f"{text.strip()} {heads[column]}".strip()) == "origin":
            heads[column] = joined  # "Accident" stands above "Year".
    return found


def _typed_sheet(source: Section | Items, exhibit: str, problems: Problems) -> Sheet:
    """Rows as `2023: {12: 100, 24: 150}`, or as a list of sections."""
    rows: list[dict[str, Typed]] = []
    for year, given in source.items() if isinstance(source, Section) else enumerate(source):
        row = {"Year": year} if isinstance(year, Typed) else {}
        if not isinstance(given, Section):
            remedy = "Name the `file`, or write each year as `2023: {12: 1000, 24: 1500}`."
            raise refuse(given.place, f"The row is {described(given)}.", remedy)
        for head, cell in given.items():
            if not isinstance(cell, Typed):
                raise refuse(head.place, f"{head} is {described(cell)}.", "Give one value.")
            row[head] = cell
        rows.append(row)
    heads = list(dict.fromkeys(chain(*rows)))
    if not heads:
        raise refuse(source.place, "The triangle has no rows.", "Add its rows.")
    cells = [
        [Written(str(row.get(h, "")), row[h].place if h in row else source.place) for h in heads]
        for row in rows
    ]
    head_row = [Written(str(head), source.place) for head in heads]
    return Sheet(exhibit, Account(problems, exhibit), head_row, cells)

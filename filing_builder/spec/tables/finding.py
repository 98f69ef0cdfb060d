"""From a file's name to the cells that hold a table: its sheet, its range and its delimiter."""

from collections.abc import Callable
from typing import NamedTuple

from filing_builder.problems import Place, listed, refuse, suggest
from filing_builder.spec.folder import Folder
from filing_builder.spec.tables.declared import Declared
from filing_builder.spec.tables.decoding import decode
from filing_builder.spec.tables.grid import Area, Grid, check_size
from filing_builder.spec.tables.heads import Wanted
from filing_builder.spec.tables.text_files import text_grid
from filing_builder.spec.tables.turning import laid_out
from filing_builder.spec.tables.workbooks import XLS, XLSX, Book, opened
from filing_builder.spec.tables.workbooks.book import sheet_and_cells
from filing_builder.values.years import parse_year

PDF = b"%PDF"


class Source(NamedTuple):
    """Where a table is."""

    folder: Folder
    name: str
    named_at: Place
    sheet: str | None = None
    range: str | None = None
    encoding: str | None = None
    pages: str | None = None
    declared: Declared = Declared()

    @property
    def identity(self) -> tuple[str, str | None, str | None]:
        return self.name, self.sheet, self.range


def find_grid(source: Source, wanted: Wanted) -> Grid:
    """The cells of the table. If a workbook's sheet is not named, it is the one that has the
    heads."""
    return grid_and_rivals(source, wanted)[0]


def grid_and_rivals(source: Source, wanted: Wanted) -> tuple[Grid, list[Grid]]:
    """The rivals have the heads too, but are hidden or have them under other names."""

    def likeness(row: list[str]) -> int:
        """Scores a row as the heads. A row that lacks some of them also scores for each word or
        year, since heads may span rows and years may run across the top."""
        if (found := wanted.likeness(row)) == len(set(wanted.required)):
            return 1000 * (found + 1)
        words = sum(cell.strip()[:1].isalpha() or bool(parse_year(cell)) for cell in row[:999])
        return 1000 * found + words

    def fit(grid: Grid) -> int:
        row = wanted.likeliest_row(grid)
        if row >= 0 and wanted.is_plainly(grid.rows[row]) and not wanted.lenient:
            return 2
        return wanted.found_in(grid) or laid_out(grid, wanted)[0].is_complete

    return chosen_grid(source, likeness, fit)


def chosen_grid(
    source: Source, likeness: Callable[[list[str]], int], fit: Callable[[Grid], int]
) -> tuple[Grid, list[Grid]]:
    """`likeness` scores a row as the heads. `fit` scores a sheet, with 0 for one that will not do.
    The other sheets that would do are returned too."""
    grids = _grids(source, likeness, fit)
    scores = [(fit(grid), not grid.hidden) for grid in grids] if grids[1:] else [(1, True)]
    best = [grid for grid, score in zip(grids, scores, strict=True) if score == max(scores)]
    if not max(scores)[0]:
        best = [max(grids, key=lambda grid: _nearness(grid, likeness))]
    if len(best) > 1:
        sheets, name = listed((grid.sheet for grid in best), 40), source.name
        raise refuse(
            source.named_at,
            f"The sheets {sheets} of {name} all have these heads.",
            f"Name one: {{file: {name}, sheet: {best[0].sheet}}}.",
        )
    [grid] = best
    if grid.oversize:
        check_size(grid.file, *grid.oversize, grid.sheet)
    return grid, [g for g, score in zip(grids, scores, strict=True) if score[0] and g is not grid]


def _nearness(grid: Grid, likeness: Callable[[list[str]], int]) -> tuple[int, bool, bool]:
    """Where no sheet will do, the message is about the one that comes nearest."""
    return max(map(likeness, grid.rows[:60]), default=0), not grid.hidden, bool(grid.oversize)


def _grids(
    source: Source, likeness: Callable[[list[str]], int], fit: Callable[[Grid], int]
) -> list[Grid]:
    folder, name, named_at, sheet, cells, encoding, pages, _ = source
    content, file = folder.read(name, named_at), folder.shown(name)
    if folder.is_supplied(name):
        sheet = cells = encoding = pages = None
    if content.startswith(PDF):
        from filing_builder.spec.tables.pdf import pdf_grid  # Few filings need it.

        if cells:
            raise refuse(named_at, "A PDF has no range of cells.", "Give its `pages`.")
        return [pdf_grid(content, file, pages, sheet, named_at, fit)]
    if pages:
        raise refuse(named_at, f"{name} is not a PDF.", "Remove `pages`.")
    if content.startswith((XLSX, XLS)):
        with opened(content, file) as book:
            sheets, area = _sheets_and_area(book, source, file)
            grids = [book.grid(each) for each in sheets]
    elif sheet:
        raise refuse(named_at, f"{name} is not a workbook.", "Remove `sheet`.")
    else:
        area = Area.parsed(cells or "")
        if cells and not area:
            raise refuse(named_at, f"`{cells}` is not a range.", "Write it as B4:F30.")
        grids = [text_grid(decode(content, Place(file), encoding), file, likeness)]
    return [grid.within(area) if area else grid for grid in grids]


def _sheets_and_area(book: Book, source: Source, file: str) -> tuple[list[str], Area | None]:
    """A range is B4:F30 or a name, and either may follow a sheet's name and `!`."""
    at = source.named_at
    in_range, cells = sheet_and_cells(source.range or "")
    if not book.sheets:
        raise refuse(Place(file), "The workbook has no sheet of cells.", "Put the table in one.")
    if in_range and source.sheet and in_range.strip().lower() != source.sheet.lower():
        found = f"The sheet is given as {source.sheet}, but the range is on {in_range}."
        raise refuse(at, found, "Remove `sheet`.")
    sheet = in_range or source.sheet
    sheets = [s for s in book.sheets if not sheet or s.strip().lower() == sheet.strip().lower()]
    if not sheets:
        raise refuse(at, f"{file} has no sheet {sheet}.", suggest(str(sheet), book.sheets))
    if not source.range or Area.parsed(cells):
        return sheets, Area.parsed(cells)

    ranges = [each for each in book.ranges() if not each.name.startswith("_")]
    named = {each for each in ranges if each.name.lower() == cells.lower().removesuffix("[#all]")}
    if not named:
        names = dict.fromkeys(each.name for each in ranges if each.area)
        remedy = suggest(cells, names) if names else "Write it as B4:F30 or Sheet1!B4:F30."
        raise refuse(at, f"`{cells}` is not a range, nor the name of one in {source.name}.", remedy)
    if not (usable := sorted((each.sheet, each.area) for each in named if each.area)):
        found = f"The name {cells} does not stand for one rectangle of cells."
        raise refuse(at, found, "Correct it in the workbook, or write the range as B4:F30.")
    if len(here := [each for each in usable if each[0] in sheets]) != 1:
        found = f"The range {cells} is on {listed(name for name, _ in usable)}."
        raise refuse(at, found, f"Give `sheet: {usable[0][0]}`.")
    return [here[0][0]], here[0][1]

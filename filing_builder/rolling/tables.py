"""Next year's copy of a table in a file."""

from collections.abc import Mapping, Sequence

from filing_builder.problems import Problems
from filing_builder.spec.tables.finding import Source
from filing_builder.spec.tables.grid import NOT_STORED, cell_in
from filing_builder.spec.tables.reading import reading_of
from filing_builder.spec.tables.request import Request
from filing_builder.spec.tables.turning import YearsAcross
from filing_builder.system.csv_output import table_bytes
from filing_builder.values.axis import key_of
from filing_builder.values.numbers import UnreadableValue
from filing_builder.values.years import parse_year, year_written_like


class NextTable:
    """Titles, heads, notes and other columns are kept. Totals and averages are dropped, since they
    would no longer be right."""

    def __init__(self, source: Source, key: str, columns: Sequence[str]) -> None:
        """The table is read as the exhibit read it that uses most of the `columns`."""
        self.request = max(
            source.folder.requests.get(source.identity) or [Request([key], optional=columns)],
            key=lambda request: len({key, *columns} & set(request.wanted.names)),
        )
        self.table, heads, self.positions, body, self.across = reading_of(
            source, Problems(), self.request
        )
        self.year, grid = self.request.wanted.year_key or self.request.keys[-1], heads.grid
        self.delimiter = grid.delimiter or ","
        self.top = grid.rows[: heads.bottom + 1]
        if grid.merged:  # A text file has no merged cells, so each column gets its whole head.
            self.top[heads.top :] = map(list, zip(*heads.stacks, strict=True))
        by_line = dict(zip(body.lines, body.rows, strict=True))
        self.rows = [list(by_line[line]) for line in self.table.rows]
        self.notes = [row for row, _ in sorted(body.notes, key=lambda note: note[1])]

    @property
    def has_only_years(self) -> bool:
        return all(map(parse_year, set(self.table.text(self.year))))

    def advance_years(self) -> None:
        """Drops the oldest year, and adds an empty one beside the newest."""
        if self.across:
            self._advance_columns(self.across)
            return
        years = [parse_year(text) or 0 for text in self.table.text(self.year)]
        oldest, newest = min(years), max(years)
        column, keys = self.positions[self.year], {self.positions[key] for key in self.request.keys}
        added = [
            [
                year_written_like(newest + 1, cell) if n == column else cell * (n in keys)
                for n, cell in enumerate(row)
            ]
            for row, year in zip(self.rows, years, strict=True)
            if year == newest
        ]
        kept = [row for row, year in zip(self.rows, years, strict=True) if year != oldest]
        self.rows = added + kept if years[0] == newest > oldest else kept + added

    def _advance_columns(self, across: YearsAcross) -> None:
        grid, years = across.grid, across.years
        oldest, newest = min(years, key=years.__getitem__), max(years, key=years.__getitem__)
        width = max(map(len, grid.rows[across.row :]))
        kept = [at for at in range(width) if at != oldest and at not in across.summaries]
        new = kept.index(newest) + (newest > oldest)

        def moved(row: list[str], cell: str) -> list[str]:
            cells = [cell_in(row, at) for at in kept]
            return [*cells[:new], cell, *cells[new:]]

        heads = grid.rows[across.row]
        head = year_written_like(years[newest] + 1, heads[newest])
        self.top, self.notes = [*grid.rows[: across.row], moved(heads, head)], []
        self.rows = [moved(row, "") for row, _ in across.body]

    def put(self, column: str, by_class: Mapping[str, str]) -> None:
        """A cell that was empty stays empty."""
        if (at := self.positions.get(column)) is None:
            return
        point = "," if self._decimal_comma else "."
        for row, code in zip(self.rows, self.table.text("class"), strict=True):
            if row[at].strip() and key_of(code) in by_class:
                row[at] = by_class[key_of(code)].replace(".", point)

    @property
    def _decimal_comma(self) -> bool:
        try:
            return self.table.parse("0,5").value > 0
        except UnreadableValue:
            return False

    def content(self) -> bytes:
        rows = (*self.top, *self.rows, *self.notes)
        stored = ([cell.replace(NOT_STORED, "") for cell in row] for row in rows)
        return table_bytes(stored, self.delimiter)

"""Gives each figure of a document a name that no other has, in the words of its page."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from filing_builder.compare.outside.contexts import page_headings
from filing_builder.pdf_pages.reading.content import Cell, Column, Page, Row

LAST_LEVEL = 3  # of the names that a row may have, counted from 0


def row_name(row: Row) -> str:
    first = row.parent or row
    name = " ".join(filter(None, (first.number, first.label)))
    if row.parent:
        name += ", next line" if row.depth == 1 else f", {row.depth} lines below"
    return ": ".join(filter(None, (*row.sections, name))) or row.table.heading or "(no label)"


def _column_name(row: Row, column: Column) -> str:
    columns = row.table.figure_columns
    if column.heads and sum(other.heads == column.heads for other in columns) == 1:
        return column.head
    if len(columns) == 1 and not column.number:
        return ""
    is_numbered = column.number and sum(other.number == column.number for other in columns) == 1
    number = column.number if is_numbered else columns.index(column) + 1
    return f"{column.head}, column {number}".removeprefix(", ")


class Names:
    """A name is a row's sections and label, and its column's head. Where that is not enough, the
    table's heading is put before it, then the page's title, and then the page's number."""

    def __init__(self, pages: list[Page]) -> None:
        self._names: dict[Row, str] = {}
        self._columns: dict[Column, str] = {}
        counts = Counter(each.text for page in pages for each in page_headings(page))
        choices = {}
        for page in pages:
            headings = page_headings(page)
            title = min(headings, key=lambda h: (counts[h.text], -h.size)).text if headings else ""
            for row in page.rows:
                choices[row] = list(_choices(row, title))
                self._columns |= {
                    f.column: _column_name(row, f.column)
                    for f in row.figures
                    if f.column not in self._columns
                }
        levels = dict.fromkeys(choices, 0)
        while True:
            self._names = {row: choices[row][level] for row, level in levels.items()}
            alike = self._not_told_apart()
            apart = (group for group in alike if len({row.table for row in group}) > 1)
            raised = {row for group in apart for row in group if levels[row] < LAST_LEVEL}
            if not raised:
                break
            # The years or codes of one table are all named in the same way.
            tables = {(row.table, row.sections, levels[row]) for row in raised if _is_bare(row)}
            for row, level in levels.items():
                is_alike = _is_bare(row) and (row.table, row.sections, level) in tables
                levels[row] += row in raised or is_alike
        for group in alike:
            self._names |= {row: f"{self._names[row]} (row {n})" for n, row in enumerate(group, 1)}

    def _not_told_apart(self) -> list[list[Row]]:
        """The groups of rows that have one name, and figures under the same head."""
        sharing = defaultdict(list)
        for row, name in self._names.items():
            sharing[name].append(row)
        return [
            group
            for group in sharing.values()
            if len(group) > 1
            for columns in [[self._columns[f.column] for row in group for f in row.figures]]
            if len(set(columns)) < len(columns)
        ]

    def of_row(self, row: Row) -> str:
        return self._names[row]

    def of(self, row: Row, figure: Cell) -> str:
        return " | ".join(filter(None, (self._names[row], self._columns[figure.column])))


def _is_bare(row: Row) -> bool:
    return row.label[:1].isdigit()


def _choices(row: Row, title: str) -> Iterator[str]:
    name, heading = row_name(row), row.table.heading
    for over in ((), (heading,), (title, heading), (f"Page {row.page}", title, heading)):
        yield ": ".join(dict.fromkeys(filter(None, (*over, name))))

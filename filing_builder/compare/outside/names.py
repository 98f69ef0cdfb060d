"""Gives each figure of a document a name that no other has, in the words of its page."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from filing_builder.compare.outside.contexts import page_headings
from filing_builder.readback.outside.content import Column, Entry, Page, Row


def row_name(row: Row) -> str:
    first = row.parent or row
    name = " ".join(filter(None, (first.number, first.label)))
    if row.parent:
        name += ", next line" if row.depth == 1 else f", {row.depth} lines below"
    return ": ".join(filter(None, (*row.sections, name))) or row.table.heading or "(no label)"


def _column_name(row: Row, column: Column) -> str:
    columns = row.table.columns
    if column.heads and sum(other.heads == column.heads for other in columns) == 1:
        return column.head
    if len(columns) == 1 and not column.number:
        return ""
    number = column.number or columns.index(column) + 1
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
        self._choose(list(choices), choices, 0)

    def _choose(self, rows: list[Row], choices: dict[Row, list[str]], level: int) -> None:
        sharing = defaultdict(list)
        for row in rows:
            sharing[choices[row][level]].append(row)
        for name, group in sharing.items():
            columns = [self._columns[figure.column] for row in group for figure in row.figures]
            if len(set(columns)) == len(columns):
                self._names |= dict.fromkeys(group, name)
            elif level + 1 < len(choices[group[0]]):
                self._choose(group, choices, level + 1)
            else:
                self._names |= {row: f"{name} (row {n})" for n, row in enumerate(group, 1)}

    def of_row(self, row: Row) -> str:
        return self._names[row]

    def of(self, row: Row, figure: Entry) -> str:
        return " | ".join(filter(None, (self._names[row], self._columns[figure.column])))


def _choices(row: Row, title: str) -> Iterator[str]:
    name, heading = row_name(row), row.table.heading
    for over in ((), (heading,), (title, heading), (f"Page {row.page}", title, heading)):
        yield ": ".join(dict.fromkeys(filter(None, (*over, name))))

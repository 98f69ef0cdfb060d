"""Next year's filing while it is being written, and the edits that any kind of exhibit may need."""

import re
from collections.abc import Callable, Collection, Mapping
from datetime import date
from pathlib import PureWindowsPath

from filing_builder.compiler.filing import Filing
from filing_builder.drafting.exhibit import Exhibit
from filing_builder.figures.formula_tree import Cell
from filing_builder.problems import Problems
from filing_builder.rolling.assumptions import YEAR, can_go_stale, quotes_a_figure
from filing_builder.rolling.tables import NextTable
from filing_builder.rolling.yaml_edits import Edits, leaves
from filing_builder.spec.document import Items, Node, Section, Typed, specification_text
from filing_builder.spec.sources import table_file
from filing_builder.values.axis import key_of
from filing_builder.values.dates import from_serial, long_date, next_year, parse_date, short_date
from filing_builder.values.years import parse_year, year_in, year_written_like

# Keys that say what is shown and how, and hold no figure or judgment.
LAYOUT = {
    *("kind", "label", "title", "orientation", "topic", "show_title", "losses", "basis"),
    *("exhibits", "rate_places", "first_x", "format", "line", "heading", "style", "headline"),
    *("rows", "total", "points"),
}
WORDING = ("notes", "footnote", "footnotes", "details")
WORKBOOKS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")


class Rollover:
    """`edits` are the changes to filing.yaml, and `files` the rewritten tables, by name."""

    def __init__(self, filing: Filing) -> None:
        self.filing, self.edits = filing, Edits(specification_text(filing.folder))
        self.files: dict[str, bytes] = {}
        self._tables: dict[tuple[object, ...], str] = {}

    def mark(self, key: Typed, node: Node, layout: Collection[str] = LAYOUT) -> None:
        """Marks for review each line that can go stale."""
        if key in WORDING:
            if any(map(quotes_a_figure, leaves(node))):
                self.edits.mark(key, node)
            return
        if key in layout and not isinstance(node, Section) and not YEAR.search(str(node)):
            return
        if isinstance(node, Section) and "file" not in node and not self.edits.is_alias(key, node):
            for each in node.items():
                self.mark(*each, layout)
        elif any(map(can_go_stale, leaves(node))):
            self.edits.mark(key, node)

    def advance_date(self, key: Typed, node: Node) -> None:
        if isinstance(node, Typed) and not node.startswith("="):
            self.set_date(key, node, next_year(parse_date(node)))

    def set_date(self, key: Typed, node: Node, day: date) -> None:
        """Writes the date in the style in which the old date was typed."""
        text = long_date(day) if str(node)[0].isalpha() else day.isoformat()
        self.edits.set(key, node, short_date(day) if "/" in node else text)

    def carry(self, exhibit: Exhibit, key: Typed, node: Node, proposed: str) -> None:
        catalog, figures = self.filing.figures.catalog, self.filing.figures
        match = catalog.find(f"{exhibit.name}.{proposed}") or catalog.match(proposed, key.place)
        if match.block.format.date:
            self.set_date(key, node, from_serial(figures.value(match.cell())))
            return
        if not match.free:
            self.edits.set(key, node, figures.text(match.cell()))
            return
        texts = {
            row: figures.text(Cell(match.block, (n,))) for n, row in enumerate(match.free[0].keys)
        }
        if isinstance(node, Section) and not self.edits.is_alias(key, node):
            for row, value in node.items():
                self.edits.set(row, value, texts[key_of(row)])
        else:
            self.edits.change(key, node, texts)

    def advance_years(self, exhibit: Exhibit, key: Typed, node: Node) -> None:
        if isinstance(node, Section) and "file" not in node:
            if self.edits.is_alias(key, node):
                return
            if all(map(parse_year, node)):
                self._advance_typed_years(node)
            elif not any(map(year_in, node)):  # Years among other rows are left for review.
                for part in node.items():
                    self.advance_years(exhibit, *part)
        elif names_a_file(node):
            self.rewrite(exhibit, key, node, "year", {})

    def _advance_typed_years(self, section: Section) -> None:
        edits, years = self.edits, list(section)
        by_year = {parse_year(text) or 0: text for text in years}
        oldest, last, newest = by_year[min(by_year)], years[-1], max(by_year)
        added = f"{year_written_like(newest + 1, by_year[newest])}:"
        if len(years) == 1:
            edits.replace((oldest.span[0], edits.span(oldest, section[oldest])[1]), f'{added} ""')
        elif edits.is_in_brackets(section):
            end = edits.span(last, section[last])[1]
            if oldest is last:
                edits.replace((oldest.span[0], end), f'{added} ""')
            else:
                edits.replace((oldest.span[0], years[years.index(oldest) + 1].span[0]), "")
                edits.replace((end, end), f', {added} ""')
        else:
            indent = edits.text[edits.line_start(last.span[0]) : last.span[0]]
            end = edits.lines_of(last, section[last])[1]
            edits.replace(edits.lines_of(oldest, section[oldest]), "")
            edits.replace((end, end), f"{indent}{added}\n")

    def rewrite(
        self,
        exhibit: Exhibit,
        key: Typed,
        node: Node,
        by: str,
        columns: Mapping[str, Mapping[str, str]],
    ) -> None:
        """Moves a table's years on if it is `by` year, and puts values by class in `columns`."""
        table = NextTable(table_file(node, Problems()), by, list(columns))
        if by == "year" and not table.has_only_years:
            self.edits.mark(key, node)  # A row such as `Prior` takes judgment to move on.
            return

        def content() -> bytes:
            if by == "year":
                table.advance_years()
            for column, by_class in columns.items():
                table.put(column, by_class)
            return table.content()

        self.replace_table(exhibit, key, node, content)

    def free_name(self, stem: str, replaced: object = None) -> str:
        """A name for a new CSV file. It takes no file but the one that it replaces."""
        name = f"{stem}.csv"
        while name != replaced and (name in self.files or self.filing.folder.has(name)):
            name = name.replace(".csv", "-rolled.csv")
        return name

    def replace_table(
        self, exhibit: Exhibit, key: Typed, node: Node, content: Callable[[], bytes]
    ) -> None:
        """Writes next year's copy of the table that `node` names, once however many keys name it.

        `content` gives the copy as CSV. A table from a workbook, a range or another folder becomes
        a file of its own, which the key then names.
        """
        source = table_file(node, Problems())
        if source.declared or source.pages:  # An export or a PDF is replaced whole each year.
            self.edits.mark(key, node)
            return
        identity = source.identity
        if identity not in self._tables:
            folder = self.filing.folder
            path, name = folder.locate(source.name, source.named_at), str(source.name)
            if (
                path.suffix.lower() in WORKBOOKS
                or source.sheet
                or source.range
                or not path.is_relative_to(folder.root)
                or PureWindowsPath(name).anchor  # Both / and C:\ are anchors.
                or ".." in PureWindowsPath(name).parts
            ):
                name = self.free_name(f"{exhibit.name}-{key}")
            self._tables[identity], self.files[name.replace("\\", "/")] = name, content()
        if self._tables[identity] != source.name:
            self.edits.replace(self.edits.span(key, node), self._tables[identity])


# A kind's own way of rolling an exhibit. It returns the keys that it has dealt with.
Rule = Callable[[Rollover, Exhibit, Section], Collection[str]]


def names_a_file(node: Node) -> bool:
    if isinstance(node, Typed):
        return not node.startswith("=") and re.search(r"[A-Za-z]", node) is not None
    return not isinstance(node, Items) and "file" in node

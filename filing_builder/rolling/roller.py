"""Carries out what each kind of exhibit says of next year, and marks the rest for review."""

import re
from collections.abc import Mapping
from datetime import date
from pathlib import PurePosixPath

from filing_builder.compiler.filing import Filing
from filing_builder.drafting.exhibit import Exhibit
from filing_builder.figures.formula_tree import Cell
from filing_builder.problems import Problems
from filing_builder.rolling.tables import NextTable
from filing_builder.rolling.text import Edits, key_in, leaves
from filing_builder.spec.document import Items, Node, Section, Typed, specification_text
from filing_builder.spec.sources import table_file
from filing_builder.values.axis import key_of
from filing_builder.values.dates import from_serial, long_date, parse_date

# Keys that say what is shown and how, and hold no figure or judgment.
LAYOUT = {
    *("kind", "label", "title", "orientation", "topic", "show_title", "losses", "basis"),
    *("exhibits", "rate_places", "first_x", "format", "line", "heading", "style", "headline"),
    *("rows", "total"),
}
_YEAR = re.compile(r"\b(19|20)\d\d\b")


class Roller:
    """`files` holds the tables that were rewritten, by name."""

    def __init__(self, filing: Filing) -> None:
        self.filing, self.edits = filing, Edits(specification_text(filing.folder))
        self.files: dict[str, bytes] = {}
        self._tables: dict[tuple[object, ...], str] = {}

    def specification(self) -> str:
        document, edits = self.filing.document, self.edits
        for key, node in document.items():
            if key in ("effective", "trend_to"):
                self._advance_date(key, node)
            elif key == "policy_years":
                for year in leaves(node):
                    edits.replace(year.span, str(int(year) + 1))
            elif key == "errata":
                edits.replace(edits.lines_of(key, node), "")
            elif key == "selections":
                for selection in node:
                    assert isinstance(selection, Section)
                    edits.mark(value := key_in(selection, "value"), selection[value])
            elif key in ("title", "notice") and _YEAR.search(str(node)):
                edits.mark(key, node)
        for exhibit in self.filing.exhibits:
            self._exhibit(exhibit)
        return edits.result()

    def _exhibit(self, exhibit: Exhibit) -> None:
        section, plan = self.filing.spec.exhibits[exhibit.name], exhibit.kind.next_year  # type: ignore[index]
        assert isinstance(section, Section)
        for key, node in section.items():
            if key in plan.dates:
                self._advance_date(key, node)
            elif key in plan.years:
                self._advance_years(exhibit, key, node)
            elif key in plan.classes:
                self._carry_rates(exhibit, key, node)
            if key in plan.current:
                self._carry(exhibit, key, node, plan.current[key])
            elif isinstance(node, Section) and f"{key}.current" in plan.current:
                current, proposed = key_in(node, "current"), key_in(node, "proposed")
                self._carry(exhibit, current, node[current], plan.current[f"{key}.current"])
                self._mark(proposed, node[proposed])
            elif not (isinstance(node, Typed) and node in self.filing.spec.exhibits):
                self._mark(key, node)

    def _mark(self, key: Typed, node: Node) -> None:
        """Each line on which something was typed that is not a formula."""
        if key in LAYOUT and not isinstance(node, Section) and not _YEAR.search(str(node)):
            return
        if isinstance(node, Section) and "file" not in node and not self.edits.is_alias(key, node):
            for each in node.items():
                self._mark(*each)
        elif any(not leaf.startswith("=") for leaf in leaves(node)):
            self.edits.mark(key, node)

    def _advance_date(self, key: Typed, node: Node) -> None:
        if isinstance(node, Typed) and not node.startswith("="):
            day = parse_date(node)
            is_leap_day = (day.month, day.day) == (2, 29)
            self._set_date(key, node, date(day.year + 1, day.month, day.day - is_leap_day))

    def _set_date(self, key: Typed, node: Node, day: date) -> None:
        """In the style in which the old date was typed."""
        text = long_date(day) if str(node)[0].isalpha() else day.isoformat()
        self.edits.set(key, node, f"{day.month}/{day.day}/{day.year}" if "/" in node else text)

    def _carry(self, exhibit: Exhibit, key: Typed, node: Node, proposed: str) -> None:
        catalog, figures = self.filing.figures.catalog, self.filing.figures
        match = catalog.find(f"{exhibit.name}.{proposed}") or catalog.match(proposed, key.place)
        if match.block.format.date:
            self._set_date(key, node, from_serial(figures.value(match.cell())))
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
            self.edits.set(
                key, node, "{" + ", ".join(f"{row}: {text}" for row, text in texts.items()) + "}"
            )

    def _advance_years(self, exhibit: Exhibit, key: Typed, node: Node) -> None:
        if isinstance(node, Section) and "file" not in node:
            if self.edits.is_alias(key, node):
                return
            if all(_YEAR.fullmatch(year) for year in node):
                self._advance_typed_years(node)
            else:
                for part in node.items():
                    self._advance_years(exhibit, *part)
        elif _names_a_file(node):
            self._rewrite(exhibit, key, node, "year", {})

    def _advance_typed_years(self, section: Section) -> None:
        edits, years = self.edits, list(section)
        oldest, last, added = min(years), years[-1], f"{int(max(years)) + 1}:"
        if len(years) == 1:
            edits.replace((oldest.span[0], edits.span(oldest, section[oldest])[1]), f'{added} ""')
        elif "{" in edits.text[section.span[0] : years[0].span[0]]:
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

    def _carry_rates(self, exhibit: Exhibit, key: Typed, node: Node) -> None:
        """A class's proposed rate is its selection if it has one, and else the one on its page."""
        columns: dict[str, dict[str, str]] = {"current_rate": {}}
        for kind, name in (("class_book", "adjusted_rate"), ("rate_selections", "rate")):
            for other in self.filing.exhibits:
                if other.kind.name == kind and (kind != exhibit.kind.name or other is exhibit):
                    columns["current_rate"] |= self._by_class(f"{other.name}.{name}")
        if exhibit.kind.name == "class_book":
            for category in exhibit.block("proposed").axis("category").keys:
                columns[f"underlying_{category}"] = self._by_class(
                    f"{exhibit.name}.proposed.{category}"
                )
        if _names_a_file(node):
            self._rewrite(exhibit, key, node, "class", columns)
            return
        assert not isinstance(node, Typed)
        for code, row in (
            node.items() if isinstance(node, Section) else ((None, row) for row in node)
        ):
            for head, cell in row.items() if isinstance(row, Section) else ():
                assert isinstance(row, Section)
                if text := columns.get(key_of(head), {}).get(
                    key_of(code or str(row[key_in(row, "class")]))
                ):
                    self.edits.set(head, cell, text)

    def _by_class(self, name: str) -> dict[str, str]:
        if (match := self.filing.figures.catalog.find(name)) is None:
            return {}
        block, (_, *rest) = match.cell()
        return {
            key: self.filing.figures.text(Cell(block, (n, *rest))).replace(",", "")
            for n, key in enumerate(block.axes[0].keys)
        }

    def _rewrite(
        self,
        exhibit: Exhibit,
        key: Typed,
        node: Node,
        by: str,
        columns: Mapping[str, Mapping[str, str]],
    ) -> None:
        """A table from a workbook, a range or another folder becomes a CSV file of its own."""
        source = table_file(node, Problems())
        identity = (source.name, source.sheet, source.range)
        if identity not in self._tables:
            table = NextTable(source, by, list(columns))
            if by == "year":
                table.advance_years()
            for column, by_class in columns.items():
                table.put(column, by_class)
            folder = self.filing.folder
            path, name = folder.locate(source.name, source.named_at), str(source.name)
            if (
                table.grid.sheet
                or source.range
                or not path.is_relative_to(folder.root)
                or PurePosixPath(name).is_absolute()
            ):
                name = f"{exhibit.name}-{key}.csv"
            self._tables[identity], self.files[name.replace("\\", "/")] = name, table.content()
        if self._tables[identity] != source.name:
            self.edits.replace(self.edits.span(key, node), self._tables[identity])


def _names_a_file(node: Node) -> bool:
    if isinstance(node, Typed):
        return not node.startswith("=") and re.search(r"[A-Za-z]", node) is not None
    return not isinstance(node, Items) and "file" in node

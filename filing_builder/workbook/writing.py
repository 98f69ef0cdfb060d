"""Writes the sheets. Text is always written as text, whatever it starts with."""

import math
import textwrap
from collections import defaultdict
from functools import cache
from typing import Any

from filing_builder.compiler.filing import Filing
from filing_builder.figures.blanks import is_blank
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Cell, Solved, Term
from filing_builder.workbook.cell_formulas import OUT_OF_DATE, Formulas, solved_in
from filing_builder.workbook.rewriting import as_exact_half
from filing_builder.workbook.sheets import SERIES, Entry, Home, Layout, Sheet

LONGEST_FORMULA, LONGEST_LITERAL = 8_000, 120
STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 13, "font_color": "#1F3A5F"},
    "heading": {"bold": True, "font_color": "#1F3A5F"},
    "head": {
        "bold": True,
        "font_color": "#1F3A5F",
        "bottom": 4,
        "text_wrap": True,
        "valign": "bottom",
    },
    "total": {"bold": True, "top": 1},
    "result": {"bold": True, "bg_color": "#E9EEF5"},
    "input": {"font_color": "#0000FF", "bg_color": "#FFFFE5"},
    "replaced": {"font_color": "#8A4B00", "bg_color": "#FDE3A7"},
    "solved": {"italic": True, "bg_color": "#D9EFD9"},
    "watched": {"bg_color": "#EDEDED"},
    "alarm": {"bold": True, "font_color": "#C00000"},
    "right": {"align": "right"},
    "over": {"align": "center"},
    "wrapped": {"text_wrap": True, "valign": "top"},
}


def number_format(format: Format) -> str:
    if format.date:
        return "m/d/yyyy"
    decimals = f".{'0' * format.places}" if format.places else ""
    digits = f"{'$' * format.dollars}{'#,##' * format.commas}0{decimals}{'%' * format.percent}"
    if format.parentheses or format.plus:
        negative = f"({digits})" if format.parentheses else f"-{digits}"
        return f"{'+' * format.plus}{digits};{negative};{digits}"
    return digits


def _stored(value: float) -> float | str:
    """What a formula shows until the workbook is recalculated."""
    return value if math.isfinite(value) else "" if is_blank(value) else "#N/A"


class Writer:
    def __init__(self, book: Any, filing: Filing, layout: Layout) -> None:
        self.book, self.filing, self.layout, self.figures = book, filing, layout, filing.figures
        self.formulas = Formulas(filing.figures, layout.homes)
        self.style = cache(self._style)

    def _style(self, *names: str, format: Format | None = None) -> Any:
        properties = {"font_name": "Arial", "font_size": 9}
        for name in names:
            properties |= STYLES.get(name, {})
        return self.book.add_format(
            properties | ({"num_format": number_format(format)} if format else {})
        )

    def write(self) -> None:
        for sheet in self.layout.sheets:
            self._sheet(sheet)
        if self.formulas.series:
            page, row = self.book.add_worksheet(SERIES), 2
            page.set_column(0, 0, 60)
            page.write_string(
                0,
                0,
                "Figures lined up for the functions that need them in one range, "
                "and parts of formulas that are too long for one cell",
                self.style("title"),
            )
            for title, series in self.formulas.series:
                page.write_string(row, 0, title, self.style("heading"))
                for number, (formula, value) in enumerate(series, row + 1):
                    page.write_formula(number, 0, formula, self.style(), _stored(value))
                row += len(series) + 1

    def _sheet(self, sheet: Sheet) -> None:
        page, widths = self.book.add_worksheet(sheet.name), _widths(sheet)
        page.hide_gridlines(2)
        page.set_landscape()
        page.fit_to_pages(1, 0)
        page.set_h_pagebreaks(sheet.page_starts[1:1000])
        for column, width in enumerate(widths):
            page.set_column(column, column, width)
        ends, heights = defaultdict[int, int](int), defaultdict[int, int](int)
        for entry in sheet.entries:
            ends[entry.row] = max(ends[entry.row], entry.column + max(entry.span, 1))
        checked, watched = set[tuple[int, str]](), defaultdict[int, list[str]](list)
        for entry in sheet.entries:
            if len(entry.pieces) == 1 and isinstance(cell := entry.pieces[0], Cell):
                if not (solved := self._figure(page, sheet, entry, cell)):
                    continue
                check = self.formulas.check(solved, sheet.name, cell)
                if (entry.row, check) not in checked:
                    checked.add((entry.row, check))
                    page.write_formula(
                        entry.row, ends[entry.row], check, self.style("solved"), solved.status
                    )
                    ends[entry.row] += 1
            else:
                lines = self._words(page, sheet, entry, widths)
                heights[entry.row] = max(heights[entry.row], lines)
                if entry.watched:
                    watched[entry.row].append(self._is_unchanged(entry, sheet))
        for row, tests in watched.items():
            check = f'IF(AND({",".join(tests)}),"","{OUT_OF_DATE}")'
            page.write_formula(row, ends[row], check, self.style("alarm"), "")
        for row, lines in heights.items():
            if lines > 1:
                page.set_row(row, min(12.5 * lines + 2, 400))

    def _is_unchanged(self, entry: Entry, sheet: Sheet) -> str:
        address = self.formulas.address(Home(sheet.name, entry.row, entry.column), sheet.name)
        words = "".join(piece for piece in entry.pieces if isinstance(piece, str))
        start = self._piece(words[:LONGEST_LITERAL], sheet) or '""'
        return f"EXACT(LEFT({address},{LONGEST_LITERAL}),{start})"

    def _figure(self, page: Any, sheet: Sheet, entry: Entry, cell: Cell) -> Solved | None:
        """Writes a figure, and returns its search if it is a solved value, which needs a check."""
        home, value = self.layout.homes[cell], _stored(self.figures.value(cell))
        format = cell.block.format_at(cell.at)
        at, term = (entry.row, entry.column), cell.term

        def write_formula(source: Term, style: Any) -> None:
            source, shown = as_exact_half(source, self.figures.value(cell), format.value_places)
            formula = self.formulas.of(source, sheet.name, cell)
            page.write_formula(*at, formula, style, _stored(shown))

        if home != Home(sheet.name, *at):
            write_formula(cell, self.style(entry.style, format=format))
            return None
        solved, is_number = solved_in(term), isinstance(term, float)
        role = "input" if is_number and cell.block.unit else ""
        if solved:
            role = "solved"
        elif cell.at in cell.block.overrides:
            role = "replaced"
        style = self.style(entry.style, role, format=format)
        if (solved or is_number) and value == "":
            page.write_blank(*at, None, style)
        elif solved or is_number:
            page.write_number(*at, value, style)
        else:
            write_formula(term, style)
        return solved

    def _words(self, page: Any, sheet: Sheet, entry: Entry, widths: list[float]) -> int:
        """Gives how many lines they take. A sentence with figures in it is a formula too, so that
        it stays true."""
        text = "".join(p if isinstance(p, str) else self.figures.text(p) for p in entry.pieces)
        last = len(widths) - 1 if not entry.span else entry.column + entry.span - 1
        lines = math.ceil(len(text) / (1.1 * sum(widths[entry.column : last + 1])))
        is_over = entry.style == "head" and entry.span > 1
        style = self.style(
            entry.style,
            "watched" * entry.watched,
            "over" if is_over else "right" * entry.right,
            "wrapped" * (lines > 1 and entry.style != "head"),
        )
        if last > entry.column and (lines > 1 or entry.span):
            page.merge_range(entry.row, entry.column, entry.row, last, "", style)
        formula = "&".join(self._piece(piece, sheet) for piece in entry.pieces if piece)
        if (
            any(isinstance(piece, Cell) for piece in entry.pieces)
            and len(formula) < LONGEST_FORMULA
        ):
            page.write_formula(entry.row, entry.column, formula, style, text)
        elif text:
            page.write_string(entry.row, entry.column, text, style)
        elif entry.style:
            page.write_blank(entry.row, entry.column, None, style)
        return lines

    def _piece(self, piece: str | Cell, sheet: Sheet) -> str:
        if isinstance(piece, Cell):
            address = self.formulas.address(self.layout.homes[piece], sheet.name)
            return f'TEXT({address},"{number_format(piece.block.format_at(piece.at))}")'
        parts = textwrap.wrap(piece, LONGEST_LITERAL, drop_whitespace=False)
        return "&".join('"{}"'.format(part.replace('"', '""')) for part in parts)


def _widths(sheet: Sheet) -> list[float]:
    """A column that holds a figure anywhere is wide enough for any; a long label wraps."""
    widths = [6.0] * max(6, *(entry.column + entry.span for entry in sheet.entries), 0)
    for entry in sheet.entries:
        if entry.span == 1 and entry.pieces:
            length = sum(len(piece) if isinstance(piece, str) else 15 for piece in entry.pieces)
            length = min(length, 15) if entry.style == "head" else length
            widths[entry.column] = max(widths[entry.column], min(0.92 * length + 1, 62))
    for entry in sheet.entries:
        if entry.column and len(entry.pieces) == 1 and isinstance(entry.pieces[0], Cell):
            widths[entry.column] = min(widths[entry.column], 26)
    widths[0] += max(44 - widths[0] - widths[1], 0)
    return widths

"""An .ods workbook, as LibreOffice saves them. Each cell has both its value and what it shows."""

import re
import zipfile
from collections.abc import Iterator
from typing import Any

from filing_builder.problems import Place, refuse
from filing_builder.spec.tables.grid import NOT_STORED, TITLE_ROWS, Area, Grid, is_too_large
from filing_builder.spec.tables.workbooks.book import (
    Display,
    NamedRange,
    Sheet,
    parsed_xml,
    sheet_and_cells,
    text_of,
)
from filing_builder.values import limits

OFFICE, TABLE, STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "style")
)
_MOST_COLUMNS = 16_384
_ADDRESS = re.compile(r"\$?('.+?'|[^.]+)\.([$A-Z0-9]+):.*\.([$A-Z0-9]+)")


class OdsBook:
    def __init__(self, archive: zipfile.ZipFile, file: str) -> None:
        self.file, self.root = file, parsed_xml(archive.read("content.xml"))
        tables = self.root.iterfind(f"{OFFICE}body/{OFFICE}spreadsheet/{TABLE}table")
        self.tables = {table.get(f"{TABLE}name"): table for table in tables}
        self.sheets = list(self.tables)
        if not self.sheets:
            raise refuse(Place(file), "This document has no sheets.", "Save the table as .xlsx.")

    def ranges(self) -> list[NamedRange]:
        found = []
        for entry in self.root.iter(f"{TABLE}named-range", f"{TABLE}database-range"):
            name = entry.get(f"{TABLE}name", "")
            address = entry.get(f"{TABLE}cell-range-address") or entry.get(
                f"{TABLE}target-range-address", ""
            )
            if parts := _ADDRESS.fullmatch(address):
                sheet, cells = sheet_and_cells(f"{parts[1]}!{parts[2]}:{parts[3]}")
                found.append(NamedRange(name, sheet or "", Area.parsed(cells)))
            else:
                found.append(NamedRange(name, "", None))
        return found

    def grid(self, name: str) -> Grid:
        table = self.tables[name]
        hiding_styles = {
            properties.getparent().get(f"{STYLE}name")
            for properties in self.root.iter(f"{STYLE}table-properties")
            if properties.get(f"{TABLE}display") == "false"
        }
        sheet = Sheet(name, table.get(f"{TABLE}style-name") in hiding_styles)
        day_zero = self.root.find(f".//{TABLE}null-date")
        sheet.counts_from_1904 = day_zero is not None and "1904" in day_zero.get(
            f"{TABLE}date-value", ""
        )
        filled = [
            (lines, row, cells)
            for lines, row in _runs(table.iter(f"{TABLE}table-row"), "rows", 1)
            if (cells := _filled_cells(row))
        ]
        height = filled[-1][0][-1] if filled else 0
        width = max((cells[-1][0].stop for _, _, cells in filled), default=0)
        if is_too_large(height, width):
            sheet.oversize = height, width
        last = TITLE_ROWS if sheet.oversize else limits.TABLE_ROWS
        for lines, row, cells in filled:
            for line in range(lines.start, min(lines.stop, last + 1)):
                if _is_hidden(row):
                    sheet.hidden_lines.add(line)
                for columns, cell in cells:
                    for at in range(columns.start, min(columns.stop, _MOST_COLUMNS)):
                        _read(cell, sheet, line, at)
        return sheet.grid(self.file)


def _runs(elements: Any, of: str, start: int) -> Iterator[tuple[range, Any]]:
    """One element may stand for many equal rows or columns."""
    for element in elements:
        count = max(int(element.get(f"{TABLE}number-{of}-repeated", 1)), 1)
        yield range(start, start + count), element
        start += count


def _filled_cells(row: Any) -> list[tuple[range, Any]]:
    cells = row.iterchildren(f"{TABLE}table-cell", f"{TABLE}covered-table-cell")
    return [
        (columns, cell)
        for columns, cell in _runs(cells, "columns", 0)
        if len(cell) or cell.get(f"{OFFICE}value-type") or cell.get(f"{TABLE}formula")
    ]


def _is_hidden(element: Any) -> bool:
    return bool(element.get(f"{TABLE}visibility", "visible") != "visible")


def _read(cell: Any, sheet: Sheet, line: int, column: int) -> None:
    for space in cell.iter("{*}s", "{*}tab", "{*}line-break"):
        space.text = " "
    shown = "\n".join("".join(part.itertext()) for part in cell.iterchildren("{*}p"))
    kind, value = cell.get(f"{OFFICE}value-type"), cell.get(f"{OFFICE}value")
    if shown.startswith("Err:"):
        sheet.put(line, column, f"#{shown}")
    elif value is not None and not re.match("#[A-Z]|TRUE|FALSE", shown):
        sheet.put(line, column, text_of(float(value)))
        if display := _display(kind, shown, float(value)):
            sheet.show(line, column, display)
    elif cell.get(f"{TABLE}formula") and not (kind or len(cell)):
        sheet.put(line, column, NOT_STORED)
    else:
        sheet.put(line, column, cell.get(f"{OFFICE}date-value") or shown)
    down, across = (int(cell.get(f"{TABLE}number-{of}-spanned", 1)) for of in ("rows", "columns"))
    if down * across > 1:
        sheet.merged.append(Area(line, column, line + down - 1, column + across - 1))


def _display(kind: str, shown: str, value: float) -> Display | None:
    """The cell's format, told from what it shows."""
    if kind == "percentage":
        decimals = re.search(r"[.,](\d+)\W*%", shown)
        return Display(percent=True, places=len(decimals[1]) if decimals else 0)
    if "%" in shown:
        return Display(quirk="percent sign")
    if padded := re.fullmatch(r"(0\d+)(?:\.(\d+))?", shown.strip()):
        return Display(digits=len(padded[1]), places=len(padded[2] or ""))
    digits = re.sub(r"\D", "", shown)  # Whatever divides them, they hold at least the whole part.
    if digits and abs(value) > max(2 * float(digits), 999) and "E" not in shown:
        return Display(quirk="scaled")
    return None

"""An .xls workbook, as Excel saved them until 2003."""

import io
from typing import Any

from filing_builder.spec.tables.grid import Area, Grid
from filing_builder.spec.tables.workbooks.book import (
    LEAST_HEIGHT,
    NamedRange,
    Sheet,
    display_of,
    text_of,
)


class XlsBook:
    def __init__(self, content: bytes, file: str) -> None:
        import xlrd

        self.file, self.xlrd = file, xlrd
        self.book = xlrd.open_workbook(
            file_contents=content, logfile=io.StringIO(), formatting_info=True, ragged_rows=True
        )
        self.sheets: list[str] = self.book.sheet_names()

    def ranges(self) -> list[NamedRange]:
        found = []
        for name in self.book.name_obj_list:
            try:
                sheet, top, below, left, beyond = name.area2d(clipped=False)
            except (self.xlrd.XLRDError, AttributeError):
                found.append(NamedRange(name.name, "", None))
            else:
                area = Area(top + 1, left, below, beyond - 1)
                found.append(NamedRange(name.name, sheet.name, area))
        return found

    def grid(self, name: str) -> Grid:
        stored = self.book.sheet_by_name(name)
        sheet = Sheet(name, bool(stored.visibility))
        sheet.counts_from_1904 = bool(self.book.datemode)
        sheet.rows = [[self._text(cell) for cell in row] for row in stored.get_rows()]
        formats = self.book.format_map
        displays = [
            display_of(formats[style.format_key].format_str or "")
            if style.format_key in formats
            else None
            for style in self.book.xf_list
        ]
        for line, row in enumerate(stored.get_rows(), 1):
            for column, cell in enumerate(row):
                if cell.ctype == self.xlrd.XL_CELL_NUMBER and (display := displays[cell.xf_index]):
                    sheet.show(line, column, display)
        sheet.hidden_lines = {
            n + 1
            for n, row in stored.rowinfo_map.items()
            if row.hidden or 0 < row.height / 20 < LEAST_HEIGHT
        }
        sheet.merged = [
            Area(top + 1, left, below, beyond - 1)
            for top, below, left, beyond in stored.merged_cells
        ]
        return sheet.grid(self.file)

    def _text(self, cell: Any) -> str:
        xlrd = self.xlrd
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        if cell.ctype == xlrd.XL_CELL_DATE:
            return text_of(xlrd.xldate_as_datetime(cell.value, self.book.datemode))
        return str(bool(cell.value)) if cell.ctype == xlrd.XL_CELL_BOOLEAN else text_of(cell.value)

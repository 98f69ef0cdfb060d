"""An .xlsx or .xlsm workbook. Calamine gives the values, and the rest is found in the markup."""

import re
from functools import cached_property

from filing_builder.spec.tables.grid import (
    TITLE_ROWS,
    Area,
    Grid,
    column_letters,
    column_number,
    is_too_large,
)
from filing_builder.spec.tables.workbooks.book import (
    BUILT_IN_FORMATS,
    Display,
    NamedRange,
    Sheet,
    display_of,
    parsed_xml,
    sheet_and_cells,
)
from filing_builder.spec.tables.workbooks.package import Package
from filing_builder.spec.tables.workbooks.stored_values import mark_missing_values
from filing_builder.values import limits

_WORKBOOK = "xl/workbook.xml"
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c (?:[^>]*? )?r="([A-Z]+)(\d+)"[^>/]*>')
_ROW = re.compile(rb'<((?:\w+:)?)row(?=[ >/])(?:[^>]*? r="(\d+)")?')
_ROW_OR_CELL = re.compile(rb'<(?:\w+:)?(c|row)(?=[ >/])(?=(?:[^>]*? r="([A-Z]*)(\d+)")?)')
_WITHOUT_ADDRESS = re.compile(rb'<(?:\w+:)?(?:c|row)(?=[ >/])(?! r=")(?![^>]* r=")')
_IS_HIDDEN = rb'(?=[^>]* (?:hidden="(?:1|true)"|ht="[01](?:\.\d+)?"))'
_SIGNS_OF_HIDING = (b'hidden="1"', b'hidden="true"', b' ht="0', b' ht="1"', b' ht="1.')


class XlsxBook:
    def __init__(self, content: bytes, file: str) -> None:
        self.file, self.package = file, Package(content)
        self.workbook = parsed_xml(self.package.read(_WORKBOOK))
        links, entries = self.package.links(_WORKBOOK), list(self.workbook.iter("{*}sheet"))
        self.parts = {
            entry.get("name"): links[link]
            for entry in entries
            for attribute, link in entry.items()
            if attribute.endswith("}id") and "chartsheets/" not in links.get(link, "chartsheets/")
        }
        self.hidden = {e.get("name") for e in entries if e.get("state", "visible") != "visible"}
        self.sheets = list(self.parts)

    def ranges(self) -> list[NamedRange]:
        found = []
        for name in self.workbook.iter("{*}definedName"):
            sheet, cells = sheet_and_cells(name.text or "")
            area = Area.parsed(cells) if sheet in self.parts else None
            found.append(NamedRange(name.get("name"), sheet or "", area))
        for sheet, part in self.parts.items():
            for link in self.package.links(part, "/table").values():
                table = parsed_xml(self.package.read(link))
                name = table.get("displayName") or table.get("name")
                found.append(NamedRange(name, sheet, Area.parsed(table.get("ref"))))
        return found

    def grid(self, name: str) -> Grid:
        sheet, package = Sheet(name, name in self.hidden), self.package
        markup = package.read(self.parts[name])
        if not is_too_large(*(size := _least_size(markup))):
            size = _size(markup := _with_addresses(markup))
        if is_too_large(*size):
            sheet.oversize, markup = size, _with_addresses(_top_of(markup))
            package = package.with_part(self.parts[name], markup)
        properties = self.workbook.iter("{*}workbookPr")
        sheet.counts_from_1904 = any(each.get("date1904") in ("1", "true") for each in properties)
        sheet.fill(package.values(name))
        settings = self.workbook.find("{*}calcPr")
        mark_missing_values(sheet, markup, {} if settings is None else settings.attrib)
        self._show(sheet, markup)
        _note_layout(sheet, markup)
        return sheet.grid(self.file)

    @cached_property
    def _displays(self) -> dict[bytes, Display]:
        """What each style does to the meaning of a cell, by the number of the style."""
        styles = parsed_xml(self.package.read("xl/styles.xml") or b"<styleSheet/>")
        codes = BUILT_IN_FORMATS | {
            int(format.get("numFmtId")): format.get("formatCode", "")
            for format in styles.iterfind("{*}numFmts/{*}numFmt")
        }
        return {
            b"%d" % number: display
            for number, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
            if (display := display_of(codes.get(int(style.get("numFmtId", 0)), "")))
        }

    def _show(self, sheet: Sheet, markup: bytes) -> None:
        if not self._displays:
            return
        numbers_in_those_styles = (
            rb'<(?:\w+:)?c(?=[^>]* s="(%s)")(?![^>]* t="[^n])[^>]* r="([A-Z]+)(\d+)"'
            % b"|".join(self._displays)
        )
        for style, letters, line in re.findall(numbers_in_those_styles, markup):
            sheet.show(int(line), column_number(letters.decode()), self._displays[style])


def _note_layout(sheet: Sheet, markup: bytes) -> None:
    hidden_rows = rb'<(?:\w+:)?row%s[^>]* r="(\d+)"' % _IS_HIDDEN
    if any(sign in markup for sign in _SIGNS_OF_HIDING):
        sheet.hidden_lines = set(map(int, re.findall(hidden_rows, markup)))
    merges = re.findall(rb'mergeCell ref="([A-Z0-9:]+)"', markup)
    sheet.merged = [area for cells in merges if (area := Area.parsed(cells.decode()))]


def _least_size(markup: bytes) -> tuple[int, int]:
    """The rows and columns that a sheet's cells must fill, found by counting alone."""
    rows = markup.count(b"</row>") + markup.count(b":row>") or 1
    cells = markup.count(b"</c>") + markup.count(b":c>")
    return (rows, -(-cells // rows)) if cells > limits.TABLE_CELLS else (0, 0)


def _size(markup: bytes) -> tuple[int, int]:
    letters, height = set(), 0
    for cell in _FILLED_CELL.finditer(markup):
        letters.add(cell[1])
        height = max(height, int(cell[2]))
    return height, max((column_number(each.decode()) + 1 for each in letters), default=0)


def _top_of(markup: bytes) -> bytes:
    """Enough of a sheet to tell whether it has the heads."""
    for count, row in enumerate(_ROW.finditer(markup), 1):
        if int(row[2] or count) > TITLE_ROWS:
            return markup[: row.start()] + b"</%ssheetData></%sworksheet>" % (row[1], row[1])
    return markup


def _with_addresses(markup: bytes) -> bytes:
    """A row or cell may leave out its address, and then it follows the one before."""
    in_usual_form = all(
        0
        < markup.count(tag + b' r="')
        == sum(markup.count(tag + end) for end in (b" ", b">", b"/"))
        for tag in (b"<c", b"<row")
    )
    if in_usual_form or not _WITHOUT_ADDRESS.search(markup):
        return markup
    addressed, line, column, done = bytearray(), 0, -1, 0
    for tag in _ROW_OR_CELL.finditer(markup):
        if tag[1] == b"row":
            line, column = int(tag[3] or line + 1), -1
        else:
            column = column_number(tag[2].decode()) if tag[2] else column + 1
        if not tag[3]:
            letters = column_letters(column) if tag[1] == b"c" else ""
            addressed += markup[done : tag.end()] + f' r="{letters}{line}"'.encode()
            done = tag.end()
    return bytes(addressed + markup[done:])

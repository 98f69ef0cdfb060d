"""An .xlsb workbook. Calamine gives the values, and the rest is found in the binary records that
Microsoft's specification [MS-XLSB] describes."""

from collections.abc import Iterator
from functools import cached_property
from struct import unpack_from

from filing_builder.problems import Place, refuse
from filing_builder.spec.tables.grid import TITLE_ROWS, Area, Grid, is_too_large
from filing_builder.spec.tables.workbooks.book import (
    BUILT_IN_FORMATS,
    Display,
    NamedRange,
    Sheet,
    display_of,
)
from filing_builder.spec.tables.workbooks.package import Package

_WORKBOOK = "xl/workbook.bin"
# The kinds of record that are read.
ROW, NAME, FORMAT, STYLE, SHEET, MERGE, TABLE = 0, 39, 44, 47, 156, 176, 343
SHEET_REFERENCES, START_OF_CELL_STYLES = 362, 617
PROPERTIES, THIS_WORKBOOK, OTHER_WORKBOOKS = 153, (357, 358), (355, 667)
FILLED_CELLS, NUMBER_CELLS, ERROR_CELLS = range(2, 12), (2, 5, 9), (3, 11)
SHORT_CELLS = range(13, 19)  # Excel never writes these, and Calamine passes over them.
_END_OF_SHEET = b"\x92\x01\x00\x82\x01\x00"
_AREA_ON_A_SHEET, _CELL_ON_A_SHEET, _COLON = (0x3B, 0x5B, 0x7B), (0x3A, 0x5A, 0x7A), 0x11
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}


class XlsbBook:
    def __init__(self, content: bytes, file: str) -> None:
        self.file, self.package = file, Package(content)
        self.records = [(kind, data) for kind, data, _ in _records(self.package.read(_WORKBOOK))]
        links = self.package.links(_WORKBOOK)
        self.parts: dict[str, str] = {}
        self.hidden = set()
        for data in self._all(SHEET):
            link, end = _string(data, 8)
            name, _ = _string(data, end)
            self.parts[name] = links.get(link, "")
            if data[0]:
                self.hidden.add(name)
        self.sheets = [name for name, part in self.parts.items() if "worksheets/" in part]

    def _all(self, wanted: int) -> list[bytes]:
        return [data for kind, data in self.records if kind == wanted]

    def ranges(self) -> list[NamedRange]:
        found, sheets = [], dict(enumerate(self.parts))
        books = [kind for kind, _ in self.records if kind in THIS_WORKBOOK + OTHER_WORKBOOKS]
        for data in self._all(NAME):
            name, end = _string(data, 9)
            found.append(NamedRange(name, "", None))
            if corners := _corners(data[end + 4 : end + 4 + unpack_from("<I", data, end)[0]]):
                reference, top, bottom, left, right = corners
                book, number, last = unpack_from(
                    "<Iii", self._all(SHEET_REFERENCES)[0], 4 + 12 * reference
                )
                if number == last and number in sheets and books[book] in THIS_WORKBOOK:
                    area = Area(top + 1, left & 0x3FFF, bottom + 1, right & 0x3FFF)
                    found[-1] = NamedRange(name, sheets[number], area)
        for sheet in self.sheets:
            for link in self.package.links(self.parts[sheet], "/table").values():
                for kind, data, _ in _records(self.package.read(link)):
                    if kind == TABLE:
                        name, _ = _string(data, _string(data, 64)[1])
                        found.append(NamedRange(name, sheet, _area(data)))
        return found

    def grid(self, name: str) -> Grid:
        sheet, package = Sheet(name, name in self.hidden), self.package
        sheet.counts_from_1904 = any(data[0] & 1 for data in self._all(PROPERTIES))
        content = package.read(self.parts[name])
        errors, displays = [], []
        line = height = width = end_of_top = 0
        for kind, data, start in _records(content):
            if kind == ROW:
                line = unpack_from("<I", data)[0] + 1
                end_of_top = end_of_top or (start if line > TITLE_ROWS else 0)
                if data[11] & 0x10:
                    sheet.hidden_lines.add(line)
            elif kind in FILLED_CELLS:
                column, style = unpack_from("<II", data)
                height, width = line, max(width, column + 1)
                display = self._displays.get(style & 0xFFFFFF)
                if kind in ERROR_CELLS:
                    errors.append((line, column, _ERRORS.get(data[8], "#N/A")))
                elif kind in NUMBER_CELLS and display:
                    displays.append((line, column, display))
            elif kind in SHORT_CELLS:
                found = "This workbook stores its cells in a short form that is not read."
                raise refuse(Place(self.file, line, name), found, "Save it again as .xlsx.")
            elif kind == MERGE:
                sheet.merged.append(_area(data))
        if is_too_large(height, width):
            sheet.oversize, errors = (height, width), []
            package = package.with_part(self.parts[name], content[:end_of_top] + _END_OF_SHEET)
        sheet.fill(package.values(name))
        for error in errors:
            sheet.put(*error)
        for shown in displays:
            sheet.show(*shown)
        return sheet.grid(self.file)

    @cached_property
    def _displays(self) -> dict[int, Display | None]:
        """How each style shows a number, by the number of the style."""
        codes, formats = dict(BUILT_IN_FORMATS), list[int]()
        for kind, data, _ in _records(self.package.read("xl/styles.bin")):
            if kind == FORMAT:
                codes[unpack_from("<H", data)[0]] = _string(data, 2)[0]
            elif kind == START_OF_CELL_STYLES:
                formats.clear()
            elif kind == STYLE:
                formats += unpack_from("<H", data, 2)
        return {number: display_of(codes.get(each, "")) for number, each in enumerate(formats)}


def _corners(formula: bytes) -> tuple[int, ...] | None:
    """The sheet's reference, rows and columns, if a formula is an area or two cells and a colon."""
    if len(formula) == 15 and formula[0] in _AREA_ON_A_SHEET:
        return unpack_from("<HIIHH", formula, 1)
    if len(formula) == 19 and formula[0] in _CELL_ON_A_SHEET and formula[-1] == _COLON:
        reference, top, left, _, _, bottom, right = unpack_from("<HIHBHIH", formula, 1)
        return reference, top, bottom, left, right
    return None


def _records(content: bytes) -> Iterator[tuple[int, bytes, int]]:
    """Each record's kind, its data, and where it starts."""
    start = 0
    while start < len(content):
        kind, at = _seven_bits_a_byte(content, start)
        size, at = _seven_bits_a_byte(content, at)
        yield kind, content[at : at + size], start
        start = at + size


def _seven_bits_a_byte(content: bytes, at: int) -> tuple[int, int]:
    """A number, and where it ends. A byte's top bit says that another byte follows."""
    number = 0
    for shift in (0, 7, 14, 21):
        number, at = number | (content[at] & 0x7F) << shift, at + 1
        if content[at - 1] < 0x80:
            break
    return number, at


def _string(data: bytes, at: int) -> tuple[str, int]:
    """A string, and where it ends."""
    end = at + 4 + 2 * max(unpack_from("<i", data, at)[0], 0)
    return data[at + 4 : end].decode("utf-16-le", "replace"), end


def _area(data: bytes) -> Area:
    top, bottom, left, right = unpack_from("<4I", data)
    return Area(top + 1, left, bottom + 1, right)

"""Fills cells of a workbook by editing its XML, so that all else in it stays as it was."""

import io
import re
import zipfile
from collections.abc import Sequence
from typing import Any

from lxml import etree

from filing_builder.own_exhibits.form_entries import Entry
from filing_builder.problems import InputError, Problems, refuse, suggest
from filing_builder.spec.document import Typed
from filing_builder.spec.tables.grid import Area, column_letters, column_number
from filing_builder.spec.tables.workbooks import opened
from filing_builder.spec.tables.workbooks.book import parsed_xml, sheet_and_cells
from filing_builder.spec.tables.workbooks.xlsx import XlsxBook

WORKBOOK = "xl/workbook.xml"
MOST_CHARACTERS = 32_767  # in one of Excel's cells
DAYS_BEFORE_1904 = 1_462
# Excel's own number formats, by their ids.
_FORMATS = {49: "@", **dict.fromkeys((14, 15, 16, 17, 22), "m/d/y")}
_BEFORE_CALCULATION = ("sheets", "functionGroups", "externalReferences", "definedNames")
_NEEDS_ESCAPE = re.compile(r"[\0-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")


def filled_workbook(
    blank: bytes, file: Typed, entries: Sequence[Entry], problems: Problems
) -> bytes:
    with opened(blank, file) as book:
        if not isinstance(book, XlsxBook):
            found = f"{file} is not in the format that its name says."
            raise refuse(file.place, found, "Save it as .xlsx.")
        sheets = {name: _Sheet(book, name) for name in book.sheets}
        taken: dict[tuple[str, int, int], Typed] = {}
        for entry in entries:
            with problems.collecting():
                name, line, column = spot = _spot(book, entry.where)
                if taken.setdefault(spot, entry.where) is not entry.where:
                    raise refuse(entry.where.place, f"{taken[spot]} is this cell too.", "Keep one.")
                sheets[name].put(line, column, entry)
        if problems:
            raise InputError
        changed = {book.parts[name]: sheet.root for name, sheet in sheets.items() if sheet.finish()}
        return _with_parts(book.package.archive, changed | {WORKBOOK: _recalculating(book)})


def _spot(book: XlsxBook, where: Typed) -> tuple[str, int, int]:
    """A cell's sheet, line and column."""
    sheet, cell = sheet_and_cells(where)
    if sheet is not None and sheet not in book.sheets:
        raise refuse(where.place, f"The form has no sheet {sheet}.", suggest(sheet, book.sheets))
    if address := re.fullmatch(r"\$?([A-Z]{1,3})\$?([1-9]\d{0,6})", cell.upper()):
        shown = [name for name in book.sheets if name not in book.hidden]
        if sheet is None and len(shown) != 1:
            remedy = f"Name its sheet, as in {book.sheets[0]}!{cell}."
            raise refuse(where.place, f"The form has a {cell} on each of its sheets.", remedy)
        return sheet or shown[0], int(address[2]), column_number(address[1])
    defined = list(book.workbook.iter("{*}definedName"))
    meant = [
        sheet_and_cells(n.text or "") for n in defined if n.get("name").lower() == cell.lower()
    ]
    meant = [each for each in meant if each[0] in book.sheets and sheet in (None, each[0])]
    if len(meant) != 1 or not re.fullmatch(r"\$[A-Z]+\$\d+", meant[0][1]):
        remedy = suggest(cell, [n.get("name") for n in defined] * (not meant), "Write it as B4.")
        raise refuse(where.place, f"The form has no single cell named {cell}.", remedy)
    return _spot(book, Typed(f"'{meant[0][0]}'!{meant[0][1]}", where.place))


class _Sheet:
    def __init__(self, book: XlsxBook, name: str) -> None:
        self.book, self.is_changed = book, False
        self.root = parsed_xml(book.package.read(book.parts[name]))
        self.data = self.root.find("{*}sheetData")
        self.rows: dict[int, Any] = {}
        self.cells: dict[tuple[int, int], Any] = {}
        line = 0
        for row in self.data.iterfind("{*}row"):  # One without an address follows the one before.
            line, column = int(row.get("r", line + 1)), -1
            self.rows[line] = row
            row.set("r", str(line))
            for cell in row.iterfind("{*}c"):
                letters = cell.get("r", "").rstrip("0123456789")
                column = column_number(letters) if letters else column + 1
                self.cells[line, column] = cell
                cell.set("r", f"{column_letters(column)}{line}")
        # An answer may be just below or beside the last label, in a cell that has no format.
        self.last_line = max(self.rows, default=0) + 1
        self.last_column = max((column for _, column in self.cells), default=-1) + 1

    def put(self, line: int, column: int, entry: Entry) -> None:
        self._check(line, column, entry)
        if entry.number is None and (choices := self._choices(line, column)):
            entry = entry._replace(text=entry.chosen({choice: choice for choice in choices}))
        cell = self._cell(line, column)
        for part in cell.xpath("*[local-name() = 'v' or local-name() = 'is']"):
            cell.remove(part)
        etree.strip_attributes(cell, "t", "vm")
        number, code = entry.number, self._number_format(cell)
        if number is None or code == "@" or (entry.is_date and not re.search("[dy]", code)):
            cell.set("t", "inlineStr")
            text = _added(_added(cell, "is", 0), "t", 0)
            text.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")
            text.text = _NEEDS_ESCAPE.sub(lambda odd: f"_x{ord(odd[0]):04X}_", entry.text)
        else:
            from_1904 = self.book.workbook.xpath("*[@date1904 = '1' or @date1904 = 'true']")
            number -= DAYS_BEFORE_1904 * bool(entry.is_date and from_1904)
            _added(cell, "v", 0).text = f"{number:.15g}"
        self.is_changed = True

    def _check(self, line: int, column: int, entry: Entry) -> None:
        where = entry.where
        if line > self.last_line or column > self.last_column:
            raise refuse(where.place, f"{where} is outside the form.", "Correct the address.")
        cell = self.cells.get((line, column))
        has_formula = cell is not None and cell.find("{*}f") is not None
        spills = (f.get("ref", "") for f in self.data.iter("{*}f") if f.get("t") != "shared")
        if has_formula or any(_area_with(line, column, each) for each in spills):
            remedy = "Leave it to the form, and fill the cells that it uses."
            raise refuse(where.place, f"{where} holds a formula.", remedy)
        for merge in self.root.iter("{*}mergeCell"):
            area = _area_with(line, column, merge.get("ref"))
            if area and (area.top, area.left) != (line, column):
                remedy = f"Fill {column_letters(area.left)}{area.top}, the first of them."
                raise refuse(where.place, f"{where} is hidden in the merged cells {area}.", remedy)
        if len(entry.text) > MOST_CHARACTERS:
            found = f"The text is longer than the {MOST_CHARACTERS:,} characters that a cell holds."
            raise refuse(where.place, found, "Shorten it.")

    def _choices(self, line: int, column: int) -> list[str]:
        """Those of the cell's drop-down list, if they are typed into its rule."""
        for rule in self.root.iterfind("{*}dataValidations/{*}dataValidation[@type='list']"):
            typed = re.fullmatch('"(.*)"', rule.findtext("{*}formula1", ""))
            if typed and any(_area_with(line, column, each) for each in rule.get("sqref").split()):
                return [choice.strip() for choice in typed[1].split(",")]
        return []

    def _cell(self, line: int, column: int) -> Any:
        """A cell that the file leaves out is made, with the style of its row or column."""
        if (line, column) in self.cells:
            return self.cells[line, column]
        if line not in self.rows:
            self.rows[line] = _added(
                self.data, "row", sum(n < line for n in self.rows), r=str(line)
            )
        row, before = self.rows[line], sum(n == line and c < column for n, c in self.cells)
        cell = self.cells[line, column] = _added(
            row, "c", before, r=f"{column_letters(column)}{line}"
        )
        styles = row.xpath("self::*[@customFormat = '1' or @customFormat = 'true']/@s")
        styles += self.root.xpath("*/*[@min <= $n and @max >= $n]/@style", n=column + 1)
        if styles:
            cell.set("s", styles[0])
        row.attrib.pop("spans", None)
        for size in self.root.findall("{*}dimension"):  # Some programs read no further than this.
            self.root.remove(size)
        return cell

    def _number_format(self, cell: Any) -> str:
        """Without its colors and quoted words."""
        styles = parsed_xml(self.book.package.read("xl/styles.xml") or b"<styleSheet/>")
        style = styles.find(f"{{*}}cellXfs/{{*}}xf[{int(cell.get('s', 0)) + 1}]")
        number = int(style.get("numFmtId", 0)) if style is not None else 0
        own = styles.find(f"{{*}}numFmts/{{*}}numFmt[@numFmtId='{number}']")
        code = _FORMATS.get(number, "") if own is None else own.get("formatCode")
        return re.sub(r'\[.*?\]|".*?"|\\.', "", code).lower()

    def finish(self) -> bool:
        """Drops the stored results of formulas, which are those of the blank form, and says
        whether the sheet has changed."""
        for (line, column), cell in self.cells.items():
            if (formula := cell.find("{*}f")) is None:
                continue
            area = (
                _area_with(line, column, formula.get("ref", ""))
                if formula.get("t") == "array"
                else None
            )
            spots = [s for s in self.cells if _is_in(area, *s)] if area else [(line, column)]
            for each in map(self.cells.__getitem__, spots):
                etree.strip_elements(each, "{*}v")
                each.attrib.pop("t", None)
            self.is_changed = True
        return self.is_changed


def _area_with(line: int, column: int, cells: str) -> Area | None:
    area = Area.parsed(cells if ":" in cells else f"{cells}:{cells}")
    return area if area and _is_in(area, line, column) else None


def _is_in(area: Area, line: int, column: int) -> bool:
    return area.top <= line <= area.bottom and area.left <= column <= area.right


def _added(parent: Any, name: str, position: int, **attributes: str) -> Any:
    child = etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, name), attributes)
    parent.insert(position, child)
    return child


def _recalculating(book: XlsxBook) -> Any:
    """The workbook's settings, with a request to work out every formula when it is opened."""
    root = book.workbook
    if (settings := root.find("{*}calcPr")) is None:
        before = [n for n, e in enumerate(root) if str(e.tag).endswith(_BEFORE_CALCULATION)]
        settings = _added(root, "calcPr", before[-1] + 1)
    settings.set("fullCalcOnLoad", "1")
    return root


def _with_parts(archive: zipfile.ZipFile, changed: dict[str, Any]) -> bytes:
    with zipfile.ZipFile(file := io.BytesIO(), "w") as copy:
        for part in archive.infolist():
            content = archive.read(part)
            if part.filename in changed:
                root = changed[part.filename].getroottree()
                content = etree.tostring(root, encoding="UTF-8", standalone=True)
            copy.writestr(
                zipfile.ZipInfo(part.filename, part.date_time), content, part.compress_type
            )
    return file.getvalue()

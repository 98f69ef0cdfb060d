"""A workbook's sheets as grids. A cell that holds an error, or no stored value, says so."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from datetime import date
from typing import Any

from filing_builder.problems import InputError, Place, refuse, suggest
from filing_builder.spec.tables.grid import Grid, check_size, column_number
from filing_builder.spec.tables.table import NOT_STORED
from filing_builder.values import limits

XLSX, XLS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def sheet_grids(content: bytes, file: str, sheet: str | None, named_at: Place) -> list[Grid]:
    """The named sheet, or else every sheet."""

    def chosen(names: list[str]) -> list[str]:
        found = [n for n in names if sheet is None or n.strip().lower() == sheet.lower()]
        if not found:
            raise refuse(named_at, f"{file} has no sheet {sheet}.", suggest(str(sheet), names))
        return found

    try:
        read = _xlsx if content.startswith(XLSX) else _xls
        return [
            Grid(file, rows, list(range(1, len(rows) + 1)), sheet=name)
            for name, rows in read(content, file, chosen)
        ]
    except InputError:
        raise
    except Exception as error:  # each library has errors of its own for a damaged file
        found = f"The workbook cannot be read ({str(error)[:100]}); it may have a password."
        raise refuse(Place(file), found, "Save it again as .xlsx, without one.") from None


def _text(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    return value.isoformat() if isinstance(value, date) else str(value)


def _xls(content: bytes, file: str, chosen: Any) -> Iterator[tuple[str, list[list[str]]]]:
    import xlrd

    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO())

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        if cell.ctype == xlrd.XL_CELL_DATE:
            return _text(xlrd.xldate_as_datetime(cell.value, book.datemode))
        return str(bool(cell.value)) if cell.ctype == xlrd.XL_CELL_BOOLEAN else _text(cell.value)

    for name in chosen(book.sheet_names()):
        yield name, [[text(cell) for cell in row] for row in book.sheet_by_name(name).get_rows()]


def _xlsx(content: bytes, file: str, chosen: Any) -> Iterator[tuple[str, list[list[str]]]]:
    from python_calamine import CalamineWorkbook

    archive = zipfile.ZipFile(io.BytesIO(content))
    if (size := sum(entry.file_size for entry in archive.infolist())) > limits.WORKBOOK_BYTES:
        found = f"Unpacked it has {size:,} bytes, and the limit is {limits.WORKBOOK_BYTES:,}."
        raise refuse(Place(file), found, "Keep only what the filing needs in it.")
    book, parts = CalamineWorkbook.from_filelike(io.BytesIO(content)), _sheet_parts(archive)
    never_calculated = b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
    for name in chosen(book.sheet_names):
        markup = archive.read(parts[name])
        filled = re.findall(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]+)(\d+)"[^>/]*>', markup)
        height = max((int(row) for _, row in filled), default=0)
        width = max((column_number(c.decode()) + 1 for c in {c for c, _ in filled}), default=0)
        check_size(file, height, width)
        values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
        rows = [[_text(value) for value in row] for row in values]
        for row, column, text in _cells_without_value(markup, never_calculated):
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = text
        yield name, rows


def _parsed(markup: bytes) -> Any:
    from lxml import etree

    return etree.fromstring(markup, etree.XMLParser(resolve_entities=False, no_network=True))


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    links = _parsed(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): posixpath.join("xl", link.get("Target")) for link in links}
    return {
        sheet.get("name"): targets[link].lstrip("/")
        for sheet in _parsed(archive.read("xl/workbook.xml")).iter("{*}sheet")
        for attribute, link in sheet.items()
        if attribute.endswith("}id")
    }


def _cells_without_value(markup: bytes, never_calculated: bool) -> Iterator[tuple[int, int, str]]:
    """Calamine gives these as empty. Some programs store 0 for every formula that they write."""
    if not re.search(rb't="e"|<(\w+:)?f[ >/]', markup):
        return
    cells = [
        c for c in _parsed(markup).iter("{*}c") if c.get("t") == "e" or c.find("{*}f") is not None
    ]
    stored = [cell.findtext("{*}v") for cell in cells]
    placeholders = never_calculated and set(stored) == {"0"}
    for cell, value in zip(cells, stored, strict=True):
        missing = placeholders or (not value and cell.get("t") != "str")
        if (missing or cell.get("t") == "e") and (
            at := re.match(r"([A-Z]+)(\d+)", cell.get("r", ""))
        ):
            yield int(at[2]) - 1, column_number(at[1]), NOT_STORED if missing else value

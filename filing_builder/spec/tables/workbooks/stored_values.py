"""Finds the formulas of a sheet that have an error, or no real value, stored for them."""

import ast
import operator
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import islice
from typing import Any

from filing_builder.spec.tables.grid import NOT_STORED, Area, Spot
from filing_builder.spec.tables.workbooks.book import Sheet, parsed_xml

_OPERATIONS: dict[type, Any] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_CELLS = re.compile(r"SUM\(([A-Z]{1,3}\d+:[A-Z]{1,3}\d+)\)|\b([A-Z]{1,3}\d+)\b")
_MOST_CELLS_ADDED = _MOST_ZEROS_TRIED = 1000
_NOISE = 1e-4  # what may be left when one large amount is taken from its equal


def mark_missing_values(sheet: Sheet, markup: bytes, settings: Mapping[str, str]) -> None:
    """Calamine gives such cells as empty. A program that cannot calculate may instead store 0 for
    a formula, and ask in the workbook's `settings` that it be calculated on opening."""
    if not any(sign in markup for sign in (b't="e"', b"<f", b":f>", b":f ", b":f/")):
        return
    uncalculated = settings.get("fullCalcOnLoad") in ("1", "true")
    is_stale = settings.get("calcMode") == "manual" and settings.get("calcOnSave") in ("0", "false")
    zeros: dict[Spot, str] = {}
    has_real_values = False
    for cell in parsed_xml(markup).iter("{*}c"):
        formula, value = cell.find("{*}f"), cell.findtext("{*}v")
        if cell.get("t") == "e":
            sheet.put(*next(_spots(cell.get("r"))), value or NOT_STORED)
        elif formula is None:
            continue
        elif value is None or (not value and cell.get("t") != "str"):
            sheet.put(*next(_spots(cell.get("r"))), NOT_STORED)
        elif uncalculated and value == "0":
            is_array = formula.get("t") == "array"
            for spot in _spots(formula.get("ref") if is_array else cell.get("r")):
                if sheet.text(*spot) == "0":
                    zeros[spot] = formula.text or ""
        else:
            has_real_values = True
            if formula.text:
                sheet.note_formula(*next(_spots(cell.get("r"))), formula.text)
            if is_stale:
                sheet.quirks[next(_spots(cell.get("r")))] = "stale"
    for spot, text in zeros.items():
        result = _result(text, sheet, zeros) if has_real_values else None
        if not has_real_values or abs(result or 0) > 1e-9:
            sheet.put(*spot, NOT_STORED)
        elif result is None:
            sheet.quirks[spot] = "unsure zero"
    doubt_false_zeros(sheet)


def doubt_false_zeros(sheet: Sheet) -> None:
    """A program that saves such a workbook again may keep the zeros, and drop the request."""
    for spot, formula in islice(sheet.zeros.items(), _MOST_ZEROS_TRIED):
        if abs(_result(formula, sheet, sheet.zeros) or 0) > _NOISE:
            sheet.quirks[spot] = "unsure zero"


def _spots(cells: str) -> Iterator[Spot]:
    area = Area.parsed(cells if ":" in cells else f"{cells}:{cells}")
    assert area, f"{cells} is not a cell"
    for line in range(area.top, min(area.bottom, area.top + _MOST_CELLS_ADDED) + 1):
        yield from ((line, column) for column in range(area.left, area.right + 1))


def _result(formula: str, sheet: Sheet, doubted: dict[Spot, str]) -> float | None:
    """The value of a formula that is plain arithmetic on cells whose values are beyond doubt."""

    def added(cells: re.Match[str]) -> str:
        spots = list(_spots(cells[1] or cells[2]))
        if len(spots) > _MOST_CELLS_ADDED or any(spot in doubted for spot in spots):
            raise ValueError
        return f"({sum(float(sheet.text(*spot) or 0) for spot in spots)})"

    with suppress(ValueError, SyntaxError, ArithmeticError, RecursionError):
        plain = _CELLS.sub(added, formula.replace("$", ""))
        if re.fullmatch(r"[-+*/(). \d]{1,500}", plain):
            return _value(ast.parse(plain.strip(), mode="eval").body)
    return None


def _value(node: ast.expr) -> float:
    if isinstance(node, ast.Constant) and isinstance(node.value, int | float):
        return float(node.value)
    if isinstance(node, ast.UnaryOp):
        return _value(node.operand) * (-1 if isinstance(node.op, ast.USub) else 1)
    if isinstance(node, ast.BinOp) and type(node.op) in _OPERATIONS:
        return float(_OPERATIONS[type(node.op)](_value(node.left), _value(node.right)))
    raise ValueError

"""Finds the formulas of a sheet that have an error, or no real value, stored for them."""

import re
from collections.abc import Mapping

from filing_builder.spec.tables.grid import NOT_STORED, Area, Spot
from filing_builder.spec.tables.workbooks.book import Sheet, parsed_xml


def mark_missing_values(sheet: Sheet, markup: bytes, settings: Mapping[str, str]) -> None:
    """Calamine gives such cells as empty. A program that cannot calculate may instead store 0 for
    a formula, and ask in the workbook's `settings` that it be calculated on opening."""
    if not any(sign in markup for sign in (b't="e"', b"<f", b":f>", b":f ", b":f/")):
        return
    uncalculated = settings.get("fullCalcOnLoad") in ("1", "true")
    is_stale = settings.get("calcMode") == "manual" and settings.get("calcOnSave") in ("0", "false")
    zeros, real_values = list[Spot](), list[Spot]()
    for cell in parsed_xml(markup).iter("{*}c"):
        formula, value = cell.find("{*}f"), cell.findtext("{*}v")
        if formula is None and cell.get("t") != "e":
            continue
        area = Area.parsed(f"{cell.get('r')}:{cell.get('r')}")
        assert area, "Every cell has been given its address."
        spot = area.top, area.left
        is_placeholder = uncalculated and value == "0"
        if cell.get("t") == "e" or value is None or (not value and cell.get("t") != "str"):
            sheet.put(*spot, value or NOT_STORED)
        elif is_placeholder and re.fullmatch(r"[1-9][\d.]*([*/+][1-9][\d.]*)*", formula.text or ""):
            sheet.put(*spot, NOT_STORED)  # It cannot be 0.
        else:
            (zeros if is_placeholder else real_values).append(spot)
    sheet.quirks.update(dict.fromkeys(real_values if is_stale else (), "stale"))
    sheet.quirks.update(dict.fromkeys(zeros if real_values else (), "unsure zero"))
    for spot in () if real_values else zeros:
        sheet.put(*spot, NOT_STORED)

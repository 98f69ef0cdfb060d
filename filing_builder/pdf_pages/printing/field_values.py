"""Checks that what was typed or chosen in each form field is printed."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from pikepdf import Pdf

from filing_builder.pdf_pages.pdfium import open_pdfium
from filing_builder.pdf_pages.printing.annotations import HIDDEN, NO_VIEW, is_printed
from filing_builder.pdf_pages.printing.appearances import is_redrawn
from filing_builder.pdf_pages.printing.layers import Layers
from filing_builder.pdf_pages.printing.losses import Loss
from filing_builder.pdf_pages.printing.objects import (
    Area,
    annotations_on,
    area,
    entry,
    flags,
    inherited,
    listed,
    typed_text,
)
from filing_builder.problems.catalog.outside_pdfs import PDF_FIELD

_PASSWORD = 1 << 13  # a field's flag
_RETYPE = "In your PDF editor, type the value again and set the field to print."
_FORMATTED_NUMBER = re.compile(r"([^\d.]*)((?:\d+(?:,\d{3})*)?(?:\.(\d+))?)(\D*)")


class FilledField(NamedTuple):
    page: int  # from 1
    name: str
    value: str
    place: Area
    is_formatted: bool  # A script turns its value into what is shown, such as 0.25 into 25%.
    is_redrawn: bool


def _is_shown(field: Any, layers: Layers) -> bool:
    """Whether the field shows on the screen or on paper."""
    return is_printed(field, layers) or (
        not flags(entry(field, "/F")) & (HIDDEN | NO_VIEW) and layers.prints(entry(field, "/OC"))
    )


def filled_fields(pdf: Pdf, layers: Layers) -> list[FilledField]:
    """The text and choice fields that have a value, and the text boxes that we draw."""
    return [
        FilledField(
            number,
            _name(field),
            value,
            place,
            entry(inherited(field, "/AA"), "/F") is not None,
            is_redrawn(pdf, field),
        )
        for number, page in enumerate(pdf.pages, 1)
        for field in annotations_on(page)
        if (place := area(entry(field, "/Rect")))
        for value in _values(field, layers)
        if value.strip()
    ]


def _name(field: Any) -> str:
    return str(inherited(field, "/T") or "with no name")


def _values(field: Any, layers: Layers) -> list[str]:
    """A choice may be stored as a code, and shown as the words that go with it."""
    if entry(field, "/Subtype") == "/FreeText":
        is_ours = is_printed(field, layers) and entry(field, "/AP", "/N") is None
        return [typed_text(entry(field, "/Contents"))] * is_ours
    if (
        inherited(field, "/FT") not in ("/Tx", "/Ch")
        or flags(inherited(field, "/Ff")) & _PASSWORD
        or not _is_shown(field, layers)
    ):
        return []
    options = [listed(option) for option in listed(inherited(field, "/Opt"))]
    shown = {typed_text(option[0]): typed_text(option[-1]) for option in options if option}
    return [shown.get(value, value) for value in map(typed_text, listed(inherited(field, "/V")))]


def unprinted_checks(pdf: Pdf, layers: Layers) -> Iterator[Loss]:
    """The check boxes and radio buttons that are on, but print as off or not at all."""
    for number, page in enumerate(pdf.pages, 1):
        for button in annotations_on(page):
            if inherited(button, "/FT") != "/Btn" or not _is_shown(button, layers):
                continue
            value, state = inherited(button, "/V"), entry(button, "/AS")
            if value in (None, "/Off") or entry(button, "/AP", "/N", _as_name(value)) is None:
                continue
            is_stale = state == "/Off" and not is_redrawn(pdf, button)
            if is_stale or not is_printed(button, layers):
                name = _name(button)
                found = f"has a check in the field {name} on page {number} that does not print."
                yield Loss(PDF_FIELD, found, "The page is used as it prints.", _RETYPE, name)


def _as_name(value: Any) -> str:
    return f"/{str(value).removeprefix('/') or 'Off'}"


def unprinted_values(printed: bytes, fields: list[FilledField]) -> Iterator[Loss]:
    if not fields:
        return
    with open_pdfium(printed) as document:
        pages = {n: document[n - 1].get_textpage() for n in {field.page for field in fields}}
        texts = [pages[field.page].get_text_bounded(*field.place) for field in fields]
    for field, text in zip(fields, texts, strict=True):
        value, shown = (" ".join(typed_text(each).split()) for each in (field.value, text))
        found = f"has “{value[:60]}” in the field {field.name} on page {field.page}, but "
        if not (_has(shown, value) or (field.is_formatted and _is_format_of(shown, value))):
            found += f"that field prints {f'“{shown[:60]}”' if shown else 'nothing'}."
            yield Loss(PDF_FIELD, found, "The page is used as it prints.", _RETYPE, field.name)
        elif field.is_redrawn and (rare := re.search(r"[^\0-\xff€]", value)):
            found += f"the fonts of forms lack “{rare[0]}”."
            yield Loss(PDF_FIELD, found, "Some viewers will leave it out.", _RETYPE, field.name)
        elif field.is_formatted and field.is_redrawn:
            found += "a script formats it, and scripts are not run."
            assumed = "The value is printed as it is stored."
            yield Loss(PDF_FIELD, found, assumed, _RETYPE, field.name)


def _has(shown: str, value: str) -> bool:
    """Whether the value is there, and is not merely a part of another number."""
    pattern = r"[\s_]*".join(map(re.escape, re.sub(r"[\s_]", "", value)))
    if re.match(r"[\d.]", value):
        pattern = rf"(?<![\d-])(?<!\d[.,]){pattern}"
    if value[-1:].isdigit():
        pattern += "0*" if re.search(r"\.\d+$", value) else r"(\.0+)?"
        pattern += r"(?![.,]?\d)"
    return bool(re.search(pattern, shown))


def _is_format_of(shown: str, value: str) -> bool:
    """A number may be rounded, or shown as a percentage. Other formats cannot be checked."""
    parts = _FORMATTED_NUMBER.fullmatch(shown)
    if not (parts and parts[2] and re.fullmatch(r"-?\d*\.?\d+", value)):
        return bool(shown)
    before, digits, decimals, after = parts.groups("")
    if re.search(r"[-(]", before) and float(value) > 0:
        return False
    number = float(digits.replace(",", ""))
    scales = (1, 100) if "%" in after else (1,)
    return any(abs(abs(float(value)) * s - number) <= 0.5001 / 10 ** len(decimals) for s in scales)

"""Checks that what was typed or chosen in each form field is printed."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from pikepdf import Pdf, Stream

from filing_builder.system.pdfium import open_pdfium
from filing_builder.system.printing.annotations import HIDDEN, NO_VIEW, is_printed
from filing_builder.system.printing.layers import Layers
from filing_builder.system.printing.losses import Loss
from filing_builder.system.printing.objects import (
    Area,
    annotations_on,
    area,
    entry,
    flags,
    inherited,
    listed,
)

_PASSWORD = 1 << 13  # a field's flag


class FilledField(NamedTuple):
    page: int  # from 1
    name: str
    value: str
    place: Area
    is_formatted: bool  # a script turns its value into what is shown, such as 0.25 into 25%


def filled_fields(pdf: Pdf, layers: Layers) -> list[FilledField]:
    """The text and choice fields that have a value, and show on the screen or on paper."""
    return [
        FilledField(
            number,
            str(inherited(field, "/T") or "with no name"),
            value,
            place,
            entry(inherited(field, "/AA"), "/F") is not None,
        )
        for number, page in enumerate(pdf.pages, 1)
        for field in annotations_on(page)
        if inherited(field, "/FT") in ("/Tx", "/Ch")
        and not flags(inherited(field, "/Ff")) & _PASSWORD
        and (is_printed(field, layers) or not flags(entry(field, "/F")) & (HIDDEN | NO_VIEW))
        and layers.prints(entry(field, "/OC"))
        and (place := area(entry(field, "/Rect")))
        for value in _values(field)
        if value.strip()
    ]


def _values(field: Any) -> list[str]:
    """A choice may be stored as a code, and shown as the words that go with it."""
    options = [listed(option) for option in listed(inherited(field, "/Opt"))]
    shown = {str(option[0]): str(option[-1]) for option in options if option}
    values = listed(inherited(field, "/V"))
    return [shown.get(str(value), str(value)) for value in values if not isinstance(value, Stream)]


def unprinted_values(printed: bytes, fields: list[FilledField]) -> Iterator[Loss]:
    if not fields:
        return iter(())
    with open_pdfium(printed) as document:
        pages = {n: document[n - 1].get_textpage() for n in {field.page for field in fields}}
        texts = [pages[field.page].get_text_bounded(*field.place) for field in fields]
    return (
        Loss(
            "pdf-field",
            f"has “{field.value[:60]}” in the field {field.name} on page {field.page}, but that "
            f"field prints {f'“{shown[:60]}”' if shown else 'nothing'}.",
            "The page is used as it prints.",
            "In your PDF editor, type the value again and set the field to print.",
            about=field.name,
        )
        for field, text in zip(fields, texts, strict=True)
        for shown in [" ".join(text.split())]
        if not _shows(shown, field)
    )


def _shows(text: str, field: FilledField) -> bool:
    if field.is_formatted:
        return bool(text)
    return re.sub(r"[\s_]", "", field.value) in re.sub(r"[\s_]", "", text)

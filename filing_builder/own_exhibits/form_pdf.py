"""Fills the fields of a PDF form. They stay fields, and all else in the file stays as it was."""

from collections.abc import Sequence
from io import BytesIO
from typing import Any

import pikepdf
from pikepdf import Name, Pdf

from filing_builder.own_exhibits.form_entries import Entry
from filing_builder.pdf_pages.printing import as_printed
from filing_builder.pdf_pages.printing.appearances import is_redrawn, with_appearances
from filing_builder.pdf_pages.printing.layers import Layers
from filing_builder.pdf_pages.printing.objects import (
    annotations_on,
    entries,
    entry,
    flags,
    inherited,
    listed,
)
from filing_builder.problems import InputError, Problems, refuse, suggest
from filing_builder.problems.catalog.outside_pdfs import PDF_FIELD
from filing_builder.problems.catalog.submission import FORM_CALCULATION
from filing_builder.spec.document import Typed

_RADIO, _PUSH_BUTTON, _EDITABLE = 1 << 15, 1 << 16, 1 << 18  # a field's flags
_PRINTS = 4  # an annotation's flag


def filled_pdf(blank: bytes, file: Typed, given: Sequence[Entry], problems: Problems) -> bytes:
    try:
        with pikepdf.open(BytesIO(blank), attempt_recovery=False) as pdf:
            content = _filled(pdf, file, given, problems)
        losses = [loss for loss in as_printed(content).losses if loss.kind == PDF_FIELD]
    except pikepdf.PasswordError:
        raise refuse(file.place, f"{file} needs a password.", "Save it without one.") from None
    except (pikepdf.PikepdfError, RuntimeError):  # PDFium's errors are of the second kind.
        raise refuse(file.place, f"{file} is damaged, or not a PDF.", "Get a new copy.") from None
    for loss in losses:
        found, remedy = f"{file} {loss.found}", "Shorten or reword what goes in that field."
        problems.warn(PDF_FIELD, f"{file}/{loss.about}", file.place, found, loss.assumed, remedy)
    return content


def _filled(pdf: Pdf, file: Typed, given: Sequence[Entry], problems: Problems) -> bytes:
    fields: dict[str, list[Any]] = {}  # A field may show in several places.
    for widget in (note for page in pdf.pages for note in annotations_on(page)):
        if inherited(widget, "/FT") is not None:
            fields.setdefault(_full_name(widget), []).append(widget)
    if not fields or "/AcroForm" not in pdf.Root:
        remedy = "Use the fillable form. A dynamic XFA form can be filled only in Acrobat."
        raise refuse(file.place, f"{file} has no fields that can be filled.", remedy)
    problems.account(file.place, (_described(name, each[0]) for name, each in fields.items()))
    for each in given:
        with problems.collecting():
            if each.where not in fields:
                found = f"{file} has no field {each.where}."
                raise refuse(each.where.place, found, suggest(each.where, fields))
            for widget in fields[each.where]:
                _put(widget, each)
    if problems:
        raise InputError
    _draw(pdf)
    for each in given:
        for widget in fields[each.where]:
            # A script shows 0.05 as 5%, and would not understand the figure as it is printed.
            is_scripted = entry(inherited(widget, "/AA"), "/F") is not None
            if is_scripted and each.number is not None and not each.is_date:
                _field(widget).V = f"{each.number:.15g}"
    # Acrobat would show the XFA data in place of the fields, and reject the changed file's rights.
    for holder, key in ((pdf.Root.AcroForm, "/XFA"), (entry(pdf.Root, "/Perms"), "/UR3")):
        if key in entries(holder):
            del holder[key]
    if worked := [name for name, widgets in fields.items() if _is_calculated(widgets[0])]:
        found = f"{file} works out {', '.join(worked[:8])} by a script."
        remedy = "Open the filled form in Acrobat, retype any one figure, and save it."
        assumed = "Scripts are not run, so that is left as it is on the blank form."
        problems.warn(FORM_CALCULATION, file, file.place, found, assumed, remedy)
    return _saved(pdf)


def _described(name: str, widget: Any) -> str:
    tip, choices = inherited(widget, "/TU"), ", ".join(_choices(widget))
    return f"Field {name}" + (f": {tip}" if tip else "") + (f" ({choices})" if choices else "")


def _full_name(widget: Any) -> str:
    names, seen = [], set()
    while widget is not None and widget.objgen not in seen:
        seen.add(widget.objgen)
        names += [str(widget.T)] if "/T" in widget else []
        widget = entry(widget, "/Parent")
    return ".".join(reversed(names))


def _field(widget: Any) -> Any:
    """What holds the value: the widget itself, or the parent of one that has no name."""
    return widget if "/T" in widget else widget.get("/Parent", widget)


def _is_calculated(widget: Any) -> bool:
    return any(entry(each, "/AA", "/C") is not None for each in (widget, _field(widget)))


def _put(widget: Any, given: Entry) -> None:
    where, kind, traits = given.where, inherited(widget, "/FT"), flags(inherited(widget, "/Ff"))
    if _is_calculated(widget):
        remedy = "Leave it to the form, and fill the fields that it uses."
        raise refuse(where.place, f"{where} holds a formula.", remedy)
    if kind == "/Sig" or (kind == "/Btn" and traits & _PUSH_BUTTON):
        raise refuse(where.place, f"{where} is a signature or a button.", "Leave it out.")
    if kind == "/Btn":
        state = given.chosen(_choices(widget))
        _field(widget).V = Name(state)
        has_it = state in entries(entry(widget, "/AP", "/N")) or not _states(widget)
        widget.AS = Name(state if has_it else "/Off")
        return
    value, most = given.text, flags(inherited(widget, "/MaxLen"))
    if 0 < most < len(value):
        found = f"{where} holds {most} characters, and `{value[:60]}` has {len(value)}."
        raise refuse(where.place, found, "Shorten it.")
    if kind == "/Ch":
        codes = _choices(widget)
        value = codes.get(value, value) if traits & _EDITABLE else given.chosen(codes)
    _field(widget).V = value
    for holder, key in ((widget, "/AP"), (_field(widget), "/I"), (_field(widget), "/RV")):
        if key in holder:
            del holder[key]


def _states(button: Any) -> list[str]:
    """The states in which the button, or any other of its group, is on."""
    group = listed(entry(_field(button), "/Kids")) or [button]
    return [s for each in group for s in entries(entry(each, "/AP", "/N")) if s != "/Off"]


def _choices(widget: Any) -> dict[str, str]:
    """A box takes yes or no. A list or a group of buttons takes the names that the form gives."""
    options, traits = listed(inherited(widget, "/Opt")), flags(inherited(widget, "/Ff"))
    if inherited(widget, "/FT") != "/Btn" or traits & _PUSH_BUTTON:
        return {str(option[-1]): str(option[0]) for option in map(listed, options) if option}
    states = _states(widget)
    if not traits & _RADIO and len(set(states)) <= 1:
        return {"yes": states[0] if states else "/Yes", "no": "/Off"}
    return dict(zip(list(map(str, options)) or [s[1:] for s in states], states, strict=False))


def _draw(pdf: Pdf) -> None:
    """Stores how each filled field looks, since not every viewer would draw it.

    A form from LibreOffice asks the viewer to draw every field again, and some then show its
    boxes and lists empty. That request is removed, unless a button has no picture of its own.
    """
    with pikepdf.open(BytesIO(_saved(pdf))) as copy:
        for note in (note for page in copy.pages for note in annotations_on(page)):
            note.F = _PRINTS  # Only what prints is drawn.
        drawn = with_appearances(copy, Layers(copy))
    if drawn is None:
        return
    with pikepdf.open(BytesIO(drawn)) as copy:
        for page, twin in zip(pdf.pages, copy.pages, strict=True):
            for note, done in zip(annotations_on(page), annotations_on(twin), strict=False):
                is_text = inherited(note, "/FT") in ("/Tx", "/Ch")
                if is_text and "/AP" in done and is_redrawn(pdf, note):
                    note.AP = pdf.copy_foreign(copy.make_indirect(done.AP))
        _saved(pdf)  # This reads what was copied, while its source is still open.
    notes = (note for page in pdf.pages for note in annotations_on(page))
    buttons = [note for note in notes if inherited(note, "/FT") == "/Btn"]
    if "/NeedAppearances" in pdf.Root.AcroForm and all("/AP" in each for each in buttons):
        del pdf.Root.AcroForm["/NeedAppearances"]


def _saved(pdf: Pdf) -> bytes:
    pdf.save(saved := BytesIO(), deterministic_id=True, fix_metadata_version=False)
    return saved.getvalue()

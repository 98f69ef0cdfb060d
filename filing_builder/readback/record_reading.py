"""Reads and checks the record that is attached to a packet."""

import json
import zlib
from dataclasses import dataclass
from datetime import date
from typing import Any, NotRequired, get_args, get_origin, get_type_hints, is_typeddict

import pikepdf

from filing_builder.problems import Place, refuse
from filing_builder.record.entries import RECORD_FILE, RECORD_FORMAT, Heading, PageEntry
from filing_builder.values import limits


@dataclass(frozen=True)
class Record:
    heading: Heading
    pages: list[PageEntry]


def read_record(pdf: pikepdf.Pdf, place: Place) -> Record:
    stream = pdf.attachments[RECORD_FILE].get_file().obj
    try:
        content = stream.read_raw_bytes()
        if "/Filter" in stream:
            content = zlib.decompressobj().decompress(content, limits.RECORD_BYTES)
        heading, *pages = map(json.loads, content.splitlines())
        if heading["format"] != RECORD_FORMAT:
            found = (
                f"The packet's record has format {heading['format']}; this "
                f"version reads {RECORD_FORMAT}."
            )
            raise refuse(place, found, "Upgrade Filing Builder.")
        _check_shape([heading], Heading)
        _check_shape(pages, PageEntry)
        date.fromisoformat(heading["effective"])
        for page in pages:
            if not len(page["names"]) == len(page["texts"]) == len(page["boxes"]):
                raise ValueError("its lists differ in length")
    except (ValueError, KeyError, TypeError, zlib.error, RecursionError) as error:
        found = f"The packet's record of its figures is damaged ({str(error)[:80]})."
        raise refuse(place, found, "Get a whole copy of the packet.") from None
    return Record(heading, pages)


def _check_shape(entries: list[Any], shape: type) -> None:
    """The long lists that every record has are checked only for being lists."""
    for key, kind in get_type_hints(shape, include_extras=True).items():
        if get_origin(kind) is NotRequired:
            fits = all(_fits(entry[key], get_args(kind)[0]) for entry in entries if key in entry)
        else:
            fits = all(isinstance(entry[key], get_origin(kind) or kind) for entry in entries)
        if not (entries and fits):
            raise TypeError(key)


def _fits(value: Any, kind: Any) -> bool:
    if kind in (str, int):
        return isinstance(value, kind)
    origin, inner = get_origin(kind), get_args(kind)
    if origin is list:
        return isinstance(value, list) and all(_fits(each, inner[0]) for each in value)
    if origin is tuple:
        return (
            isinstance(value, list) and len(value) == len(inner) and all(map(_fits, value, inner))
        )
    if origin is dict:
        return isinstance(value, dict) and all(_fits(each, inner[1]) for each in value.values())
    if is_typeddict(kind):
        known = kind.__annotations__
        return isinstance(value, dict) and all(
            _fits(value[k], known[k]) for k in known if k in value
        )
    return isinstance(value, str)  # It is a word from a list, to which a later version may add.

"""Reads and checks the record that is attached to a packet."""

import json
import zlib
from dataclasses import dataclass
from typing import Any, get_origin, get_type_hints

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
        for page in pages:
            if not len(page["names"]) == len(page["texts"]) == len(page["boxes"]):
                raise ValueError("its lists differ in length")
    except (ValueError, KeyError, TypeError, zlib.error, RecursionError) as error:
        found = f"The packet's record of its figures is damaged ({str(error)[:80]})."
        raise refuse(place, found, "Get a whole copy of the packet.") from None
    return Record(heading, pages)


def _check_shape(entries: list[Any], shape: type) -> None:
    for key, kind in get_type_hints(shape).items():
        if not entries or not all(
            isinstance(entry[key], get_origin(kind) or kind)
            for entry in entries
            if key in entry or key != "resources"
        ):
            raise TypeError(key)

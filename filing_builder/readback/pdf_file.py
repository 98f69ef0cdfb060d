"""Opens a PDF, and reads the record that a packet of ours carries."""

import json
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any, get_origin, get_type_hints

import pikepdf

from filing_builder.problems import InputError, Place, refuse
from filing_builder.record.digests import drawing_digest, pictures_digest
from filing_builder.record.entries import RECORD_FILE, RECORD_FORMAT, Heading, PageEntry
from filing_builder.values import limits

_PRINT_NOTHING = ("/Link", "/Popup")


@dataclass(frozen=True)
class Record:
    heading: Heading
    pages: list[PageEntry]


@dataclass(frozen=True)
class PdfFile:
    path: Path
    record: Record | None  # None for a PDF from another program
    drawings: list[str]  # each page's digest, as the page is now


def unreadable(path: Path, cause: object) -> InputError:
    found = f"This PDF is damaged, or is not a PDF ({str(cause).replace(f'{path}: ', '')[:120]})."
    return refuse(Place(str(path)), found, "Get a whole copy of it.")


def open_pdf(path: Path) -> PdfFile:
    place = Place(str(path))
    try:
        if not path.is_file():
            raise refuse(place, "There is no such file.", "Give the name of a PDF.")
        with pikepdf.open(path, attempt_recovery=False) as pdf:
            record = _record(pdf, place) if RECORD_FILE in pdf.attachments else None
            if not pdf.pages:
                raise unreadable(path, "it has no pages")
            pictures: dict[tuple[int, int], bytes] = {}
            return PdfFile(
                path, record, [_drawing(page, pictures) if record else "" for page in pdf.pages]
            )
    except pikepdf.PasswordError:
        raise refuse(place, "This PDF is encrypted.", "Save a copy without the password.") from None
    except OSError as error:
        raise refuse(
            place, f"It cannot be read ({error.strerror}).", "Check its permissions."
        ) from None
    except (pikepdf.PikepdfError, RuntimeError, ValueError, TypeError, AttributeError) as error:
        raise unreadable(path, error) from None


def _drawing(page: pikepdf.Page, pictures: dict[tuple[int, int], bytes]) -> str:
    """A note or stamp that was added in a viewer prints too, so it spoils the digest."""
    contents = page.obj.get("/Contents", pikepdf.Array())
    streams = list(contents.as_list()) if isinstance(contents, pikepdf.Array) else [contents]
    drawing = b"".join(stream.read_bytes() for stream in streams)
    for note in page.obj.get("/Annots", pikepdf.Array()).as_list():
        if note.get("/Subtype") not in _PRINT_NOTHING:
            drawing += f"{note.get('/Subtype')}{note.get('/Contents')}".encode()
    if page.cropbox != page.mediabox:
        drawing += b"cropped"
    resources = page.obj.get("/Resources", pikepdf.Dictionary())
    if not resources.is_indirect or resources.objgen not in pictures:
        pictures[resources.objgen] = pictures_digest(resources)
    return drawing_digest(drawing, pictures[resources.objgen])


def _record(pdf: pikepdf.Pdf, place: Place) -> Record:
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
            isinstance(entry[key], get_origin(kind) or kind) for entry in entries
        ):
            raise TypeError(key)

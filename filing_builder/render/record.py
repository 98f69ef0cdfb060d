"""The record that a packet carries of what it prints and where. docs/packets.md has the format."""

import hashlib
import json
from typing import Any, TypedDict

RECORD_FILE = "filing-builder-record.jsonl"
RECORD_FORMAT = 1
Box = tuple[float, float, float, float]  # left, top, right, bottom, in points from the top left
_IMAGE_CODES = ("DCT", "JPX", "JBIG2", "CCITT", "RunLength")  # never recoded when a PDF is saved


class ExhibitEntry(TypedDict):
    name: str
    label: str
    title: str


class Heading(TypedDict):
    """The record's first line."""

    format: int
    version: str  # of Filing Builder
    inputs: str  # SHA-256
    filer: str
    state: str
    effective: str
    watermark: str
    exhibits: list[ExhibitEntry]
    headlines: list[tuple[str, list[str]]]  # a label, and the names of its figures
    patterns: list[str]
    packet_pages: int


class PageEntry(TypedDict):
    """A line for each page."""

    number: int  # in the whole packet, from 1
    key: str  # the same on every sheet of a part
    exhibit: str
    title: str
    stamp: str
    drawing: str  # SHA-256
    names: list[str]
    texts: list[str]
    boxes: list[Box]
    index: list[tuple[str, str, Box]]  # key, page number, box
    wording: list[str]  # of the whole part, on its first sheet


def drawing_digest(drawing: bytes, pictures: bytes) -> str:
    return hashlib.sha256(drawing + pictures).hexdigest()


def pictures_digest(resources: Any, depth: int = 0) -> bytes:
    """Of the images and outside pages that a drawing may show. `resources` is a PDF dictionary."""
    digest = hashlib.sha256()
    for name, picture in sorted(resources.get("/XObject", {}).items()):
        is_form = picture.get("/Subtype") == "/Form"
        is_photograph = any(code in repr(picture.get("/Filter")) for code in _IMAGE_CODES)
        digest.update(
            name.encode() + (picture.read_raw_bytes() if is_photograph else picture.read_bytes())
        )
        if is_form and depth < 3 and (own := picture.get("/Resources")) is not None:
            digest.update(pictures_digest(own, depth + 1))
    return digest.digest()


def record_line(entry: Any) -> bytes:
    return json.dumps(entry, separators=(",", ":")).encode() + b"\n"

"""The record that a packet carries of what it prints and where. docs/packets.md has the format."""

import hashlib
import json
from typing import Any, TypedDict

from filing_builder.render.composing import Composition
from filing_builder.version import __version__

RECORD_FILE = "filing-builder-record.jsonl"
RECORD_FORMAT = 1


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
    exhibits: list[ExhibitEntry]
    headlines: list[tuple[str, list[str]]]  # a label, and the names of its figures
    patterns: list[str]
    packet_pages: int


class PageEntry(TypedDict):
    """A line for each page. A box is left, top, right, bottom, in points from the top left."""

    number: int  # in the whole packet, from 1
    key: str  # the same on every sheet of a part
    exhibit: str
    title: str
    stamp: str
    drawing: str  # SHA-256
    names: list[str]
    texts: list[str]
    boxes: list[tuple[float, float, float, float]]
    index: list[tuple[str, str, tuple[float, float, float, float]]]  # key, page number, box
    wording: list[str]  # of the whole part, on its first sheet


def heading(composition: Composition, packet_pages: int) -> Heading:
    filing = composition.filing
    return {
        "format": RECORD_FORMAT,
        "version": __version__,
        "inputs": filing.digest(),
        "filer": str(filing.spec.filer),
        "state": str(filing.spec.state),
        "effective": filing.effective.isoformat(),
        "exhibits": [
            {"name": e.name, "label": e.label, "title": e.title} for e in composition.exhibits
        ],
        "headlines": composition.headlines(),
        "patterns": composition.patterns,
        "packet_pages": packet_pages,
    }


def drawing_digest(drawing: bytes) -> str:
    return hashlib.sha256(drawing).hexdigest()


def record_line(entry: Any) -> bytes:
    return json.dumps(entry, separators=(",", ":")).encode() + b"\n"

"""The record that a packet carries of what it prints and where. docs/packets.md has the format."""

import json
from typing import Any, NotRequired, TypedDict

RECORD_FILE = "filing-builder-record.jsonl"
RECORD_FORMAT = 1
Box = tuple[float, float, float, float]  # left, top, right, bottom, in points from the top left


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
    resources: NotRequired[list[str]]  # digests of the fonts and pictures that the pages use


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


def record_line(entry: Any) -> bytes:
    return json.dumps(entry, separators=(",", ":")).encode() + b"\n"

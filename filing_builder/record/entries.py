"""The record that a packet carries of what it prints and where. docs/record.md has the format."""

import json
from typing import Any, Literal, NotRequired, TypedDict

RECORD_FILE = "filing-builder-record.jsonl"
RECORD_FORMAT = 1
Box = tuple[float, float, float, float]  # left, top, right, bottom, in points from the top left
# An input is typed in the specification, or is experience by year, or is read from another table.
Role = Literal["assumption", "experience", "table"]


class LineEntry(TypedDict, total=False):
    """One printed line or column. What does not apply, or is not printed, is left out."""

    label: str
    line: str  # its number
    row_lines: dict[str, str]  # by key, where each row has a number of its own
    rows: list[int]  # for each axis, a position in the heading's `rows`
    role: Role  # A computed line has none.
    worked: list[str]  # the names or keys of an input's figures that are computed


class ExhibitEntry(TypedDict):
    name: str
    label: str
    title: str


class Heading(TypedDict):
    """The record's first line. The first packets have none of the keys that are not required."""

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
    notice: NotRequired[str]
    lines: NotRequired[dict[str, LineEntry]]  # by pattern
    rows: NotRequired[list[dict[str, str]]]  # an axis's labels, by key
    selections: NotRequired[list[tuple[str, str, str]]]  # a figure's name, the kind, the reason
    leads: NotRequired[list[str]]  # the names of the figures that lead to the first headline
    pictures: NotRequired[dict[str, str]]  # a digest of the files shown, by the page's key
    style: NotRequired[str]  # a digest of the filer's style sheet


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
    more_wording: NotRequired[list[tuple[int, str]]]  # each after so many lines of `wording`
    look: NotRequired[tuple[str, str]]  # digests of the part's layout and of its charts
    manual: NotRequired[tuple[str, str, str]]  # its section, and its company's key and name


def record_line(entry: Any) -> bytes:
    return json.dumps(entry, separators=(",", ":")).encode() + b"\n"

"""A form: a part as WeasyPrint laid it out, with gaps where its blanks are to be written."""

import hashlib
import json
import zlib
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

POINTS_PER_PIXEL = 0.75


class Blank(NamedTuple):
    """Where a `<data>` stands, in CSS pixels from the top left of the page."""

    number: int
    left: float
    right: float
    baseline: float
    size: float
    face: int  # which built-in font; -1 if the text cannot be written in afterward
    anchor: float  # 0 keeps the left edge, 0.5 the middle, 1 the right edge
    room: float  # how far left the text may move, to line up its decimal point
    column: str  # blanks of one column are lined up; empty for none


@dataclass
class FormPage:
    """`drawing` has one more piece than `blanks` has entries: a blank goes between each two."""

    width: float
    height: float
    drawing: list[str]
    blanks: list[Blank] = field(default_factory=list)
    inline: list[Blank] = field(default_factory=list)  # figures that are already drawn
    links: list[tuple[str, list[float]]] = field(default_factory=list)
    # The number of each chart that is left out, and its left, top and width in CSS pixels.
    charts: list[tuple[int, list[float]]] = field(default_factory=list)


class Fault(NamedTuple):
    """Text that would not be legible. `number` is its `<data>`'s, or -1."""

    number: int
    text: str
    trouble: str


class Substitute(NamedTuple):
    """A font that was used in the place of another."""

    asked: str
    used: str
    text: str  # with a character that the font lacks; empty if the font is missing altogether


@dataclass
class Form:
    pdf: bytes  # holds the fonts and pictures that the drawings use
    pages: list[FormPage]
    fillable: bool = True
    faults: list[Fault] = field(default_factory=list)
    files: dict[str, str] = field(default_factory=dict)  # the filing's files read, with digests
    # An outside PDF's own bookmarks, in order: the depth from 0, the title, and the page from 0.
    bookmarks: list[tuple[int, str, int]] = field(default_factory=list)
    installed_fonts: str = ""  # a digest of this computer's fonts, if the form may depend on them
    substitutes: list[Substitute] = field(default_factory=list)
    doubts: list[Fault] = field(default_factory=list)  # faults that may be meant

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.stored).hexdigest()

    @cached_property
    def stored(self) -> bytes:
        """The form as the cache keeps it. Ask for it only when the form is finished."""
        pages = [vars(page) for page in self.pages]
        head = [pages, self.fillable, self.files, self.installed_fonts, self.substitutes]
        return zlib.compress(json.dumps([*head, self.doubts]).encode() + b"\n" + self.pdf, 1)

    @classmethod
    def from_stored(cls, stored: bytes) -> "Form":
        head, _, pdf = zlib.decompress(stored).partition(b"\n")
        pages, fillable, files, installed, substitutes, doubts = json.loads(head)
        for page in pages:
            for key in ("blanks", "inline"):
                page[key] = list(map(Blank._make, page[key]))
        form = cls(pdf, [FormPage(**page) for page in pages], fillable, [], files)
        form.installed_fonts, form.stored = installed, stored
        form.substitutes = [Substitute(*each) for each in substitutes]
        form.doubts = [Fault(*each) for each in doubts]
        return form

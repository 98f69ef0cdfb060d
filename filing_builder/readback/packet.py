"""A packet's figures as they are printed, for users' own regression tests."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from filing_builder.problems import Place, refuse, suggest
from filing_builder.readback.characters import PageText, read_pages
from filing_builder.readback.page_matching import match_pages
from filing_builder.readback.pdf_file import PdfFile, open_pdf
from filing_builder.readback.printed_value import printed_value
from filing_builder.readback.record_reading import Record
from filing_builder.record.entries import Box

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True)
class PrintedFigure:
    """`value` is 0.0551 for 5.51%. `box` is left, top, right, bottom, in points from the top
    left."""

    name: str
    printed: str
    value: float
    page: int
    box: Box


def record_of(file: PdfFile) -> Record:
    if file.record is None:
        found = "This PDF has no record of its figures: it is not a packet, or it was reprinted."
        raise refuse(
            Place(str(file.path)), found, "Use the file that `filing-builder build` wrote."
        )
    return file.record


class Packet:
    """The record says where to look; every value is parsed from the page."""

    def __init__(self, path: str | PathLike[str]) -> None:
        file = open_pdf(Path(path))
        self._path, self._matching = file.path, match_pages(file, record_of(file))
        self._page = lru_cache(maxsize=32)(self._read)
        self._places: dict[str, tuple[int, Box]] = {}
        for position, entry in self._matching.entries.items():
            own = f"{entry['exhibit']}."
            for name, box in zip(entry["names"][::-1], entry["boxes"][::-1], strict=True):
                earlier = self._places.get(name)
                if not earlier or (
                    name.startswith(own)
                    and (earlier[0] == position or self._exhibit(earlier[0]) != entry["exhibit"])
                ):
                    self._places[name] = (position, box)

    def _exhibit(self, position: int) -> str:
        return self._matching.entries[position]["exhibit"]

    def _read(self, position: int) -> PageText:
        [page] = read_pages(self._path, [position])
        return page

    @property
    def names(self) -> list[str]:
        """Every printed figure's name, in reading order."""
        return sorted(
            self._places, key=lambda name: (self._places[name][0], self._places[name][1][1::-1])
        )

    def figure(self, name: str) -> PrintedFigure:
        """A figure that is printed several times is read where its own exhibit first has it."""
        if name not in self._places:
            near = [other for other in self._places if other[:3] == name[:3]][:5_000]
            raise KeyError(
                f"{name} is not printed in {self._path}. {suggest(name, near, 'See Packet.names.')}"
            )
        position, box = self._places[name]
        page = self._page(position)
        text = page.figure_in(box) if position in self._matching.edited else page.text_in(box)
        return PrintedFigure(name, text, printed_value(text), position + 1, box)

    def table(self, pattern: str) -> "pandas.DataFrame":
        """The figures whose names fit, with `*` for one word: the first `*` gives the rows, and
        the others the columns. With a single `*` the one column is `value`."""
        import pandas

        wanted, rows = pattern.split("."), defaultdict[str, dict[str, float]](dict)
        for name in self.names:
            words = name.split(".")
            if len(words) == len(wanted) and all(
                w in ("*", word) for w, word in zip(wanted, words, strict=True)
            ):
                row, *column = [
                    word for w, word in zip(wanted, words, strict=True) if w == "*"
                ] or [name]
                rows[row][".".join(column) or "value"] = self.figure(name).value
        if not rows:
            raise KeyError(f"No figure in {self._path} has a name like {pattern}.")
        return pandas.DataFrame(list(rows.values()), index=list(rows))

    def assert_figures(self, expected: Mapping[str, str | float], tolerance: float = 0) -> None:
        """Raise an AssertionError that lists every figure not printed with its expected value."""
        wrong = []
        for name, value in expected.items():
            if name not in self._places:
                wrong.append(f"{name}: expected {value}, but it is not printed")
            elif not abs(
                (found := self.figure(name)).value
                - (printed_value(value) if isinstance(value, str) else value)
            ) <= tolerance + 1e-15 * max(abs(found.value), 1):
                wrong.append(f"{name}: expected {value}, but page {found.page} has {found.printed}")
        if wrong:
            raise AssertionError("\n".join(wrong))

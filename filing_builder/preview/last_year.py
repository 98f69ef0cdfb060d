"""The filing that `--against` names, and the changes from it in page order."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from filing_builder.compare import editions
from filing_builder.compare.report import Change
from filing_builder.compiler.filing import load
from filing_builder.preview.version import Version
from filing_builder.problems.doubts import listening
from filing_builder.readback.packet import record_of
from filing_builder.readback.pdf_file import open_pdf
from filing_builder.spec.folder import SPECIFICATION
from filing_builder.system.progress import quietly


class PlacedChange(NamedTuple):
    page: int
    name: str
    percent: float  # its size, which is infinite for a date or a change from zero


@dataclass(frozen=True)
class LastYear:
    name: str
    texts: dict[str, str]  # each figure as it was printed

    def changes(self, version: Version) -> list[PlacedChange]:
        """A figure that is printed in several places is listed at the first."""
        found: dict[str, PlacedChange] = {}
        for page in range(1, len(version.pages.sheets) + 1):
            for name, text, _ in sorted(version.figures_on(page), key=_reading_order):
                if name not in found and (old := self.texts.get(name, text)) != text:
                    percent = Change.between(name, "", old, text).percent
                    size = float("inf") if percent is None else abs(percent)
                    found[name] = PlacedChange(page, name, size)
        return list(found.values())


def _reading_order(figure: tuple[str, str, tuple[float, ...]]) -> tuple[float, float]:
    left, _, _, bottom = figure[2]
    return round(bottom), left


def last_year(path: Path, allow: Iterable[Path]) -> LastYear:
    if path.is_dir() or path.name == SPECIFICATION:
        with listening(lambda warning: None):  # Last year's warnings are no concern of this year.
            filing = load(path, allow=allow)
        figures = filing.figures
        texts = {
            name: text
            for block in figures.catalog.blocks
            for name, text in zip(block.names(), figures.texts(block), strict=True)
        }
        return LastYear(filing.name, texts)
    file = open_pdf(path)
    return LastYear(path.name, editions.of_packet(file, record_of(file), 1, quietly).figures)

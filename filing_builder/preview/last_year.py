"""The filing that `--against` names, and the changes from it in page order."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

from filing_builder.compare.differences import Change, DiffResult
from filing_builder.compare.pairing.by_name import compare_by_name
from filing_builder.compare.report.summary import sections
from filing_builder.compare.sides import editions
from filing_builder.compare.sides.editions import Edition
from filing_builder.compiler.filing import load
from filing_builder.preview.editing.yaml_file import Keys, values_in
from filing_builder.preview.good_build import Version
from filing_builder.preview.watching import Snapshot, snapshot
from filing_builder.problems.input_warnings import listening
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
    typed: Mapping[Keys, str]  # each value of its filing.yaml, if it is a folder
    edition: Callable[[], Edition]  # It takes a while, so it is made only when it is needed.

    def changes(self, version: Version) -> list[PlacedChange]:
        """A figure that is printed in several places is listed at the first."""
        found: dict[str, PlacedChange] = {}
        for sheet in version.pages.sheets:
            for name, text, _ in sorted(sheet.figures(), key=_reading_order):
                if name not in found and (old := self.texts.get(name, text)) != text:
                    percent = Change.between(name, "", old, text).percent
                    size = float("inf") if percent is None else abs(percent)
                    found[name] = PlacedChange(sheet.number, name, size)
        return list(found.values())

    def leading_changes(self, version: Version) -> dict[str, str]:
        """The changed figures that the report of `diff` lists, each with its section's title."""
        result, found = DiffResult("", ""), dict[str, str]()
        compare_by_name(result, self.edition(), editions.of_filing(version.filing), [])
        changed = {change.name for change in result.changes}
        for section in sections(result):
            for name in filter(changed.__contains__, section.figures):
                found.setdefault(name, section.title)
        return found


def _reading_order(figure: tuple[str, str, tuple[float, ...]]) -> tuple[float, float]:
    left, _, _, bottom = figure[2]
    return round(bottom), left


class Against:
    """Last year's folder or packet. It is read again when its files change."""

    def __init__(self, path: Path, allow: Iterable[Path]) -> None:
        self.path = (path.parent if path.match(SPECIFICATION) else path).resolve()
        self._allow, self._read = list(allow), list[Path]()
        self._files, self._last_year = self.files(), self._load()

    def files(self) -> Snapshot:
        return snapshot(self.path, self._read if self.path.is_dir() else [self.path])

    def last_year(self) -> LastYear:
        if (files := self.files()) != self._files:
            self._files, self._last_year = files, self._load()
        return self._last_year

    def _load(self) -> LastYear:
        if not self.path.is_dir():
            file = open_pdf(self.path)
            edition = editions.of_packet(file, record_of(file), 1, quietly)
            return LastYear(self.path.name, edition.figures, {}, lambda: edition)
        with listening(lambda warning: None):  # Last year's warnings are no concern of this year.
            filing = load(self.path, allow=self._allow)
        self._read = filing.folder.paths_read()
        return LastYear(
            filing.name,
            filing.figures.texts_by_name(),
            values_in(filing.document),
            cache(partial(editions.of_filing, filing)),
        )

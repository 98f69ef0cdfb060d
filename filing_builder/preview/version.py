"""One good build of a filing, and which of its figures moved since the build before."""

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

import numpy as np

from filing_builder.compiler.filing import Filing
from filing_builder.figures.figures import Figures
from filing_builder.figures.formula_tree import Block, Cell
from filing_builder.render.pages import pages_of
from filing_builder.results.naming import PrintedNames
from filing_builder.system.files import WORK_FOLDER
from filing_builder.system.progress import Progress


class Version:
    """It keeps the figures of the build before, and nothing older, so memory stays flat."""

    def __init__(
        self,
        filing: Filing,
        trial: Mapping[str, str],
        earlier: "Version | None",
        scratch: Path,
        progress: Progress,
    ) -> None:
        self.filing, self.trial = filing, trial
        self.number: int = earlier.number + 1 if earlier else 1
        self.pages = pages_of(filing, scratch / WORK_FOLDER / "cache", progress)
        self.inputs = filing.digest()
        self.before: Figures | None = earlier.filing.figures if earlier else None
        if earlier and (earlier.inputs == self.inputs or (trial and earlier.trial)):
            # A file saved twice keeps its marks, and each trial is compared with the files.
            self.before = earlier.before
        if earlier and earlier.trial and not trial and earlier.saved == filing.folder.digests():
            self.before = None  # The trial has simply ended.
        self.saved: dict[str, str] = filing.folder.digests()

    def cell(self, name: str) -> Cell | None:
        return cell_named(self.filing.figures, name)

    def was(self, name: str, text: str) -> str:
        """What a figure was before it moved; nothing if it did not, or if it is new."""
        cell = self.before and cell_named(self.before, name)
        earlier = self.before.text(cell) if self.before and cell else text
        return "" if earlier == text else earlier or "blank"

    @cached_property
    def names(self) -> PrintedNames:
        return PrintedNames(self.filing)

    @cached_property
    def moved(self) -> dict[str, int]:
        """How many figures moved in each exhibit that has any."""
        earlier = (
            {_identity(block): block for block in self.before.catalog.blocks} if self.before else {}
        )
        counts: dict[str, int] = {}
        for block in self.filing.figures.catalog.blocks:
            if count := self._moved_in(block, earlier.get(_identity(block))):
                counts[block.exhibit] = counts.get(block.exhibit, 0) + count
        return counts

    def _moved_in(self, block: Block, old: Block | None) -> int:
        if self.before is None or old is None:
            return 0
        now, then = self.filing.figures, self.before
        if block.axes != old.axes:
            texts = dict(zip(old.names(), then.texts(old), strict=True))
            pairs = zip(block.names(), now.texts(block), strict=True)
            return sum(texts.get(name, text) != text for name, text in pairs)
        if np.array_equal(
            now.evaluation.values(block), then.evaluation.values(old), equal_nan=True
        ):
            return 0
        return sum(a != b for a, b in zip(now.texts(block), then.texts(old), strict=True))

    def figures_on(self, page: int) -> list[tuple[str, str, tuple[float, ...]]]:
        """The name, text and box of each figure on a page, which counts from 1."""
        entry = self.pages.sheets[page - 1].entry()
        return list(zip(entry["names"], entry["texts"], entry["boxes"], strict=True))

    def page_of(self, name: str) -> int:
        """Where a figure is printed, in its own exhibit if it is there; 0 if it is nowhere."""
        first, *others = self._pages_of_parts.get(name) or [0]
        return next((n for n in (first, *others) if not others or self._has(n, name)), first)

    def _has(self, page: int, name: str) -> bool:
        return any(name == each for each, _, _ in self.figures_on(page))

    @cached_property
    def _pages_of_parts(self) -> dict[str, list[int]]:
        """For each name, the pages of the part that prints it. Most parts have only one."""
        found: dict[str, list[int]] = {}
        own: dict[str, list[int]] = {}
        for sheet in reversed(self.pages.sheets):
            if sheet.in_form == 0:
                pages = list(range(sheet.number, sheet.number + len(sheet.form.pages)))
                start = f"{sheet.part.exhibit.name}." if sheet.part.exhibit else "filing."
                for name in sheet.part.names:
                    (own if name.startswith(start) else found)[name] = pages
        return found | own


def cell_named(figures: Figures, name: str) -> Cell | None:
    match = figures.catalog.find(name)
    return match.cell() if match and not match.free else None


def _identity(block: Block) -> tuple[object, ...]:
    """Two blocks may share a name if they have different rows, as an input and a sum do."""
    return tuple(block.words), block.unit is None, block.line

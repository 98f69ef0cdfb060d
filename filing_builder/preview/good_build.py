"""One good build of a filing, and which of its figures moved since the build before."""

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

from filing_builder.compiler.filing import Filing
from filing_builder.figures.formula_tree import Cell
from filing_builder.preview.moves import Printed, cell_named
from filing_builder.render.pages import pages_of
from filing_builder.results.printed_names import PrintedNames
from filing_builder.system.files import WORK_FOLDER
from filing_builder.system.progress import Progress


class Version:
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
        self.printed = Printed.of(filing.figures, self.pages)
        self.files = files = filing.folder.digests()
        self.files_before_trial: dict[str, str] = (
            earlier.files_before_trial if earlier and trial else files
        )
        self.before: Printed | None = None
        if earlier and (trial or files != earlier.files_before_trial):
            # A trial is always compared with the figures from before it began.
            self.before = earlier.before if earlier.trial else earlier.printed
        elif earlier and not earlier.trial:
            self.before = earlier.before  # A file that is saved twice keeps its marks.

    def cell(self, name: str) -> Cell | None:
        return cell_named(self.filing.figures, name)

    def was(self, name: str, text: str) -> str:
        """What a figure was before it moved, or nothing if it did not."""
        return self.before.was(name, text) if self.before else ""

    def has_moved(self, key: str) -> bool:
        """Whether any figure moved on the pages with this key."""
        return bool(self.before and self.before.texts.get(key) != self.printed.texts[key])

    @cached_property
    def names(self) -> PrintedNames:
        return PrintedNames(self.filing)

    def is_printed(self, name: str) -> bool:
        return name in self._pages_of_parts

    def page_of(self, name: str) -> int:
        """Where a figure is printed, in its own exhibit if it is there; 0 if it is nowhere."""
        first, *others = self._pages_of_parts.get(name) or [0]
        return next((n for n in (first, *others) if not others or self._has(n, name)), first)

    def _has(self, page: int, name: str) -> bool:
        return any(name == each for each, _, _ in self.pages.sheets[page - 1].figures())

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

"""What an audit has found, proved and left unchecked so far."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from filing_builder.pdf_pages.reading.content import Cell, Page, Table
from filing_builder.record.entries import Box


@dataclass(frozen=True)
class AuditFinding:
    """`message` has the arithmetic, in words that could go into an objection."""

    file: str
    page: int
    check: str
    printed: str
    expected: str
    message: str
    box: Box  # on the upright page, in points from its top left

    def __str__(self) -> str:
        return f"{self.file}, page {self.page}: {self.message}"


@dataclass(frozen=True)
class Unchecked:
    file: str
    page: int
    reason: str

    def __str__(self) -> str:
        return f"{self.file}, page {self.page}: {self.reason}"


@dataclass
class Ledger:
    """The account of one file. A figure gets one finding, from the first check that fails."""

    file: str
    keeps_places: bool = False  # for a marked copy
    pages: int = 0
    figures: int = 0
    checks: Counter[str] = field(default_factory=Counter)  # how many of each were made
    findings: dict[tuple[int, Box], AuditFinding] = field(default_factory=dict)
    unchecked: dict[Unchecked, None] = field(default_factory=dict)
    proved: defaultdict[int, set[Box]] = field(default_factory=lambda: defaultdict(set))
    proved_before: int = 0  # on the pages whose places are no longer kept
    shapes: dict[int, Page] = field(default_factory=dict)  # each page, without its contents

    def turn_to(self, page: Page) -> None:
        self.pages += 1
        if self.keeps_places:
            self.shapes[page.number] = Page(page.number, page.turn, page.size, page.unit)
        else:
            self.proved_before += len(self.proved_on(page.number - 1))
            self.proved.pop(page.number - 1, None)
        if not (page.legible or page.blank):
            self.cannot_check(page.number, "The page is a picture, or its text cannot be read.")

    def enter(self, table: Table) -> None:
        self.figures += sum(cell.value is not None for row in table.rows for cell in row.figures)
        for doubt in table.doubts[:1]:
            self.cannot_check(doubt.row.page, f"A table may have been misread. {doubt.found}")

    def holds(self, check: str, cells: Iterable[Cell] = (), times: int = 1) -> None:
        self.checks[check] += times
        for cell in cells:
            if cell.column.has_figures:
                self.proved[cell.page].add(cell.box)

    def fails(
        self, check: str, cell: Cell, expected: str, message: str, parts: Iterable[Cell] = ()
    ) -> None:
        """If one of the figures that it is made of has a finding, that is taken for the cause."""
        if not any(map(self.has_finding, parts)):
            self.fails_at(check, cell.page, cell.box, cell.text, expected, message)

    def fails_at(
        self, check: str, page: int, box: Box, printed: str, expected: str, message: str
    ) -> None:
        self.checks[check] += 1
        finding = AuditFinding(self.file, page, check, printed, expected, message, box)
        self.findings.setdefault((page, box), finding)

    def cannot_check(self, page: int, reason: str) -> None:
        self.unchecked[Unchecked(self.file, page, reason)] = None

    def has_finding(self, cell: Cell) -> bool:
        return (cell.page, cell.box) in self.findings

    def in_order(self) -> list[AuditFinding]:
        return sorted(self.findings.values(), key=lambda each: (each.page, each.box[1]))

    def count_proved(self) -> int:
        return self.proved_before + sum(len(self.proved_on(page)) for page in self.proved)

    def proved_on(self, page: int) -> set[Box]:
        return {box for box in self.proved.get(page, ()) if (page, box) not in self.findings}

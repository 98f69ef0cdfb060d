"""What the rows of the benchmark share: B, the samples' packets, and the form of a line."""

import shutil
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import pikepdf

from tools.benchmarks import rivals
from tools.benchmarks.measuring import Measure, measure, typical

FILINGS = Path(__file__).parents[2] / "filings"
OLD, NEW = FILINGS / "sample-2025", FILINGS / "sample-2026"
GROUP = FILINGS / "sample-group"
BASELINE_PAGES = 60
HEADS = (
    "| Row | Work | Seconds | Processor seconds | Largest process, MB | Goal |\n"
    "|---|---|--:|--:|--:|---|"
)


class Goal(NamedTuple):
    text: str
    met: bool


class Line(NamedTuple):
    work: str
    found: Measure
    goals: Sequence[Goal] = ()

    def __str__(self) -> str:
        seconds, megabytes, processor = self.found
        goals = "; ".join(text if met else f"{text}: MISSED" for text, met in self.goals)
        busy = f"{processor:.1f}" if processor else ""
        return f"| {self.work} | {seconds:.1f} | {busy} | {megabytes:,.0f} | {goals} |"


def within(found: Measure, name: str, seconds: float) -> Goal:
    return Goal(f"{name} = {seconds:.1f} s", found.seconds <= seconds)


def under(found: Measure, megabytes: float) -> Goal:
    return Goal(f"{megabytes:,.0f} MB", found.megabytes <= megabytes)


def ours(*arguments: str | Path) -> Measure:
    statuses = (0, 1) if arguments[0] == "diff" else (0,)
    return measure([sys.executable, "-m", "filing_builder", *arguments], statuses)


@dataclass
class Bench:
    """Each thing is made or measured when a row first needs it, and only once."""

    work: Path
    runs: int
    given_b: float | None

    def repeated(self, work: Callable[[], Measure]) -> Measure:
        return typical([work() for _ in range(self.runs)])

    def in_turn(self, *works: Callable[[], Measure]) -> list[Measure]:
        """Rivals take turns, so that a slow spell of the machine falls on both."""
        rounds = [[work() for work in works] for _ in range(self.runs)]
        return [typical(found) for found in zip(*rounds, strict=True)]

    def cold(self, filing: Path, command: str = "build") -> Measure:
        shutil.rmtree(self.work / "cold", ignore_errors=True)
        return ours(command, filing, "--out", self.work / "cold")

    def packet(self, filing: Path) -> Path:
        if not (pdf := self.work / "packets" / f"{filing.name}.pdf").exists():
            ours("build", filing, "--out", pdf.parent)
        return pdf

    def share_of_b(self, found: Measure, divisor: int) -> Goal:
        return within(found, f"B / {divisor}", self.b / divisor)

    @property
    def b(self) -> float:
        return self.given_b or self.baseline.seconds

    @cached_property
    def baseline(self) -> Measure:
        pages = self.class_pages
        found = self.repeated(lambda: rivals.weasyprint_call(pages[:BASELINE_PAGES], self.work))
        scale = len(pages) / BASELINE_PAGES
        return Measure(found.seconds * scale, found.megabytes, found.processor * scale)

    @cached_property
    def class_pages(self) -> list[list[rivals.Table]]:
        """As many as the sample's packet has pages."""
        with pikepdf.open(self.packet(NEW)) as packet:
            return rivals.class_pages(NEW, len(packet.pages))

    @cached_property
    def cold_sample(self) -> Measure:
        return self.repeated(lambda: self.cold(NEW))

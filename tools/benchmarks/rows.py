"""The rows of the benchmark, each with its goals."""

import random
import re
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

from tools.benchmarks import rivals
from tools.benchmarks.audit import audit
from tools.benchmarks.bench import (
    BASELINE_PAGES,
    FILINGS,
    GROUP,
    NEW,
    OLD,
    Bench,
    Goal,
    Line,
    ours,
    under,
    within,
)
from tools.benchmarks.book import book
from tools.benchmarks.measuring import Measure
from tools.benchmarks.preview import preview
from tools.samples import make_samples
from tools.samples.group import make_rate_pages

OWN_TABLE = """format: 1
filer: Invented Insurance Company
state: Sample State
effective: 2030-01-01
exhibits:
  policies:
    kind: table
    title: Invented Policies
    table: policies.csv
    rows: Policy
    columns:
      agency: {label: Agency, format: text}
      premium: {label: Premium, total: sum}
      losses: {label: Losses, total: sum}
      ratio: {label: Loss Ratio, value: =losses / premium, format: 0.0%}
"""


def baseline(bench: Bench) -> Iterator[Line]:
    if bench.given_b is None:
        pages = f"{len(bench.class_pages)} pages (memory at {BASELINE_PAGES})"
        yield Line(f"B: WeasyPrint, scaled to {pages}", bench.baseline)


def cold(bench: Bench) -> Iterator[Line]:
    typst, found = bench.in_turn(
        lambda: rivals.typst(bench.class_pages, bench.work), lambda: bench.cold(NEW)
    )
    yield Line(f"Typst, {len(bench.class_pages)} class pages", typst)
    bench.cold_sample = found
    goals = [within(found, "0.8 of Typst's", 0.8 * typst.seconds), under(found, 400)]
    yield Line("cold build", found, goals)


def companies(bench: Bench) -> Iterator[Line]:
    few, many = (make_rate_pages(bench.work, companies=count, classes=600) for count in (1, 15))
    one, found = bench.in_turn(lambda: bench.cold(few), lambda: bench.cold(many))
    yield Line("cold build of one company's rates for 600 classes", one)
    goal = within(found, "1.5 times one's", 1.5 * one.seconds)
    yield Line("cold build of 15 companies' rates", found, [goal])


def package(bench: Bench) -> Iterator[Line]:
    built, found = bench.in_turn(lambda: bench.cold(GROUP), lambda: bench.cold(GROUP, "package"))
    yield Line("cold build of sample-group", built)
    goal = within(found, "three times that", 3 * built.seconds)
    yield Line("cold `package` of it, with each document verified", found, [goal])


def rebuild(bench: Bench) -> Iterator[Line]:
    edited, out = Path(shutil.copytree(NEW, bench.work / "edited")), bench.work / "rebuilt"
    ours("build", edited, "--out", out)

    def rebuilt() -> Measure:
        _change_one_class(edited)
        return ours("build", edited, "--out", out)

    found = bench.repeated(rebuilt)
    yield Line("rebuild after one class changes", found, [bench.share_of_b(found, 70)])

    def rebuilt_throughout() -> Measure:
        _change_every_class(edited)
        return ours("build", edited, "--out", out)

    yield Line("rebuild after every class changes", bench.repeated(rebuilt_throughout))


def _change_every_class(filing: Path) -> None:
    """A higher test factor, which also moves figures in sentences and in a chart."""
    file = filing / "filing.yaml"
    text, count = re.subn(
        r"(?<= test_factor: )[\d.]+", lambda old: f"{float(old[0]) + 0.001:.4f}", file.read_text()
    )
    assert count == 1
    file.write_text(text)


def _change_one_class(filing: Path) -> None:
    """A tenth more payroll in one year, which also moves Table V, credibility and the
    multipliers."""
    lines = (filing / "experience.csv").read_text().split("\n")
    code, year, payroll, rest = lines[500].split(",", 3)
    lines[500] = f"{code},{year},{int(payroll) * 11 // 10},{rest}"
    (filing / "experience.csv").write_text("\n".join(lines))


def _command(bench: Bench, work: str, divisor: int, *arguments: str | Path) -> Line:
    found = bench.repeated(lambda: ours(*arguments))
    return Line(work, found, [bench.share_of_b(found, divisor)])


def check(bench: Bench) -> Iterator[Line]:
    yield _command(bench, "`check`", 60, "check", NEW)


def verify(bench: Bench) -> Iterator[Line]:
    yield _command(bench, "`verify`, with its check of the ink", 15, "verify", bench.packet(NEW))


def diff(bench: Bench) -> Iterator[Line]:
    yield _command(bench, "`diff` of the two folders", 30, "diff", OLD, NEW)
    yield _command(bench, "`diff` of the two packets", 12, "diff", *map(bench.packet, (OLD, NEW)))


def small(bench: Bench) -> Iterator[Line]:
    page = rivals.class_pages(NEW, 1)
    bare, found = bench.in_turn(
        lambda: rivals.weasyprint_command(page, bench.work), lambda: bench.cold(FILINGS / "de-2021")
    )
    yield Line("WeasyPrint's command on one class page", bare)
    yield Line("cold build of de-2021", found, [within(found, "twice that", 2 * bare.seconds)])


def table(bench: Bench) -> Iterator[Line]:
    shorter, longer = (_own_table(bench.work, rows) for rows in (2_000, 20_000))
    first = bench.repeated(lambda: bench.cold(shorter))
    yield Line("cold build of an own table of 2,000 rows", first)
    found = bench.repeated(lambda: bench.cold(longer))
    in_step = within(found, "11 times 2,000's", 11 * first.seconds)
    goals = [bench.share_of_b(found, 15), in_step, under(found, 500)]
    yield Line("cold build of an own table of 20,000 rows", found, goals)


def _own_table(work: Path, rows: int) -> Path:
    (folder := work / f"table-{rows}").mkdir()
    draw = random.Random(rows).randrange
    lines = (
        f"P{row:06},Agency {draw(1, 500)},{draw(20_000, 900_000)},{draw(400_000)}\n"
        for row in range(rows)
    )
    (folder / "policies.csv").write_text(f"Policy,Agency,Premium,Losses\n{''.join(lines)}")
    (folder / "filing.yaml").write_text(OWN_TABLE)
    return folder


def classes(bench: Bench) -> Iterator[Line]:
    found = bench.cold(make_samples(bench.work / "large", 3_500)[1])
    in_step = within(found, "11 times 350's", 11 * bench.cold_sample.seconds)
    yield Line("cold build of 3,500 classes", found, [in_step, under(found, 400)])


def chromium(bench: Bench) -> Iterator[Line]:
    if found := rivals.chromium(bench.class_pages, bench.work):
        yield Line(f"Chromium, {len(bench.class_pages)} class pages", found)


def start(bench: Bench) -> Iterator[Line]:
    command = [sys.executable, "-X", "importtime", "-m", "filing_builder", "--help"]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    heavy = any(name in imports for name in ("pandas", "weasyprint", "matplotlib", "numpy"))
    goal = Goal("loads none of pandas, WeasyPrint, matplotlib and NumPy", not heavy)
    yield Line("`--help`", bench.repeated(lambda: ours("--help")), [goal])


ROWS: dict[str, Callable[[Bench], Iterator[Line]]] = {
    row.__name__: row
    for row in (
        baseline,
        cold,
        companies,
        package,
        rebuild,
        check,
        verify,
        diff,
        small,
        table,
        classes,
        book,
        audit,
        preview,
        chromium,
        start,
    )
}

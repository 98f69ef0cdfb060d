"""Prints the table in docs/speed.md. The exit status is 1 if a goal is missed."""

import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

import pikepdf

from tools.benchmarks import rivals
from tools.benchmarks.measuring import Measure, measure, typical
from tools.samples import make_samples

RUNS = 3
BASELINE_PAGES = 60
FILINGS = Path(__file__).parents[2] / "filings"
missed: list[str] = []


def ours(*arguments: str | Path) -> Measure:
    return measure(
        [sys.executable, "-m", "filing_builder", *arguments],
        (0, 1) if arguments[0] == "diff" else (0,),
    )


def repeated(work: Callable[[], Measure]) -> Measure:
    return typical([work() for _ in range(RUNS)])


def report(
    work: str, found: Measure, goal: str = "", seconds: float = 0, megabytes: float = 0
) -> None:
    met = found.seconds <= seconds and (not megabytes or found.megabytes <= megabytes)
    if goal and not met:
        missed.append(work)
    against = (
        f"{goal} = {seconds:.1f} "
        f"s{f', {megabytes} MB' if megabytes else ''}{'' if met else ': MISSED'}"
        if goal
        else ""
    )
    print(f"| {work} | {found.seconds:.1f} | {found.megabytes:,.0f} | {against} |", flush=True)


def change_one_class(filing: Path) -> None:
    """A tenth more payroll in one year, which also moves Table V, credibility and the
    multipliers."""
    lines = (filing / "experience.csv").read_text().split("\n")
    code, year, payroll, rest = lines[500].split(",", 3)
    lines[500] = f"{code},{year},{int(payroll) * 11 // 10},{rest}"
    (filing / "experience.csv").write_text("\n".join(lines))


def main(work: Path) -> None:
    old, new, out = FILINGS / "sample-2025", FILINGS / "sample-2026", work / "out"
    edited = Path(shutil.copytree(new, work / "edited"))

    def cold(filing: Path) -> Measure:
        shutil.rmtree(out / ".filing-builder", ignore_errors=True)
        return ours("build", filing, "--out", out)

    def rebuilt() -> Measure:
        change_one_class(edited)
        return ours("build", edited, "--out", out)

    ours("build", old, new, "--out", out)
    with pikepdf.open(out / "sample-2026.pdf") as packet:
        pages = rivals.class_pages(new, len(packet.pages))
    print("| Work | Seconds | Largest process, MB | Goal |\n|---|--:|--:|---|")
    plain = repeated(lambda: rivals.weasyprint(pages[:BASELINE_PAGES], work))
    b = plain.seconds * len(pages) / BASELINE_PAGES
    report(
        f"B: WeasyPrint, scaled to {len(pages)} pages (memory at {BASELINE_PAGES})",
        plain._replace(seconds=b),
    )
    report("cold build", small := repeated(lambda: cold(new)), "B / 3", b / 3, 400)
    report("rebuild after one class changes", repeated(rebuilt), "B / 30", b / 30)
    report("`diff` of the two folders", repeated(lambda: ours("diff", old, new)), "B / 30", b / 30)
    report("`check`", repeated(lambda: ours("check", new)), "B / 60", b / 60)
    packets = [out / f"{filing.name}.pdf" for filing in (old, new)]
    report("`verify`", repeated(lambda: ours("verify", packets[1])), "B / 5", b / 5)
    report("`diff` of the two packets", repeated(lambda: ours("diff", *packets)), "B / 12", b / 12)
    large = make_samples(work / "large", 3_500)[1]
    report("cold build of 3,500 classes", cold(large), "11 times 350's", 11 * small.seconds)
    report(f"Typst, {len(pages)} class pages", rivals.typst(pages, work))
    if browser := rivals.chromium(pages, work):
        report(f"Chromium, {len(pages)} class pages", browser)

    command = [sys.executable, "-X", "importtime", "-m", "filing_builder", "--help"]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    heavy = [name for name in ("pandas", "weasyprint", "matplotlib", "numpy") if name in imports]
    print(
        "\n`--help` loads "
        f"{', '.join(heavy) or 'none of pandas, WeasyPrint, matplotlib and numpy'}."
    )
    missed.extend(heavy)


if hasattr(os, "sched_setaffinity"):
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])
with TemporaryDirectory() as folder:
    main(Path(folder))
sys.exit(bool(missed))

"""The row of the benchmark for a carrier's book of a million rows."""

import shutil
import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from random import Random

import pandas

from tools.benchmarks.bench import FILINGS, Bench, Line, ours, under, within
from tools.benchmarks.measuring import Measure, measure

SAMPLE = FILINGS / "sample-carrier"
BOOK_ROWS = 1_000_000
# Each program times its own work, so neither Python's start nor the imports are counted.
TIMED = """
import pathlib, sys, time, pandas, filing_builder
filing_builder.check(sys.argv[2])
folder, start, busy = pathlib.Path(sys.argv[1]), time.perf_counter(), time.process_time()
{}
(folder / "seconds").write_text("%f %f" % (time.perf_counter() - start, time.process_time() - busy))
"""


def book(bench: Bench) -> Iterator[Line]:
    folder = large_filing(bench.work / "book")

    def timed(work: str) -> Measure:
        found = measure([sys.executable, "-c", TIMED.format(work), folder, SAMPLE])
        seconds, processor = map(float, (folder / "seconds").read_text().split())
        return Measure(seconds, found.megabytes, processor)

    plain, found = bench.in_turn(
        lambda: timed('pandas.read_csv(folder / "book.csv")'),
        lambda: timed("filing_builder.check(folder)"),
    )
    yield Line(f"`pandas.read_csv` of a book of {BOOK_ROWS:,} rows", plain)
    goals = [within(found, "8 times that", 8 * plain.seconds), under(found, 1_500)]
    yield Line("reading, checking and rating that book", found, goals)
    whole = bench.repeated(lambda: ours("check", folder))
    yield Line("`check` of it from the command line", whole, [under(whole, 1_500)])


def large_filing(folder: Path) -> Path:
    """The sample with a book of about 500,000 policies, whose payrolls are nearly all different."""
    shutil.copytree(SAMPLE, folder)
    sample = pandas.read_csv(SAMPLE / "book.csv", dtype=str)
    codes, random = sorted(set(sample["class"])), Random(0)

    def rows() -> Iterator[str]:
        for number in range(BOOK_ROWS):
            policy = f"EM{number:08},{random.choice(['preferred', 'standard'])}"
            factors = f"{random.uniform(0.7, 1.4):.2f},{random.uniform(0.8, 1.2):.2f}"
            for code in random.sample(codes, random.randint(1, 3)):
                yield f"{policy},{code},{random.randrange(5_000, 2_000_000)},{factors}\n"

    with (folder / "book.csv").open("w") as file:
        file.write(",".join(sample.columns) + "\n")
        file.writelines(islice(rows(), BOOK_ROWS))
    return folder

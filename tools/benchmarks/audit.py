"""The row of the benchmark for an audit."""

import sys
from collections.abc import Iterator
from itertools import cycle, islice

import pikepdf

from tools.benchmarks.bench import FILINGS, NEW, Bench, Line, ours, under, within
from tools.benchmarks.measuring import measure

MANY_PAGES = 2_000
EXTRACTING = """
import sys, pdfplumber
for page in pdfplumber.open(sys.argv[1]).pages:
    page.extract_text()
    page.close()
"""


def audit(bench: Bench) -> Iterator[Line]:
    for filing in (FILINGS / "sample-group", NEW):
        packet = bench.packet(filing)
        text = measure([sys.executable, "-c", EXTRACTING, packet])
        found = ours("audit", packet)
        yield Line(f"pdfplumber's text of {filing.name}", text)
        yield Line("`audit` of that packet", found, [within(found, "half", text.seconds / 2)])
    long = bench.work / "long.pdf"
    with pikepdf.open(bench.packet(NEW)) as source, pikepdf.new() as pdf:
        pdf.pages.extend(islice(cycle(source.pages), MANY_PAGES))
        pdf.save(long)
    found = ours("audit", long)
    yield Line(f"`audit` of {MANY_PAGES:,} such pages", found, [under(found, 400)])

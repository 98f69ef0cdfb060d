"""The shortcuts through WeasyPrint give the very pages that it gives without them."""

import re
from dataclasses import replace

import pytest

from filing_builder.compiler.filing import load
from filing_builder.problems import Place
from filing_builder.render.html.composition import compose
from filing_builder.render.layout.job import Job
from filing_builder.render.layout.weasy_loader import lay_out, warm_up
from filing_builder.spec.folder import Folder

NUMBER = re.compile(r"(?<=[ =(\[n])(-?\d+(?:\.\d+)?)")
ROWS = "".join(
    f'<tr class="r{n % 3}"><td>Row {"of many words " * (n % 4 * 4)}</td><td></td>'
    f'<td class="n"><data value="{n}">0,000</data></td><td>0,000</td><td>0,000</td></tr>'
    for n in range(12)
)
TABLE = f"""<!DOCTYPE html><html lang="en"><body><ol><li>One<li>Two &amp; <B>three</B></ol>
<table class="striped"><thead><tr><th colspan="2">Head</th><th>A</th><th>A</th><th>A</th></tr>
</thead><tbody>{ROWS}<tr><td rowspan="2">0,000</td><td>0,000</td></tr><tr><td>0,000</td></tr>
</tbody></table><p title='a>b'>The end, <a href="https://example.org">linked</a>.</p>"""


@pytest.fixture
def both_ways(monkeypatch):
    warm_up()
    from filing_builder.render.layout import weasy

    def forms(job):
        quick = lay_out(job)
        with monkeypatch.context() as patch:
            patch.setattr(weasy, "shortcuts", lambda *_: {})
            return quick, lay_out(job)

    return forms


def assert_same(quick, plain):
    assert quick.pages or quick.faults
    assert replace(quick, pdf=b"", pages=[]) == replace(plain, pdf=b"", pages=[])
    for one, other in zip(quick.pages, plain.pages, strict=True):
        ours, its = NUMBER.split(repr(one)), NUMBER.split(repr(other))
        assert ours[::2] == its[::2]
        # A copied cell's place is summed in another order, which may change the sixth decimal.
        places = zip(map(float, ours[1::2]), map(float, its[1::2]), strict=True)
        assert max(abs(first - second) for first, second in places) < 2e-6


def test_the_built_in_pages(both_ways, source):
    filing = load(source("small-2026"))
    wanted = ("cover", "class_book/", "severity_trend/", "narrative/", "class_rates/")
    parts = compose(filing).parts
    for start in wanted:
        part = next(part for part in parts if part.page.template.startswith(start))
        assert_same(*both_ways(Job(part.written_in(), "", "", filing.folder, part.place)))


@pytest.mark.parametrize(
    "css",
    [
        "@page { size: 8in 3in } tr { break-inside: auto }",
        "table { border-collapse: collapse } td { border: 1pt solid } .r1 td { border-width: 3pt }",
        "td { padding: 1% 2%; text-indent: 5% } td + td { text-align: center; height: 30pt }",
        "td { text-align: justify; letter-spacing: 1pt; vertical-align: middle }",
        "tr { counter-increment: row } td:first-child::before { content: counter(row) }"
        "td:empty { background: gray } [value='3'] { font-weight: bold } li::marker { color: red }",
        "td { direction: rtl; text-decoration: underline; margin-inline-start: 2pt }"
        "tr:has([value='2']) { font-style: italic } td::first-letter { color: blue }",
        "td { border: 1pt solid; border-radius: 20% } .r1 td, .r2 data { background: silver }",
        "table { table-layout: fixed; width: 90pt } td { overflow: hidden }",
    ],
)
def test_a_filings_own_styles(css, both_ways, tmp_path):
    assert_same(*both_ways(Job(TABLE, css, "own.css", Folder(tmp_path), Place("own"))))

"""The sample's own class pages as ordinary tables, for WeasyPrint, Chromium and Typst."""

import json
import shutil
import sys
from html import escape
from itertools import cycle, islice
from pathlib import Path

import pikepdf
from lxml import html

from filing_builder.compiler.filing import load
from filing_builder.render.html.composition import compose
from tools.benchmarks.measuring import Measure, measure

Table = list[list[tuple[str, int]]]  # each cell's text, and the columns that it spans
STYLE = """@page { size: letter; margin: 36pt } body { font: 7pt "Liberation Sans", sans-serif }
section + section { break-before: page } table { width: 100%; border-collapse: collapse }
td { border: 0.4pt solid gray; padding: 1pt 2pt; text-align: right }"""


def class_pages(filing: Path, count: int) -> list[list[Table]]:
    parts = [p for p in compose(load(filing)).parts if p.page.template == "class_book/page.html"]
    return [
        [
            [
                [(" ".join(c.text_content().split()), int(c.get("colspan", 1))) for c in row]
                for row in table.iter("tr")
            ]
            for table in html.fromstring(part.written_in()).iter("table")
        ]
        for part in islice(cycle(parts), count)
    ]


def _html(pages: list[list[Table]], folder: Path) -> Path:
    def table(rows: Table) -> str:
        lines = (
            "".join(f'<td colspan="{span}">{escape(text)}</td>' for text, span in row)
            for row in rows
        )
        return f"<table>{''.join(f'<tr>{line}</tr>' for line in lines)}</table>"

    body = "".join(f"<section>{''.join(map(table, page))}</section>" for page in pages)
    (file := folder / "pages.html").write_text(
        f"<!DOCTYPE html><meta charset=utf-8><style>{STYLE}</style>{body}", "utf-8"
    )
    return file


def _measured(command: list[str | Path], pdf: Path, pages: int) -> Measure:
    result = measure(command)
    with pikepdf.open(pdf) as written:
        if len(written.pages) != pages:
            raise SystemExit(f"{command[0]} wrote {len(written.pages)} pages, not {pages}.")
    return result


def weasyprint_command(pages: list[list[Table]], folder: Path) -> Measure:
    pdf = folder / "weasyprint.pdf"
    return _measured(
        [sys.executable, "-m", "weasyprint", _html(pages, folder), pdf], pdf, len(pages)
    )


def weasyprint_call(pages: list[list[Table]], folder: Path) -> Measure:
    """The call alone is timed, so that scaling it up does not multiply the time to start."""
    script = (
        "import sys, time, weasyprint;"
        "start, busy = time.perf_counter(), time.process_time();"
        "weasyprint.HTML(sys.argv[1]).write_pdf(sys.argv[2]);"
        "open(sys.argv[3], 'w')"
        ".write(f'{time.perf_counter() - start} {time.process_time() - busy}')"
    )
    pdf, seconds = folder / "weasyprint.pdf", folder / "seconds"
    whole = _measured(
        [sys.executable, "-c", script, _html(pages, folder), pdf, seconds], pdf, len(pages)
    )
    elapsed, busy = map(float, seconds.read_text().split())
    return Measure(elapsed, whole.megabytes, busy)


def chromium(pages: list[list[Table]], folder: Path) -> Measure | None:
    if not (program := shutil.which("chromium") or shutil.which("google-chrome")):
        return None
    pdf = folder / "chromium.pdf"
    flags = [
        "--headless",
        "--no-sandbox",
        "--disable-background-networking",
        "--disable-pdf-tagging",
        "--no-pdf-header-footer",
    ]
    files = [
        f"--user-data-dir={folder / 'profile'}",
        f"--print-to-pdf={pdf}",
        _html(pages, folder).as_uri(),
    ]
    return _measured([program, *flags, *files], pdf, len(pages))


def typst(pages: list[list[Table]], folder: Path) -> Measure:
    def table(rows: Table) -> str:
        cells = (
            f"table.cell(colspan: {span}, {json.dumps(text)})" if span > 1 else json.dumps(text)
            for row in rows
            for text, span in row
        )
        return f"#table(columns: {sum(span for _, span in rows[0])}, {', '.join(cells)})\n"

    start = '#set page("us-letter", margin: 36pt)\n#set text(7pt, font: "Liberation Sans")\n'
    start += "#set table(inset: 2pt, stroke: 0.4pt, align: right)\n"
    source, pdf = folder / "pages.typ", folder / "typst.pdf"
    source.write_text(
        start + "#pagebreak()\n".join("".join(map(table, page)) for page in pages), "utf-8"
    )
    script = "import sys, typst; typst.compile(sys.argv[1], output=sys.argv[2])"
    return _measured([sys.executable, "-c", script, source, pdf], pdf, len(pages))

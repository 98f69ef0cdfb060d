"""Write each table of a PDF as a CSV file."""

from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from filing_builder.pdf_pages.reading.content import Table
from filing_builder.pdf_pages.reading.files import read_pdf
from filing_builder.pdf_pages.reading.flat import row_numbers, text_rows, whole_heads
from filing_builder.pdf_pages.reading.page_ranges import pages_of, parse_pages
from filing_builder.pdf_pages.reading.printed_figures import figure_in
from filing_builder.problems import Place, listed, refuse
from filing_builder.system.csv_output import as_text, table_bytes
from filing_builder.system.files import write_files
from filing_builder.system.progress import Progress, quietly


@dataclass(frozen=True)
class WrittenTable:
    file: Path
    pages: str  # such as "2-4"
    title: str
    rows: int
    doubts: tuple[str, ...]  # where it may have been misread


@dataclass(frozen=True)
class TablesResult:
    tables: tuple[WrittenTable, ...]
    unread_pages: tuple[int, ...]  # They are scans, or have no text that can be read.


def tables(
    pdf: str | PathLike[str],
    out: str | PathLike[str] | None = None,
    *,
    pages: str | None = None,
    progress: Progress = quietly,
) -> TablesResult:
    """Write each table as a CSV file in the folder `out`, with its panels and pages joined."""
    path = Path(pdf)
    folder = Path(f"{path.stem}-tables" if out is None else out)
    wanted = None if pages is None else parse_pages(str(pages), Place("--pages"))
    files, written, unread = {}, [], []
    for page in read_pdf(path, wanted, progress):
        unread += [page.number] * (not page.legible and not page.blank)
        for n, table in enumerate(page.tables, 1):
            name = f"{path.stem}-page-{page.number}-table-{n}.csv"
            rows = whole_heads(table), *text_rows(table)
            files[name] = table_bytes(map(_safe, row) for row in rows)
            about = pages_of(table), table.heading, len(table.rows), _doubts(table)
            written.append(WrittenTable(folder / name, *about))
    if not written:
        where = f" on page {listed(wanted)}" if wanted else ""
        remedy = "A table is found by its figures, so one of words alone is not."
        raise refuse(Place(str(path)), f"No table was found{where}.", remedy)
    for name, content in files.items():
        if (folder / name).is_file() and (folder / name).read_bytes() != content:
            found = "This file is there already with other contents, which may be your corrections."
            raise refuse(Place(str(folder / name)), found, "Delete it, or give another --out.")
    write_files(folder, files)
    return TablesResult(tuple(written), tuple(unread))


def _safe(text: str) -> str:
    return text if figure_in(text) else as_text(text)


def _doubts(table: Table) -> tuple[str, ...]:
    numbers = row_numbers(table)
    return tuple(f"page {row.page}, row {numbers[row]}: {found}" for row, found in table.doubts)

from pathlib import Path
from typing import Annotated

import typer

from filing_builder.cli import shared
from filing_builder.problems import listed
from filing_builder.values.counts import counted


def tables(
    pdf: Annotated[Path, typer.Argument(metavar="FILE.pdf", help="A PDF from any program.")],
    pages: Annotated[str | None, typer.Option(metavar="2-4", help="Read only these pages.")] = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The folder to write in. The default is FILE-tables."),
    ] = None,
) -> None:
    """Write each table of a PDF as a CSV file, with its panels and pages joined."""
    from filing_builder.commands.tables import tables

    with shared.progress_on_screen() as progress:
        result = tables(pdf, out, pages=pages, progress=progress)
    for table in result.tables:
        rows = counted(table.rows, "row")
        title = f" ({table.title})" if table.title else ""
        print(f"wrote {table.file}: {rows} from page {table.pages}{title}")
        shared.print_first([f"  check {doubt}" for doubt in table.doubts], 3)
    if result.unread_pages:
        print(f"No text can be read on page {listed(result.unread_pages)}.")

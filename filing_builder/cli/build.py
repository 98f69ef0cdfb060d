import gc
import re
from pathlib import Path
from typing import Annotated

import typer

from filing_builder.cli import shared
from filing_builder.problems import Place, refuse
from filing_builder.system.garbage import seldom_collecting


def build(
    filings: Annotated[
        list[Path], typer.Argument(metavar="FILING...", help="Folders with filing.yaml.")
    ],
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write into.")] = Path(
        "build"
    ),
    corrected: shared.Corrected = False,
    set_: shared.Set = None,
    only: shared.Only = None,
    xlsx: Annotated[
        bool, typer.Option("--xlsx", help="Also write a workbook with live formulas.")
    ] = False,
    split: Annotated[
        bool, typer.Option("--split", help="Also write one PDF for each exhibit.")
    ] = False,
    max_size: Annotated[
        str | None,
        typer.Option(metavar="SIZE", help="Also write parts under this size, such as 3MB."),
    ] = None,
    allow: shared.Allow = None,
    jobs: shared.Jobs = None,
    strict: shared.Strict = False,
) -> None:
    """Write the PDF packet and a CSV of every figure."""
    from filing_builder.render.layout.weasy_loader import expects_layouts, layout_queue

    with seldom_collecting(), layout_queue(jobs) as queue, shared.progress_on_screen() as progress:
        if set_ or expects_layouts(filings, out):
            queue.hire(1)  # It loads WeasyPrint while this process loads the compiler.
        from filing_builder.commands.build import Options, build_all

        gc.freeze()  # The first layout would otherwise search the libraries for garbage.
        options = Options(
            corrected=corrected,
            settings=shared.settings(set_),
            only=shared.words(only),
            xlsx=xlsx,
            split=split,
            max_bytes=None if max_size is None else _bytes(max_size),
            allow=allow or [],
            jobs=jobs,
            progress=progress,
        )
        results = build_all(filings, out, options, queue)
    for result in results:
        print(f"{result.name}: {result.pages:,} pages, {len(result.figures):,} figures")
        for headline in result.headlines:
            print(f"  {headline}")
        for file in result.files:
            print(f"  wrote {file}")
        if result.unreviewed:
            print("  The packet says DRAFT, since inputs are marked # REVIEW. `check` lists them.")
    if strict and any(result.warnings for result in results):
        raise typer.Exit(shared.DIFFERENCES)


def _bytes(size: str) -> int:
    """A megabyte is 1,000,000 bytes, the smaller of the two that a portal may mean."""
    found = re.fullmatch(r"(\d{1,12}(?:\.\d+)?) ?([KMG]?)B", size.strip().upper())
    if not found or not float(found[1]) >= 0.001:
        raise refuse(Place("--max-size"), f"{size} is not a size.", "Write it as 3MB or 500KB.")
    return max(int(float(found[1]) * 1000 ** " KMG".index(found[2] or " ")), 1)

from pathlib import Path
from typing import Annotated

import typer

from filing_builder.cli import shared
from filing_builder.values.counts import counted


def verify(
    packet: Annotated[
        Path, typer.Argument(metavar="PACKET.pdf", help="A packet that `build` wrote.")
    ],
    jobs: shared.Jobs = None,
) -> None:
    """Read a packet back, and prove each printed figure."""
    from filing_builder.commands.verify import verify

    with shared.progress_on_screen() as progress:
        result = verify(packet, jobs=jobs, progress=progress)
    shared.print_first([f"{packet}, {finding}" for finding in result.findings])
    outcome = "verified" if result.ok else f"FAILED, {len(result.findings):,} found"
    pages = counted(result.pages, "page")
    print(f"{packet}: {outcome}. {result.figures:,} figures on {pages}.")
    print(f"Built by Filing Builder {result.version} from inputs {result.inputs[:16]}.")
    if not result.ok:
        raise typer.Exit(shared.DIFFERENCES)

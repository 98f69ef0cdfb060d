import signal
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from filing_builder.cli import shared


def preview(
    filing: shared.FilingFolder,
    against: Annotated[
        Path | None,
        typer.Option(metavar="OLD", help="Last year's folder or packet, to show beside this one."),
    ] = None,
    port: Annotated[
        int | None,
        typer.Option(min=0, max=65535, metavar="N", help="Use this port in place of 8750."),
    ] = None,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Print the address, but do not open it.")
    ] = False,
    allow: shared.Allow = None,
    read_only: Annotated[
        bool, typer.Option("--read-only", help="Leave out the buttons that change files.")
    ] = False,
) -> None:
    """Show the pages in a browser, and do the year's work there."""
    from filing_builder.preview.serving import serve

    def announce(address: str) -> None:
        print(f"Previewing {filing} at {address}\nPress Ctrl-C to stop.", flush=True)

    # However it is told to stop, it does so as on Ctrl-C, and removes its temporary files.
    for name in ("SIGTERM", "SIGHUP", "SIGBREAK"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.default_int_handler)
    with suppress(KeyboardInterrupt):  # This is how a preview normally ends.
        serve(
            filing,
            against=against,
            port=port,
            allow=allow or [],
            browser=not no_browser,
            announce=announce,
            read_only=read_only,
        )

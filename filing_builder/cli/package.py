import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from filing_builder.cli import shared
from filing_builder.cli.start import print_next
from filing_builder.system.garbage import seldom_collecting
from filing_builder.values.counts import counted

if TYPE_CHECKING:
    from filing_builder.submission.readiness import Item


def package(
    filing: shared.FilingFolder,
    against: Annotated[
        Path | None,
        typer.Option(metavar="OLD", help="Mark the changes from this folder or packet."),
    ] = None,
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="The folder to write the package's folder into.")
    ] = Path("build"),
    draft: Annotated[
        bool, typer.Option("--draft", help="Write it with a watermark, even if it is not ready.")
    ] = False,
    allow: shared.Allow = None,
    jobs: shared.Jobs = None,
) -> None:
    """Write the documents and forms that are uploaded to the state."""
    from filing_builder.commands.package import package
    from filing_builder.submission.readiness import NotReadyError

    try:
        with seldom_collecting(), shared.progress_on_screen() as progress:
            result = package(
                filing,
                out,
                against=against,
                draft=draft,
                allow=allow or [],
                jobs=jobs,
                progress=progress,
            )
    except NotReadyError as error:
        _print_left(error.left, "Nothing was written. --draft writes it with a watermark.")
        raise typer.Exit(shared.DIFFERENCES) from None
    print(f"wrote {result.folder}")
    for file in result.files:
        print(f"  {file.name}")
    if result.left:
        _print_left(result.left, "This is a draft.")


def _print_left(left: "tuple[Item, ...]", outcome: str) -> None:
    """The warnings among them are printed last, as with every command."""
    sys.stdout.flush()
    count = counted(len(left), "thing is", "things are")
    print(f"Not ready to file: {count} left to do. {outcome}", file=sys.stderr)
    for item in [item for item in left if item.kind != "warning"][: shared.MOST_PROBLEMS]:
        print(item, file=sys.stderr)


def amend(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="The folder, as it was filed.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The folder to make.")],
    allow: shared.Allow = None,
    jobs: shared.Jobs = None,
) -> None:
    """Start an amendment, and its response to objections, from what was filed."""
    from filing_builder.commands.amend import amend

    with seldom_collecting(), shared.progress_on_screen() as progress:
        result = amend(old, new, allow=allow or [], jobs=jobs, progress=progress)
    print(f"wrote {result.folder}, which is Amendment {result.number}")
    print("Make the changes there. Then fill in its date and the response in filing.yaml.")
    print_next("package", new)

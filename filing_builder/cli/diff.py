import os
from contextlib import nullcontext
from pathlib import Path
from typing import Annotated

import typer

from filing_builder.cli import shared
from filing_builder.problems import Place, refuse
from filing_builder.system.garbage import seldom_collecting

SIDE = "A packet, a filing's folder, or a PDF from another program."


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help=SIDE)],
    new: Annotated[Path, typer.Argument(metavar="NEW", help=SIDE)],
    threshold: Annotated[
        str | None,
        typer.Option(metavar="PERCENT", help="Leave out changes of less than this, such as 1%."),
    ] = None,
    only: shared.Only = None,
    top: Annotated[
        int | None, typer.Option(min=0, metavar="N", help="List each exhibit's N largest moves.")
    ] = None,
    why: Annotated[
        str | None,
        typer.Option(metavar="FIGURE", help="Split this figure's change among groups of inputs."),
    ] = None,
    json: Annotated[bool, typer.Option("--json", help="Print the complete list as JSON.")] = False,
    csv: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the complete list as CSV.")
    ] = None,
    redline: Annotated[
        Path | None,
        typer.Option(metavar="FILE.pdf", help="Write the report and the changed pages, marked."),
    ] = None,
    allow: shared.Allow = None,
    jobs: shared.Jobs = None,
) -> None:
    """Compare the figures and the wording of two filings."""
    from filing_builder.commands.diff import diff
    from filing_builder.compare.report import export, summary
    from filing_builder.system.files import write_file

    if csv and csv.resolve() in (old.resolve(), new.resolve()):
        raise refuse(
            Place(str(csv)), "The list would overwrite what it compares.", "Give it another name."
        )
    # Reading a PDF makes much garbage, but compiling a folder does not.
    are_folders = os.path.isdir(old) and os.path.isdir(new) and not redline  # noqa: PTH112
    with (
        seldom_collecting() if are_folders else nullcontext(),
        shared.progress_on_screen() as progress,
    ):
        result = diff(
            old,
            new,
            threshold=_part(threshold),
            only=shared.words(only),
            why=why,
            redline=redline,
            allow=allow or [],
            jobs=jobs,
            progress=progress,
        )
    if csv:
        write_file(csv, export.as_csv(result))
    if json:
        print(export.as_json(result))
    else:
        print(f"{old} -> {new}")
        for section in summary.sections(result, top) if not result.same or why else ():
            print(f"\n{section.title}")
            shared.print_table(section.heads, section.rows)
            for line in section.lines:
                print(f"  {line}")
        print(f"\n{summary.verdict(result)}")
        for file in filter(None, (csv, redline)):
            print(f"wrote {file}")
    if not result.same:
        raise typer.Exit(shared.DIFFERENCES)


def _part(threshold: str | None) -> float:
    from filing_builder.values.numbers import UnreadableValue, parse_number

    place = Place(f"--threshold {threshold}")
    try:
        number = parse_number(threshold or "0")
    except UnreadableValue as error:
        raise refuse(place, error.found, error.remedy) from None
    if number.value < 0 or (number.value and not number.percent):
        raise refuse(
            place, "This is not a percentage above zero.", "Write it with its sign, as in 1%."
        )
    return number.value

import json
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from filing_builder.cli import shared
from filing_builder.values.counts import counted

if TYPE_CHECKING:
    from filing_builder.commands.audit import AuditResult

JSON_FORMAT = 1


def audit(
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE.pdf...", help="A filing's PDFs, from any program.")
    ],
    marked: Annotated[
        Path | None,
        typer.Option(metavar="OUT.pdf", help="Write a copy with the findings circled."),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print the report as JSON.")] = False,
) -> None:
    """Check the totals, formulas, ranges and dates that PDFs print."""
    from filing_builder.commands.audit import audit

    with shared.progress_on_screen() as progress:
        result = audit(*files, marked=marked, progress=progress)
    if as_json:
        report = asdict(result) | {"marked": result.marked and str(result.marked)}
        for finding in report["findings"]:
            del finding["box"]
        print(json.dumps({"format": JSON_FORMAT, **report}, indent=1))
    else:
        _print(result)
    if result.findings:
        raise typer.Exit(shared.DIFFERENCES)


def _print(result: "AuditResult") -> None:
    for number, finding in enumerate(result.findings, 1):
        print(f"{number}. {finding}")
    if result.unchecked:
        print("Could not be checked:")
        shared.print_first([str(each) for each in result.unchecked])
    found = counted(len(result.findings), "finding") if result.findings else "No findings"
    print(f"{found} on {counted(result.pages, 'page')}.")
    if result.checks:
        print(f"Checks made: {', '.join(f'{kind} {n:,}' for kind, n in result.checks.items())}.")
    print(
        f"Of {result.figures:,} figures in tables, {result.proved:,} agree with others in some "
        f"check. The other {result.figures - result.proved:,} were not proved, nor were figures in "
        "sentences. Figures that agree can still be wrong."
    )
    if result.marked:
        print(f"Wrote {result.marked}.")

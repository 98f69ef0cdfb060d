from typing import Annotated

import typer

from filing_builder.cli import shared
from filing_builder.system.garbage import seldom_collecting


def check(
    filing: shared.FilingFolder,
    corrected: shared.Corrected = False,
    set_: shared.Set = None,
    allow: shared.Allow = None,
    strict: shared.Strict = False,
    verbose: Annotated[
        bool,
        typer.Option("--verbose", help="Say how each table was read, and list accepted warnings."),
    ] = False,
) -> None:
    """Compute every figure and report problems, without printing.

    It also ties the figures to any filed.csv, and lists the inputs still marked # REVIEW.
    """
    from filing_builder.commands.check import check

    with seldom_collecting(), shared.progress_on_screen() as progress:
        result = check(
            filing,
            corrected=corrected,
            settings=shared.settings(set_),
            allow=allow or [],
            progress=progress,
        )
    for account in result.accounts if verbose else ():
        print(account.place)
        shared.print_first(account.lines, most=shared.MOST_PROBLEMS)
    for warning, reason in result.accepted if verbose else ():
        print(f"{warning.place}: accepted: {warning.found} Reason: {reason}")
    print(f"{result.name}: {len(result.figures):,} figures computed")
    for headline in result.headlines:
        print(f"  {headline}")
    if result.tie_out:
        exact, close, errata, wrong = result.tie_out.counts.values()
        print(
            f"Tie-out of {len(result.tie_out.ties):,} filed figures: {exact:,} exact, "
            f"{close:,} within tolerance, {errata:,} declared errata, {wrong:,} wrong"
        )
        shared.print_first(
            [
                f"{tie.place}: {tie.name} was filed as {tie.filed} and "
                f"is computed as {tie.computed}"
                for tie in result.tie_out.having("wrong")
            ]
        )
    if result.unreviewed:
        print(f"{len(result.unreviewed):,} inputs are still marked # REVIEW:")
        shared.print_first(list(map(str, result.unreviewed)), most=shared.MOST_PROBLEMS)
    if not result.ok or (strict and result.warnings):
        raise typer.Exit(shared.DIFFERENCES)

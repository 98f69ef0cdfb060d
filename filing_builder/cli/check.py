import typer

from filing_builder.cli import shared

MOST_LISTED = 50


def check(
    filing: shared.FilingFolder,
    corrected: shared.Corrected = False,
    set_: shared.Set = None,
    allow: shared.Allow = None,
) -> None:
    """Validate and compute, and tie the figures to filed.csv."""
    from filing_builder.commands.check import check

    result = check(filing, corrected=corrected, settings=shared.settings(set_), allow=allow or [])
    print(f"{result.name}: {len(result.figures):,} figures computed")
    for headline in result.headlines:
        print(f"  {headline}")
    if result.tie_out:
        exact, close, errata, wrong = result.tie_out.counts.values()
        print(
            f"Tie-out of {len(result.tie_out.ties):,} filed figures: {exact:,} exact, "
            f"{close:,} within tolerance, {errata:,} declared errata, {wrong:,} wrong"
        )
        for tie in result.tie_out.having("wrong")[:MOST_LISTED]:
            print(
                f"  {tie.place}: {tie.name} was filed as {tie.filed} and is computed as {tie.computed}"
            )
        if wrong > MOST_LISTED:
            print(f"  and {wrong - MOST_LISTED:,} more")
    if not result.ok:
        raise typer.Exit(shared.DIFFERENCES)

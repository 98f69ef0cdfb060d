from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

from filing_builder.cli import shared


def policies(
    filing: shared.FilingFolder,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The CSV file to write.")],
    corrected: shared.Corrected = False,
    set_: shared.Set = None,
    allow: shared.Allow = None,
) -> None:
    """List each policy's current and proposed premium.

    The list names the policies, so keep it out of what you file.
    """
    from filing_builder.commands.policies import policies

    with shared.progress_on_screen() as progress:
        written = policies(
            filing,
            out,
            corrected=corrected,
            settings=shared.settings(set_),
            allow=allow or [],
            progress=progress,
        )
    print(f"wrote {written}\nIt names each policy, so keep it out of what you file.")


def show_policy(
    filing: Path, policy: str, corrected: bool, settings: dict[str, str], allow: Sequence[Path]
) -> None:
    from filing_builder.commands.policies import explain_policy

    with shared.progress_on_screen() as progress:
        steps = explain_policy(
            filing, policy, corrected=corrected, settings=settings, allow=allow, progress=progress
        )
    shared.print_table(("", "Current", "Proposed"), [s if any(s[1:]) else s[:1] for s in steps])

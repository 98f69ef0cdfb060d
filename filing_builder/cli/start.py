import json
import re
import sys
from pathlib import Path
from typing import Annotated

import typer

from filing_builder.cli import shared


def new(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder to make.")],
    kind: Annotated[
        str, typer.Option(metavar="bureau|carrier", help="A rating bureau's or an insurer's.")
    ] = "bureau",
) -> None:
    """Write a small, commented filing that builds at once."""
    from filing_builder.commands.new import new

    print(f"wrote {new(folder, kind=kind)}")
    print_next("build", folder)


def roll(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="This year's folder.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The folder to make.")],
    allow: shared.Allow = None,
) -> None:
    """Start next year's filing from this year's."""
    from filing_builder.commands.roll import roll

    result = roll(old, new, allow=allow or [])
    print(f"wrote {result.folder}")
    for table in result.tables:
        print(f"  brought forward {table}")
    if result.to_replace:
        print(f"Put in this year's {', '.join(result.to_replace)}.")
    print(
        f"{result.unreviewed:,} lines of filing.yaml are marked # REVIEW. "
        "Delete each mark when its input is right."
    )
    print_next("check", new)


def print_next(command: str, folder: Path) -> None:
    """A command that can be pasted, also by someone who has no `filing-builder` on the PATH."""
    program = "filing-builder"
    if sys.platform == "win32" and Path(sys.argv[0]).name == "__main__.py":
        program = "py -m filing_builder"
    name = str(folder) if re.fullmatch(r"[\w./\\:-]+", str(folder)) else f'"{folder}"'
    print(f"Next: {program} {command} {name}")


def schema() -> None:
    """Print the JSON Schema of filing.yaml, for an editor."""
    from filing_builder.commands.schema import schema

    print(json.dumps(schema(), indent=1))

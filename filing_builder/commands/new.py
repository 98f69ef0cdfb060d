"""Start a filing."""

import json
from importlib.resources import files
from pathlib import Path

from filing_builder.commands.schema import schema
from filing_builder.compiler.filing import PathName
from filing_builder.problems import Place, refuse, suggest
from filing_builder.system.files import new_folder

SCHEMA_FILE = "filing.schema.json"
KINDS = ("bureau", "carrier")


def new(folder: PathName, *, kind: str = "bureau") -> Path:
    """Write a small, commented filing with invented figures. `folder` must not exist, or be
    empty. `kind` says whose filing it is: a bureau's or a carrier's."""
    if kind not in KINDS:
        raise refuse(Place(f"--kind {kind}"), "There is no such starter.", suggest(kind, KINDS))
    target = Path(folder)
    with new_folder(target, may_be_empty=True):
        for file in files("filing_builder").joinpath("starter").joinpath(kind).iterdir():
            (target / file.name).write_bytes(file.read_bytes())
        (target / SCHEMA_FILE).write_bytes(f"{json.dumps(schema(), indent=1)}\n".encode())
    return target

"""Start a filing."""

import json
from importlib.resources import files
from pathlib import Path

from filing_builder.commands.schema import schema
from filing_builder.compiler.filing import PathName
from filing_builder.system.files import new_folder

SCHEMA_FILE = "filing.schema.json"


def new(folder: PathName) -> Path:
    """Write a small, commented filing with invented figures. `folder` must not exist, or be
    empty."""
    target = Path(folder)
    with new_folder(target, may_be_empty=True):
        for file in files("filing_builder").joinpath("starter").iterdir():
            (target / file.name).write_bytes(file.read_bytes())
        (target / SCHEMA_FILE).write_text(json.dumps(schema(), indent=1) + "\n", "utf-8")
    return target

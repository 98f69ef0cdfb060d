"""The small JSON files in which `roll` and `amend` leave what a later run needs to know."""

import json
from collections.abc import Mapping
from contextlib import suppress

from filing_builder.problems import Place, refuse
from filing_builder.spec.folder import Folder

FORMAT = 1


def stored(entries: Mapping[str, str]) -> bytes:
    return f"{json.dumps({'format': FORMAT, 'entries': entries}, indent=0)}\n".encode()


def read_stored(folder: Folder, name: str, named_at: Place) -> dict[str, str]:
    with suppress(ValueError, RecursionError):
        match json.loads(folder.read(name, named_at)):
            case {"format": version, "entries": dict(entries)} if version == FORMAT:
                return {key: str(value) for key, value in entries.items()}
    found = "This file is damaged, or was written by a later Filing Builder."
    raise refuse(Place(folder.shown(name)), found, "Restore it, or upgrade Filing Builder.")

"""The temporary folder into which WeasyPrint copies fonts.

On Windows its own choice fails in two ways. Fontconfig does not find a font whose path has an
accent, as a user's name may. And a font that is loaded cannot be deleted, so each run would leave
its copies.
"""

import atexit
import os
import shutil
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path

from filing_builder.system.paths import short_path

PREFIX = "filing-builder-fonts-"
IN_USE = "in-use"  # Its process keeps this file open, so Windows lets no other delete it.


def new_font_folder() -> Path:
    if os.name == "nt":
        return Path(tempfile.mkdtemp(dir=_of_this_process()))
    folder = tempfile.mkdtemp(prefix=PREFIX)
    # WeasyPrint would leave it behind if a thread were still laying out a page at the end.
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    return Path(folder)


@cache
def _of_this_process() -> Path:
    parent = _plain_temporary_folder()
    for marker in list(parent.glob(f"{PREFIX}*/{IN_USE}")):
        with suppress(OSError):
            marker.unlink()
            shutil.rmtree(marker.parent, ignore_errors=True)
    folder = Path(tempfile.mkdtemp(prefix=PREFIX, dir=parent))
    os.open(folder / IN_USE, os.O_CREAT | os.O_WRONLY)
    return folder


def _plain_temporary_folder() -> Path:
    """The usual temporary folder if it has a path in ASCII, or else another that every user may
    write to."""
    usual = tempfile.gettempdir()
    for folder in (usual, short_path(usual), os.environ.get("PROGRAMDATA", "")):
        if folder and folder.isascii():
            return Path(folder)
    return Path(usual)

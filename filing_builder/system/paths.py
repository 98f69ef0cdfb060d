"""What is special about paths on Windows: their length, their quoting and their short names."""

import ctypes
import os
import sys
from pathlib import Path

LONGEST_ON_WINDOWS = 259  # characters, unless an administrator has allowed longer paths


def too_long(path: Path | str) -> str | None:
    """What to do about a path that failed, if its length may be the cause."""
    length = len(str(Path(path).absolute()))
    if os.name != "nt" or length <= LONGEST_ON_WINDOWS:
        return None
    return (
        f"A path of {length} characters is needed, and Windows allows {LONGEST_ON_WINDOWS}. "
        "Use a folder with a shorter path."
    )


def misquoted(path: Path) -> str | None:
    """What to do about a path that still has a quotation mark from the command line."""
    if '"' in str(path):
        return "Leave out the backslash before the closing quotation mark."
    if str(path).startswith("'"):
        return "Put a name with spaces in double quotation marks, not single ones."
    return None


def short_path(folder: str) -> str:
    """The path in Windows' old short form, such as JOS~1. A drive need not have such names."""
    found = ctypes.create_unicode_buffer(1024)
    if sys.platform == "win32":
        ctypes.windll.kernel32.GetShortPathNameW(folder, found, len(found))
    return found.value

"""Notices when a filing's files change.

It compares their sizes and times several times a second. Unlike the operating system's
notifications, that also works on a shared drive, and on a folder that is deleted and put back.
"""

import os
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path

MOST_FILES = 2_000
Snapshot = dict[str, tuple[int, ...]]


def snapshot(folder: Path, elsewhere: Iterable[Path] = ()) -> Snapshot:
    """`elsewhere` has files that the filing is known to read, wherever they are."""
    found: Snapshot = {}
    for path in (*islice(_files(folder), MOST_FILES), *map(str, elsewhere)):
        try:
            status = Path(path).stat()
        except OSError:
            continue
        found[path] = (status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino)
    return found


def _files(folder: Path) -> Iterator[str]:
    """The files nearest the top come first."""
    waiting = [str(folder)]
    for each in waiting:
        try:
            with os.scandir(each) as listing:
                entries = [entry for entry in listing if not _is_passed_over(entry.name)]
        except OSError:
            continue
        for entry in entries:
            if entry.is_dir(follow_symlinks=False):
                waiting.append(entry.path)
            else:
                yield entry.path


def _is_passed_over(name: str) -> bool:
    """Editors and Excel keep lock files and backups beside a file that is open."""
    return name == "build" or name.startswith((".", "~$")) or name.endswith(("~", ".tmp", ".swp"))

"""Writes what was proposed, all together or not at all, and can take it back."""

import os
import shutil
import stat
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from filing_builder.preview.editing.proposal import CHANGED_SINCE, Proposal
from filing_builder.problems import Place, refuse
from filing_builder.system.files import WORK_FOLDER, write_files

MOST_KEPT = 200  # edits that can be undone
Contents = Mapping[Path, bytes | None]  # None stands for a file that is not there.


class Edit(NamedTuple):
    what: str
    before: Contents
    after: Contents


class History:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.edits: list[Edit] = []

    def save(self, proposal: Proposal, what: str) -> None:
        after = {path: new for path, new in proposal.after.items() if new != proposal.before[path]}
        if after:
            before = {path: proposal.before[path] for path in after}
            self._exchange(before, after, CHANGED_SINCE, "Look at it again.")
            self.edits = [*self.edits[1 - MOST_KEPT :], Edit(what, before, after)]

    def undo(self) -> str:
        """Gives what was undone."""
        if not self.edits:
            raise refuse(Place("Undo"), "There is nothing to undo.", "No file was changed.")
        what, before, after = self.edits[-1]
        found = "It has been changed since that edit, and undoing would lose the change."
        self._exchange(after, before, found, "Nothing was undone.")
        self.edits.pop()
        return what

    def _exchange(self, old: Contents, new: Contents, found: str, remedy: str) -> None:
        root, modes = self._folder.resolve(), {}
        for path, content in old.items():
            if _content(path) != content:
                raise refuse(Place(str(path)), found, remedy)
            if content is not None:
                modes[path] = stat.S_IMODE(path.stat().st_mode)
                if not (modes[path] & stat.S_IWUSR and os.access(path, os.W_OK)):
                    raise refuse(Place(str(path)), "It is marked read-only.", "Clear that mark.")
        files = {str(path.relative_to(root)): content for path, content in new.items()}
        had_work_folder = (root / WORK_FOLDER).exists()
        try:
            write_files(
                root,
                {name: content for name, content in files.items() if content is not None},
                [name for name, content in files.items() if content is None],
            )
        finally:
            if not had_work_folder:
                shutil.rmtree(root / WORK_FOLDER, ignore_errors=True)
        for path, content in new.items():
            with suppress(OSError):
                if content is None:
                    path.parent.rmdir()  # This removes only a folder that is left empty.
                elif path in modes:
                    path.chmod(modes[path])


def _content(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except FileNotFoundError:
        return None
    except OSError as error:
        found = f"It cannot be read ({error.strerror}). No file was changed."
        raise refuse(Place(str(path)), found, "Close it in other programs.") from None

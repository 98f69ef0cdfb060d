"""A filing's folder as it would be after some edits. Nothing is written here."""

import hashlib
import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from filing_builder.compiler.filing import Filing, compile_document
from filing_builder.preview.editing.text_file import TextFile
from filing_builder.problems import Place, Problems, refuse
from filing_builder.spec.document import read_document
from filing_builder.spec.folder import Folder
from filing_builder.values import limits

CHANGED_SINCE = "It has changed since the page showed it, so nothing was saved."


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class Proposal(Folder):
    """`seen` has the digest of each file as the user was shown it. If it is not given, it gathers
    them. `before` and `after` have the files that would change, by their real paths, and a new
    file has None before."""

    def __init__(
        self, path: Path, allow: Iterable[Path] = (), seen: Mapping[str, str] | None = None
    ) -> None:
        super().__init__(path, allow)
        self.seen, self._is_first_look = dict(seen or {}), seen is None
        self.before: dict[Path, bytes | None] = {}
        self.after: dict[Path, bytes] = {}

    def _real(self, name: str) -> Path:
        return Path(os.path.realpath(self.root / name.replace("\\", "/").replace("\0", "")))

    def has(self, name: str) -> bool:
        return self._real(name) in self.after or super().has(name)

    def is_own(self, name: str) -> bool:
        """A file that is only allowed, or that a link leads out to, is never written."""
        return self._real(name).is_relative_to(self.root)

    def _from_disk(self, name: str, named_at: Place, limit: int) -> bytes:
        if (content := self.after.get(self._real(name))) is None:
            return super()._from_disk(name, named_at, limit)
        if len(content) > limit:
            found = f"{name} has {len(content):,} bytes, and the limit is {limit:,}."
            raise refuse(named_at, found, "Keep only what the filing needs in it.")
        return content

    def content(self, name: str) -> bytes:
        return self.read(name, Place(self.shown(name)), limits.BOOK_BYTES)

    def text_file(self, name: str, encoding: str | None = None) -> TextFile:
        return TextFile(self.content(name), Place(self.shown(name)), encoding)

    def require_as_seen(self, name: str) -> None:
        before = self.before.get(self._real(name)) or self.content(name)
        if self._is_first_look:
            self.seen.setdefault(name, digest(before))
        if digest(before) != self.seen.get(name):
            raise refuse(Place(self.shown(name)), CHANGED_SINCE, "Look at it again.")

    def write(self, name: str, content: bytes) -> None:
        if not self.is_own(name):
            found = "This is outside the filing's folder, so it is never changed from the page."
            raise refuse(Place(self.shown(name)), found, "Change it there.")
        if (path := self._real(name)) not in self.before:
            self.before[path] = self.content(name) if self.has(name) else None
            if self.before[path] is not None:
                self.require_as_seen(name)
        self.after[path] = content

    def compiled(self, settings: Mapping[str, str] | None = None) -> tuple[Filing | None, Problems]:
        """There is no filing if there are errors."""
        problems = Problems()
        with problems.collecting():
            document = read_document(self, problems)
            return compile_document(document, self, problems, settings=settings), problems
        return None, problems

"""A filing's folder. Every file of the filing is read through it."""

import hashlib
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from filing_builder.problems import Place, refuse, suggest
from filing_builder.system.paths import misquoted, too_long
from filing_builder.values import limits

SPECIFICATION = "filing.yaml"
FILED = "filed.csv"  # the published figures, for the tie-out
BACKSLASH_REMEDY = (
    "Between double quotes a backslash has a special meaning. "
    "Use single quotes, or write / for each backslash."
)


def _plain(name: str) -> str:
    return name.replace("\\", "/").removeprefix("./")


def _real(path: Path) -> Path:
    try:
        return path.resolve()
    except OSError as error:
        found = f"This folder cannot be opened ({error.strerror})."
        remedy = too_long(path) or "Check its name, and that its drive is connected."
        raise refuse(Place(str(path)), found, remedy) from None


class Folder:
    """Reads files inside the filing's folder, or inside a folder that the user allowed."""

    def __init__(
        self, path: Path, allow: Iterable[Path] = (), supplied: Mapping[str, bytes] | None = None
    ) -> None:
        """`supplied` has the contents of files that a program gives in place of those on disk."""
        self.path = path
        self._supplied = {_plain(name): content for name, content in (supplied or {}).items()}
        self.root = _real(path)
        self.roots = (self.root, *(_real(Path(other)) for other in allow))
        self._digests: dict[str, str] = {}
        # What the exhibits asked of each table, so that `roll` finds the same rows and columns.
        self.requests: dict[tuple[object, ...], list[Any]] = {}

    def shown(self, name: str) -> str:
        """A file's path as the user would type it."""
        return f"DataFrame for {name}" if self.is_supplied(name) else str(self.path / name)

    def is_supplied(self, name: str) -> bool:
        return _plain(name) in self._supplied

    def supplied_in_vain(self) -> list[str]:
        """The supplied files that nothing has read."""
        return sorted(self._supplied.keys() - set(map(_plain, self._digests)))

    def has(self, name: str) -> bool:
        return self.is_supplied(name) or os.path.lexists(self.root / name)

    def require_specification(self) -> None:
        if self.has(SPECIFICATION):
            return
        remedy = too_long(self.root / SPECIFICATION) or misquoted(self.path)
        for other in (f"{SPECIFICATION}.txt", "filing.yml"):  # Notepad may add .txt unseen.
            if self.has(other):
                remedy = f"Rename {other} to {SPECIFICATION}."
        raise refuse(
            Place(str(self.path)),
            f"This is not a folder with a {SPECIFICATION}.",
            remedy or "Name a filing's folder, or start one with `filing-builder new`.",
        )

    def locate(self, name: str, named_at: Place) -> Path:
        """The real path of a file, with links followed."""
        try:
            path = (self.root / name.replace("\\", "/")).resolve()
            inside = any(path.is_relative_to(root) for root in self.roots)
            exists = inside and path.is_file()
        except (OSError, ValueError, RuntimeError):
            remedy = too_long(self.root / name) or "Give the name of a file."
            raise refuse(named_at, f"{name[:80]!r} cannot be a file's name.", remedy) from None
        if not exists and not name.replace("\xa0", " ").isprintable():
            raise refuse(named_at, f"There is no file {name[:80]!r}.", BACKSLASH_REMEDY)
        if not inside:
            raise refuse(
                named_at,
                f"{name} is outside the filing's folder.",
                "Copy it into the folder, or allow its folder with --allow.",
            )
        if not exists:
            beside = sorted(other.name for other in path.parent.glob("*"))
            raise refuse(
                named_at,
                f"There is no file {self.shown(name)}.",
                too_long(path)
                or suggest(path.name, beside, "Put the file there, or correct its name."),
            )
        return path

    def read(self, name: str, named_at: Place, limit: int = limits.FILE_BYTES) -> bytes:
        content = self._supplied.get(_plain(name))
        if content is None:
            content = self._from_disk(name, named_at, limit)
        self._digests[name] = hashlib.sha256(content).hexdigest()
        return content

    def _from_disk(self, name: str, named_at: Place, limit: int) -> bytes:
        path = self.locate(name, named_at)
        try:
            if (size := path.stat().st_size) > limit:
                raise refuse(
                    named_at,
                    f"{name} has {size:,} bytes, and the limit is {limit:,}.",
                    "Keep only what the filing needs in it.",
                )
            return path.read_bytes()
        except OSError as error:
            raise refuse(
                named_at,
                f"{name} cannot be read ({error.strerror}).",
                "Close it in other programs and check its permissions.",
            ) from None

    def digests(self) -> dict[str, str]:
        """The SHA-256 of every file read so far."""
        return dict(sorted(self._digests.items()))

    def paths_read(self) -> list[Path]:
        return [self.root / _plain(name) for name in self._digests]

    def has_read(self, paths: Iterable[Path]) -> list[Path]:
        read = {path.resolve() for path in self.paths_read()}
        return [path for path in paths if path.resolve() in read]

"""Keeps laid-out forms in the output folder. Anything doubtful is laid out again."""

import hashlib
import os
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from pathlib import Path

from filing_builder.problems import InputError
from filing_builder.render.layout.form import Form
from filing_builder.render.layout.job import Job

MOST_FORMS = 1_000


def _seal(key: str, stored: bytes) -> bytes:
    return hashlib.sha256(key.encode() + stored).digest()


def files_unchanged(files: dict[str, str], job: Job) -> bool:
    """Reads the pictures and style sheets that a form used, which also counts them as inputs."""
    try:
        return all(
            hashlib.sha256(job.folder.read(name, job.place)).hexdigest() == digest
            for name, digest in files.items()
        )
    except InputError:
        return False


class Cache:
    def __init__(self, folder: Path, installed_fonts: Callable[[], str]) -> None:
        """`installed_fonts` is called only if a form has other fonts than the built-in ones."""
        self.folder, self._ask_for_fonts = folder, installed_fonts

    def get(self, job: Job) -> Form | None:
        path = self.folder / job.key()
        try:
            content = path.read_bytes()
            if content[:32] != _seal(path.name, content[32:]):
                return None
            form = Form.from_stored(content[32:])
            os.utime(path)
        except (OSError, ValueError, TypeError, KeyError, zlib.error):
            return None
        if form.installed_fonts and form.installed_fonts != self._installed_fonts:
            return None
        return form if files_unchanged(form.files, job) else None

    @cached_property
    def _installed_fonts(self) -> str:
        return self._ask_for_fonts()

    def put(self, job: Job, form: Form) -> None:
        """A write that is cut short or fails leaves a broken seal, and so does no harm."""
        key, stored = job.key(), form.stored
        with suppress(OSError):
            self.folder.mkdir(parents=True, exist_ok=True)
            (self.folder / key).unlink(missing_ok=True)
            (self.folder / key).write_bytes(_seal(key, stored) + stored)

    def trim(self, in_use: int) -> None:
        """Drop the forms that have gone unused longest."""
        with suppress(OSError):
            paths = sorted(self.folder.iterdir(), key=lambda path: -path.stat().st_mtime)
            for path in paths[max(MOST_FORMS, in_use) :]:
                path.unlink()

"""One part to be laid out, and the key under which the result is kept."""

import hashlib
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path

from filing_builder.problems import Place
from filing_builder.spec.folder import Folder
from filing_builder.system.shipped_files import FONT_FILES, TEMPLATES


@dataclass(frozen=True)
class Job:
    html: str
    css: str
    css_name: str
    folder: Folder
    place: Place
    leave_blanks: bool = True
    is_built_in: bool = False  # The filing has no styles or templates of its own.

    def key(self) -> str:
        content = (
            machinery(),
            self.html,
            self.css,
            self.css_name,
            self.leave_blanks,
            self.is_built_in,
        )
        return hashlib.sha256(repr(content).encode()).hexdigest()


@cache
def machinery() -> str:
    """A digest of everything besides the job that decides how a part is laid out and written."""
    files = [
        *sorted(Path(__file__).parent.parent.rglob("*.py")),
        *sorted(Path(__file__).parents[2].glob("pdf_pages/ink/*.py")),
        *sorted(Path(__file__).parents[2].glob("record/*.py")),
        TEMPLATES / "style.css",
        *FONT_FILES,
    ]
    digest = hashlib.sha256(" ".join(map(version, ("weasyprint", "pydyf", "fonttools"))).encode())
    for file in files:
        digest.update(file.read_bytes())
    return digest.hexdigest()

"""Starts one filing's folder as a copy of another's."""

import shutil
from collections.abc import Collection, Mapping
from pathlib import Path

from filing_builder.compiler.filing import Filing
from filing_builder.own_exhibits.response import RESPONSE
from filing_builder.problems import InputError, Place, Problems, refuse
from filing_builder.spec.document import read_document
from filing_builder.spec.folder import SPECIFICATION, Folder
from filing_builder.spec.review import Unreviewed, unreviewed
from filing_builder.system.files import new_folder

# Hidden files, and those that Office and Explorer keep locked beside an open document or a picture.
UNSEEN = (".", "~$", "Thumbs.db")


def response_files(filing: Filing) -> list[str]:
    """They go with one amendment, and are not copied."""
    responses = (exhibit for exhibit in filing.exhibits if exhibit.kind is RESPONSE)
    return [prose.file for exhibit in responses for prose in exhibit.prose() if prose.file]


def copy_filing(
    filing: Filing, target: Path, files: Mapping[str, bytes], without: Collection[str]
) -> tuple[Unreviewed, ...]:
    """`files` are written over the copy. Returns its lines that are marked for review."""
    root = filing.folder.root
    if target.resolve().is_relative_to(root) and not target.exists():
        found = "This is inside the old filing."
        raise refuse(Place(str(target)), found, "Put the new one beside it.")
    if b"\r" in (root / SPECIFICATION).read_bytes():  # It keeps the line ends of Windows.
        files = {**files, SPECIFICATION: files[SPECIFICATION].replace(b"\n", b"\r\n")}
    dropped = {root / name for name in ("build", *without)}

    def left_behind(folder: str, names: list[str]) -> list[str]:
        return [name for name in names if name.startswith(UNSEEN) or Path(folder, name) in dropped]

    with new_folder(target):
        shutil.copytree(
            root,
            target,
            symlinks=True,
            ignore=left_behind,
            dirs_exist_ok=True,
            copy_function=shutil.copyfile,
        )
        for name, content in files.items():
            if not (target / name).parent.resolve().is_relative_to(target.resolve()):
                raise refuse(
                    Place(filing.folder.shown(name)),
                    "This file is reached through a link.",
                    "Name it by its real path.",
                )
            (target / name).parent.mkdir(exist_ok=True)
            (target / name).unlink(missing_ok=True)
            (target / name).write_bytes(content)
        try:
            return unreviewed(Folder(target), read_document(Folder(target), Problems()))
        except InputError as error:
            found = f"Its edited copy could not be read: {error.problems[0].found}"
            raise refuse(
                filing.spec.place, found, "Write that value out, without brackets or an alias."
            ) from None

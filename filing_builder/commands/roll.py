"""Start next year's filing from this year's."""

import shutil
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from filing_builder.compiler.filing import PathName, load
from filing_builder.problems import InputError, Place, Problems, refuse
from filing_builder.rolling.roller import Roller
from filing_builder.spec.document import read_document
from filing_builder.spec.folder import FILED, SPECIFICATION, Folder
from filing_builder.spec.review import unreviewed
from filing_builder.system.files import new_folder

# Hidden files, and those that Office and Explorer keep locked beside an open document or a picture.
UNSEEN = (".", "~$", "Thumbs.db")


@dataclass(frozen=True)
class RollResult:
    folder: Path
    tables: tuple[Path, ...]  # those that were rewritten
    unreviewed: int  # lines of filing.yaml


def roll(old: PathName, new: PathName, *, allow: Iterable[PathName] = ()) -> RollResult:
    """`new` must not exist. Nothing is invented: the new year's rows are left empty."""
    filing, target = load(old, allow=allow), Path(new)
    root = filing.folder.root
    if target.resolve().is_relative_to(root) and not target.exists():
        raise refuse(
            Place(str(new)), "This is inside the old filing.", "Put the new one beside it."
        )
    roller = Roller(filing)
    files = {SPECIFICATION: roller.specification().encode(), **roller.files}

    def left_behind(folder: str, names: list[str]) -> list[str]:
        return [
            name
            for name in names
            if name.startswith(UNSEEN) or Path(folder, name) in (root / FILED, root / "build")
        ]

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
                    "This table is reached through a link.",
                    "Name it by its real path.",
                )
            (target / name).unlink(missing_ok=True)
            (target / name).write_bytes(content)
        try:
            marked = unreviewed(Folder(target), read_document(Folder(target), Problems()))
        except InputError as error:
            found = f"Its edited copy could not be read: {error.problems[0].found}"
            raise refuse(
                filing.spec.place, found, "Write that value out, without brackets or an alias."
            ) from None
    return RollResult(target, tuple(target / name for name in roller.files), len(marked))

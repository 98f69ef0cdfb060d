"""Writes a command's files all together or not at all, so that the last good ones stay whole."""

import errno
import os
import secrets
import shutil
import signal
import threading
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from filing_builder.problems import InputError, Place, refuse
from filing_builder.system.paths import misquoted, too_long

WORK_FOLDER = ".filing-builder"  # inside the output folder: the cache, the lock, and staged files
WAIT_FOR_LOCK = 30  # seconds
WAIT_FOR_SCANNER = 1  # second
Content = bytes | Iterator[bytes]


def write_files(
    folder: Path, files: Mapping[str, Content], outdated: Iterable[str] = ()
) -> list[Path]:
    """Put `files` in `folder` and remove the `outdated` ones. On any failure nothing changes."""
    work, current = folder / WORK_FOLDER, folder
    try:
        work.mkdir(parents=True, exist_ok=True)
        with FileLock(work / "lock", timeout=WAIT_FOR_LOCK), _emptied(work / "staged") as staged:
            for number, (name, content) in enumerate(files.items()):
                current = folder / name
                _write(staged / f"new-{number}", content)
            changes: dict[Path, Path | None] = dict.fromkeys(folder / name for name in outdated)
            changes |= {folder / name: staged / f"new-{n}" for n, name in enumerate(files)}
            with _uninterrupted():
                _swap(changes, staged)
    except Timeout:
        found = "Another build is writing to this folder. No file was changed."
        raise refuse(Place(str(folder)), found, "Try again when it has finished.") from None
    except OSError as error:
        raise _cannot_write(current, error) from None
    return [folder / name for name in files]


def write_file(path: Path, content: bytes) -> Path:
    """One file of the user's naming, such as a redline."""
    staged = path.parent / f".{path.name}.{os.getpid()}.{threading.get_ident()}.new"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        _write(staged, content)
        _replace(staged, path)
    except OSError as error:
        raise _cannot_write(path, error) from None
    finally:
        with suppress(OSError):
            staged.unlink()
    return path


def _write(path: Path, content: Content) -> None:
    with path.open("wb") as file:
        file.writelines([content] if isinstance(content, bytes) else content)
        file.flush()
        os.fsync(file.fileno())


def _replace(new: Path, target: Path) -> None:
    """On Windows a virus scanner or OneDrive may hold a fresh file for a moment, so this waits."""
    deadline = time.monotonic() + WAIT_FOR_SCANNER
    while True:
        try:
            new.replace(target)
            return
        except PermissionError:
            if os.name != "nt" or time.monotonic() > deadline:
                raise
            time.sleep(0.05)


def _swap(changes: dict[Path, Path | None], staged: Path) -> None:
    done: list[tuple[Path, Path | None]] = []
    for number, (target, new) in enumerate(changes.items()):
        try:
            old = _kept(target, staged / f"old-{number}")
            if new is None:
                target.unlink(missing_ok=True)
            else:
                target.parent.mkdir(exist_ok=True)
                _replace(new, target)
            done.append((target, old))
        except OSError as error:
            for changed, old in done:
                if old is None:
                    changed.unlink(missing_ok=True)
                else:
                    _replace(old, changed)
            raise _cannot_write(target, error) from None


def _kept(target: Path, copy: Path) -> Path | None:
    if not target.exists():
        return None
    try:
        copy.hardlink_to(target)
    except OSError:
        shutil.copyfile(target, copy)
    return copy


@contextmanager
def _emptied(folder: Path) -> Iterator[Path]:
    """A new folder within `folder`. Nothing that an earlier build left there is written over.

    Windows cannot remove our link to a file that is held open or is read-only, and writing to that
    link would change the file.
    """
    shutil.rmtree(folder, ignore_errors=True)  # A killed build may have left files here.
    (fresh := folder / secrets.token_hex(4)).mkdir(parents=True)
    try:
        yield fresh
    finally:
        shutil.rmtree(folder, ignore_errors=True)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ctrl-C is ignored for the instant in which files change places."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGINT, signal.SIG_IGN)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, before)


def _is_read_only(path: Path) -> bool:
    return os.name == "nt" and os.access(path, os.F_OK) and not os.access(path, os.W_OK)


def _cannot_write(path: Path, error: OSError) -> InputError:
    remedy = (
        too_long(error.filename or path)
        or misquoted(path)
        or "Choose a folder that can be written to."
    )
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        remedy = "Free some space on the disk and try again."
    elif isinstance(error, PermissionError) and _is_read_only(path):
        remedy = "It is marked read-only. Clear that mark, or choose another folder."
    elif isinstance(error, PermissionError) or error.errno == errno.EBUSY:
        remedy = "Close it if it is open in a viewer or a spreadsheet, or choose another folder."
    found = f"It cannot be written ({error.strerror or error}). No file was changed."
    return refuse(Place(str(path)), found, remedy)


@contextmanager
def new_folder(path: Path, may_be_empty: bool = False) -> Iterator[None]:
    """Make a folder for the body to fill. If that fails, nothing of it is left."""
    try:
        existed = may_be_empty and path.is_dir() and not any(path.iterdir())
        path.mkdir(parents=True, exist_ok=existed)
        try:
            yield
        except BaseException:
            shutil.rmtree(path, ignore_errors=True)
            if existed:
                path.mkdir(exist_ok=True)
            raise
    except FileExistsError:
        raise refuse(
            Place(str(path)),
            "This already exists, and is never overwritten.",
            "Choose another name.",
        ) from None
    except OSError as error:
        raise _cannot_write(path, error) from None

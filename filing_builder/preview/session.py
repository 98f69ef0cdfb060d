"""Keeps the preview up to date: it builds again after each save, and after each trial."""

import threading
import traceback
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from filing_builder.compiler.filing import load
from filing_builder.preview.version import Version
from filing_builder.preview.watching import Snapshot, snapshot
from filing_builder.problems import InputError, Place, Problem, refuse

LOOK_EVERY = 0.06  # seconds
LOOKS_AT_REST = 2  # Files must be the same this many times before they are read.


@dataclass(frozen=True)
class Status:
    """`shown` is the last good build. It stays when a later one has `problems`."""

    number: int = 0
    shown: Version | None = None
    problems: tuple[Problem, ...] = ()
    trial: Mapping[str, str] = field(default_factory=dict)  # what was asked for; see `shown` too
    work: str = "Building"  # This is empty when there is nothing to do.


class Session:
    """One thread does all of the building. Other threads read `status`, which is never altered
    but only replaced."""

    def __init__(self, folder: Path, allow: Iterable[Path], scratch: Path) -> None:
        self.folder, self.allow, self.scratch = folder, list(allow), scratch
        self.status = Status()
        self._trial: dict[str, str] = {}
        self._read: set[Path] = set()
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._follow, name="preview", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        self._stopping.set()
        self._thread.join(timeout=10)

    def try_values(self, settings: Mapping[str, str]) -> None:
        """These replace the whole of the last trial. With none, the files are shown as they are."""
        self._trial = dict(settings)

    def _snapshot(self) -> Snapshot:
        return snapshot(self.folder, self._read)

    def _follow(self) -> None:
        built: tuple[Snapshot, dict[str, str]] | None = None
        seen, looks = self._snapshot(), LOOKS_AT_REST
        while True:
            if looks >= LOOKS_AT_REST and built != (seen, self._trial):
                built = (seen, self._trial)
                if not self._build(*built):
                    built = None
            if self._stopping.wait(LOOK_EVERY):
                return
            now = self._snapshot()
            seen, looks = now, looks + 1 if now == seen else 1

    def _build(self, files: Snapshot, trial: dict[str, str]) -> bool:
        """A build of files that changed while they were being read is never shown."""
        self._publish(work="Building")
        shown, problems = self.status.shown, tuple[Problem, ...]()
        try:
            filing = load(self.folder, settings=trial, allow=self.allow, progress=self._progress)
            shown = Version(filing, trial, shown, self.scratch, self._progress)
        except InputError as error:
            problems = error.problems
        except Exception as error:  # The preview must outlive a fault of ours.
            traceback.print_exc()
            found = f"Filing Builder itself failed ({type(error).__name__}: {error})."
            problems = (Problem(Place("filing-builder"), found, "Please report this."),)
        if self._snapshot() != files:
            return False
        if shown:
            self._read |= set(shown.filing.folder.paths_read())
        self._publish(shown=shown, problems=problems, trial=trial, work="")
        return True

    def unless_stopping(self, stage: str, done: int, total: int) -> None:
        """As the progress of a build, this ends the build when the preview is closed."""
        if self._stopping.is_set():
            raise refuse(Place(str(self.folder)), "The preview was closed.", "Start it again.")

    def _progress(self, stage: str, done: int, total: int) -> None:
        self.unless_stopping(stage, done, total)
        if self.status.shown is None and (done % 10 == 0 or total < 100):
            self._publish(work=f"{stage}: {done:,} of {total:,}")

    def _publish(self, **changes: object) -> None:
        self.status = replace(self.status, number=self.status.number + 1, **changes)  # type: ignore[arg-type]

"""Keeps the preview up to date: it builds again after each save, and after each trial."""

import gc
import threading
import time
import traceback
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from queue import SimpleQueue

from filing_builder.compiler.filing import Filing, load
from filing_builder.preview.good_build import Version
from filing_builder.preview.last_year import Against, LastYear
from filing_builder.preview.trials import still_tried
from filing_builder.preview.watching import Snapshot, snapshot
from filing_builder.problems import InputError, Place, Problem, refuse
from filing_builder.spec.folder import SPECIFICATION
from filing_builder.system.garbage import seldom_collecting

LOOK_EVERY = 0.04  # seconds
LOOK_AGAIN_AFTER = 0.02  # seconds, once a file has changed
LOOKS_AT_REST = 2  # Files must be the same this many times before they are read.
MOST_UNCOLLECTED = 3  # builds
RETRY_AFTER = 3  # seconds, or ten times as long as the failed build took if that is more


@dataclass(frozen=True)
class Status:
    """`shown` is the last good build. It stays when a later one has `problems`."""

    number: int = 0
    shown: Version | None = None
    last_year: LastYear | None = None
    problems: tuple[Problem, ...] = ()
    refused: tuple[Problem, ...] = ()  # why the value that was tried last could not be used
    trial: Mapping[str, str] = field(default_factory=dict)  # what was asked for; see `shown` too
    work: str = "Building"  # This is empty when there is nothing to do.


class Session:
    """One thread does all of the building. Other threads read `status`, which is never altered
    but only replaced."""

    def __init__(
        self, folder: Path, against: Against | None, allow: Iterable[Path], scratch: Path
    ) -> None:
        self.folder, self.allow, self.scratch = folder, list(allow), scratch
        self.against = against
        self.status = Status()
        self._asked: SimpleQueue[dict[str, str]] = SimpleQueue()
        self._read: set[Path] = set()
        self._uncollected, self._built_at = 0, 0.0
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._follow, name="preview", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        self._stopping.set()
        self._thread.join(timeout=10)

    def try_values(self, settings: Mapping[str, str]) -> None:
        """These replace the whole of the last trial. With none, the files are shown as they are."""
        self._asked.put(dict(settings))

    def _snapshot(self) -> Snapshot:
        return snapshot(self.folder, self._read) | (self.against.files() if self.against else {})

    def _follow(self) -> None:
        """A failed build is tried again now and then. Its cause may be one that no snapshot shows,
        such as a file that another program has locked."""
        built: Snapshot | None = None
        asked: dict[str, str] | None = None
        seen, looks, retry_at = self._snapshot(), LOOKS_AT_REST, 0.0
        while True:
            while not self._asked.empty():
                asked = self._asked.get()
            is_news, start = built != seen or asked is not None, time.monotonic()
            if looks >= LOOKS_AT_REST and (is_news or (self.status.problems and start > retry_at)):
                if is_news:
                    self._publish(work="Building")
                with seldom_collecting():
                    after = self._build(self.status.trial if asked is None else asked)
                self._uncollected, self._built_at = self._uncollected + 1, time.monotonic()
                if self._snapshot() != seen:
                    built = None  # A build of files that changed as they were read is never shown.
                else:
                    self._show(after, is_only_a_trial=built == seen and asked is not None)
                    built, asked = seen, None
                    retry_at = self._built_at + max(RETRY_AFTER, 10 * (self._built_at - start))
            self._free_old_builds()
            if self._stopping.wait(LOOK_EVERY if looks >= LOOKS_AT_REST else LOOK_AGAIN_AFTER):
                return
            now = self._snapshot()
            seen, looks = now, looks + 1 if now == seen else 1

    def _free_old_builds(self) -> None:
        """They have cycles, which Python would keep for dozens of saves. Freeing them takes a
        moment, so it waits if it can until the browser has drawn the new pages."""
        is_idle = time.monotonic() > self._built_at + 1
        if self._uncollected >= (1 if is_idle else MOST_UNCOLLECTED):
            gc.collect()
            self._uncollected = 0

    def _build(self, trial: Mapping[str, str]) -> Status:
        """The status that follows from the files as they are now."""
        status = replace(self.status, trial=trial, problems=(), refused=(), work="")
        try:
            status = replace(status, last_year=self.against.last_year() if self.against else None)
            filing = self._load(trial)
            if status.shown and (kept := still_tried(trial, filing, status.shown.filing)) != trial:
                filing, trial = self._load(kept), kept
            shown = Version(filing, trial, status.shown, self.scratch, self._progress)
        except InputError as error:
            return replace(status, problems=error.problems)
        except Exception as error:  # The preview must outlive a fault of ours.
            found = f"Filing Builder itself failed ({type(error).__name__}: {error})."
            fault = Problem(Place("filing-builder"), found, "Please report this.")
            if fault not in self.status.problems:
                traceback.print_exc()
            return replace(status, problems=(fault,))
        return replace(status, shown=shown, trial=trial)

    def _load(self, trial: Mapping[str, str]) -> Filing:
        if not (self.folder / SPECIFICATION).exists():
            gone = SPECIFICATION if self.folder.exists() else "The folder"
            found = f"{gone} has been moved, renamed or deleted."
            raise refuse(Place(str(self.folder)), found, "Put it back, and the preview will go on.")
        return load(self.folder, settings=trial, allow=self.allow, progress=self._progress)

    def _show(self, after: Status, is_only_a_trial: bool) -> None:
        if is_only_a_trial and after.problems and not self.status.problems:
            self._publish(refused=after.problems, work="")  # The files are not at fault.
        elif self.status.work or after.problems != self.status.problems:
            if after.shown:
                self._read |= set(after.shown.filing.folder.paths_read())
            self.status = replace(after, number=self.status.number + 1)

    def unless_stopping(self, stage: str, done: int, total: int) -> None:
        """As the progress of a build, this ends the build when the preview is closed."""
        if self._stopping.is_set():
            raise refuse(Place(str(self.folder)), "The preview was closed.", "Start it again.")

    def _progress(self, stage: str, done: int, total: int) -> None:
        self.unless_stopping(stage, done, total)
        if self.status.shown is None and self.status.work and (done % 10 == 0 or total < 100):
            self._publish(work=f"{stage}: {done:,} of {total:,}")

    def _publish(self, **changes: object) -> None:
        self.status = replace(self.status, number=self.status.number + 1, **changes)  # type: ignore[arg-type]

"""Runs work in other processes, where there is enough of it to repay starting them."""

import gc
import os
import signal
import tempfile
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor
from typing import TypeVar

from filing_builder.problems import InputError, Place, refuse

Task = TypeVar("Task")
Result = TypeVar("Result")
MOST_BY_DEFAULT = 8


def cores() -> int:
    """How many processes work at once, unless the user says otherwise."""
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, MOST_BY_DEFAULT)


def prepare_worker(scratch: str | None = None) -> None:
    """A worker is killed when its work is done, so the parent removes its temporary files."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Interrupts are left to the parent.
    gc.set_threshold(100_000)
    tempfile.tempdir = scratch


def worker_died() -> InputError:
    found = "A worker process died, perhaps for lack of memory. No file was changed."
    return refuse(Place("filing-builder"), found, "Try again, or use --jobs 1.")


def in_parallel(
    work: Callable[[Task], Result], tasks: Sequence[Task], processes: int | None
) -> Iterator[Result]:
    """The results in order. With one process, or one task, the work is done in this one."""
    processes = min(processes or cores(), len(tasks))
    if processes <= 1:
        yield from map(work, tasks)
        return
    # loky starts fresh processes on every system, without running the caller's script again.
    from loky import ProcessPoolExecutor

    pool = ProcessPoolExecutor(processes, initializer=prepare_worker)
    try:
        futures = [pool.submit(work, task) for task in tasks]
        for future in futures:
            yield future.result()
    except BrokenExecutor:
        raise worker_died() from None
    finally:
        pool.shutdown(kill_workers=True)

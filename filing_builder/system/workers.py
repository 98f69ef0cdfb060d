"""Runs work in other processes, where there is enough of it to repay starting them."""

import gc
import os
import signal
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor
from typing import TypeVar

from filing_builder.problems import Place, refuse

Task = TypeVar("Task")
Result = TypeVar("Result")
MOST_BY_DEFAULT = 8


def _prepare() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # interrupts are left to the parent
    gc.set_threshold(100_000)


def in_parallel(
    work: Callable[[Task], Result], tasks: Sequence[Task], processes: int | None
) -> Iterator[Result]:
    """The results in order. With one process, or one task, the work is done in this one."""
    cores = (
        len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    )
    processes = min(processes or min(cores, MOST_BY_DEFAULT), len(tasks))
    if processes <= 1:
        yield from map(work, tasks)
        return
    # loky starts fresh processes on every system, without running the caller's script again.
    from loky import ProcessPoolExecutor

    pool = ProcessPoolExecutor(processes, initializer=_prepare)
    try:
        futures = [pool.submit(work, task) for task in tasks]
        for future in futures:
            yield future.result()
    except BrokenExecutor:
        raise refuse(
            Place("filing-builder"),
            "A worker process died, perhaps for lack of memory. No file was changed.",
            "Try again, or use --jobs 1.",
        ) from None
    finally:
        pool.shutdown(kill_workers=True)

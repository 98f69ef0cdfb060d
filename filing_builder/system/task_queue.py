"""A queue of tasks that other processes start on while this one is still adding to it."""

import shutil
import tempfile
import threading
from bisect import insort
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Future, as_completed
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, Generic, Self, TypeVar

from filing_builder.system.workers import cores, prepare_worker, worker_died

Result = TypeVar("Result")


@dataclass
class _Task:
    work: Callable[[], Any]
    size: int
    future: Future[Any] = field(default_factory=Future)


class TaskQueue(Generic[Result]):
    """Does the largest tasks first. Leaving its `with` block stops the workers.

    If `processes` is 2 or more, that many workers do all of the work. If it is None, this process
    works too, and never waits for a worker to start; one worker is started for each
    `worth_a_worker` of size that is waiting, as far as there are cores for them.
    """

    def __init__(
        self, processes: int | None, warm_up: Callable[[], None], worth_a_worker: int
    ) -> None:
        self._works_too = not processes or processes == 1
        self._most = (processes or cores()) - self._works_too
        self._warm_up, self._worth_a_worker = warm_up, worth_a_worker
        self._waiting: list[_Task] = []
        self._unfinished: list[Future[Result]] = []
        self._changed = threading.Condition()
        self._pools: list[Any] = []
        self._scratch = ""
        self._closed = self._has_warm_worker = False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        with self._changed:
            self._closed = True
            self._changed.notify_all()
        while self._pools:
            self._pools.pop().shutdown(kill_workers=True)
        if self._scratch:
            shutil.rmtree(self._scratch, ignore_errors=True)

    def hire(self, workers: int) -> None:
        """Start workers until there are this many, or as many as are allowed."""
        while len(self._pools) < min(workers, self._most):
            # loky starts fresh processes on every system, and does not run the caller's script.
            from loky import ProcessPoolExecutor

            self._scratch = self._scratch or tempfile.mkdtemp(prefix="filing-builder-")
            pool = ProcessPoolExecutor(1, initializer=prepare_worker, initargs=(self._scratch,))
            self._pools.append(pool)
            ready = pool.submit(self._warm_up)
            # The second thread keeps a task at hand, so that the worker does not wait for one.
            for leave in (0, self._most + 2):
                threading.Thread(target=self._feed, args=(pool, ready, leave), daemon=True).start()

    def stand_aside(self) -> None:
        """From now on a worker takes this process's share, unless no workers are allowed."""
        if self._works_too and self._most:
            self._works_too, self._most = False, self._most + 1
            self.hire(len(self._waiting))

    def add(self, work: Callable[[], Result], size: int) -> Future[Result]:
        task = _Task(work, size)
        self._unfinished.append(task.future)
        with self._changed:
            insort(self._waiting, task, key=lambda each: each.size)
            self._changed.notify_all()
            waiting = sum(each.size for each in self._waiting)
        self.hire(waiting // self._worth_a_worker if self._works_too else len(self._unfinished))
        return task.future

    def finish(self) -> Iterator[tuple[int, int]]:
        """Does or awaits every task that was added. Yields how many are done, and of how many."""
        futures, self._unfinished = self._unfinished, []
        joins_in = self._works_too and not self._is_soon_done()
        while joins_in and (task := self._take()):
            self._do(task, task.work)
            if task.future.exception():
                break
            yield sum(future.done() for future in futures), len(futures)
        for future in as_completed(futures):
            future.result()
            if not joins_in:
                yield sum(future.done() for future in futures), len(futures)
        if futures:
            yield len(futures), len(futures)

    def _is_soon_done(self) -> bool:
        """Whether a worker that is ready will be done before this process could have warmed up."""
        with self._changed:
            waiting = sum(each.size for each in self._waiting)
        return self._has_warm_worker and waiting < self._worth_a_worker / 2

    def _take(self) -> _Task | None:
        with self._changed:
            return self._waiting.pop() if self._waiting else None

    def _feed(self, pool: Any, ready: Future[None], leave: int) -> None:
        """Hands tasks to one worker, whenever more than `leave` of them are waiting."""
        with suppress(Exception):  # Whatever went wrong will happen again in the first task.
            ready.result()
            self._has_warm_worker = True
        while True:
            with self._changed:
                self._changed.wait_for(lambda: self._closed or len(self._waiting) > leave)
                if self._closed:
                    return
                task = self._waiting.pop()
            self._do(task, lambda: pool.submit(task.work).result())  # noqa: B023

    @staticmethod
    def _do(task: _Task, work: Callable[[], Any]) -> None:
        try:
            task.future.set_result(work())
        except BrokenExecutor:
            task.future.set_exception(worker_died())
        except Exception as error:
            task.future.set_exception(error)

"""Runs a command, and measures its time and the memory of its largest process."""

import subprocess
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import NamedTuple

import psutil


class Measure(NamedTuple):
    seconds: float
    megabytes: float


def measure(command: Sequence[str | Path], statuses: Sequence[int] = (0,)) -> Measure:
    peak, finished, start = [0], threading.Event(), time.perf_counter()
    process = subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
    )

    def watch() -> None:
        while not finished.wait(0.1):
            with suppress(psutil.Error):
                parent = psutil.Process(process.pid)
                family = [parent, *parent.children(recursive=True)]
                peak.append(max(each.memory_info().rss for each in family))

    threading.Thread(target=watch, daemon=True).start()
    errors = process.communicate()[1]
    seconds = time.perf_counter() - start
    finished.set()
    if process.returncode not in statuses:
        raise SystemExit(f"{' '.join(map(str, command))} failed:\n{errors}")
    return Measure(seconds, max(peak) / 1e6)


def typical(measures: Sequence[Measure]) -> Measure:
    """The median time, and the most memory."""
    return Measure(median(m.seconds for m in measures), max(m.megabytes for m in measures))

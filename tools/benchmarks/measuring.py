"""Runs a command, and measures its time and the memory of its largest process."""

import os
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
    processor: float = 0  # seconds, of all its processes; Windows does not tell


def measure(command: Sequence[str | Path], statuses: Sequence[int] = (0,)) -> Measure:
    peak, finished, start = [0], threading.Event(), time.perf_counter()
    busy = _children_seconds()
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
    return Measure(seconds, max(peak) / 1e6, _children_seconds() - busy)


def _children_seconds() -> float:
    times = os.times()
    return times.children_user + times.children_system


def typical(measures: Sequence[Measure]) -> Measure:
    """The median time, and the most memory."""
    seconds, megabytes, processor = zip(*measures, strict=True)
    return Measure(median(seconds), max(megabytes), median(processor))

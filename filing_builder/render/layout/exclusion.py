"""Keeps Pango and Fontconfig to one thread at a time, even when garbage is being collected."""

import gc
import threading
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from filing_builder.render.layout.hooks import hooked

MOST_GARBAGE = 1_000_000  # objects that a worker may leave uncollected, which take about 170 MB
_ONE_AT_A_TIME = threading.RLock()
_to_free: deque[Callable[[], None]] = deque()


@contextmanager
def exclusively() -> Iterator[None]:
    """It is faster to collect garbage afterward and not meanwhile. That is a setting of the whole
    process, so it is changed only where there is no other thread to notice."""
    with _ONE_AT_A_TIME, hooked({"weasyprint.text.ffi:ffi.gc": _freed_in_turn}):
        collecting = gc.isenabled()
        pauses = collecting and threading.active_count() == 1
        if pauses:
            gc.disable()
        try:
            yield
        finally:
            if pauses or gc.get_count()[0] > MOST_GARBAGE:
                gc.collect(0)
            if pauses:
                gc.enable()
            while _to_free:
                _to_free.popleft()()


def _freed_in_turn(own: Callable[..., Any], pointer: Any, free: Callable[[Any], None]) -> Any:
    return own(pointer, partial(_free, free))


def _free(free: Callable[[Any], None], pointer: Any) -> None:
    """Any thread may be the one that finds an object to be garbage."""
    if not _ONE_AT_A_TIME.acquire(blocking=False):
        _to_free.append(partial(free, pointer))
        return
    try:
        free(pointer)
    finally:
        _ONE_AT_A_TIME.release()

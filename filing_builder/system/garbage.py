"""Spares Python the search for garbage while a filing's many figures are being made."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """A build keeps nearly all that it makes, so a search finds little but old layouts."""
    usual = gc.get_threshold()
    gc.set_threshold(1_000_000)
    try:
        yield
    finally:
        gc.freeze()
        gc.unfreeze()  # What is left now counts as old, and is not searched at once.
        gc.set_threshold(*usual)

"""Warnings: input that may be right, and so is used, but that the filer should look at."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from filing_builder.problems.problem import Place


@dataclass(frozen=True)
class InputWarning:
    """`found`, `assumed` and `remedy` are whole sentences. The filer accepts it by its `name`."""

    name: str
    place: Place
    found: str
    assumed: str
    remedy: str

    def __str__(self) -> str:
        return f"{self.place}: warning: {self.found} {self.assumed} {self.remedy} [{self.name}]"


@dataclass(frozen=True)
class TableAccount:
    """What was read of one table and what was left out, in sentences."""

    place: Place
    lines: tuple[str, ...]


def warning_name(kind: str, about: str) -> str:
    """A name that needs no quotes in YAML, such as `hidden-row/losses.xlsx/other`."""
    return re.sub(r"[^\w./+-]+", "-", f"{kind}/{about}".replace("\\", "/").lower()).strip("-/")


Listener = Callable[[InputWarning], None]
_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Within the body, the listener hears the warnings of every filing that is read."""
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def announce(warning: InputWarning) -> None:
    if listener := _listener.get():
        listener(warning)

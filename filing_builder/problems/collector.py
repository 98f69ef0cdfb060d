"""Gathers problems, so that one run reports them all."""

from collections.abc import Iterator
from contextlib import contextmanager

from filing_builder.problems.problem import InputError, Place, Problem


class Problems:
    def __init__(self) -> None:
        self._found: dict[Problem, None] = {}

    def __len__(self) -> int:
        return len(self._found)

    def __iter__(self) -> Iterator[Problem]:
        return iter(self._found)

    def add(self, place: Place, found: str, remedy: str) -> None:
        self._found[Problem(place, found, remedy)] = None

    @contextmanager
    def collecting(self) -> Iterator[None]:
        """Note an InputError raised in the body, and carry on after it."""
        try:
            yield
        except InputError as error:
            self._found.update(dict.fromkeys(error.problems))

    def raise_if_any(self) -> None:
        if self._found:
            raise InputError(*sorted(self, key=lambda p: (p.place.file, p.place.line or 0)))

"""Bad input, told the way a user needs it: where, what was found, and what to do."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from difflib import get_close_matches


@dataclass(frozen=True)
class Place:
    """A file, and where known the line and the column or workbook cell in it."""

    file: str
    line: int | None = None
    cell: str = ""

    def __str__(self) -> str:
        where = self.file if self.line is None else f"{self.file}:{self.line}"
        return f"{where} ({self.cell})" if self.cell else where


@dataclass(frozen=True)
class Problem:
    """One thing wrong. `found` and `remedy` are whole sentences."""

    place: Place
    found: str
    remedy: str

    def __str__(self) -> str:
        return f"{self.place}: {self.found} {self.remedy}"


class InputError(Exception):
    """The input cannot be used. `problems` lists everything that was found wrong."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def refuse(place: Place, found: str, remedy: str) -> InputError:
    """An error of one problem, for `raise refuse(...)`."""
    return InputError(Problem(place, found, remedy))


class Problems:
    """Gathers problems so that one run reports them all."""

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


def suggest(word: str, choices: Iterable[str], otherwise: str = "") -> str:
    """A remedy for an unknown name: the nearest choices, else `otherwise`, else the choices."""
    known = list(choices)
    if near := get_close_matches(word, known, n=3, cutoff=0.7):
        return f"Did you mean {' or '.join(near)}?"
    return otherwise or f"Use one of: {listed(known, most=20)}."


def chosen_names(only: Sequence[str], exhibits: Sequence[tuple[str, str]]) -> set[str]:
    """Of exhibits given as name and label, those that --only asks for; all where it is empty."""
    known = dict.fromkeys(word for exhibit in exhibits for word in exhibit if word)
    for word in only:
        if word not in known:
            found = f"There is no exhibit {word}."
            raise refuse(Place(f"--only {word}"), found, suggest(word, known))
    return {name for name, label in exhibits if not only or name in only or label in only}


def listed(items: Iterable[object], most: int = 8) -> str:
    """Items joined by commas, cut short where there are many."""
    words = [str(item) for item in items]
    more = f" and {len(words) - most:,} more" if len(words) > most else ""
    return ", ".join(words[:most]) + more

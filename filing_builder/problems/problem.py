"""One problem with the input, and the error that carries any number of them."""

from dataclasses import dataclass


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

"""The columns that an exhibit wants, and the heads under which each may be found."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from difflib import get_close_matches
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

from filing_builder.problems import InputError, Place, Problem, listed, refuse, suggest
from filing_builder.spec.tables.declared import Declared, Said
from filing_builder.spec.tables.grid import TITLE_ROWS, Grid
from filing_builder.spec.tables.head_wording import bare, column_key, scale_in, squeezed
from filing_builder.values.years import is_year_head, may_head_years

__all__ = ["TITLE_ROWS", "Fit", "Match", "Wanted", "column_key"]

_SAME_AS = {"year": ("Policy Year", "Manual Year"), "class": ("Code", "Class Code")}
_MAY_BE = {
    "year": ("Accident Year", "Calendar Year", "Calendar Accident Year", "AY", "PY", "CY", "Yr"),
    "policy_year": ("PY", "Year"),
    "accident_year": ("AY", "Year"),
    "calendar_year": ("CY", "Year"),
    "class": ("Classification Code", "Class No", "Class Number"),
}


class Fit(IntEnum):
    """How well a head fits a name. Where two heads fit one name, the lower number wins."""

    DECLARED = -1
    NAME = 0
    ALSO_CALLED = 1
    LIKE_ALSO_CALLED = 2
    USUAL_WORD = 3
    WITHOUT_TRIMMINGS = 4


class Match(NamedTuple):
    position: int
    head: str  # the words that gave the name
    fit: Fit


@dataclass(frozen=True)
class Wanted:
    required: Sequence[str]
    optional: Sequence[str]
    lenient: bool = False  # a head that is like an optional one is not taken for a slip
    also_called: Mapping[str, Sequence[str]] = field(default_factory=dict)
    others: bool = False  # every other column is read too, under its own head
    keys: Sequence[str] = ()  # those of the required columns that tell the rows apart
    headed: Mapping[str, Said] = field(default_factory=dict)  # the heads that the filer gave

    def as_declared(self, declared: Declared) -> "Wanted":
        """The columns that the filer speaks of are required too."""
        if not declared:
            return self
        for name in declared.columns:
            if column_key(name) not in self.names:
                found = f"{name} is not a column that is read from this table."
                raise refuse(name.place, found, suggest(name, self.names))
        headed = {column_key(name): head for name, head in declared.columns.items()}
        named = replace(self, headed=headed)
        headed = {column_key(h): h for h in declared.heads if not named.knows(h)} | headed
        required = [*self.required, *headed, *map(named.column_for, declared.heads)]
        optional = [name for name in self.optional if name not in required]
        return replace(
            self, required=list(dict.fromkeys(required)), optional=optional, headed=headed
        )

    def knows(self, head: str) -> bool:
        return column_key(head) in self.names or self.name_of(head) is not None

    def column_for(self, head: str) -> str:
        """The filer may speak of a column by its name or by its head."""
        key = column_key(head)
        return key if key in self.names else self.name_of(head) or key

    @cached_property
    def names(self) -> list[str]:
        return [*self.required, *self.optional]

    @cached_property
    def year_key(self) -> str | None:
        likely = [key for key in self.keys if may_head_years(key)]
        return min(likely, key=lambda key: not is_year_head(key), default=None)

    @cached_property
    def _spellings(self) -> dict[str, tuple[Fit, str]]:
        def every() -> Iterator[tuple[str, Fit, str]]:
            names = [name for name in self.names if name not in self.headed]
            for name, given in self.headed.items():
                yield f"={given.lower()}", Fit.DECLARED, name
                yield squeezed(given), Fit.NAME, name
            for name in names:
                yield squeezed(name), Fit.NAME, name
            for name in names:
                for head in self.also_called.get(name, ()):
                    yield f"={head.lower().strip()}", Fit.ALSO_CALLED, name
                    yield squeezed(head), Fit.LIKE_ALSO_CALLED, name
            for name in names:
                fit = Fit.USUAL_WORD if name in self.also_called else Fit.NAME
                yield from ((squeezed(head), fit, name) for head in _SAME_AS.get(name, ()))
                yield from ((squeezed(h), Fit.USUAL_WORD, name) for h in _MAY_BE.get(name, ()))

        return {word: (fit, name) for word, fit, name in reversed(list(every())) if word}

    @cached_property
    def _without_scale(self) -> dict[str, str]:
        """`Payroll ($000)` is the column payroll_thousands."""
        scaled = (name for name in self.names if scale_in(name) and name not in self.headed)
        return {squeezed(bare(name.replace("_", " "))): name for name in scaled}

    @cached_property
    def _fits(self) -> dict[str, tuple[Fit, str] | None]:
        return {"": None}

    def fit_of(self, head: str) -> tuple[Fit, str] | None:
        if head not in self._fits:
            spellings = (squeezed(head), f"={head.lower().strip()}")
            fit = min(filter(None, map(self._spellings.get, spellings)), default=None)
            if fit is None and not head.isdigit():
                plain = squeezed(bare(head))
                if plain in self._spellings:
                    fit = Fit.WITHOUT_TRIMMINGS, self._spellings[plain][1]
                elif plain and plain in self._without_scale and scale_in(head):
                    fit = Fit.WITHOUT_TRIMMINGS, self._without_scale[plain]
            self._fits[head] = fit
        return self._fits[head]

    def name_of(self, head: str) -> str | None:
        return fit[1] if (fit := self.fit_of(head)) else None

    def likeness(self, row: list[str]) -> int:
        """How many of the required heads a row has."""
        return len(set(self.required).intersection(map(self.name_of, row)))

    def is_plainly(self, row: list[str]) -> bool:
        """Whether the row has every required head under its very name."""
        named = {fit[1] for fit in map(self.fit_of, row) if fit and fit[0] <= Fit.NAME}
        return named.issuperset(self.required)

    def likeliest_row(self, grid: Grid) -> int:
        rows = grid.rows[:TITLE_ROWS]
        if (plain := next((n for n, row in enumerate(rows) if self.is_plainly(row)), -1)) >= 0:
            return plain
        scores = list(map(self.likeness, rows))
        return scores.index(max(scores)) if rows else -1

    def found_in(self, grid: Grid) -> bool:
        """Whether a single row has all of the required heads."""
        row = self.likeliest_row(grid)
        return row >= 0 and self.likeness(grid.rows[row]) == len(set(self.required))

    def assigned(self, readings: Sequence[Sequence[str]]) -> tuple[dict[str, Match], list[str]]:
        """Each name's column, and the names that two columns fit equally well. A column's head
        may have several readings, of which the first is the best."""
        offers = sorted(
            (fit[0], order, position, fit[1], head)
            for position, heads in enumerate(readings)
            for order, head in enumerate(heads)
            if (fit := self.fit_of(head))
        )
        found: dict[str, Match] = {}
        ranks, taken, twice = {}, set(), []
        for how, order, position, name, head in offers:
            if position in taken:
                continue
            if name not in found:
                found[name], ranks[name] = Match(position, head, how), (how, order)
                taken.add(position)
            elif ranks[name] == (how, order):
                twice.append(name)
        return dict(sorted(found.items(), key=lambda item: item[1])), twice

    def columns(self, grid: Grid, row: int) -> dict[str, int]:
        """Each wanted column's position, where the heads are in a single row."""
        cells = grid.rows[row] if row >= 0 else []
        found = self.checked(grid, row, [[cell] for cell in cells])
        return {name: each.position for name, each in found.items()}

    def checked(self, grid: Grid, row: int, readings: Sequence[Sequence[str]]) -> dict[str, Match]:
        """Other columns are passed over, unless they look misspelled."""
        found, twice = self.assigned(readings)
        if not found.keys() >= set(self.required):
            grid.refuse_errors(slice(row, row + 1))
        for name, head in self.headed.items():
            if name not in found and row >= 0:
                remedy = suggest(head, (heads[0] for heads in readings if heads[0].strip()))
                raise refuse(head.place, f"The file has no column {head}.", remedy)
        if not found.keys() & set(self.required):
            raise refuse(
                Place(grid.file, 1, grid.sheet),
                f"No row has the column heads {listed(self.required, 40)}.",
                "Make the range take in the heads."
                if grid.area
                else "Put them above the first row of data.",
            )
        place = grid.place(grid.lines[row])
        if twice:
            raise refuse(place, f"Two columns are headed {twice[0]}.", "Remove or rename one.")
        taken = {each.position for each in found.values()}
        others = [
            column_key(heads[0])
            for position, heads in enumerate(readings)
            if position not in taken and heads[0].strip()
        ]
        problems, absent = [], []
        for name in self.names:
            required = name in self.required
            if name not in found and (required or not (self.lenient or self.others)):
                if near := get_close_matches(name, others, 1, 0.7 if required else 0.85):
                    remedy = f"Did you mean it by `{near[0]}`? If so, correct that head."
                    problems.append(Problem(place, f"There is no column {name}.", remedy))
                elif required:
                    absent.append(name)
        if absent:
            it = "them" if absent[1:] else "it"
            remedy = f"Add {it}."
            if others:
                choice = f"`columns: {{{absent[0]}: ...}}`"
                remedy = (
                    f"Add {it}, or choose with {choice} beside `file` among: {listed(others, 40)}."
                )
            missing = ", and no column ".join(absent) if len(absent) < 4 else listed(absent, 40)
            problems.append(Problem(place, f"There is no column {missing}.", remedy))
        if problems:
            raise InputError(*problems)
        return found

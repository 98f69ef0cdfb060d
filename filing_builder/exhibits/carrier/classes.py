"""The classes of a carrier's manual, with what is special about each."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property

from filing_builder.problems import Place, Problem
from filing_builder.values.axis import Axis, key_of
from filing_builder.values.class_codes import Codes, code_and_marks

A_RATED = re.compile(r"\W*a\W*(rated?)?\W*", re.IGNORECASE)  # in place of a number


class Standing(Enum):
    """What one table of loss costs has for a class."""

    RATED = "a loss cost"
    A_RATED = "a loss cost for each risk"
    ABSENT = "nothing"


class Basis(Enum):
    PAYROLL = "payroll"
    PER_CAPITA = "per capita"
    SUPPLEMENTAL = "supplemental"  # It is charged along with another class, and has no minimum.


@dataclass
class RatingClass:
    """`companion`, `former_companion` and `replaced_by` are the keys of other classes."""

    code: str
    place: Place
    current: Standing = Standing.ABSENT
    proposed: Standing = Standing.ABSENT
    name: str = ""
    group: str = ""
    basis: Basis = Basis.PAYROLL
    marks: list[str] = field(default_factory=list)
    companion: str = ""
    former_companion: str = ""  # the one in the current rates, if the proposed one is another
    replaced_by: str = ""

    def companion_in(self, is_proposed: bool) -> str:
        return self.companion if is_proposed else self.former_companion or self.companion

    @property
    def key(self) -> str:
        return key_of(self.code)

    @property
    def marked_code(self) -> str:
        return f"{self.code} {''.join(self.marks)}".strip()

    @property
    def is_withdrawn(self) -> bool:
        return self.proposed is Standing.ABSENT


@dataclass(frozen=True)
class NotReplaced(Problem):
    """The book has a withdrawn class, which needs `replaced_by`. The preview asks for that."""

    code: str
    listed_at: Place  # its row among the current loss costs


@dataclass(frozen=True)
class ClassList:
    """Every class that is in either table, by its key and in order of code."""

    by_key: dict[str, RatingClass]
    footnotes: dict[str, str]
    has_current: bool

    def axis(self, classes: Iterable[RatingClass]) -> Axis:
        return Axis.labeled("class", {each.key: each.code for each in classes})

    @cached_property
    def listed(self) -> Axis:
        return self.axis(self.by_key.values())

    def on(self, axis: Axis) -> list[RatingClass]:
        return [self.by_key[key] for key in axis.keys]

    def is_new(self, each: RatingClass) -> bool:
        return self.has_current and each.current is Standing.ABSENT

    def with_letters(self, code: str) -> str:
        """A proposed code that is this one and some letters, which may be unexplained marks."""
        pattern = re.compile(rf"{re.escape(code)} ?[A-Za-z]+")
        staying = (each.code for each in self.by_key.values() if not each.is_withdrawn)
        return next(filter(pattern.fullmatch, staying), "")

    @cached_property
    def _codes(self) -> Codes:
        return Codes(each.code for each in self.by_key.values())

    def find(self, text: str) -> RatingClass | None:
        """The class with this code, which may carry marks or have lost its leading zeros."""
        code = self._codes.find(code_and_marks(text, self.footnotes)[0])
        return None if code is None else self.by_key[key_of(code)]

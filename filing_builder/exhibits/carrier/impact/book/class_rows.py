"""Finds the class of each row of a book, and refuses a class that cannot be rated."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from filing_builder.exhibits.carrier.classes import (
    Basis,
    ClassList,
    NotReplaced,
    RatingClass,
    Standing,
)
from filing_builder.exhibits.carrier.impact.book.cells import Flags, Integers
from filing_builder.exhibits.carrier.impact.book.column_reader import Reader
from filing_builder.exhibits.carrier.impact.book.rating import sums
from filing_builder.problems import InputError, listed
from filing_builder.problems.catalog.book import COMPANION_PAYROLL, SUPPLEMENTAL_ALONE
from filing_builder.problems.catalog.tables import LEADING_ZEROS
from filing_builder.values.class_codes import code_and_marks

MOST_CLASSES = 40  # Past this many, the unknown classes share one message.
_REPLACE_IT = "Under the loss costs' `classes:`, name the class that it is `replaced_by`."


class ClassRows:
    """`positions` has each row's position among the listed classes. `of_policy` is the same for
    the rows that have one policy and one class."""

    def __init__(self, reader: Reader, classes: ClassList) -> None:
        cells, problems = reader.cells, reader.problems
        self.reader, self.classes, column = reader, classes, cells.columns["class"]
        found = [classes.find(text) for text in column.texts]
        positions = [classes.listed.positions[each.key] if each else 0 for each in found]
        self.positions: Integers = np.array(positions, dtype=np.int64)[column.codes]
        self.of_policy = reader.policy * len(classes.listed) + self.positions

        complaints = [
            (code, complaint)
            for code, (text, each) in enumerate(zip(column.texts, found, strict=True))
            if (complaint := _complaint(text, each, classes))
        ]
        for code, (what, remedy) in complaints[:MOST_CLASSES]:
            rows = column.codes == code
            if remedy is _REPLACE_IT and (each := found[code]) and rows.any():
                at, what = cells.place(rows, "class"), f"{what} on {cells.named(rows)}."
                with problems.collecting():
                    raise InputError(NotReplaced(at, what, remedy, each.code, each.place))
            else:
                reader.refuse(rows, "class", what, remedy)
        if rest := [code for code, _ in complaints[MOST_CLASSES:]]:
            what = f"There are {len(rest):,} more classes that cannot be rated,"
            remedy = "Check that the book and the loss costs are for the same state."
            reader.refuse(np.isin(column.codes, rest), "class", what, remedy)

        respelled = {
            text: each.code
            for text, each in zip(column.texts, found, strict=True)
            if each and len(code_and_marks(text, classes.footnotes)[0]) != len(each.code)
        }
        if respelled:
            problems.warn(
                LEADING_ZEROS,
                reader.about,
                cells.place(column.where(respelled.get), "class"),
                f"The book's class {listed(respelled)} matches the loss costs only if leading "
                "zeros are ignored.",
                f"It was rated as class {listed(respelled.values())}.",
                "Format the column of classes as text, so that a spreadsheet keeps the zeros.",
            )

    def _where(self, test: Callable[[RatingClass], bool]) -> Flags:
        return np.array([test(each) for each in self.classes.by_key.values()])[self.positions]

    def _successor(self, each: RatingClass) -> RatingClass:
        return self.classes.by_key[each.replaced_by or each.key]

    @property
    def per_capita(self) -> Flags:
        return self._where(lambda each: each.basis is Basis.PER_CAPITA)

    @property
    def a_rated(self) -> Flags:
        return self._where(lambda c: Standing.A_RATED in (c.current, self._successor(c).proposed))

    @cached_property
    def _companion(self) -> Integers:
        """The position of each row's companion code, or -1."""
        position = self.classes.listed.positions
        companions = [
            position.get(each.companion_in(False) or self._successor(each).companion, -1)
            for each in self.classes.by_key.values()
        ]
        return np.array(companions, np.int64)[self.positions]

    @cached_property
    def _supplemental(self) -> Flags:
        return self._where(lambda each: each.basis is Basis.SUPPLEMENTAL)

    @cached_property
    def lists_companion(self) -> Flags:
        """Which rows belong to a policy that has its own row for their class's companion code."""
        paired, lists = self._companion >= 0, np.zeros(len(self.positions), bool)
        wanted = (self.of_policy - self.positions + self._companion)[paired]
        lists[paired] = np.isin(wanted, self.of_policy[self._supplemental])
        return lists

    def warn_of_supplemental_codes(self, exposure: Integers) -> None:
        """A supplemental code is charged along with another class. A companion code should also
        have that class's payroll."""
        reader, own, paired = self.reader, self._supplemental, self.lists_companion
        if not own.any():
            return
        has_class = np.bincount(reader.policy[~own], minlength=reader.size) > 0
        reader.warn(
            SUPPLEMENTAL_ALONE,
            ~has_class[reader.policy],
            "class",
            "A policy has only a supplemental code",
            "It was rated with no minimum premium.",
            "Add the class that the code goes with, or correct the policy's number.",
        )
        wanted = (self.of_policy - self.positions + self._companion)[paired]
        keys, group = np.unique(np.append(wanted, self.of_policy[own]), return_inverse=True)
        gap = sums(group, len(keys), np.append(exposure[paired], -exposure[own]))
        differs = np.zeros(len(exposure), bool)
        differs[paired] = gap[group[: len(wanted)]] != 0
        reader.warn(
            COMPANION_PAYROLL,
            differs,
            "payroll",
            "The policy's own row for the companion code has another payroll than the class",
            "The code was charged on the payroll of its own row.",
            "Make the two agree, or remove the companion code's row.",
        )


def _complaint(text: str, each: RatingClass | None, classes: ClassList) -> tuple[str, str] | None:
    """The start of a sentence that the lines will complete, and the remedy."""
    if not text:
        return "There is no class", "Fill it in. If the row is a subtotal or a note, remove it."
    if (each is None or each.is_withdrawn) and (marked := classes.with_letters(text)):
        found = f"The loss costs have {marked} in place of class {text}, but the book has {text}"
        return found, "If the letters are footnote marks, give each under `footnotes:`."
    if each is None:
        remedy = "Correct the code, or add the class to the loss costs."
        return f"Class {text[:40]} is not among the loss costs, but the book has it", remedy
    if each.current is Standing.ABSENT:
        remedy = "Give the class that the policy has today."
        return f"Class {each.code} is new and has no current rate, but the book has it", remedy
    if each.is_withdrawn and not each.replaced_by and each.basis is not Basis.SUPPLEMENTAL:
        return f"Class {each.code} is withdrawn, but the book has it", _REPLACE_IT
    return None

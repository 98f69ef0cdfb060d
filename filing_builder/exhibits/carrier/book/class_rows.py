"""Finds the class of each row of a book, and refuses a class that cannot be rated."""

from collections.abc import Callable

import numpy as np

from filing_builder.exhibits.carrier.book.cells import Cells, Flags, Integers
from filing_builder.exhibits.carrier.classes import Basis, ClassList, RatingClass, Standing
from filing_builder.exhibits.carrier.codes import code_and_marks
from filing_builder.problems import Problems, listed

MOST_CLASSES = 40  # Past this many, the unknown classes share one message.


class ClassRows:
    """`positions` has each row's position among the listed classes."""

    def __init__(self, cells: Cells, classes: ClassList, about: str, problems: Problems) -> None:
        self.classes, column = classes, cells.columns["class"]
        found = [classes.find(text) for text in column.texts]
        positions = [classes.listed.positions[each.key] if each else 0 for each in found]
        self.positions: Integers = np.array(positions, dtype=np.int64)[column.codes]

        complaints = [
            (code, complaint)
            for code, (text, each) in enumerate(zip(column.texts, found, strict=True))
            if (complaint := _complaint(text, each))
        ]
        for code, (what, remedy) in complaints[:MOST_CLASSES]:
            rows = column.codes == code
            problems.add(cells.place(rows, "class"), f"{what} on {cells.named(rows)}.", remedy)
        if rest := [code for code, _ in complaints[MOST_CLASSES:]]:
            rows = np.isin(column.codes, rest)
            what = f"There are {len(rest):,} more classes that cannot be rated, on "
            remedy = "Check that the book and the loss costs are for the same state."
            problems.add(cells.place(rows, "class"), f"{what}{cells.named(rows)}.", remedy)

        respelled = {
            text: each.code
            for text, each in zip(column.texts, found, strict=True)
            if each and len(code_and_marks(text, classes.footnotes)[0]) != len(each.code)
        }
        if respelled:
            problems.warn(
                "leading-zeros",
                about,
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

    def lists_companion(self, policy: Integers) -> Flags:
        """Which rows belong to a policy that has its own row for their class's companion code."""
        position = self.classes.listed.positions
        companion = np.array(
            [
                position.get(each.companion_in(False) or self._successor(each).companion, -1)
                for each in self.classes.by_key.values()
            ]
        )
        paired, is_companion = companion[self.positions] >= 0, np.isin(self.positions, companion)
        start, lists = policy * len(position), np.zeros(len(policy), bool)
        wanted = (start + companion[self.positions])[paired]
        lists[paired] = np.isin(wanted, (start + self.positions)[is_companion])
        return lists


def _complaint(text: str, each: RatingClass | None) -> tuple[str, str] | None:
    """The start of a sentence that the lines will complete, and the remedy."""
    if not text:
        return "There is no class", "Fill it in. If the row is a subtotal or a note, remove it."
    if each is None:
        remedy = "Correct the code, or add the class to the loss costs."
        return f"Class {text[:40]} is not among the loss costs, but the book has it", remedy
    if each.current is Standing.ABSENT:
        remedy = "Give the class that the policy has today."
        return f"Class {each.code} is new and has no current rate, but the book has it", remedy
    if each.is_withdrawn and not each.replaced_by and each.basis is not Basis.SUPPLEMENTAL:
        remedy = "Under the loss costs' `classes:`, name the class that it is `replaced_by`."
        return f"Class {each.code} is withdrawn, but the book has it", remedy
    return None

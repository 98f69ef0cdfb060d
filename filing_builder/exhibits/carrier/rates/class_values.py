"""Reads what the rate pages are given by class: exceptions, and expected loss rates."""

import re
from dataclasses import dataclass

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.rows import Rows
from filing_builder.exhibits.carrier import units
from filing_builder.exhibits.carrier.classes import A_RATED, ClassList, RatingClass
from filing_builder.exhibits.carrier.editions import by_edition
from filing_builder.exhibits.carrier.handoffs import BY_RISK, NO_MINIMUM, ClassValues
from filing_builder.exhibits.carrier.loss_costs.class_details import known_rows
from filing_builder.exhibits.carrier.rates.keys import RatePages
from filing_builder.figures.formula_tree import Block
from filing_builder.figures.units import AMOUNT, Unit
from filing_builder.problems import Problems, refuse, suggest
from filing_builder.spec.document import Node
from filing_builder.spec.sources import open_table
from filing_builder.spec.tables import Table
from filing_builder.values.axis import Axes, Axis

_NONE = re.compile(r"[-–—]+|none", re.IGNORECASE)
_EXPECTED_HEADS = {"elr": ("expected_loss_rate",), "d_ratio": ("d", "discount_ratio")}


@dataclass(frozen=True)
class _ClassTable:
    table: Table
    classes: ClassList
    rows: list[tuple[int, RatingClass]]  # in order of code

    @classmethod
    def of(cls, table: Table, classes: ClassList) -> "_ClassTable":
        """Rows of classes that have no loss cost are passed over."""
        found: dict[str, int] = {}
        for row, each in enumerate(map(classes.find, table.text("class"))):
            if each and (first := found.setdefault(each.key, row)) != row:
                said = f"Class {each.code} is also on line {table.place(first).line}."
                raise refuse(table.place(row, "class"), said, "Keep one of them.")
        return cls(table, classes, [(found[k], c) for k, c in classes.by_key.items() if k in found])

    def words(self, column: str) -> dict[str, str]:
        """The classes that have A, a dash or `none` in place of a number."""
        texts = self.table.text(column)
        return {
            each.key: NO_MINIMUM if _NONE.fullmatch(texts[row]) else BY_RISK
            for row, each in self.rows
            if _NONE.fullmatch(texts[row]) or A_RATED.fullmatch(texts[row])
        }

    def numbers(self, column: str) -> Rows | None:
        texts, words = self.table.text(column), self.words(column)
        rows = {row: each for row, each in self.rows if texts[row] and each.key not in words}
        axis = self.classes.axis(rows.values())
        return Rows.in_order(self.table.select(list(rows)), axis) if rows else None


def class_values(
    exhibit: Exhibit, spec: RatePages, classes: ClassList, editions: Axis, companies: Axes
) -> dict[str, ClassValues]:
    columns: dict[str, tuple[str, Unit]] = {
        "loss_constant": ("Loss Constant", AMOUNT),
        "minimum_premium": ("Minimum Premium", AMOUNT),
        "deviation": ("Deviation", units.DEVIATION),
    }
    for key, name in (row for axis in companies for row in axis.rows()):
        columns[f"deviation_{key}"] = (f"Deviation, {name}", units.DEVIATION)

    def of_edition(edition: str, source: Node) -> ClassValues:
        table = _exceptions(source, exhibit.draft.problems, classes, list(columns))
        blocks = {
            head: exhibit.read(
                f"{edition}_class.{head}", f"{edition.title()} {label}", rows, head, unit
            )
            for head, (label, unit) in columns.items()
            if (rows := table.numbers(head))
        }
        return ClassValues(blocks, table.words("minimum_premium"))

    sources = by_edition(spec.class_values)
    return {
        key: of_edition(key, sources[key]) if key in sources else ClassValues()
        for key in editions.keys
    }


def _is_a_value(text: str) -> bool:
    """As opposed to a name or a remark.

    >>> [_is_a_value(text) for text in ("0.95", "none", "A", "Aircraft", "")]
    [True, True, True, False, False]
    """
    return bool(re.match(r"[\d.$=]", text) or _NONE.fullmatch(text) or A_RATED.fullmatch(text))


def _exceptions(
    source: Node, problems: Problems, classes: ClassList, heads: list[str]
) -> _ClassTable:
    """A column that went unread, or a word that was passed over, would leave a wrong rate."""
    table = open_table(source, problems, ["class"], [], heads, heads, others=True, blanks=True)
    for other in table.others:
        if any(map(_is_a_value, table.text(other))):
            found = f"{table.head(other)} is not a column of class values."
            raise refuse(table.place(0, other), found, suggest(other, heads))
    known_rows(classes, table, problems)  # It warns of the others.
    read = _ClassTable.of(table, classes)
    for head in heads:
        if head != "minimum_premium" and (words := read.words(head)):
            row, each = next((row, each) for row, each in read.rows if each.key in words)
            found = f"The {head} of class {each.code} is `{table.text(head)[row]}`."
            remedy = "Give a number, or leave the cell empty where there is no exception."
            raise refuse(table.place(row, head), found, remedy)
    return read


def expected_loss_rates(exhibit: Exhibit, source: Node, classes: ClassList) -> tuple[Block, Block]:
    """The expected loss rates and the D-ratios. A class that is not experience rated has none, and
    bureaus go on listing them for classes that were withdrawn long ago."""
    problems, heads = exhibit.draft.problems, list(_EXPECTED_HEADS)
    table = open_table(
        source, problems, ["class"], heads, [], heads, also_called=_EXPECTED_HEADS, blanks=True
    )
    read = _ClassTable.of(table, classes)
    if (rows := read.numbers("elr")) is None:
        raise refuse(table.place(0, "elr"), "No class has a number under elr.", "Fill it in.")
    return (
        exhibit.read("elr", "Expected Loss Rate", rows, "elr", units.EXPECTED_LOSS_RATE),
        exhibit.read("d_ratio", "D-Ratio", rows, "d_ratio", units.D_RATIO),
    )

"""The loading for allocated and unallocated loss adjustment expense.

These are the middle tables of the loss ratio exhibit, which names their source.
"""

from functools import reduce
from operator import add

from filing_builder.exhibits.loss_ratios import tables
from filing_builder.exhibits.loss_ratios.columns import Columns
from filing_builder.exhibits.loss_ratios.keys import LossRatios
from filing_builder.figures import units
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Block
from filing_builder.spec.document import Node


def lae_factor(columns: Columns, spec: LossRatios, losses: list[Block]) -> Block | None:
    """It is 1 plus the two selected ratios. There is none if the exhibit has neither expense."""
    unit = units.PROVISION.to(spec.places - 2)
    alae = None if spec.alae is None else _allocated(columns, spec.alae, losses, unit.format)
    ulae = None if spec.ulae is None else _unallocated(columns, spec.ulae, unit.format)

    def selected(expense: str, typed: Node | None, by_year: Block | None) -> Block | None:
        """The filer's ratio, or else that of all years together."""
        name, label = f"{expense.lower()}_ratio.selected", f"Selected Ratio of {expense} to Losses"
        if typed is not None:
            return columns.line().input(name, label, typed, unit)
        if by_year is None:
            return None
        return columns.line().computed(name, label, columns.total_of(by_year), unit.format)

    alae_ratio = selected("ALAE", spec.alae_ratio, alae)
    ulae_ratio = selected("ULAE", spec.ulae_ratio, ulae)
    if not (ratios := [ratio for ratio in (alae_ratio, ulae_ratio) if ratio is not None]):
        return None
    loading = reduce(add, ratios[1:], 1 + ratios[0])
    return columns.line().computed("lae_factor", "LAE Factor", loading, Format(spec.places))


def _allocated(columns: Columns, source: Node, parts: list[Block], format: Format) -> Block:
    columns.start_table("Allocated Loss Adjustment Expense")
    name, label = "on_level_losses", "On-Level Losses"
    if len(parts) == 1:
        losses = columns.copied(name, label, parts[0])
    else:
        amount = max((part.format for part in parts), key=lambda each: each.places)
        losses = columns.computed_amount(name, label, reduce(add, parts), amount)
    expense = columns.amount("alae", "Ultimate ALAE", source)
    return columns.ratio("alae_ratio", "Ratio of ALAE to Losses", expense, losses, format)


def _unallocated(columns: Columns, source: Node, format: Format) -> Block:
    """It cannot be assigned to a year of origin, so each calendar year's payments are compared."""
    columns.start_table("Unallocated Loss Adjustment Expense", "Calendar Year")
    rows = tables.paid_ulae(source, columns.exhibit.draft.problems)
    losses = columns.read_amount("paid_losses", "Paid Losses", rows, "paid_losses")
    expense = columns.read_amount("paid_ulae", "Paid ULAE", rows, "paid_ulae")
    return columns.ratio("ulae_ratio", "Ratio of ULAE to Losses", expense, losses, format)

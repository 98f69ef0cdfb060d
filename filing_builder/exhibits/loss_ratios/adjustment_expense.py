"""The loading for allocated and unallocated loss adjustment expense."""

from functools import reduce
from operator import add

from filing_builder.drafting.rows import rows_by_year
from filing_builder.exhibits.loss_ratios.columns import Columns
from filing_builder.exhibits.loss_ratios.keys import LossRatios
from filing_builder.figures import units
from filing_builder.figures.formats import Format
from filing_builder.figures.formula_tree import Block
from filing_builder.spec.document import Node
from filing_builder.spec.sources import open_table

ULAE_HEADS = {
    "paid_losses": ["Losses", "Paid Loss", "Losses Paid"],
    "paid_ulae": ["ULAE", "ULAE Paid"],
}


def lae_factor(columns: Columns, spec: LossRatios, losses: list[Block]) -> Block | None:
    """It is 1 plus the two selected ratios. There is none if the exhibit has neither expense."""
    unit = units.PROVISION.to(spec.places - 2)
    experience = {
        "alae": None if spec.alae is None else _allocated(columns, spec.alae, losses, unit.format),
        "ulae": None if spec.ulae is None else _unallocated(columns, spec.ulae, unit.format),
    }
    selected = []
    for (name, ratio), typed in zip(
        experience.items(), (spec.alae_ratio, spec.ulae_ratio), strict=True
    ):
        name, label = f"{name}_ratio.selected", f"Selected Ratio of {name.upper()} to Losses"
        if typed is not None:
            selected.append(columns.line().input(name, label, typed, unit))
        elif ratio is not None:
            selected.append(
                columns.line().computed(name, label, columns.total_of(ratio), unit.format)
            )
    if not selected:
        return None
    loading = reduce(add, selected[1:], 1 + selected[0])
    return columns.line().computed("lae_factor", "LAE Factor", loading, Format(spec.places))


def _allocated(columns: Columns, source: Node, parts: list[Block], format: Format) -> Block:
    columns.start("Allocated Loss Adjustment Expense")
    amount = max((part.format for part in parts), key=lambda each: each.places)
    losses = columns.added("on_level_losses", "On-Level Losses", reduce(add, parts), amount)
    expense = columns.amount("alae", "Ultimate ALAE", source)
    return columns.ratio("alae_ratio", "Ratio of ALAE to Losses", expense, losses, format)


def _unallocated(columns: Columns, source: Node, format: Format) -> Block:
    """It cannot be assigned to a year of origin, so each calendar year's payments are compared."""
    columns.start("Unallocated Loss Adjustment Expense", "Calendar Year")
    problems, heads = columns.exhibit.draft.problems, list(ULAE_HEADS)
    table = open_table(source, problems, ["year"], heads, also_called=ULAE_HEADS, scales={"*": 0})
    rows = rows_by_year(table)
    losses = columns.read_amount("paid_losses", "Paid Losses", rows, "paid_losses")
    expense = columns.read_amount("paid_ulae", "Paid ULAE", rows, "paid_ulae")
    return columns.ratio("ulae_ratio", "Ratio of ULAE to Losses", expense, losses, format)

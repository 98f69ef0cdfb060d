"""The rates as a CSV file, for a rating system or a spreadsheet."""

from collections.abc import Iterator

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.classes import Standing
from filing_builder.exhibits.carrier.handoffs import BureauLossCosts, Manual
from filing_builder.figures.figures import Figures
from filing_builder.figures.formula_tree import Block, Cell
from filing_builder.system.csv_output import as_text, csv_bytes

HEADS = (
    *("class", "name", "mark", "basis", "companion", "status"),
    *("current_loss_cost", "proposed_loss_cost", "current_rate", "proposed_rate", "change"),
    *("current_minimum_premium", "proposed_minimum_premium"),
)


def publish(exhibit: Exhibit, manual: Manual, loss_costs: BureauLossCosts) -> None:
    own = {block.name.removeprefix(f"{exhibit.name}."): block for block in exhibit.blocks}
    names = ("current_rate", "proposed_rate", "change", "current_minimum", "proposed_minimum")
    columns = [loss_costs.current, loss_costs.proposed, *map(own.get, names)]
    heads = (*(axis.name for axis in manual.tiers), *HEADS)

    def write(figures: Figures) -> bytes:
        return csv_bytes(heads, _rows(manual, columns, figures))

    exhibit.tables[exhibit.name.replace("_", "-")] = write


def plain_text(figures: Figures, block: Block | None, *keys: str) -> str:
    """A figure as a spreadsheet reads it, by its last keys. It is empty if there is none."""
    if block is None or keys[-1] not in block.axes[-1].positions:
        return ""
    last = keys[-len(block.axes) :]
    at = tuple(axis.positions[key] for axis, key in zip(block.axes, last, strict=True))
    return figures.text(Cell(block, at)).replace(",", "").removeprefix("+")


def _rows(manual: Manual, columns: list[Block | None], figures: Figures) -> Iterator[list[str]]:
    classes = manual.classes
    for tier in [[key] for axis in manual.tiers for key in axis.keys] or [[]]:
        for key, each in classes.by_key.items():
            status = "withdrawn" if each.is_withdrawn else "new" if classes.is_new(each) else ""
            companion = classes.listed.label(each.companion) if each.companion else ""
            words = (each.code, each.name, "".join(each.marks), each.basis.value, companion, status)
            texts = [plain_text(figures, block, *tier, key) for block in columns]
            for position, standing in enumerate([each.current, each.proposed] * 2):
                if standing is Standing.A_RATED:
                    texts[position] = "A"
            yield [*tier, *map(as_text, words), *texts]

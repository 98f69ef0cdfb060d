"""The rates as a CSV file, for a rating system or a spreadsheet."""

from collections.abc import Iterator

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.carrier.classes import Standing
from filing_builder.exhibits.carrier.editions import EDITIONS
from filing_builder.exhibits.carrier.handoffs import BY_RISK, BureauLossCosts, Manual
from filing_builder.exhibits.carrier.rate_sets import combinations
from filing_builder.exhibits.carrier.rates.rating_values import RatingValues
from filing_builder.figures.figures import Figures
from filing_builder.figures.formula_tree import Block, Cell
from filing_builder.system.csv_output import as_text, csv_bytes

HEADS = (
    *("class", "name", "mark", "basis", "companion", "status"),
    *("current_loss_cost", "proposed_loss_cost", "current_rate", "proposed_rate", "change"),
    *("current_minimum_premium", "proposed_minimum_premium"),
)
OPTIONAL = ("current_loss_constant", "proposed_loss_constant", "elr", "d_ratio")


def publish(
    exhibit: Exhibit, manual: Manual, loss_costs: BureauLossCosts, values: dict[str, RatingValues]
) -> None:
    own = {block.name_in_exhibit: block for block in exhibit.blocks}
    more = [name for name in OPTIONAL if name in own]
    names = ("current_rate", "proposed_rate", "change", "current_minimum", "proposed_minimum")
    columns = [loss_costs.current, loss_costs.proposed, *map(own.get, (*names, *more))]
    heads = [*(axis.name for axis in manual.tiers), *HEADS, *more]
    if not manual.has_loss_costs:
        heads = [head.replace("loss_cost", "base_rate") for head in heads]

    def write(figures: Figures) -> bytes:
        return csv_bytes(heads, _rows(manual, columns, values, figures))

    exhibit.tables[exhibit.name.replace("_", "-")] = write


def plain_text(figures: Figures, block: Block | None, *keys: str) -> str:
    """A figure as a spreadsheet reads it, by its last keys. It is empty if there is none."""
    if block is None or keys[-1] not in block.axes[-1].positions:
        return ""
    last = keys[-len(block.axes) :]
    at = tuple(axis.positions[key] for axis, key in zip(block.axes, last, strict=True))
    return figures.text(Cell(block, at)).replace(",", "").removeprefix("+")


def _rows(
    manual: Manual, columns: list[Block | None], values: dict[str, RatingValues], figures: Figures
) -> Iterator[list[str]]:
    classes = manual.classes
    for tier, _ in combinations(manual.tiers):
        for key, each in classes.by_key.items():
            status = "withdrawn" if each.is_withdrawn else "new" if classes.is_new(each) else ""
            companion = classes.listed.label(each.companion) if each.companion else ""
            words = (each.code, each.name, "".join(each.marks), each.basis.value, companion, status)
            texts = [plain_text(figures, block, *tier, key) for block in columns]
            for position, standing in enumerate([each.current, each.proposed] * 2):
                if standing is Standing.A_RATED:
                    texts[position] = "A"
            for position, edition in enumerate(EDITIONS.keys, start=5):
                if edition in values and values[edition].by_class.minimum_words.get(key) == BY_RISK:
                    texts[position] = BY_RISK
            yield [*tier, *map(as_text, words), *texts]

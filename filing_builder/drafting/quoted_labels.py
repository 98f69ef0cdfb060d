"""Labels that tell an exhibit's lines apart when they are quoted away from their page."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from filing_builder.figures.formula_tree import Block
from filing_builder.record.naming import name_in_words

_BARE = ("Average", "Total")  # These labels make sense only under the lines above them.


class Stub(NamedTuple):
    line: str
    label: str


def stubs(blocks: Sequence[Block]) -> dict[Block, Stub]:
    """The number and the full label of each line.

    Where lines share a label and a number, each label gains the words in which their names differ.
    A total takes the number of its column, and a restated line takes that of the line it restates.
    """
    columns = {f"{block.name}.total": block.line for block in blocks if not block.row_lines}
    alike = defaultdict(list)
    for block in blocks:
        line = block.line or (block.restates.line if block.restates else columns.get(block.name))
        alike[block.exhibit, block.label, line or ""].append(block)
    found: dict[Block, Stub] = {}
    for (_, _, line), group in alike.items():
        common = set.intersection(*(set(_words(block)) for block in group))
        found |= {block: Stub(line, _full_label(block, common)) for block in group}
    return found


def _words(block: Block) -> list[str]:
    return name_in_words(block.name_in_exhibit).split()


def _full_label(block: Block, common: set[str]) -> str:
    label, words = str(block.label), _words(block)
    is_total = block.name.endswith(".total")
    if label in _BARE:
        rest = [word for word in words[: len(words) - is_total] if word != label]
        label = " ".join([label, *rest])
    said = label.lower().replace("-", " ").replace(",", "").split()
    telling = [word for word in words if word not in common and word.lower() not in said]
    if is_total and "Total" not in telling and (said[:1] != ["total"] or "Total" not in common):
        telling.append("Total")
    return f"{label}, {' '.join(telling)}" if telling else label

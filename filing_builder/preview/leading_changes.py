"""The changes from last year that matter, in the order in which the report of `diff` has them."""

from filing_builder.compare.differences import DiffResult
from filing_builder.compare.pairing.by_name import compare_by_name
from filing_builder.compare.report.class_moves import class_rates
from filing_builder.compare.report.inputs_changed import Inputs
from filing_builder.compare.report.moves import largest
from filing_builder.compare.report.summary import FEW
from filing_builder.compare.sides.editions import Edition

MOST_CLASSES = 10


def leading_changes(old: Edition, new: Edition) -> dict[str, str]:
    """Each figure's name, with why it is among them."""
    compare_by_name(result := DiffResult("", ""), old, new, [])
    assert result.sides is not None
    inputs, rates = Inputs(result, result.sides), set[str]()
    inputs.assumptions()
    inputs.selections()
    class_rates(result, result.sides, rates)
    changed = {change.name: change for change in result.changes}
    moved_rates = [change for change in result.changes if change.name in rates]
    groups = {
        "a headline result": [change.name for _, change in result.headlines],
        "an assumption or a selection": [name for name in changed if name in inputs.told],
        "one of the largest moves of a rate": [c.name for c in largest(moved_rates, MOST_CLASSES)],
        "a line that leads to the first result": new.heading.get("leads", []),
        "one of the few that changed": list(changed) if len(changed) <= FEW else [],
    }
    found: dict[str, str] = {}
    for why, names in groups.items():
        found |= {name: why for name in names if name in changed and name not in found}
    return found

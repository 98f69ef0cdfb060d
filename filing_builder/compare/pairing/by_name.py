"""Compares two filings of ours. Figures are matched by name, wherever they are printed."""

from filing_builder.compare.differences import Change, DiffResult
from filing_builder.compare.pairing.one_sided import only_in
from filing_builder.compare.pairing.renamed_rows import with_todays_names
from filing_builder.compare.pairing.rewordings import compare_pages
from filing_builder.compare.sides.both_sides import Sides
from filing_builder.compare.sides.editions import Edition
from filing_builder.problems import chosen_names


def compare_by_name(result: DiffResult, old: Edition, new: Edition, only: list[str]) -> set[str]:
    """Fills in the result, and gives the keys of the pages that differ in more than figures."""
    if only:
        entries = [*new.heading["exhibits"], *old.heading["exhibits"]]
        chosen = chosen_names(only, [(entry["name"], entry["label"]) for entry in entries])
        old, new = old.of_exhibits(chosen), new.of_exhibits(chosen)
    old, new = with_todays_names(old, new), with_todays_names(new, old)
    sides = result.sides = Sides(old, new)
    result.exhibits = sides.exhibits

    before = old.figures
    result.compared = sum(map(before.__contains__, new.figures))
    result.changes = [
        change_in(name, sides)
        for name, text in new.figures.items()
        if before.get(name, text) != text
    ]
    result.headlines = [
        (label, change_in(name, sides))
        for label, names in new.heading["headlines"]
        for name in names[-1:]
        if name in before and name in new.figures
    ]
    result.came, result.went = only_in(new, old, sides), only_in(old, new, sides)
    for path, side, other in ((result.old, old, new), (result.new, new, old)):
        edits = [edit for edit, digest in side.edits.items() if other.edits.get(edit) != digest]
        result.warnings += [f"{path}, {warning}" for warning in (*edits, *side.unseen)]
    return compare_pages(result, sides)


def change_in(name: str, sides: Sides) -> Change:
    """The change in a figure that both sides have."""
    exhibit = name.partition(".")[0]
    change = Change.between(name, exhibit, sides.old.figures[name], sides.new.figures[name])
    change.sides = sides
    return change

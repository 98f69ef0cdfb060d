"""Says how to keep a value that was only tried, and notices when that has been done."""

import json
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from filing_builder.compiler.filing import Filing
from filing_builder.figures.formula_tree import Cell
from filing_builder.preview.moves import cell_named
from filing_builder.preview.places import place_in
from filing_builder.readback.printed_value import printed_value
from filing_builder.spec.document import Typed
from filing_builder.spec.folder import SPECIFICATION
from filing_builder.spec.model import Adjustment


class Step(NamedTuple):
    how: str
    text: str = ""  # what to type


def still_tried(trial: Mapping[str, str], filing: Filing, earlier: Filing) -> Mapping[str, str]:
    """A value that is saved in a file ends the trial of that figure, which would hide it."""
    tried_before = {c.name for c, each in earlier.replacements.items() if each.kind == "setting"}
    return {
        name: value
        for name, value in trial.items()
        if name not in tried_before or _as_saved(filing, name) == _as_saved(earlier, name)
    }


def _as_saved(filing: Filing, name: str) -> tuple[str | None, ...]:
    """What the files give for a tried figure: as an input, a selection and an erratum."""
    cell = filing.cell(name)
    own = filing.replacements[cell].computed
    return (filing.figures.text(own) if own.block.unit else None, *_replacing(filing, cell))


def entry_for(filing: Filing, cell: Cell, entries: Sequence[Adjustment]) -> int | None:
    """Which of the selections, or of the errata, replaces a figure."""
    figures = (cell_named(filing.figures, entry.figure) for entry in entries)
    return next((number for number, each in enumerate(figures) if each == cell), None)


def _replacing(filing: Filing, cell: Cell) -> tuple[Typed | None, ...]:
    """The values of a figure's selection and of its erratum, where it has them."""
    return tuple(
        None if (number := entry_for(filing, cell, entries)) is None else entries[number].value
        for entries in (filing.spec.selections, filing.spec.errata)
    )


def ways_to_keep(filing: Filing, trial: Mapping[str, str]) -> Iterator[Step]:
    folder, entries = filing.folder.path, []
    for name, value in trial.items():
        cell = filing.cell(name)
        selection, erratum = _replacing(filing, cell)
        if selection:
            where = place_in(folder, selection.place)
            yield Step(f"Change the selection at {where}:", f"value: {_in_yaml(value)}")
        elif not erratum and not value.startswith("=") and _is_typed_alone(filing, cell):
            where = place_in(folder, cell.block.place_at(cell.at))
            yield Step(f"Type this for {name} at {where}:", _as_input(filing, cell, value))
        else:
            if erratum:
                yield Step(f"Delete the erratum for {name} at {place_in(folder, erratum.place)}.")
            reason = "reason: Give your reason here."
            entries.append(f"  - figure: {name}\n    value: {_in_yaml(value)}\n    {reason}")
    if entries and filing.spec.selections:
        yield Step(f"Add this under selections in {SPECIFICATION}:", "\n".join(entries))
    elif entries:
        yield Step(f"Add this to {SPECIFICATION}:", "\n".join(["selections:", *entries]))
    if trial:
        # A shell would take the $ for a variable, and the value means the same without it.
        options = " ".join(f'--set "{name}={value}"' for name, value in trial.items())
        yield Step("Or build it once with:", options.replace("$", ""))


def _is_typed_alone(filing: Filing, cell: Cell) -> bool:
    """Whether an input has a value of its own in a file. It has none if it is a default, or if one
    value is typed for several rows."""
    block, at = cell
    if not block.unit or at in block.references:
        return False
    place, figures = block.place_at(at), filing.figures
    if not place.file.endswith(SPECIFICATION):
        return True
    typed = figures.text(filing.replacements[cell].computed)
    return all(place != exhibit.place for exhibit in filing.exhibits) and not any(
        other != cell and block.place_at(other.at) == place and figures.text(other) == typed
        for other in block.cells()
    )


def as_printed(filing: Filing, cell: Cell, value: str) -> str:
    """A tried value as it prints, since a bare 0.05 means something else under a head with (%)."""
    printed = filing.figures.text(cell)
    is_exact = math.isclose(printed_value(printed), filing.figures.value(cell), rel_tol=1e-12)
    return printed if is_exact else value


def _as_input(filing: Filing, cell: Cell, value: str) -> str:
    value, file = as_printed(filing, cell, value), cell.block.place_at(cell.at).file
    return _in_yaml(value) if file.endswith(SPECIFICATION) else value.replace(",", "")


def _in_yaml(value: str) -> str:
    return value if re.fullmatch(r"[-+$]?[\w./%]+", value) else json.dumps(value)

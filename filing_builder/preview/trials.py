"""Says how to keep a tried value by hand, and notices when that has been done."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from filing_builder.compiler.filing import Filing
from filing_builder.figures.formula_tree import Cell
from filing_builder.preview.places import place_in
from filing_builder.preview.work.keeping import as_printed, entry_for, home_of
from filing_builder.rolling.yaml_text import in_brackets, in_lines
from filing_builder.spec.document import Typed
from filing_builder.spec.folder import SPECIFICATION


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
        home, (selection, erratum) = home_of(filing, cell), _replacing(filing, cell)
        if selection:
            where = place_in(folder, selection.place)
            yield Step(f"Change the selection at {where}:", f"value: {in_brackets(value)}")
        elif home.typed_at and not value.startswith("="):
            text = as_printed(filing, cell, value)
            text = in_brackets(text) if home.keys else text.replace(",", "")
            yield Step(f"Type this for {name} at {home.typed_at}:", text)
        else:
            if erratum:
                yield Step(f"Delete the erratum for {name} at {place_in(folder, erratum.place)}.")
            entries.append({"figure": name, "value": value, "reason": "Give your reason here."})
    key, *lines = in_lines("selections", entries)
    if entries and filing.spec.selections:
        yield Step(f"Add this under selections in {SPECIFICATION}:", "\n".join(lines))
    elif entries:
        yield Step(f"Add this to {SPECIFICATION}:", "\n".join([key, *lines]))
    if trial:
        # A shell would take the $ for a variable, and the value means the same without it.
        options = " ".join(f'--set "{name}={value}"' for name, value in trial.items())
        yield Step("Or build it once with:", options.replace("$", ""))

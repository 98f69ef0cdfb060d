"""Keeps a trial. An input is changed where it stands, and any other figure becomes a selection."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from difflib import SequenceMatcher
from typing import Any, NamedTuple

from filing_builder.compiler.filing import Filing
from filing_builder.figures.formula_tree import Cell
from filing_builder.preview.editing.csv_file import TEXT_TABLES, CsvFile
from filing_builder.preview.editing.proposal import Proposal
from filing_builder.preview.editing.typed_text import plain
from filing_builder.preview.editing.yaml_file import Keys, YamlFile, keys_by_place, values_in
from filing_builder.preview.moves import cell_named
from filing_builder.preview.places import place_in
from filing_builder.preview.work.tables import name_at, suffix_of, text_table
from filing_builder.problems import InputError, Place, refuse
from filing_builder.readback.printed_value import printed_value
from filing_builder.spec.folder import SPECIFICATION
from filing_builder.spec.model import Adjustment

MOST_WRITTEN_OUT = 12  # rows that one typed value stands for
_SWAPPED = str.maketrans(".,", ",.")


class Home(NamedTuple):
    """Where a tried value would be kept: at `keys` of filing.yaml, in a `table`, or else as a new
    selection. `words` say so. `typed_at` is the place of a value that is the figure's alone."""

    words: str
    keys: Keys = ()
    table: str = ""
    typed_at: str = ""

    @property
    def needs_reason(self) -> bool:
        return not self.table and self.keys[:1] in ((), ("selections",))


def home_of(filing: Filing, cell: Cell) -> Home:
    (block, at), folder = cell, filing.folder
    if (number := entry_for(filing, cell, filing.spec.selections)) is not None:
        return Home("Keeping it changes its selection.", ("selections", number, "value"))
    if entry_for(filing, cell, filing.spec.errata) is not None:
        return Home("Keeping it puts a selection in place of its erratum.")
    if not block.unit or at in block.references:
        return Home("It is computed, so keeping it makes a selection.")
    place = block.place_at(at)
    where = place_in(folder.path, place)
    if keys := keys_by_place(filing.document).get(id(place)):
        return Home(
            f"Keeping it changes {where}.", keys, typed_at="" if _sharing(cell)[1:] else where
        )
    for exhibit in filing.exhibits:
        key = block.name_in_exhibit
        if place == exhibit.place and not at and key in type(exhibit.spec).model_fields:
            return Home(f"Keeping it adds {key} to {where}.", ("exhibits", exhibit.name, key))
    table = name_at(folder, filing.document, place)
    if not table:
        return Home("It has no value of its own in a file, so keeping it makes a selection.")
    if suffix_of(table) in TEXT_TABLES and Proposal(folder.path).is_own(table):
        return Home(f"Keeping it changes {where}.", table=table, typed_at=where)
    words = f"It is in {where}, which is never rewritten. Change it there, or select it here."
    return Home(words, typed_at=where)


def entry_for(filing: Filing, cell: Cell, entries: Sequence[Adjustment]) -> int | None:
    """Which of the selections, or of the errata, replaces a figure."""
    figures = (cell_named(filing.figures, entry.figure) for entry in entries)
    return next((number for number, each in enumerate(figures) if each == cell), None)


def _sharing(cell: Cell) -> list[Cell]:
    """The figures that one typed value gives."""
    block, place = cell.block, cell.block.place_at(cell.at)
    return [each for each in block.cells() if block.place_at(each.at) is place]


def as_printed(filing: Filing, cell: Cell, value: str) -> str:
    """A tried value as it prints, since a bare 0.05 means something else under a head with (%)."""
    printed = filing.figures.text(cell)
    is_exact = math.isclose(printed_value(printed), filing.figures.value(cell), rel_tol=1e-12)
    return printed if is_exact else value


def keep(proposal: Proposal, filing: Filing, trial: Mapping[str, str], reason: str) -> None:
    """`filing` was built with the trial. Each value must come out as it did then."""
    waiting = dict(trial)
    proposal.require_as_seen(SPECIFICATION)
    for name, typed in trial.items():
        del waiting[name]
        cell = filing.cell(name)
        home, value = home_of(filing, cell), as_printed(filing, cell, plain(typed))
        ways = () if home.needs_reason else _in_place(proposal, filing, cell, home, value)
        if any(_gives(proposal, waiting, filing, cell) for _ in ways):
            continue
        if not reason.strip():
            why = "is kept as a selection" if home.needs_reason else "has no place of its own"
            raise refuse(Place("Keep"), f"{name} {why}.", "Give the reason for selecting it.")
        _select(YamlFile(proposal), filing, cell, home, value, plain(reason))


def _select(
    yaml: YamlFile, filing: Filing, cell: Cell, home: Home, value: str, reason: str
) -> None:
    if home.keys[:1] == ("selections",):
        yaml.put(home.keys, value)
        yaml.put((*home.keys[:-1], "reason"), reason)
        return
    if (number := entry_for(filing, cell, filing.spec.errata)) is not None:
        figure = filing.spec.errata[number].figure  # Those before it may have been removed.
        entries = values_in(yaml.nodes["errata",], ("errata",))
        yaml.remove(next(keys[:2] for keys, text in entries.items() if text == figure))
    yaml.append(("selections",), {"figure": cell.name, "value": value, "reason": reason})


def _gives(proposal: Proposal, others: Mapping[str, str], tried: Filing, cell: Cell) -> bool:
    kept, _ = proposal.compiled(others)
    return bool(
        kept
        and (match := kept.figures.catalog.find(cell.name))
        and math.isclose(kept.figures.value(match.cell()), tried.figures.value(cell), rel_tol=1e-12)
    )


def _in_place(
    proposal: Proposal, filing: Filing, cell: Cell, home: Home, value: str
) -> Iterator[None]:
    """Proposes each way of writing the value in turn. One that is passed over is taken back."""
    before = dict(proposal.after)
    if not home.table:
        with suppress(InputError):
            YamlFile(proposal).put(home.keys, _for_its_row(filing, cell, home, value))
            yield
        proposal.after = dict(before)
        return
    proposal.require_as_seen(home.table)
    place, table = cell.block.place_at(cell.at), text_table(proposal, filing.document, home.table)
    line, old = place.line or 0, filing.figures.text(filing.replacements[cell].computed)
    for column in _columns_holding(table, place, old):
        for text in _spellings(value, table.row(line)[column], table.has_decimal_commas):
            text_table(proposal, filing.document, home.table).put(line, column, text)
            yield
            proposal.after = dict(before)


def _for_its_row(filing: Filing, cell: Cell, home: Home, value: str) -> Any:
    """One value that was typed for several rows is written out, so that the others keep theirs."""
    (block, at), sharing = cell, _sharing(cell)
    if not sharing[1:]:
        return value
    if len(sharing) > MOST_WRITTEN_OUT or any(each.at[:-1] != at[:-1] for each in sharing):
        raise InputError
    typed, rows = values_in(filing.document)[home.keys], block.axes[-1].keys
    return {rows[each.at[-1]]: value if each == cell else str(typed) for each in sharing}


def _columns_holding(table: CsvFile, place: Place, old: str) -> list[int]:
    """The cells of the line that could be the old value, starting under the likeliest head."""
    heads, row, wanted = table.heads, table.row(place.line or 0), printed_value(old)
    tolerance = 10.0 ** -len(old.rstrip("%)").partition(".")[2])

    def holds(text: str) -> bool:
        number = printed_value(text.translate(_SWAPPED) if table.has_decimal_commas else text)
        if math.isnan(number):
            return math.isnan(wanted) or wanted == 0 or not text[:1].isalpha()
        return any(abs(number - wanted * scale) <= tolerance for scale in (1, 100))

    def likeness(column: int) -> float:
        head = heads[column].strip().lower() if column < len(heads) else ""
        return SequenceMatcher(None, head, place.cell.lower().removeprefix("column ")).ratio()

    return sorted((n for n, text in enumerate(row) if holds(text)), key=likeness, reverse=True)


def _spellings(value: str, old: str, decimal_comma: bool) -> Iterator[str]:
    """A value in the style of the cell that it replaces. A percentage with no sign there may be
    in points or a fraction.

    >>> list(_spellings("$1,250", "900", False)), list(_spellings("5.50%", "1,0", True))
    (['1250'], ['5,50', '0,0550', '5,50%'])
    """
    for sign in "$+,":
        if sign not in old or decimal_comma:
            value = value.replace(sign, "")
    texts = [value]
    if value.endswith("%") and "%" not in old:
        with suppress(ArithmeticError):
            texts = [value[:-1], f"{Decimal(value[:-1]).scaleb(-2):f}", value]
    return (text.translate(_SWAPPED) if decimal_comma else text for text in texts)

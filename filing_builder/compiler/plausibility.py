"""Warns of figures that are possible but unlikely, with one warning for each cause."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from filing_builder.compiler.blame import likeliest_cause, upstream
from filing_builder.compiler.odd_years import odd_years
from filing_builder.compiler.replacement_checks import check_replacement, warn_if_far
from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.overrides import Replacement
from filing_builder.drafting.ranges import Range, range_of
from filing_builder.figures.blanks import has_failed
from filing_builder.figures.failures import place_of
from filing_builder.figures.figures import Figures
from filing_builder.figures.formula_tree import Block, Cell
from filing_builder.problems import Problems, WarningKind
from filing_builder.problems.catalog.values import LARGE_CHANGE, ODD_YEAR, UNUSUAL_VALUE
from filing_builder.problems.input_warnings import warning_name

_ASSUMED = "The filing was computed as it stands."
_CHANGE = re.compile(r"\b(change|indication|increase|decrease|impact)\b", re.IGNORECASE)


class _Doubt(NamedTuple):
    kind: WarningKind
    cell: Cell
    expected: float
    found: str


class Plausibility:
    def __init__(
        self,
        exhibits: list[Exhibit],
        figures: Figures,
        replacements: dict[Cell, Replacement],
        problems: Problems,
    ) -> None:
        self.exhibits = {exhibit.name: exhibit for exhibit in exhibits}
        self.figures, self.replacements, self.problems = figures, replacements, problems

    def range_of(self, block: Block) -> Range:
        exhibit = self.exhibits.get(block.exhibit)
        return range_of(block, exhibit.kind.ranges) if exhibit else Range()

    def check_replacements(self) -> None:
        for cell, replacement in self.replacements.items():
            check_replacement(replacement, self.range_of(cell.block), self.figures, self.problems)

    def warn_of_unlikely_figures(self) -> None:
        """A figure is passed over if one that it is computed from already has a warning. A large
        change is never passed over for an odd input: its own warning names that input instead."""
        large = self._first_causes(self._large_changes())
        blamed = {self._warn(doubt) for doubt in large}
        explained = self.figures.evaluation.dependencies.downstream(
            [
                *(doubt.cell.block for doubt in large),
                *(c.block for c in blamed if c and not c.block.unit),
            ]
        )
        for doubt in self._first_causes(self._unusual_values()):
            if doubt.cell not in blamed and (doubt.cell.block not in explained):
                blamed.add(self._warn(doubt))
        self._warn_of_odd_years(blamed)
        self._warn_of_far_replacements()

    def _warn_of_far_replacements(self) -> None:
        """A replacement is passed over if it only repeats another, or already has a warning."""
        warned = {warning.place for warning in self.problems.unaccepted}
        for cell, replacement in self.replacements.items():
            is_repeat = isinstance(term := cell.term, Cell) and term in self.replacements
            if not is_repeat and place_of(cell) not in warned:
                warn_if_far(replacement, self.range_of(cell.block), self.figures, self.problems)

    def name_inputs_behind_failures(self) -> None:
        """An unusual input is reported as an error if a figure that uses it has no value."""
        blocks, evaluation = self.figures.catalog.blocks, self.figures.evaluation
        failed = {block for block in blocks if has_failed(evaluation.values(block)).any()}
        if any(block.unit and not block.references for block in failed):
            return  # An input could not be read, which is cause enough.
        reported = {problem.place for problem in self.problems}
        for doubt in self._unusual_values():
            cell = doubt.cell
            is_behind = failed & set(evaluation.dependencies.downstream([cell.block]))
            if is_behind and self._is_typed(cell) and place_of(cell) not in reported:
                found = f"{doubt.found} A figure that depends on it could not be computed."
                self.problems.add(place_of(cell), found, "Check the value and its unit.")

    def _first_causes(self, doubts: Iterator[_Doubt]) -> list[_Doubt]:
        by_block: dict[Block, _Doubt] = {}
        for doubt in doubts:
            by_block.setdefault(doubt.cell.block, doubt)
        behind = {block: set(upstream(block, self.figures)) for block in by_block}
        return [
            doubt
            for block, doubt in by_block.items()
            if not any(other in behind[block] and block not in behind[other] for other in by_block)
        ]

    def _large_changes(self) -> Iterator[_Doubt]:
        for exhibit in self.exhibits.values():
            headlines = {names[-1]: label for label, names in exhibit.headlines}
            results = [
                (self.figures.catalog.find(name), label) for name, label in headlines.items()
            ]
            cells = [(match.cell(), label) for match, label in results if match]
            if exhibit.kind.name == "lines":
                cells += [
                    (Cell(block, ()), block.label)
                    for block in exhibit.blocks
                    if not block.axes and not block.unit
                ]
            for cell, label in cells:
                format = cell.block.format
                is_change = format.percent and (format.plus or _CHANGE.search(label))
                bound = LARGE_CHANGE["most" if (value := self.figures.value(cell)) > 0 else "least"]
                if is_change and value / bound > 1:
                    found = f"{label} is {self.figures.text(cell)}, which is beyond {bound:+.0%}."
                    if factor := cell.block.restates:
                        yield _Doubt(LARGE_CHANGE, Cell(factor, cell.at), 1, found)
                    else:
                        yield _Doubt(LARGE_CHANGE, cell, 0, found)

    def _unusual_values(self) -> Iterator[_Doubt]:
        for block in self._blocks():
            if not block.restates and (doubt := self._most_unusual(block)):
                yield doubt

    def _blocks(self) -> Iterator[Block]:
        return (block for exhibit in self.exhibits.values() for block in exhibit.blocks)

    def _most_unusual(self, block: Block) -> _Doubt | None:
        """Accepting the warning for one input does not cover the others of its column."""
        within = self.range_of(block)
        low, high = within.usual
        if within.unit and not block.unit:
            low, high = max(low, within.unit.low), min(high, within.unit.high)
        values = self.figures.evaluation.values(block)
        beyond = np.nan_to_num(np.maximum(low - values, values - high), nan=-1)
        unusual = sorted(
            map(tuple, np.argwhere(beyond > 1e-7).tolist()), key=lambda at: -beyond[at]
        )
        for position, at in enumerate(unusual):
            cell = Cell(block, at)
            side, bound = ("below", low) if values[at] < low else ("above", high)
            text, limit = self.figures.text(cell), block.format.text(bound)
            found = f"{cell.name} is {text}, and it is seldom {side} {limit}."
            if (count := len(unusual) - position) > 1:
                found += f" In all, {count:,} figures of this line are unusual."
            expected = bound if within.typical is None else within.typical
            doubt = _Doubt(UNUSUAL_VALUE, cell, expected, found)
            is_accepted = warning_name(doubt.kind.name, cell.name) in self.problems.acceptances
            if not (is_accepted and self._is_typed(cell) and count > 1):
                return doubt
            self._warn(doubt)
        return None

    def _warn_of_odd_years(self, named: set[Cell | None]) -> None:
        """An input that already has a warning gets no second one."""
        warned = {warning.place for warning in self.problems.warnings if warning.place.cell}
        for block in self._blocks():
            values, kind = self.figures.evaluation.values(block), self.exhibits[block.exhibit].kind
            for cell, beside in odd_years(block, values, is_built_in=kind.name != "table"):
                place = place_of(cell)
                if cell not in named and place not in warned:
                    texts = " and ".join(map(self.figures.text, beside))
                    others = "years beside it have" if beside[1:] else "year beside it has"
                    found = f"{cell.name} is {self.figures.text(cell)}, but the {others} {texts}."
                    remedy = "Check its digits and its decimal point."
                    self.problems.warn(ODD_YEAR, cell.name, place, found, _ASSUMED, remedy)

    def _is_typed(self, cell: Cell) -> bool:
        is_input = cell.block.unit and cell.at not in cell.block.references
        return bool(is_input) or cell in self.replacements

    def _warn(self, doubt: _Doubt) -> Cell | None:
        """Returns the input that was blamed, if any was."""
        kind, cell, expected, found = doubt
        cause: Cell | None = cell
        if not self._is_typed(cell):
            cause = likeliest_cause(cell, expected, self.figures, self.range_of, self.replacements)
        remedy = "Check the value and its unit."
        if cause is None:
            remedy = (
                "No single input stands out. Check the dates and the units: "
                f"`filing-builder explain` shows what {cell.name} is computed from."
            )
        elif cause != cell:
            text = self.figures.text(cause)
            found += f" The input most likely at fault is {cause.name}, which is {text}."
        self.problems.warn(kind, cell.name, place_of(cause or cell), found, _ASSUMED, remedy)
        return cause

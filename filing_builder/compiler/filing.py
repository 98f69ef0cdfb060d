"""Compiles a filing's folder into figures: read, state the exhibits, bind references, compute."""

import hashlib
import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from os import PathLike
from pathlib import Path

import numpy as np

from filing_builder.compiler.plausibility import Plausibility
from filing_builder.compiler.stating import state_exhibits
from filing_builder.drafting.draft import Draft
from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.last_year import warn_of_last_years_inputs
from filing_builder.drafting.live_text import LiveText
from filing_builder.drafting.overrides import Replacement, Replacements
from filing_builder.figures.blanks import has_failed
from filing_builder.figures.catalog import Catalog
from filing_builder.figures.figures import Figures, compute
from filing_builder.figures.formula_tree import Cell
from filing_builder.problems import (
    InputError,
    InputWarning,
    Place,
    Problems,
    catalog,
    refuse,
    suggest,
)
from filing_builder.problems.acceptances import Acceptance
from filing_builder.problems.catalog.values import UNUSED_ACCEPTANCE
from filing_builder.problems.input_warnings import announce
from filing_builder.spec.document import Node, Section, Typed, read_document
from filing_builder.spec.folder import FILED, SPECIFICATION, Folder
from filing_builder.spec.frames import Frames, as_csv
from filing_builder.spec.model import Specification, read_specification
from filing_builder.spec.review import Unreviewed, unreviewed
from filing_builder.system.progress import Progress, quietly
from filing_builder.values.dates import from_serial, long_date

PathName = str | PathLike[str]
Settings = Mapping[str, str | float]
USUAL_TITLE = "Workers' Compensation Rate Filing"


@dataclass(frozen=True)
class Filing:
    folder: Folder
    document: Section
    spec: Specification
    exhibits: list[Exhibit]
    figures: Figures
    replacements: dict[Cell, Replacement]
    corrected: bool  # errata were declared, and left out
    problems: Problems  # It has no errors, only warnings and the accounts of the tables.

    @property
    def name(self) -> str:
        return self.folder.root.name

    @property
    def title(self) -> str:
        return str(self.spec.title or USUAL_TITLE)

    @property
    def effective(self) -> date:
        return from_serial(self.figures.value(self.cell("filing.effective")))

    @property
    def watermark(self) -> str:
        word = str(self.spec.watermark or "")
        return f"DRAFT {word}".strip() if self.unreviewed and "DRAFT" not in word.upper() else word

    @property
    def warnings(self) -> tuple[InputWarning, ...]:
        """Those that the filer has not accepted."""
        return tuple(self.problems.unaccepted)

    @cached_property
    def unreviewed(self) -> tuple[Unreviewed, ...]:
        return unreviewed(self.folder, self.document)

    def digest(self) -> str:
        """One SHA-256 over the files read so far and the options that change figures."""
        set_values = [
            (cell.name, self.figures.value(cell))
            for cell, replacement in self.replacements.items()
            if replacement.kind == "setting"
        ]
        inputs = [self.folder.digests(), self.corrected, sorted(set_values)]
        return hashlib.sha256(json.dumps(inputs).encode()).hexdigest()

    def cell(self, name: str) -> Cell:
        place = Place(self.folder.shown(SPECIFICATION))
        return self.figures.catalog.match(name, place).single(place)

    def words(self) -> dict[str, str]:
        """The live text of a narrative."""
        return _words(self.spec, self.exhibits, self.figures)


def _words(spec: Specification, exhibits: list[Exhibit], figures: Figures) -> dict[str, str]:
    labels = {
        f"exhibit.{each.name}": f"Exhibit {each.label}" if each.label else each.title
        for each in exhibits
    }
    day = figures.value(figures.catalog.match("filing.effective", spec.place).cell())
    try:
        effective = long_date(from_serial(day))
    except (ValueError, OverflowError):  # It is not a date, and that has been reported.
        effective = ""
    own = {"filer": spec.filer, "state": spec.state, "title": spec.title or USUAL_TITLE}
    return {name: str(text) for name, text in own.items()} | {"effective": effective} | labels


def open_folder(
    path: PathName, allow: Iterable[PathName] = (), tables: "Frames | None" = None
) -> Folder:
    """A filing's folder, given as itself or as its filing.yaml."""
    path = Path(path)
    supplied = {str(name): as_csv(name, frame) for name, frame in (tables or {}).items()}
    folder = Folder(path.parent if path.match(SPECIFICATION) else path, map(Path, allow), supplied)
    folder.require_specification()
    return folder


def load(
    path: PathName,
    *,
    corrected: bool = False,
    settings: Settings | None = None,
    allow: Iterable[PathName] = (),
    progress: Progress = quietly,
    tables: "Frames | None" = None,
) -> Filing:
    folder, problems = open_folder(path, allow, tables), Problems()
    with problems.collecting():
        document = read_document(folder, problems)
        filing = compile_document(document, folder, problems, corrected, settings, progress)
        _check_all_tables_were_used(folder)
        if not (settings or filing.corrected):
            _warn_of_unused_acceptances(filing)
        for warning in filing.warnings:
            announce(warning)
        return filing
    for warning in problems.unaccepted:  # One of them may name the cause of an error.
        announce(warning)
    problems.raise_if_any()
    raise AssertionError("an error was raised without a problem")


def _warn_of_unused_acceptances(filing: Filing) -> None:
    """One that is left in the file would hide a later slip in the same input."""
    given = [warning.name for warning in filing.problems.warnings]
    for name in (each.warning for each in filing.spec.accepted_warnings):
        if name.lower() not in given and _could_be_given(name.lower().partition("/")[0]):
            meant = [warning.name for warning in filing.warnings if warning.name in given]
            filing.problems.warn(
                UNUSED_ACCEPTANCE,
                name,
                name.place,
                f"The filing has no warning named {name}.",
                "The entry accepts nothing now, but it would hide such a warning later.",
                suggest(name.lower(), meant, "Delete it."),
            )


def _could_be_given(kind: str) -> bool:
    """A kind that was retired is never given, and one about pages is given only later."""
    known = catalog.kinds().get(kind)
    return not known.while_printing if known else kind not in catalog.retired()


def _check_all_tables_were_used(folder: Folder) -> None:
    """A DataFrame under a misspelled name would leave the file on disk in use."""
    for name in folder.supplied_in_vain():
        if name != FILED:
            files = [file for file in folder.digests() if file != SPECIFICATION]
            remedy = suggest(name, files) if files else "Name it in filing.yaml."
            raise refuse(Place("tables"), f"The filing reads no file named {name}.", remedy)


def compile_document(
    document: Node,
    folder: Folder,
    problems: Problems,
    corrected: bool = False,
    settings: Settings | None = None,
    progress: Progress = quietly,
) -> Filing:
    """Raises an InputError if anything is wrong; `problems` then holds the rest."""
    spec = read_specification(document, problems)
    problems.acceptances = {
        each.warning.lower(): Acceptance(str(each.reason), str(each.value or ""))
        for each in spec.accepted_warnings
    }
    draft, exhibits = state_exhibits(spec, problems, progress)
    replacements = _replace(draft, exhibits, corrected, settings or {})
    draft.references.bind()
    _carry_places(draft.catalog)
    figures = compute(draft.catalog, problems)
    plausibility = Plausibility(exhibits, figures, replacements, problems)
    with np.errstate(all="ignore"):
        if problems:
            plausibility.name_inputs_behind_failures()
        plausibility.check_replacements()
    _bind_prose(draft, exhibits, figures)
    _check_requirements(exhibits, figures, problems)
    if not problems:
        for finish in (each for exhibit in exhibits for each in exhibit.once_computed):
            with problems.collecting():
                finish(figures)
    if problems:
        raise InputError(*problems)
    with np.errstate(all="ignore"):
        plausibility.warn_of_unlikely_figures()
    warn_of_last_years_inputs(exhibits, figures, folder, problems)
    assert isinstance(document, Section)
    corrected = corrected and bool(spec.errata)
    return Filing(folder, document, spec, exhibits, figures, replacements, corrected, problems)


def _bind_prose(draft: Draft, exhibits: list[Exhibit], figures: Figures) -> None:
    words = _words(draft.spec, exhibits, figures)
    words |= {f"exhibit.{name}": "" for name in draft.references.failed}
    live_text = LiveText(draft, figures, words)
    for exhibit in exhibits:
        for prose in exhibit.prose():
            live_text.bind(prose, exhibit.name)


def _check_requirements(exhibits: list[Exhibit], figures: Figures, problems: Problems) -> None:
    """A figure that could not be computed has been reported, so its checks are not run."""
    for exhibit in exhibits:
        for required, check in exhibit.requirements:
            with problems.collecting(), np.errstate(all="ignore"):
                values = [each.evaluate(figures.evaluation) for each in required]
                if not any(has_failed(each).any() for each in values):
                    check(*values)


def _replace(
    draft: Draft, exhibits: list[Exhibit], corrected: bool, settings: Settings
) -> dict[Cell, Replacement]:
    replacements = Replacements(
        draft.references, {each.name: each.kind.ranges for each in exhibits}
    )
    for selection in draft.spec.selections:
        with draft.problems.collecting():
            replacements.add("selection", selection.figure, selection.value, selection.reason)
    for erratum in [] if corrected else draft.spec.errata:
        with draft.problems.collecting():
            replacements.add("erratum", erratum.figure, erratum.value, erratum.reason)
    for name, value in settings.items():
        place = Place(f"--set {name}={value}")
        with draft.problems.collecting():
            typed = Typed(str(value).strip(), place)
            replacements.add("setting", Typed(name, place), typed, "Set for this build only.")
    return replacements.made


def _carry_places(catalog: Catalog) -> None:
    """A cell that only repeats another is printed with all the places that it is carried to."""
    for block in catalog.blocks:
        for at in {*block.references, *block.overrides}:
            source, seen = Cell(block, at), set()
            while isinstance(term := source.term, Cell) and term not in seen:
                seen.add(source := term)
            if seen and source.block.rounded:
                block.widen(at, source.block.format_at(source.at).value_places)
    for block in catalog.blocks:
        for other in block.printed_like:
            block.widen((), other.format_at(()).value_places)

"""Check the arithmetic that any PDF prints, as a regulator would with a calculator."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from filing_builder.auditing.editions import Editions
from filing_builder.auditing.extremes import check_extremes
from filing_builder.auditing.formulas import Formulas
from filing_builder.auditing.ledger import AuditFinding, Ledger, Unchecked
from filing_builder.auditing.link_ratios import LinkRatios
from filing_builder.auditing.named_figures import NamedFigures
from filing_builder.auditing.printed import Grid
from filing_builder.auditing.rate_information import RateInformation
from filing_builder.auditing.relations import Relations
from filing_builder.auditing.sequences import check_commas, check_order, check_ranges
from filing_builder.auditing.totals import check_totals
from filing_builder.pdf_pages.reading.files import read_pdf
from filing_builder.problems import Place, refuse
from filing_builder.system.files import write_file
from filing_builder.system.garbage import seldom_collecting
from filing_builder.system.progress import Progress, quietly


@dataclass(frozen=True)
class AuditResult:
    findings: tuple[AuditFinding, ...]
    unchecked: tuple[Unchecked, ...]  # what looked as if it could be checked, and was not
    pages: int
    figures: int  # in tables and on numbered lines
    proved: int  # those that are a part of some check that held
    checks: Mapping[str, int]  # how many of each kind were made
    marked: Path | None = None


def audit(
    *files: str | PathLike[str],
    marked: str | PathLike[str] | None = None,
    progress: Progress = quietly,
) -> AuditResult:
    """The files are taken as one filing. Only their pages are read, and never a packet's record."""
    paths = list(dict.fromkeys(map(Path, files)))
    if not paths:
        raise refuse(Place("audit"), "No file is named.", "Give one PDF or more.")
    if marked and Path(marked).resolve() in (path.resolve() for path in paths):
        found = "The marked copy would replace a file that is being audited."
        raise refuse(Place(str(marked)), found, "Give it another name.")
    relations, named = Relations(), NamedFigures()
    with seldom_collecting():
        ledgers = [_audit_file(path, relations, named, bool(marked), progress) for path in paths]
    named.check()
    copy = None
    if marked:
        from filing_builder.auditing.marked_copy import marked_copy

        copy = write_file(Path(marked), marked_copy(list(zip(paths, ledgers, strict=True))))
    return AuditResult(
        tuple(each for ledger in ledgers for each in ledger.in_order()),
        tuple(e for ledger in ledgers for e in sorted(ledger.unchecked, key=lambda e: e.page)),
        sum(ledger.pages for ledger in ledgers),
        sum(ledger.figures for ledger in ledgers),
        sum(ledger.count_proved() for ledger in ledgers),
        dict(sum((ledger.checks for ledger in ledgers), Counter())),
        copy,
    )


def _audit_file(
    path: Path, relations: Relations, named: NamedFigures, is_marked: bool, progress: Progress
) -> Ledger:
    ledger = Ledger(str(path), keeps_places=is_marked)
    editions, rate_information = Editions(ledger), RateInformation(ledger)
    link_ratios = LinkRatios(ledger)
    for page in read_pdf(path, progress=progress):
        ledger.turn_to(page)
        grids = [Grid(table) for table in page.tables]
        check_commas(page, ledger)
        for grid in grids:
            ledger.enter(grid.table)
            rate_information.check(grid.table)
        Formulas(page, grids, ledger).check()
        for grid in grids:
            check_totals(grid, ledger)
            check_ranges(grid.table, ledger)
            relations.check(grid, ledger)
            link_ratios.check(grid)
            check_order(grid, ledger)
            check_extremes(grid, ledger)
        editions.note(page)
        named.note(page, editions)
    editions.check()
    return ledger

"""Compare two filings, each given as a packet, a folder, or a PDF from another program."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from filing_builder.compare.causes.why import why_it_moved
from filing_builder.compare.differences import Change, DiffResult
from filing_builder.compare.pairing.by_name import compare_by_name
from filing_builder.compare.pairing.unprinted import unprinted_changes
from filing_builder.compare.sides import editions
from filing_builder.compiler.filing import Filing, PathName, load
from filing_builder.problems import InputError, Place, Problems, refuse
from filing_builder.spec.folder import SPECIFICATION
from filing_builder.system.files import write_file
from filing_builder.system.progress import Progress, quietly

if TYPE_CHECKING:  # The PDF libraries are slow to load, and two folders are compared without them.
    from filing_builder.readback.pdf_file import PdfFile


def diff(
    old: PathName,
    new: PathName,
    *,
    threshold: float = 0,
    only: Sequence[str] = (),
    why: str | None = None,
    redline: PathName | None = None,
    allow: Iterable[PathName] = (),
    jobs: int | None = None,
    progress: Progress = quietly,
) -> DiffResult:
    """`threshold` leaves out changes of less than that part of the old value: 0.01 for 1%."""
    result, problems = DiffResult(str(old), str(new)), Problems()
    allow, only = list(allow), list(only)
    compared = (Path(old).resolve(), Path(new).resolve())
    if redline is not None and Path(redline).resolve() in compared:
        raise refuse(
            Place(str(redline)),
            "The redline would overwrite what it compares.",
            "Give it another name.",
        )
    with TemporaryDirectory() as scratch:
        before, after = sides = [
            _Side(Path(path), Path(scratch) / str(n), allow, jobs, progress)
            for n, path in enumerate((old, new))
        ]
        for side in sides:
            with problems.collecting():
                side.open()
        problems.raise_if_any()
        if why is not None:
            if not (before.filing and after.filing):
                raise refuse(
                    Place("--why"), "A packet does not hold its inputs.", "Give two filing folders."
                )
            result.why = why_it_moved(before.filing, after.filing, why)

        if before.is_ours and after.is_ours:
            reworded = _compare_ours(result, before, after, only, threshold, redline is not None)
        elif only and not (before.is_ours or after.is_ours):
            found = "Neither PDF has exhibits that can be named."
            raise refuse(Place("--only"), found, "Leave --only out.")
        else:
            from filing_builder.compare.outside.by_rows import compare_outside

            pages = compare_outside(result, before.pdf, after.pdf, only, progress)
        result.changes = _material(result.changes, threshold, result)
        result.unprinted = _material(result.unprinted, threshold, result)

        if redline is not None:
            from filing_builder.compare.redline.document import redline as draw
            from filing_builder.compare.redline.marking import marks_by_name, marks_by_rows

            if result.sides:
                marked = marks_by_name(result, reworded, (before.pdf.path, after.pdf.path))
            else:
                marked = marks_by_rows(result, pages)
            explained = _with_why(result, before.filing, after.filing)
            write_file(Path(redline), draw(explained, before.pdf, after.pdf, marked, progress))
    return result


def _compare_ours(
    result: DiffResult,
    old: "_Side",
    new: "_Side",
    only: list[str],
    threshold: float,
    from_pages: bool,
) -> set[str]:
    before, after = old.edition(from_pages), new.edition(from_pages)
    reworded = compare_by_name(result, before, after, only)
    if old.filing and new.filing:
        result.unprinted = unprinted_changes(result, old.filing, new.filing, bool(only))
        return reworded
    other_inputs = before.heading["inputs"] != after.heading["inputs"]
    are_packets = not (old.filing or new.filing)
    result.other_inputs = other_inputs and are_packets and not only
    # Pages from two releases need not look alike, so they are compared only if the inputs differ.
    is_one_release = before.release == after.release
    if (are_packets if is_one_release else other_inputs) and _would_pass(result, threshold):
        from filing_builder.compare.pairing.appearance import unlike_pages

        if not (before.pages and after.pages):
            return _compare_ours(result, old, new, only, threshold, from_pages=True)
        assert result.sides is not None
        result.wording, reworded = unlike_pages(result.sides, old.pdf, new.pdf, old.progress)
    return reworded


def _would_pass(result: DiffResult, threshold: float) -> bool:
    """Whether nothing would be left to report once the threshold has been applied."""
    rest = copy(result)
    rest.changes = _material(result.changes, threshold, rest)
    return rest.same


def _with_why(result: DiffResult, old: Filing | None, new: Filing | None) -> DiffResult:
    """The redline of two folders explains the first headline result, unless another figure was
    asked for."""
    if result.why or not (old and new and result.sides and result.headlines):
        return result
    label, change = result.headlines[0]
    figure = dict(result.sides.new.heading["headlines"][::-1])[label][0]
    explained = copy(result)
    if change.old != change.new:
        with suppress(InputError):
            explained.why = why_it_moved(old, new, figure)
    return explained


def _material(changes: list[Change], threshold: float, result: DiffResult) -> list[Change]:
    """The changes that reach the threshold. The others are only counted in the result."""
    if not threshold:
        return changes
    material = [
        change
        for change in changes
        if change.percent is None or round(abs(change.percent) - 100 * threshold, 9) >= 0
    ]
    result.immaterial += len(changes) - len(material)
    return material


@dataclass
class _Side:
    path: Path
    scratch: Path
    allow: list[PathName]
    jobs: int | None
    progress: Progress
    filing: Filing | None = field(default=None, init=False)
    is_ours: bool = field(default=True, init=False)

    def open(self) -> None:
        if self.path.is_dir() or self.path.name == SPECIFICATION:
            self.filing = load(self.path, allow=self.allow)
        else:
            self.is_ours = self.pdf.record is not None

    @cached_property
    def pdf(self) -> "PdfFile":
        """A folder is built only where its pages are needed."""
        from filing_builder.readback.pdf_file import open_pdf

        if self.filing is None:
            return open_pdf(self.path)
        from filing_builder.commands.build import build

        return open_pdf(
            build(
                self.path, self.scratch, allow=self.allow, jobs=self.jobs, progress=self.progress
            ).pdf
        )

    def edition(self, from_pages: bool = False) -> editions.Edition:
        if self.filing and not from_pages:
            return editions.of_filing(self.filing)
        assert self.pdf.record is not None
        return editions.of_packet(self.pdf, self.pdf.record, self.jobs, self.progress)

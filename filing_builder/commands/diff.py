"""Compare two filings, each given as a packet, a folder, or a PDF from another program."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory

from filing_builder.compare import editions
from filing_builder.compare.by_name import compare_by_name
from filing_builder.compare.by_rows import compare_outside
from filing_builder.compare.marks import marks_by_name
from filing_builder.compare.report import DiffResult
from filing_builder.compare.why import why_it_moved
from filing_builder.compiler.filing import Filing, PathName, load
from filing_builder.problems import Place, Problems, refuse
from filing_builder.readback.pdf_file import PdfFile, open_pdf
from filing_builder.spec.folder import SPECIFICATION
from filing_builder.system.files import write_file
from filing_builder.system.progress import Progress, quietly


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
            edition = after.edition(from_pages=redline is not None)
            compare_by_name(result, before.edition(), edition, only)
            _apply(threshold, result)
            marked = marks_by_name(result, edition) if redline else {}
        else:
            if only and not (before.is_ours or after.is_ours):
                raise refuse(
                    Place("--only"),
                    "Neither PDF has exhibits that can be named.",
                    "Leave --only out.",
                )
            marked = compare_outside(result, before.pdf, after.pdf, only, jobs, progress)
            _apply(threshold, result)
            material = {(change.name, change.old) for change in result.changes}
            for page in marked.values():
                page.marks = [
                    mark
                    for mark in page.marks
                    if mark.old is None or (mark.name, mark.old) in material
                ]
        if redline is not None:
            from filing_builder.compare.redline import redline as draw

            write_file(Path(redline), draw(result, after.pdf.path, marked))
    return result


def _apply(threshold: float, result: DiffResult) -> None:
    if not threshold:
        return
    material = [
        change
        for change in result.changes
        if change.percent is None or round(abs(change.percent) - 100 * threshold, 9) >= 0
    ]
    result.changes, result.immaterial = material, len(result.changes) - len(material)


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
    def pdf(self) -> PdfFile:
        """A folder is built only where its pages are needed."""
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

"""Start an amendment from what was filed."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from filing_builder.compiler.filing import Filing, PathName, load
from filing_builder.render.layout.weasy_loader import layout_queue
from filing_builder.render.pdf.binding import bind
from filing_builder.rolling.amending import amended_specification
from filing_builder.rolling.copying import copy_filing, response_files
from filing_builder.spec.as_filed import before_amendment
from filing_builder.spec.folder import FILED, SPECIFICATION
from filing_builder.spec.stored_json import stored
from filing_builder.submission.revisions import beside_the_figures, pages_to_file
from filing_builder.system.progress import Progress, quietly


@dataclass(frozen=True)
class AmendResult:
    folder: Path
    number: int


def amend(
    old: PathName,
    new: PathName,
    *,
    allow: Iterable[PathName] = (),
    jobs: int | None = None,
    progress: Progress = quietly,
) -> AmendResult:
    """`old` is the folder as it was filed, and `new` must not exist. It keeps the packet and the
    figures of `old`, so that what was filed cannot change."""
    filing = load(old, allow=allow, progress=progress)
    number = len(filing.spec.amendments) + 1
    files = {SPECIFICATION: amended_specification(filing, number).encode()}
    with TemporaryDirectory() as cache, layout_queue(jobs) as queue:
        pages = pages_to_file(filing, Path(cache), progress, queue).pages
    files[before_amendment(str(number), "pdf")] = bind(pages, progress=progress)
    files[before_amendment(str(number), "json")] = _figures(pages.composition.filing)
    copy_filing(filing, Path(new), files, [FILED, *response_files(filing)])
    return AmendResult(Path(new), number)


def _figures(filing: Filing) -> bytes:
    return stored(filing.figures.texts_by_name() | beside_the_figures(filing))

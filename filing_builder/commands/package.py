"""Write the folder of documents that is uploaded to the state."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from filing_builder.commands.verify import verify
from filing_builder.compare.marked.changed_pages import changed_pages
from filing_builder.compiler.filing import PathName, load
from filing_builder.problems import Place, refuse
from filing_builder.problems.input_warnings import listening
from filing_builder.readback.page_matching import Finding
from filing_builder.render.layout.weasy_loader import cache_in, layout_queue
from filing_builder.submission import contents
from filing_builder.submission.contents import CONTENTS, Attachment
from filing_builder.submission.readiness import Item, NotReadyError, left_to_do
from filing_builder.submission.revisions import pages_to_file
from filing_builder.system.files import write_files
from filing_builder.system.progress import Progress, quietly
from filing_builder.system.workers import in_parallel

WORTH_PROCESSES = 60  # pages to verify


@dataclass(frozen=True)
class PackageResult:
    folder: Path
    files: tuple[Path, ...]  # The list of contents is the last.
    left: tuple[Item, ...]  # Only a draft has any.


def package(
    filing: PathName,
    out: PathName = "build",
    *,
    against: PathName | None = None,
    draft: bool = False,
    allow: Iterable[PathName] = (),
    jobs: int | None = None,
    progress: Progress = quietly,
) -> PackageResult:
    """Write `<out>/<folder name>-package`. Nothing is replaced unless all succeeds.

    Raises a NotReadyError while anything is left to do, unless this is a `draft`. The marked copies
    show the changes from `against`, a folder or a packet, or else those of the latest amendment.
    """
    allow, out = list(allow), Path(out)
    loaded, cache = load(filing, allow=allow, progress=progress), cache_in(out)
    if not draft and (left := left_to_do(loaded)):
        raise NotReadyError(*left)
    with layout_queue(jobs) as queue:
        to_file = pages_to_file(loaded, cache, progress, queue, "DRAFT" * draft)
        changes = to_file.changes
        if against is not None:
            with listening(lambda warning: None):  # The old filing's warnings are past mending.
                changes = changed_pages(to_file.pages, against, allow, progress)
        made = contents.attachments(to_file.pages, changes, cache, progress, queue)
    files = contents.by_file_name(made, draft, loaded.spec.place)
    jobs = jobs or (None if len(to_file.pages.sheets) > WORTH_PROCESSES else 1)
    left = [*left_to_do(loaded), *_unverified(files, jobs, progress)]
    if left and not draft:
        raise NotReadyError(*left)

    folder = f"{loaded.name}-package"
    written = {f"{folder}/{name}": each.content for name, each in files.items()}
    written[f"{folder}/{CONTENTS}"] = contents.list_of(files)
    outdated = [f"{folder}/{name}" for name in contents.listed_before(out / folder)]
    if inputs := loaded.folder.has_read(out / name for name in (*written, *outdated)):
        found = "This input of the filing would be overwritten by its package."
        raise refuse(Place(str(inputs[0])), found, "Write the package into another folder.")
    return PackageResult(out / folder, tuple(write_files(out, written, outdated)), tuple(left))


def _unverified(
    files: dict[str, Attachment], jobs: int | None, progress: Progress
) -> Iterator[Item]:
    pdfs = {name: each.content for name, each in files.items() if each.has_record}
    names = sorted(pdfs, key=lambda name: -len(pdfs[name]))  # The longest starts first.
    remedy = "Look at the page in a draft, and correct the template, style or PDF behind it."
    findings = in_parallel(_findings, [pdfs[name] for name in names], jobs)
    for done, (name, found) in enumerate(zip(names, findings, strict=True), 1):
        progress("Verifying", done, len(names))
        for each in found:
            place = Place(name, cell=f"page {each.page}")
            yield Item("page", each.where, place, each.found, remedy, each.figure, name)


def _findings(pdf: bytes) -> tuple[Finding, ...]:
    with TemporaryDirectory() as scratch:
        (path := Path(scratch, "document.pdf")).write_bytes(pdf)
        return verify(path, jobs=1).findings

"""Compile filings into packets."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from filing_builder.compiler.filing import Filing, PathName, Settings, load
from filing_builder.problems import InputWarning, Place, Problems, refuse
from filing_builder.render.layout.form import Form
from filing_builder.render.layout.weasy_loader import cache_in, layout_queue
from filing_builder.render.pages import pages_of
from filing_builder.render.pdf.binding import bind
from filing_builder.render.pdf.delivery import by_exhibit, earlier_pieces, under_size
from filing_builder.render.pdf.paging import Pages
from filing_builder.render.pdf.reprints import Reprints
from filing_builder.results.figures import Figure, FigureMap, Headline, WithTables, headlines
from filing_builder.results.figures_csv import figures_csv
from filing_builder.spec.frames import Frames
from filing_builder.spec.review import Unreviewed
from filing_builder.system.files import WORK_FOLDER, Content, write_files
from filing_builder.system.progress import Progress, quietly
from filing_builder.system.task_queue import TaskQueue


@dataclass(frozen=True)
class BuildResult(WithTables):
    name: str
    pdf: Path
    csv: Path
    files: tuple[Path, ...]  # everything that was written
    pages: int
    figures: Mapping[str, Figure]
    headlines: tuple[Headline, ...]
    warnings: tuple[InputWarning, ...] = ()
    unreviewed: tuple[Unreviewed, ...] = ()


def build(
    filing: PathName,
    out: PathName = "build",
    *,
    corrected: bool = False,
    settings: Settings | None = None,
    only: Sequence[str] = (),
    xlsx: bool = False,
    split: bool = False,
    max_bytes: int | None = None,
    allow: Iterable[PathName] = (),
    jobs: int | None = None,
    progress: Progress = quietly,
    tables: "Frames | None" = None,
) -> BuildResult:
    """Write `<out>/<folder name>.pdf` and `.csv`. Nothing is replaced unless all succeeds."""
    options = Options(
        corrected, settings, only, xlsx, split, max_bytes, tuple(allow), jobs, progress, tables
    )
    return build_all([filing], out, options)[0]


@dataclass(frozen=True)
class Options:
    corrected: bool
    settings: Settings | None
    only: Sequence[str]
    xlsx: bool
    split: bool
    max_bytes: int | None
    allow: Sequence[PathName]
    jobs: int | None
    progress: Progress
    tables: "Frames | None" = None


def build_all(
    paths: Sequence[PathName], out: PathName, options: Options, queue: TaskQueue[Form] | None = None
) -> list[BuildResult]:
    """Several filings as one build: all of their files are replaced, or none.

    A `queue` whose workers are already starting may be given. They are stopped after the layout.
    """
    problems, filings, folder = Problems(), dict[str, Filing](), Path(out)
    for path in paths:
        with problems.collecting():
            filing = load(
                path,
                corrected=options.corrected,
                settings=options.settings,
                allow=options.allow,
                progress=options.progress,
                tables=options.tables,
            )
            # Windows and macOS take names that differ only in capital letters for one file.
            name = filing.name if sys.platform == "linux" else filing.name.lower()
            if filings.setdefault(name, filing).folder.root != filing.folder.root:
                found = f"Two of the filings would both be written as {filing.name}.pdf."
                raise refuse(Place(str(path)), found, "Build them into different folders.")
    problems.raise_if_any()

    cache, files = cache_in(folder), dict[str, Content]()
    with queue or layout_queue(options.jobs) as working:
        packets = [_pages(filing, cache, options, working) for filing in filings.values()]
    results = [_packet(pages, folder, options, files) for pages in packets]
    for filing in filings.values():
        if inputs := filing.folder.has_read(folder / name for name in files):
            found = "This input of the filing would be overwritten by its output."
            raise refuse(Place(str(inputs[0])), found, "Build into another folder.")
    outdated = [
        name
        for filing in filings.values()
        for name in earlier_pieces(folder, filing.name, options.split, bool(options.max_bytes))
    ]
    write_files(folder, files, outdated)
    return results


def _pages(filing: Filing, cache: Path, options: Options, queue: TaskQueue[Form]) -> Pages:
    if options.only or not filing.spec.amendments:
        return pages_of(filing, cache, options.progress, options.only, queue)
    from filing_builder.submission.revisions import pages_to_file  # It loads the PDF readers.

    return pages_to_file(filing, cache, options.progress, queue).pages


def _packet(
    pages: Pages, folder: Path, options: Options, all_files: dict[str, Content]
) -> BuildResult:
    composition, filing = pages.composition, pages.composition.filing
    name = filing.name
    pieces = by_exhibit(pages, name) if options.split else {}
    if options.max_bytes:
        pieces |= under_size(pages, name, options.max_bytes)
    with Reprints(folder / WORK_FOLDER / "pages" / name) as reprints:
        pdf = bind(pages, progress=options.progress, reprints=reprints)
    files: dict[str, Content] = {
        f"{name}.pdf": pdf,
        f"{name}.csv": figures_csv(filing, composition.exhibits),
    }
    for exhibit in composition.exhibits:
        for table, write in exhibit.tables.items():
            files[f"{name}-{table}.csv"] = write(filing.figures)
    if options.xlsx:
        from filing_builder.workbook import workbook

        files[f"{name}.xlsx"] = workbook(composition)
    files |= pieces
    all_files.update(files)
    figures, written = FigureMap(filing), tuple(folder / file for file in files)
    results = headlines(figures, composition.exhibits)
    return BuildResult(
        name,
        written[0],
        written[1],
        written,
        len(pages.sheets),
        figures,
        results,
        filing.warnings,
        filing.unreviewed,
    )

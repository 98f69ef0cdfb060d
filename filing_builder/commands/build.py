"""Compile filings into packets."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from filing_builder.compiler.filing import Filing, PathName, Settings, load
from filing_builder.problems import InputWarning, Place, Problems, refuse
from filing_builder.render.html.composition import compose
from filing_builder.render.layout.cache import Cache
from filing_builder.render.layout.scheduler import Scheduler
from filing_builder.render.pdf.binding import bind
from filing_builder.render.pdf.delivery import by_exhibit, earlier_pieces, under_size
from filing_builder.render.pdf.paging import paginate
from filing_builder.results.figures import Figure, FigureMap, Headline, headlines
from filing_builder.results.figures_csv import figures_csv
from filing_builder.system.files import WORK_FOLDER, write_files
from filing_builder.system.progress import Progress, quietly


@dataclass(frozen=True)
class BuildResult:
    name: str
    pdf: Path
    csv: Path
    files: tuple[Path, ...]  # everything that was written
    pages: int
    figures: Mapping[str, Figure]
    headlines: tuple[Headline, ...]
    warnings: tuple[InputWarning, ...] = ()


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
) -> BuildResult:
    """Write `<out>/<folder name>.pdf` and `.csv`. Nothing is replaced unless all succeeds."""
    options = Options(
        corrected, settings, only, xlsx, split, max_bytes, tuple(allow), jobs, progress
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


def build_all(paths: Sequence[PathName], out: PathName, options: Options) -> list[BuildResult]:
    """Several filings as one build: all of their files are replaced, or none."""
    problems, filings, folder = Problems(), dict[str, Filing](), Path(out)
    for path in paths:
        with problems.collecting():
            filing = load(
                path,
                corrected=options.corrected,
                settings=options.settings,
                allow=options.allow,
                progress=options.progress,
            )
            if filings.setdefault(filing.name, filing).folder.root != filing.folder.root:
                found = f"Two of the filings would both be written as {filing.name}.pdf."
                raise refuse(Place(str(path)), found, "Build them into different folders.")
    problems.raise_if_any()

    cache, files = Cache(folder / WORK_FOLDER / "cache"), dict[str, bytes]()
    results = [_packet(filing, folder, cache, options, files) for filing in filings.values()]
    for filing in filings.values():
        if inputs := filing.folder.has_read(folder / name for name in files):
            found = "This input of the filing would be overwritten by its output."
            raise refuse(Place(str(inputs[0])), found, "Build into another folder.")
    outdated = [
        name
        for filing in filings
        for name in earlier_pieces(folder, filing, options.split, bool(options.max_bytes))
    ]
    write_files(folder, files, outdated)
    cache.trim()
    return results


def _packet(
    filing: Filing, folder: Path, cache: Cache, options: Options, all_files: dict[str, bytes]
) -> BuildResult:
    name, progress = filing.name, options.progress
    composition = compose(filing, options.only, partial(progress, "Filling templates"))
    css = filing.spec.look.css if filing.spec.look else None
    pages = paginate(
        composition, Scheduler(filing.folder, css, cache, options.jobs, progress), progress
    )
    files = {f"{name}.pdf": bind(pages), f"{name}.csv": figures_csv(filing, composition.exhibits)}
    for exhibit in composition.exhibits:
        for table, write in exhibit.tables.items():
            files[f"{name}-{table}.csv"] = write(filing.figures)
    if options.xlsx:
        from filing_builder.workbook import workbook

        files[f"{name}.xlsx"] = workbook(composition)
    if options.split:
        files |= by_exhibit(pages, name)
    if options.max_bytes:
        files |= under_size(pages, name, options.max_bytes)
    all_files.update(files)
    figures, written = FigureMap(filing), tuple(folder / file for file in files)
    results = headlines(figures, composition.exhibits)
    return BuildResult(
        name, written[0], written[1], written, len(pages.sheets), figures, results, filing.warnings
    )

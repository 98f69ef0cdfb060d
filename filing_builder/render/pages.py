"""From a compiled filing to its numbered pages."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from filing_builder.compiler.filing import Filing
from filing_builder.render.html.composition import compose
from filing_builder.render.layout.form import Form
from filing_builder.render.layout.scheduler import scheduling
from filing_builder.render.pdf.paging import Pages, paginate
from filing_builder.system.progress import Progress, quietly
from filing_builder.system.task_queue import TaskQueue

MANY_PARTS = 1_500  # A process that holds so many pages is spared WeasyPrint's memory.


def pages_of(
    filing: Filing,
    cache_folder: Path,
    progress: Progress = quietly,
    only: Sequence[str] = (),
    queue: TaskQueue[Form] | None = None,
    watermark: str = "",
) -> Pages:
    """Fills the templates, lays out what the cache lacks, and numbers the pages.

    No page is written yet. `sheet.entry()` gives a page's figures, and `bind` gives a PDF of all
    the pages or of some. A `watermark` takes the place of the filing's own.
    """
    with scheduling(filing, cache_folder, progress, queue) as scheduler:
        advance = partial(progress, "Filling templates")
        composition = compose(filing, only, advance, scheduler.order)
        composition.watermark = watermark or composition.watermark
        if len(composition.parts) > MANY_PARTS:
            scheduler.queue.stand_aside()
        pages = paginate(composition, scheduler, scheduler.collect(composition.parts))
    scheduler.cache.trim(in_use=len({id(sheet.form) for sheet in pages.sheets}))
    return pages

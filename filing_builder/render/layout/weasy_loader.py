"""Loads WeasyPrint only when a part must be laid out, since a build from the cache needs none.

Workers import this module, so it must not import the compiler or its libraries.
"""

import gc
from collections.abc import Sequence
from pathlib import Path

from filing_builder.problems import Place
from filing_builder.render.layout.form import Form
from filing_builder.render.layout.job import Job
from filing_builder.render.layout.pango import require_pango
from filing_builder.spec.folder import SPECIFICATION, Folder
from filing_builder.system.files import WORK_FOLDER
from filing_builder.system.shipped_files import TEMPLATES
from filing_builder.system.task_queue import TaskQueue

WORTH_A_WORKER = 80_000  # characters of HTML, which take about as long as a worker takes to start


def cache_in(out: Path) -> Path:
    return out / WORK_FOLDER / "cache"


def expects_layouts(filings: Sequence[Path], out: Path) -> bool:
    """A guess, which decides only whether a worker starts early.

    A change to filing.yaml nearly always moves a figure in a sentence or a chart, and such a page
    is laid out again. A change to one row of a table seldom does.
    """
    try:
        built = (out / WORK_FOLDER / "pages").stat().st_mtime
        files = [each if each.name == SPECIFICATION else each / SPECIFICATION for each in filings]
        return not cache_in(out).is_dir() or any(file.stat().st_mtime > built for file in files)
    except (OSError, ValueError):
        return True


def lay_out(job: Job) -> Form:
    require_pango()
    from filing_builder.render.layout.weasy import weasy_form

    form = weasy_form(job)
    _ = form.digest  # It is worked out here, where several processes share the work.
    return form


def warm_up() -> None:
    """The first layout in a process reads the style sheet and the fonts."""
    html = "<table><tr><th>Year<td>0"
    lay_out(Job(html, "", "", Folder(TEMPLATES), Place("filing-builder")))


def _start_worker() -> None:
    gc.disable()  # A worker is soon killed, so it collects its garbage only when there is much.
    warm_up()


def installed_fonts() -> str:
    require_pango()
    from filing_builder.render.layout import exclusion, fonts

    with exclusion.exclusively():
        return fonts.installed_fonts()


def layout_queue(processes: int | None) -> TaskQueue[Form]:
    return TaskQueue(processes, _start_worker, WORTH_A_WORKER)

"""Loads WeasyPrint only when a part must be laid out, since a build from the cache needs none.

Workers import this module, so it must not import the compiler or its libraries.
"""

from pathlib import Path

from filing_builder.problems import Place
from filing_builder.render.layout.form import Form
from filing_builder.render.layout.job import Job
from filing_builder.render.layout.pango import require_pango
from filing_builder.spec.folder import Folder
from filing_builder.system.crew import Crew
from filing_builder.system.files import WORK_FOLDER
from filing_builder.system.shipped_files import TEMPLATES

WORTH_A_WORKER = 80_000  # characters of HTML, which take about as long as a worker takes to start


def cache_in(out: Path) -> Path:
    return out / WORK_FOLDER / "cache"


def lay_out(job: Job) -> Form:
    require_pango()
    from filing_builder.render.layout.weasy import weasy_form

    return weasy_form(job)


def warm_up() -> None:
    """The first layout in a process reads the style sheet and the fonts."""
    html = "<table><tr><th>Year<td>0"
    lay_out(Job(html, "", "", Folder(TEMPLATES), Place("filing-builder")))


def installed_fonts() -> str:
    require_pango()
    from filing_builder.render.layout import fonts, weasy

    with weasy.exclusively():
        return fonts.installed_fonts()


def layout_crew(processes: int | None) -> Crew[Form]:
    return Crew(processes, warm_up, WORTH_A_WORKER)

"""The way in to WeasyPrint, which is loaded only here: a build from the cache does not need it.

Workers import this module, so it must not import the compiler or its libraries.
"""

from filing_builder.render.layout.form import Form
from filing_builder.render.layout.job import Job
from filing_builder.render.layout.pango import require_pango
from filing_builder.system.crew import Crew

WORTH_A_WORKER = 80_000  # characters of HTML, which take about as long as a worker takes to start


def lay_out(job: Job) -> Form:
    require_pango()
    from filing_builder.render.layout.weasy import weasy_form

    return weasy_form(job)


def warm_up() -> None:
    require_pango()
    from filing_builder.render.layout.weasy import prepare

    prepare()


def layout_crew(processes: int | None) -> Crew[Form]:
    return Crew(processes, warm_up, WORTH_A_WORKER)

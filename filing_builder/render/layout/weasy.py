"""Lays one part out with WeasyPrint. This is the work that workers do."""

import re
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property, partial
from io import BytesIO
from logging import WARNING
from typing import Any

import pikepdf
from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration

from filing_builder.pdf_pages.ink.troubles import DOUBTS
from filing_builder.problems import InputError, Place, Problems, refuse
from filing_builder.render import packet_limits
from filing_builder.render.layout.cache import files_unchanged
from filing_builder.render.layout.cutting import form_page
from filing_builder.render.layout.exclusion import exclusively
from filing_builder.render.layout.fetching import Fetcher
from filing_builder.render.layout.font_folder import new_font_folder
from filing_builder.render.layout.fonts import FontWatch, installed_fonts
from filing_builder.render.layout.form import Form
from filing_builder.render.layout.geometry import PageGeometry
from filing_builder.render.layout.hooks import Hooks, hooked
from filing_builder.render.layout.job import Job
from filing_builder.render.layout.shortcuts import shortcuts
from filing_builder.render.layout.shortcuts.text import Lines
from filing_builder.render.layout.visibility import unseen
from filing_builder.system.shipped_files import TEMPLATES

_MAY_BRING_FONTS = re.compile("@font-face|@import|<link", re.IGNORECASE)


class _Styles:
    """Our style sheet and the filing's, with their fonts. They take a while to read."""

    def __init__(self, job: Job) -> None:
        self.fonts, self.lines = FontConfiguration(), Lines()
        self.fonts._folder = new_font_folder()
        path, problems = TEMPLATES / "style.css", Problems()
        self.built_in, self.own = path.read_text("utf-8"), _own_style(job)
        fetcher = Fetcher(job.folder, Place(job.folder.shown(job.css_name)), problems)
        read = partial(CSS, font_config=self.fonts, url_fetcher=fetcher)
        self.sheets = [read(string=self.built_in, base_url=path.as_uri())]
        if job.css:
            with _warnings_as_problems(problems, fetcher.place):
                address = (job.folder.root / job.css_name).as_uri()
                self.sheets.append(read(string=job.css, base_url=address))
        problems.raise_if_any()
        self.files = fetcher.files

    @cached_property
    def installed(self) -> str:
        """The digest of the fonts that this computer had when these styles were read."""
        return installed_fonts(self.fonts._config)


_last_styles: list[_Styles] = []  # at most one, kept for the next job


def _own_style(job: Job) -> tuple[str, ...]:
    return (job.css, job.css_name, str(job.folder.root)) if job.css else ()


def weasy_form(job: Job) -> Form:
    with exclusively():
        try:
            return _with_styles(job)
        except InputError:
            raise
        except MemoryError:
            found = "There is not enough memory to lay the page out."
            raise refuse(job.place, found, "Shorten it, or close other programs.") from None
        except Exception as error:  # Users' CSS, HTML and pictures can trip WeasyPrint in any way.
            found = f"The page cannot be laid out ({type(error).__name__}: {error})."
            remedy = "Check the filing's templates, CSS and pictures."
            raise refuse(job.place, found, remedy) from None


def _with_styles(job: Job) -> Form:
    if _MAY_BRING_FONTS.search(job.html):  # They must not stay behind for the next job.
        return _form(job, _Styles(job))
    styles = _last_styles.pop() if _last_styles else None
    if styles and styles.own == _own_style(job) and files_unchanged(styles.files, job):
        form = _form(job, styles)
        if not form.installed_fonts or form.installed_fonts == installed_fonts():
            _last_styles.append(styles)
            return form
    form = _form(job, styles := _Styles(job))
    _last_styles.append(styles)
    return form


def _form(job: Job, styles: _Styles) -> Form:
    problems, watch = Problems(), FontWatch()
    fetcher = Fetcher(job.folder, job.place, problems)
    guards: Hooks = {
        "weasyprint.draw.text:draw_first_line": watch.draw,
        "weasyprint.layout.page:remake_page": partial(_within_limits, job, time.thread_time()),
        # Otherwise a font that is cut down by fontTools would carry the time of the build.
        "weasyprint.pdf.fonts:TTFont.__init__": _without_timestamp,
    }
    with (
        _warnings_as_problems(problems, job.place),
        hooked(guards),
        hooked(shortcuts(styles.lines, job.html, job.css, styles.built_in)),
    ):
        html = HTML(string=job.html, base_url=f"{job.folder.root.as_uri()}/", url_fetcher=fetcher)
        document = html.render(font_config=styles.fonts, stylesheets=styles.sheets)
        geometries = [PageGeometry(page._page_box) for page in document.pages]
        faults = [fault for geometry in geometries for fault in geometry.faults()]
        pdf = b"" if faults else document.write_pdf()
    problems.raise_if_any()
    found = faults or unseen(html.etree_element, job, geometries, pdf)
    faults = [fault for fault in found if fault.trouble not in DOUBTS]
    form = Form(pdf, [], faults=faults, files=styles.files | fetcher.files)
    form.doubts = [fault for fault in found if fault.trouble in DOUBTS]
    if not watch.only_built_in:
        form.installed_fonts, form.substitutes = styles.installed, watch.substitutes()
    if not faults:
        with pikepdf.open(BytesIO(pdf)) as written:
            for page, geometry, sheet in zip(
                document.pages, geometries, written.pages, strict=True
            ):
                drawing = sheet.Contents.read_bytes().decode("latin-1")
                cut, fillable = form_page(page, geometry, drawing, job.leave_blanks)
                form.pages.append(cut)
                form.fillable &= fillable
    return form


def _without_timestamp(start: Callable[..., None], *arguments: Any, **options: Any) -> None:
    start(*arguments, **options | {"recalcTimestamp": False})


def _within_limits(job: Job, start: float, make: Callable[..., Any], index: int, *rest: Any) -> Any:
    if index >= packet_limits.PART_PAGES:
        found = f"One part of this exhibit runs past {packet_limits.PART_PAGES:,} pages, "
        found += "which is the limit."
    elif time.thread_time() - start > packet_limits.LAYOUT_SECONDS:
        found = f"One part of this exhibit takes over {packet_limits.LAYOUT_SECONDS} seconds "
        found += "to lay out."
    else:
        return make(index, *rest)
    raise refuse(job.place, found, "Divide it, or check the filing's templates and CSS.")


@contextmanager
def _warnings_as_problems(problems: Problems, place: Place) -> Iterator[None]:
    """WeasyPrint carries on past a bad style or picture, and only logs it."""
    messages: list[str] = []

    def note(_: object, message: str, *arguments: object, **__: object) -> None:
        if "HarfBuzz-Subset" not in message:  # Without it, a layout is only slower.
            messages.append(message % arguments if arguments else message)

    # A handler would miss them if the calling program had turned its logging down.
    hooks: Hooks = {
        "weasyprint.logger:LOGGER.warning": note,
        "weasyprint.logger:LOGGER.error": note,
        "weasyprint.logger:LOGGER.log": lambda _, level, *a: (
            note(_, *a) if level >= WARNING else None
        ),
    }
    with hooked(hooks):
        yield
    for message in [] if problems else messages:
        line = re.search(r" at (\d+):\d+", message)
        where = Place(place.file, int(line[1])) if line and place.line is None else place
        problems.add(
            where, f"The page cannot be drawn: {message[:200].rstrip('.')}.", "Correct it."
        )

"""Lays one part out with WeasyPrint. This is the work that is done in other processes."""

import gc
import hashlib
import logging
import mimetypes
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from io import BytesIO
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pikepdf
from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from filing_builder.problems import InputError, Place, Problems, refuse
from filing_builder.render.layout.form import POINTS_PER_PIXEL, Blank, Form, FormPage
from filing_builder.render.layout.geometry import PageGeometry
from filing_builder.render.layout.job import Job
from filing_builder.render.resources import FONT_FILES, TEMPLATES
from filing_builder.spec.folder import Folder

_TEXT_OR_FONT = re.compile(
    r"^1 0 0 -1 (\S+) (\S+) Tm\n(?:(/\S+ \S+ Tf)\n)?\[.*\] TJ\n|^(/\S+ \S+ Tf)\n", re.MULTILINE
)


class _Fetcher(URLFetcher):  # type: ignore[misc]
    """Gives WeasyPrint our fonts and the filing's own files, and nothing else."""

    def __init__(self, folder: Folder | None, place: Place, problems: Problems) -> None:
        super().__init__(allowed_protocols=["data"])
        self.folder, self.place, self.problems = folder, place, problems
        self.files: dict[str, str] = {}

    def fetch(self, url: str, headers: Any = None) -> URLFetcherResponse:
        if url.startswith("data:"):
            return super().fetch(url, headers)
        with self.problems.collecting():
            kind = mimetypes.guess_type(url)[0] or "application/octet-stream"
            return URLFetcherResponse(url, self._read(url), {"Content-Type": kind})
        raise ValueError(url)

    def _read(self, url: str) -> bytes:
        address = urlsplit(url)
        path = Path(url2pathname(address.path))
        if address.scheme == "file" and not address.netloc and path in FONT_FILES:
            return path.read_bytes()
        if address.scheme != "file" or address.netloc or self.folder is None:
            found = f"{url[:100]} is asked for, but nothing is fetched from a network."
            raise refuse(self.place, found, "Copy the file into the filing's folder.")
        name = Path(os.path.relpath(path, self.folder.root)).as_posix()
        content = self.folder.read(name, self.place)
        self.files[name] = hashlib.sha256(content).hexdigest()
        return content


def _built_in_style() -> tuple[FontConfiguration, CSS]:
    fonts, path = FontConfiguration(), TEMPLATES / "style.css"
    fetcher = _Fetcher(None, Place(str(path)), Problems())
    text = path.read_text("utf-8")
    return fonts, CSS(string=text, base_url=path.as_uri(), font_config=fonts, url_fetcher=fetcher)


_shared_style = cache(_built_in_style)


@contextmanager
def _warnings_as_problems(problems: Problems, place: Place) -> Iterator[None]:
    """WeasyPrint carries on past a bad style or picture, and only logs it."""
    messages: list[str] = []
    handler = logging.Handler(logging.WARNING)
    handler.emit = lambda record: messages.append(record.getMessage())  # type: ignore[method-assign]
    handler.addFilter(lambda record: "HarfBuzz-Subset" not in str(record.msg))  # only slower
    logger = logging.getLogger("weasyprint")
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
    for message in [] if problems else messages:
        line = re.search(r" at (\d+):\d+", message)
        where = Place(place.file, int(line[1])) if line and place.line is None else place
        problems.add(
            where, f"The page cannot be drawn: {message[:200].rstrip('.')}.", "Correct it."
        )


def weasy_form(job: Job) -> Form:
    os.environ.setdefault("SOURCE_DATE_EPOCH", "0")  # or subset fonts may carry the time
    collecting = gc.isenabled()
    gc.disable()  # a fifth faster
    try:
        return _form(job)
    except (InputError, MemoryError):
        raise
    except Exception as error:  # users' CSS, HTML and pictures can trip WeasyPrint in any way
        found = f"The page cannot be laid out ({type(error).__name__}: {error})."
        raise refuse(job.place, found, "Check the filing's templates, CSS and pictures.") from None
    finally:
        if collecting:
            gc.enable()


def _form(job: Job) -> Form:
    problems, base = Problems(), f"{job.folder.root.as_uri()}/"
    fetcher = _Fetcher(job.folder, job.place, problems)
    # A filing's own fonts must not stay behind for the next job.
    fonts, style = (
        _built_in_style()
        if job.css or re.search("<(style|link)", job.html, re.I)
        else _shared_style()
    )
    styles = [style]
    if job.css:
        fetcher.place = Place(job.folder.shown(job.css_name))
        with _warnings_as_problems(problems, fetcher.place):
            address = (job.folder.root / job.css_name).as_uri()
            styles.append(
                CSS(string=job.css, base_url=address, font_config=fonts, url_fetcher=fetcher)
            )
        fetcher.place = job.place
    with _warnings_as_problems(problems, job.place):
        html = HTML(string=job.html, base_url=base, url_fetcher=fetcher)
        document = html.render(font_config=fonts, stylesheets=styles)
        geometries = [PageGeometry(page._page_box) for page in document.pages]
        faults = [fault for geometry in geometries for fault in geometry.faults()]
        pdf = b"" if faults else document.write_pdf()
    problems.raise_if_any()
    form = Form(pdf, [], faults=faults, files=fetcher.files)
    if not faults:
        with pikepdf.open(BytesIO(pdf)) as written:
            for page, geometry, sheet in zip(
                document.pages, geometries, written.pages, strict=True
            ):
                drawing = sheet.Contents.read_bytes().decode("latin-1")
                form.pages.append(_form_page(form, page, geometry, drawing, job.leave_blanks))
    return form


def _form_page(
    form: Form, page: Any, geometry: PageGeometry, drawing: str, leave_blanks: bool
) -> FormPage:
    """Cut the stand-in text of each blank out of the page's drawing."""
    result = FormPage(page.width * POINTS_PER_PIXEL, page.height * POINTS_PER_PIXEL, [])
    result.links = [
        (target, list(area)) for kind, target, area, _ in page.links if kind == "external"
    ]
    waiting: dict[tuple[str, str], Blank] = {}
    for blank, is_blank in geometry.figures():
        if is_blank and leave_blanks:
            waiting[
                f"{blank.left:f}".rstrip("0").rstrip("."),
                f"{blank.baseline:f}".rstrip("0").rstrip("."),
            ] = blank
        else:
            result.inline.append(blank)
    font, restore, done = "", "", 0
    for found in _TEXT_OR_FONT.finditer(drawing):
        font = found[3] or found[4] or font
        if (found[1], found[2]) in waiting:
            between = drawing[done : found.start()]
            result.drawing.append(restore + between if between else "")
            result.blanks.append(waiting.pop((found[1], found[2])))
            restore, done = f"{font}\n", found.end()
    result.drawing.append(restore + drawing[done:])
    if waiting or any(blank.face < 0 for blank in result.blanks):
        form.fillable = False
    return result


def prepare() -> None:
    _shared_style()

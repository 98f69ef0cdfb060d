"""The preview's addresses. None of them names a file: each is a fixed page or a question."""

import asyncio
import math
import shutil
import threading
import time
from collections.abc import Callable
from importlib.resources import files
from pathlib import Path
from typing import Any
from urllib.parse import quote

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, PlainTextResponse, Response
from starlette.routing import Mount, Route

from filing_builder.commands.build import build
from filing_builder.commands.package import package
from filing_builder.preview.drawing import page_picture
from filing_builder.preview.good_build import Version
from filing_builder.preview.places import message, within
from filing_builder.preview.session import Session, Status
from filing_builder.preview.trials import ways_to_keep
from filing_builder.preview.views import Views
from filing_builder.preview.work.keeping import home_of
from filing_builder.preview.work_routes import WorkRoutes
from filing_builder.problems import InputError, Place

MEDIA_TYPES = {
    "html": "text/html",
    "css": "text/css",
    "js": "text/javascript",
    "pdf": "application/pdf",
    "zip": "application/zip",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
LONGEST_WAIT = 20  # seconds for which a request for news is held open


class Routes:
    def __init__(
        self, session: Session, is_closing: Callable[[], bool], read_only: bool = False
    ) -> None:
        self.session, self.is_closing, self.read_only = session, is_closing, read_only
        self._views: Views | None = None
        self._downloading, self._reading = threading.Lock(), threading.Lock()

    def app(self, prefix: str) -> Starlette:
        routes = [
            *map(_static, files("filing_builder.preview").joinpath("static").iterdir()),
            Route("/status", self.status),
            Route("/packet", self._asking(lambda views, request: views.packet())),
            Route(
                "/pages/{number:int}",
                self._asking(lambda views, request: views.page(_page(views, request))),
            ),
            Route("/pages/{number:int}.png", self._asking(_picture)),
            Route("/figure", self._asking(_figure)),
            Route("/search", self._asking(_search)),
            Route("/change", self._asking(_change)),
            Route("/trial", self.trial, methods=["POST"]),
            Route("/packet.pdf", lambda request: self.download("pdf")),
            Route("/workbook.xlsx", lambda request: self.download("xlsx")),
            Route("/package.zip", self.package),
            *WorkRoutes(self.session, self.read_only).routes(),
        ]
        return Starlette(routes=[Mount(prefix, routes=routes)])

    def _asking(self, answer: Callable[[Views, Request], Any]) -> Callable[[Request], Response]:
        """A question about the build that is shown. One about an older build gets no answer."""

        def endpoint(request: Request) -> Response:
            with self._reading:
                status, wanted = self.session.status, request.query_params.get("version")
                shown = status.shown
                if shown is None or wanted not in (None, str(shown.number)):
                    raise HTTPException(404)
                if self._views is None or self._views.version is not shown:
                    self._views = Views(shown, status.last_year)
                found = answer(self._views, request)
            return found if isinstance(found, Response) else JSONResponse(found)

        return endpoint

    async def status(self, request: Request) -> Response:
        """It answers as soon as the status is newer than the one that the browser has."""
        until, known = time.monotonic() + LONGEST_WAIT, request.query_params.get("after")
        while (
            known == str(self.session.status.number)
            and time.monotonic() < until
            and not self.is_closing()
        ):
            await asyncio.sleep(0.01)
        return JSONResponse(
            _described(self.session.status, self.session.folder) | {"read_only": self.read_only}
        )

    async def trial(self, request: Request) -> Response:
        try:
            values = {
                str(name).lower(): value.strip() for name, value in (await request.json()).items()
            }
        except (ValueError, AttributeError):
            raise HTTPException(400, "Send each figure's name with its value, as text.") from None
        self.session.try_values(values)
        return Response(status_code=204)

    def download(self, kind: str) -> Response:
        """`build` itself makes the file, from the files as they are now and any trial."""
        session = self.session
        trial = dict(session.status.trial)
        with self._downloading:
            try:
                result = build(
                    session.folder,
                    session.scratch,
                    settings=trial,
                    xlsx=kind == "xlsx",
                    allow=session.allow,
                    progress=session.unless_stopping,
                )
            except InputError as error:
                return PlainTextResponse(f"The filing does not build.\n\n{error}", 409)
            content = result.pdf.with_name(f"{result.name}.{kind}").read_bytes()
        return _attachment(f"{result.name}{'-trial' * bool(trial)}", kind, content)

    def package(self, request: Request) -> Response:
        """It is what `package` writes, from the files as they are now. A trial is never in it."""
        session = self.session
        with self._downloading:
            try:
                folder = package(
                    session.folder,
                    session.scratch,
                    against=session.against.path if session.against else None,
                    allow=session.allow,
                    progress=session.unless_stopping,
                ).folder
            except InputError as error:
                return PlainTextResponse(within(session.folder, str(error)), 409)
            archive = Path(shutil.make_archive(str(folder), "zip", folder))
            return _attachment(folder.name, "zip", archive.read_bytes())


def _attachment(name: str, kind: str, content: bytes) -> Response:
    headers = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name)}.{kind}"}
    return Response(content, media_type=MEDIA_TYPES[kind], headers=headers)


def _described(status: Status, folder: Path) -> dict[str, Any]:
    def said(place: Place, *sentences: str, name: str = "") -> dict[str, str]:
        return message(folder, place, *sentences) | {"name": name}

    shown = status.shown
    steps = ways_to_keep(shown.filing, shown.trial) if shown else ()
    warnings = shown.filing.warnings if shown and not status.problems else ()
    return {
        "number": status.number,
        "name": folder.resolve().name,
        "version": shown.number if shown else 0,
        "work": status.work,
        "trial": status.trial,
        "tried": shown.trial if shown else {},
        "keeping": [step._asdict() for step in steps],
        "homes": [_home(shown, name) for name in shown.trial] if shown else [],
        "seen": shown.files if shown else {},
        "refused": [said(e.place, e.found, e.remedy) for e in status.refused[:3]],
        "problems": [said(e.place, e.found, e.remedy) for e in status.problems[:200]],
        "warnings": [said(e.place, e.found, e.assumed, e.remedy, name=e.name) for e in warnings],
    }


def _home(shown: Version, name: str) -> dict[str, Any]:
    home, words = home_of(shown.filing, shown.filing.cell(name)), shown.names.of(name).in_exhibit
    return {"name": name, "words": words, "how": home.words, "needs_reason": home.needs_reason}


def _static(file: Any) -> Route:
    content, kind = file.read_bytes(), MEDIA_TYPES[file.name.rpartition(".")[2]]
    path = f"/{file.name}".removesuffix("index.html")
    return Route(path, lambda request: Response(content, media_type=kind))


def _number(request: Request, name: str) -> float:
    try:
        if math.isfinite(
            number := float(request.query_params.get(name, "").strip().removesuffix("%"))
        ):
            return number
    except ValueError:
        pass
    raise HTTPException(400, f"{name} must be a number.")


def _page(views: Views, request: Request) -> int:
    number: int = request.path_params["number"]
    if not 1 <= number <= len(views.version.pages.sheets):
        raise HTTPException(404)
    return number


def _picture(views: Views, request: Request) -> Response:
    png = page_picture(views.version.pages, _page(views, request), int(_number(request, "width")))
    return Response(png, media_type="image/png")


def _figure(views: Views, request: Request) -> Any:
    if cell := views.version.cell(request.query_params.get("name", "")):
        return views.figure(cell)
    raise HTTPException(404)


def _search(views: Views, request: Request) -> Any:
    return views.search(request.query_params.get("words", "")[:200].strip())


def _change(views: Views, request: Request) -> Any:
    start, page = request.query_params.get("from", ""), int(_number(request, "page"))
    direction = -1 if _number(request, "direction") < 0 else 1
    if "leading" in request.query_params:
        return views.leading_change(start, direction)
    return views.change(start, page, direction, _number(request, "threshold"))

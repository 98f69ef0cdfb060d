"""The addresses through which the year's work is done. Only `edit` and `undo` write a file."""

import secrets
import threading
from collections.abc import Awaitable, Callable
from typing import Any

from pydantic import ValidationError
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from filing_builder.preview.editing.history import History
from filing_builder.preview.editing.proposal import Proposal
from filing_builder.preview.places import message
from filing_builder.preview.session import Session
from filing_builder.preview.work.bringing import Upload, reading
from filing_builder.preview.work.steps import Bring, Desk, Edit, Keep, Tick
from filing_builder.preview.work.to_do import ToDo
from filing_builder.problems import InputError
from filing_builder.spec.folder import SPECIFICATION
from filing_builder.values import limits

Data = dict[str, Any]


class WouldNotBuild(InputError):
    """The edit can be made, but the filing would then have these errors."""


class WorkRoutes:
    def __init__(self, session: Session, read_only: bool) -> None:
        self.session, self.read_only = session, read_only
        self._history, self._lock = History(session.folder), threading.Lock()
        self._uploads: dict[str, Upload] = {}  # only the last one

    def routes(self) -> list[Route]:
        writing = (self.edit, self.undo, self.upload, self.reading)
        return [
            Route("/left", self._answering(self.left)),
            Route("/narrative", self._answering(self.narrative)),
            *(Route(f"/{w.__name__}", self._answering(w), methods=["POST"]) for w in writing),
        ]

    def _answering(
        self, answer: Callable[[Request, bytes], Data]
    ) -> Callable[[Request], Awaitable[Response]]:
        """The guard has refused any Origin but ours. A request that writes must have that one."""

        def in_turn(request: Request, body: bytes) -> Data:
            with self._lock:
                return answer(request, body)

        async def endpoint(request: Request) -> Response:
            if request.method == "POST":
                if self.read_only or "origin" not in request.headers:
                    raise HTTPException(403, "Files are changed only from the page's own buttons.")
                if not 0 <= int(request.headers.get("content-length", -1)) <= limits.BOOK_BYTES:
                    raise HTTPException(413, f"The limit is {limits.BOOK_BYTES:,} bytes.")
            try:
                return JSONResponse(await run_in_threadpool(in_turn, request, await request.body()))
            except ValidationError:
                raise HTTPException(400, "This is not a request that the page makes.") from None
            except InputError as error:
                folder = self.session.folder
                found = [message(folder, e.place, e.found, e.remedy) for e in error.problems[:5]]
                anyway = isinstance(error, WouldNotBuild)
                return JSONResponse({"refused": found, "anyway": anyway}, 409)

        return endpoint

    def _desk(self, seen: dict[str, str] | None = None, version: int = 0) -> Desk:
        session, shown = self.session, self.session.status.shown
        proposal = Proposal(session.folder, session.allow, seen)
        return Desk(proposal, shown if shown and shown.number == version else None, self._uploads)

    def left(self, request: Request, body: bytes) -> Data:
        status, edits = self.session.status, self._history.edits
        to_do = ToDo(self._desk().proposal, status.shown, status.problems, status.last_year)
        return to_do.described() | {"undo": edits[-1].what if edits else ""}

    def narrative(self, request: Request, body: bytes) -> Data:
        desk = self._desk()
        text = desk.narrative(request.query_params.get("file", ""))
        return {"text": text, "seen": desk.proposal.digests()}

    def upload(self, request: Request, body: bytes) -> Data:
        """The file is held in memory until it is confirmed."""
        key = secrets.token_hex(8)
        self._uploads = {key: Upload(request.query_params.get("name", ""), body)}
        return {"upload": key}

    def reading(self, request: Request, body: bytes) -> Data:
        desk = self._desk()
        desk.proposal.require_as_seen(SPECIFICATION)
        table = Bring.model_validate_json(body).make(desk)
        return reading(desk.proposal, table) | {"seen": desk.proposal.seen}

    def edit(self, request: Request, body: bytes) -> Data:
        edit = Edit.model_validate_json(body)
        desk = self._desk(edit.seen, edit.version)
        desk.proposal.require_as_seen(SPECIFICATION)
        for step in edit.steps:
            step.make(desk)
        is_harmless = all(isinstance(step, Tick) for step in edit.steps)
        if not (edit.anyway or is_harmless or self.session.status.problems):
            filing, problems = desk.proposal.compiled()
            if filing is None:
                raise WouldNotBuild(*problems)
        self._history.save(desk.proposal, edit.what)
        if any(isinstance(step, Keep) for step in edit.steps):
            self.session.try_values({})
        return {"done": edit.what}

    def undo(self, request: Request, body: bytes) -> Data:
        return {"undone": self._history.undo()}

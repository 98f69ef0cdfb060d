"""Keeps the preview to the person who started it. A filing is confidential until it is filed."""

import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; img-src 'self' data:; base-uri 'none'; form-action 'none'; "
        "frame-ancestors 'none'"
    ),
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}
REFUSAL = "Open the address that `filing-builder preview` printed."


class Guard:
    """Every address starts with the token. Another Host is a web page that has pointed its own
    name at this computer, and another Origin is a web page that is calling it."""

    def __init__(self, app: ASGIApp, port: int, token: str) -> None:
        self.app, self.token = app, token.encode()
        self.hosts = {f"{host}:{port}" for host in ("127.0.0.1", "localhost")}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(HEADERS)
            await send(message)

        if scope["type"] == "http":
            app = self.app if self._admits(scope) else PlainTextResponse(REFUSAL, 403)
            await app(scope, receive, with_headers)

    def _admits(self, scope: Scope) -> bool:
        headers = Headers(scope=scope)
        host, first_word = headers.get("host"), scope["path"].lstrip("/").partition("/")[0]
        return (
            host in self.hosts
            and headers.get("origin") in (None, f"http://{host}")
            and secrets.compare_digest(first_word.encode(errors="replace"), self.token)
        )

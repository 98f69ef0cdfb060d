"""Starts the preview on this computer's loopback address, and stops it on Ctrl-C."""

import os
import secrets
import socket
import webbrowser
from collections.abc import Callable, Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

import uvicorn

from filing_builder.compiler.filing import open_folder
from filing_builder.preview.guard import Guard
from filing_builder.preview.last_year import Against
from filing_builder.preview.routes import Routes
from filing_builder.preview.session import Session
from filing_builder.problems import Place, refuse

LOOPBACK, USUAL_PORT = "127.0.0.1", 8750


def serve(
    filing: Path,
    *,
    against: Path | None,
    port: int | None,
    allow: Iterable[Path],
    browser: bool,
    announce: Callable[[str], None],
    read_only: bool = False,
) -> None:
    """Runs until it is interrupted. `announce` is given the address once it can be opened."""
    allow = list(allow)
    folder = open_folder(filing, allow).path.absolute()
    old = Against(against, allow) if against else None
    with _listening(port) as listener, TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
        session = Session(folder, old, allow, Path(scratch))
        routes = Routes(session, lambda: server.should_exit, read_only)
        config = uvicorn.Config(
            Guard(routes.app(f"/{token}"), port, token),
            log_level="error",
            access_log=False,
            lifespan="off",
            ws="none",
            proxy_headers=False,
            timeout_graceful_shutdown=3,
        )
        server = uvicorn.Server(config)
        session.start()
        try:
            announce(address := f"http://{LOOPBACK}:{port}/{token}/")
            if browser:
                webbrowser.open(address)
            server.run([listener])
        finally:
            session.stop()


def _listening(port: int | None) -> socket.socket:
    """Without a port, the usual one is taken if it is free, and otherwise any that is."""
    listener = socket.socket()
    # On Windows, SO_REUSEADDR would let two programs share the port.
    option = socket.SO_EXCLUSIVEADDRUSE if os.name == "nt" else socket.SO_REUSEADDR  # type: ignore[attr-defined]
    listener.setsockopt(socket.SOL_SOCKET, option, 1)
    try:
        listener.bind((LOOPBACK, USUAL_PORT if port is None else port))
        listener.listen()
    except OSError as error:
        listener.close()
        if port is None:
            return _listening(0)
        found = f"Port {port} is in use, or is not open to you ({error.strerror})."
        raise refuse(
            Place(f"--port {port}"), found, "Choose another, or leave --port out."
        ) from None
    return listener

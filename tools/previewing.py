"""Runs `filing-builder preview` and a browser, for the tests and the benchmark.

Run as a script, it checks that the installed package can show the filing that it is given.
"""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from playwright.sync_api import Browser

PATIENCE = 120  # seconds


class Answer(NamedTuple):
    status: int
    body: bytes


class Preview:
    def __init__(self, filing: os.PathLike[str], *options: str | os.PathLike[str]) -> None:
        command = (sys.executable, "-m", "filing_builder", "preview", "--no-browser")
        self.process: subprocess.Popen[str] = subprocess.Popen(
            [*command, "--port", "0", filing, *options],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        assert self.process.stdout
        line = self.process.stdout.readline()
        found = re.search(r"http://127\.0\.0\.1:(\d+)/(\S+)/", line)
        assert found, line + self.process.stdout.read()
        self.address, self.port, self.token = found[0], int(found[1]), found[2]

    def request(
        self, path: str, headers: Mapping[str, str] = {}, body: str | None = None
    ) -> Answer:
        """A path that starts with a slash is sent as it is, without the token."""
        connection = HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        path = path if path.startswith("/") else f"/{self.token}/{path}"
        connection.request("GET" if body is None else "POST", path, body, headers)
        response = connection.getresponse()
        answer = Answer(response.status, response.read())
        connection.close()
        return answer

    def ask(self, path: str) -> Any:
        answer = self.request(path)
        assert answer.status == 200, answer
        return json.loads(answer.body)

    def wait(self, is_wanted: Callable[[Any], object] = lambda status: True) -> Any:
        """Gives the first status that is wanted and has no build under way."""
        status, until = self.ask("status"), time.monotonic() + PATIENCE
        while status["work"] or not is_wanted(status):
            assert time.monotonic() < until, status
            status = self.ask(f"status?after={status['number']}")
        return status

    def stop(self) -> str:
        """Presses Ctrl-C, or Ctrl-Break on Windows. Gives what was printed after the address."""
        if self.process.returncode is not None:
            return ""
        try:
            self.process.send_signal(getattr(signal, "CTRL_BREAK_EVENT", signal.SIGINT))
        except OSError:  # On Windows the key goes through a console, and there may be none.
            self.process.kill()
        try:
            # This also waits for any process that the preview started, since those share the pipe.
            return self.process.communicate(timeout=PATIENCE)[0]
        finally:
            self.process.kill()


def chromium_path() -> str | None:
    return shutil.which("chromium")


@contextmanager
def chromium() -> Iterator["Browser"]:
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium_path())


if __name__ == "__main__":
    preview = Preview(Path(sys.argv[1]))
    try:
        preview.wait()
        for path in ("", "preview.js", "preview.css", "packet", "pages/1.png?width=400"):
            assert preview.request(path).status == 200, path
    finally:
        preview.stop()

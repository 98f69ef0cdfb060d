"""Gives WeasyPrint our fonts and the filing's own files, and nothing else."""

import hashlib
import mimetypes
import os
import posixpath
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

from weasyprint.urls import URLFetcher, URLFetcherResponse

from filing_builder.problems import Place, Problems, refuse
from filing_builder.spec.folder import Folder
from filing_builder.system.shipped_files import FONT_FILES


def _host_and_path(url: str) -> tuple[str, str]:
    """A file on a shared drive is written as file://host/share or as file:////host/share."""
    address = urlsplit(url)
    path = unquote(address.path).replace("\\", "/")
    host = unquote(address.netloc)
    if not host and path.startswith("//"):
        host, _, rest = path.lstrip("/").partition("/")
        path = f"/{rest}"
    return host.lower(), posixpath.normpath(path)


class Fetcher(URLFetcher):  # type: ignore[misc]
    def __init__(self, folder: Folder, place: Place, problems: Problems) -> None:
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
        if url.startswith("file:"):
            for font in FONT_FILES:
                if _host_and_path(font.as_uri()) == _host_and_path(url):
                    return font.read_bytes()
            if name := self._name(url):
                content = self.folder.read(name, self.place)
                self.files[name] = hashlib.sha256(content).hexdigest()
                return content
        found = f"{url[:100]} is asked for, but nothing is fetched from a network."
        raise refuse(self.place, found, "Copy the file into the filing's folder.")

    def _name(self, url: str) -> str | None:
        """The file's name as filing.yaml would give it.

        Windows turns a mapped drive into a path with a host. No other host is ever looked up than
        those of the filing's folder and of the folders that the user allowed.
        """
        host, path = _host_and_path(url)
        if not host:
            local = Path(url2pathname(urlsplit(url).path))
            try:
                return Path(os.path.relpath(local, self.folder.root)).as_posix()
            except ValueError:  # It is on another drive.
                return local.as_posix()
        for root in (self.folder.root, *self.folder.roots):
            its_host, its_path = _host_and_path(root.as_uri())
            if (
                its_host == host
                and path.lower().split("/")[1:2] == its_path.lower().split("/")[1:2]
            ):
                name = posixpath.relpath(path, its_path)
                return name if root == self.folder.root else (root / name).as_posix()
        return None

"""Keeps the pages and fonts of a filing's last packet, so that a rebuild writes only what changed.

Each is kept under a digest of everything that it is made from, in a zip file whose checksums
reveal damage. Whatever cannot be read is made again, and whatever cannot be kept is not.
"""

import hashlib
import json
import os
import struct
import tempfile
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Self
from zipfile import ZipFile, ZipInfo

from filing_builder.render.layout.job import machinery
from filing_builder.render.pdf.deflating import Piece
from filing_builder.render.pdf.paging import Printed, Sheet

_LENGTH = struct.Struct(">Q")


class Reprints:
    """When its `with` block ends well, the file holds just what was asked for in the block."""

    def __init__(self, file: Path) -> None:
        self._file = file
        self._old: ZipFile | None = None
        self._new: ZipFile | None = None
        self._staged = ""
        self._kept: set[str] = set()

    def __enter__(self) -> Self:
        with suppress(Exception):  # A damaged zip file raises errors of many kinds.
            self._old = ZipFile(self._file)
        with suppress(OSError):
            self._file.parent.mkdir(parents=True, exist_ok=True)
            handle, self._staged = tempfile.mkstemp(".new", dir=self._file.parent)
            os.close(handle)
            self._new = ZipFile(self._staged, "w")
        return self

    def __exit__(self, error: object, *_: object) -> None:
        if self._old:
            self._old.close()
        with suppress(OSError, ValueError):
            if self._new:
                self._new.close()
                if error is None:
                    Path(self._staged).replace(self._file)
        if self._staged:
            with suppress(OSError):
                Path(self._staged).unlink()

    def printed(self, sheet: Sheet) -> Printed:
        part = sheet.part
        if part.page.pdf is not None:
            return sheet.printed
        exhibit = part.exhibit.name if part.exhibit else ""
        place = (sheet.number, sheet.in_form, sheet.stamp, exhibit, part.page.key, part.page.title)
        sources = [
            sheet.form.digest,
            repr((place, part.page.manual, sheet.stamps())),
            _digest(part.html),
            "\0".join(part.names),
            "\0".join([*part.texts, *part.words]),
        ]
        drawing, record, head = self.made(sources, lambda: _stored(sheet.printed))
        length, checksum, characters = json.loads(head)
        return Printed(drawing, Piece(record, length, checksum), dict(characters))

    def made(self, sources: Sequence[str], make: Callable[[], Sequence[bytes]]) -> Sequence[bytes]:
        """What `make` gives, which must depend on nothing but the `sources` and our own code."""
        texts = [text.encode("utf-8", "surrogatepass") for text in (machinery(), *sources)]
        key, packed = hashlib.sha256(_packed(texts)).hexdigest(), b""
        with suppress(Exception):
            packed = self._old.read(key) if self._old else b""
        packed = packed or _packed(make())
        if self._new and key not in self._kept:
            self._kept.add(key)
            with suppress(OSError, ValueError):
                self._new.writestr(ZipInfo(key), packed)
        return _unpacked(packed)


@lru_cache(maxsize=16)
def _digest(html: str) -> str:
    return hashlib.sha256(html.encode("utf-8", "surrogatepass")).hexdigest()


def _stored(printed: Printed) -> list[bytes]:
    record = printed.record
    head = [record.length, record.checksum, list(printed.characters.items())]
    return [printed.drawing, record.deflated, json.dumps(head).encode()]


def _packed(items: Sequence[bytes]) -> bytes:
    return b"".join(each for item in items for each in (_LENGTH.pack(len(item)), item))


def _unpacked(packed: bytes) -> list[bytes]:
    items, end = [], 0
    while end < len(packed):
        start = end + _LENGTH.size
        end = start + _LENGTH.unpack_from(packed, end)[0]
        items.append(packed[start:end])
    return items

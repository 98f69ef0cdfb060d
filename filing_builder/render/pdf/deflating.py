"""Deflates the lines of the record one by one, so that they are never all held unpacked."""

import zlib
from typing import NamedTuple

_HEADER, _LAST_BLOCK = b"\x78\x01", b"\x03\x00"
_ADLER_BASE = 65_521


class Piece(NamedTuple):
    deflated: bytes
    length: int
    checksum: int


def piece(content: bytes) -> Piece:
    deflate = zlib.compressobj(2, wbits=-zlib.MAX_WBITS)
    deflated = deflate.compress(content) + deflate.flush(zlib.Z_SYNC_FLUSH)
    return Piece(deflated, len(content), zlib.adler32(content))


class Joined:
    """Pieces in one buffer, whose memory goes back to the system as soon as it is taken."""

    def __init__(self) -> None:
        self._deflated = bytearray()
        self._pieces: list[tuple[int, int]] = []

    def add(self, each: Piece) -> None:
        self._deflated += each.deflated
        self._pieces.append((each.length, each.checksum))

    def take(self, after: Piece) -> tuple[bytes, int]:
        """One zlib stream (RFC 1950) that starts with `after`, and its length when unpacked. Its
        Adler-32 checksum is worked out from those of the pieces."""
        low, high, size = 1, 0, 0
        for length, checksum in [(after.length, after.checksum), *self._pieces]:
            high = (high + (checksum >> 16) + length * (low - 1)) % _ADLER_BASE
            low = (low + (checksum & 0xFFFF) - 1) % _ADLER_BASE
            size += length
        end = _LAST_BLOCK + (high << 16 | low).to_bytes(4)
        stream = b"".join([_HEADER, after.deflated, self._deflated, end])
        self._deflated, self._pieces = bytearray(), []
        return stream, size

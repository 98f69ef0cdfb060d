"""Deflates the lines of the record one by one, so that they are never all held unpacked."""

import zlib
from collections.abc import Sequence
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


def joined(pieces: Sequence[Piece]) -> bytes:
    """One zlib stream (RFC 1950). Its Adler-32 checksum is worked out from those of the pieces."""
    low, high = 1, 0
    for each in pieces:
        high = (high + (each.checksum >> 16) + each.length * (low - 1)) % _ADLER_BASE
        low = (low + (each.checksum & 0xFFFF) - 1) % _ADLER_BASE
    checksum = (high << 16 | low).to_bytes(4)
    return b"".join([_HEADER, *(each.deflated for each in pieces), _LAST_BLOCK, checksum])

"""Output that is sent to a file on Windows is in a code page, which lacks most characters."""

import codecs
import io
import sys

_PLAIN = str.maketrans(dict.fromkeys("−‐‑‒", "-") | {"≤": "<=", "≥": ">="})


def keep_every_character() -> None:
    """A sign is written in plain characters, and anything else by its number, never as `?`."""
    codecs.register_error("spelled-out", _spelled_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spelled-out")


def _spelled_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    lacking = error.object[error.start : error.end].translate(_PLAIN)
    return lacking.encode("ascii", "backslashreplace").decode(), error.end

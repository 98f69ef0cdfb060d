"""Keeps compiled templates, since compiling them takes longer than filling most of them."""

import sys
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket, BytecodeCache

from filing_builder.system.shipped_files import TEMPLATES

_HERE = Path(__file__).parent


class Compiled(BytecodeCache):
    """All are kept in memory. Ours are also kept beside Python's own compiled code.

    Nothing compiled is ever read from a filing or its output, which may have come from anyone.
    Jinja checks each against its source and the version of Python.
    """

    def __init__(self, folder: Path = _HERE / "__pycache__") -> None:
        self._folder, self._code = folder, dict[str, bytes]()
        settings = jinja2.__version__.encode() + (_HERE / "sandbox.py").read_bytes()
        self._ours = f"{sha256(settings).hexdigest()[:12]}.jinja"

    def get_cache_key(self, name: str, filename: str | None = None) -> str:
        is_ours = filename and Path(filename).is_relative_to(TEMPLATES)
        return f"{super().get_cache_key(name, filename)[:16]}-{self._ours if is_ours else ''}"

    def load_bytecode(self, bucket: Bucket) -> None:
        if bucket.key not in self._code and bucket.key.endswith(self._ours):
            with suppress(OSError):
                stored = (self._folder / bucket.key).read_bytes()
                if stored[:32] == sha256(stored[32:]).digest():
                    self._code[bucket.key] = stored[32:]
        bucket.bytecode_from_string(self._code.get(bucket.key, b""))

    def dump_bytecode(self, bucket: Bucket) -> None:
        code = self._code[bucket.key] = bucket.bytecode_to_string()
        if bucket.key.endswith(self._ours) and not sys.dont_write_bytecode:
            with suppress(OSError):  # A write that is cut short fails the digest.
                (self._folder / bucket.key).write_bytes(sha256(code).digest() + code)

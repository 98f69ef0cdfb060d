"""Writes CSV text that is safe to open in a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, repeat

_NEEDS_QUOTES = re.compile('[,"\r\n]')


def as_text(text: str) -> str:
    """Text for a CSV cell, so that a spreadsheet does not take it for a formula."""
    return (
        f"'{text}" if text.lstrip(" ").startswith(("=", "+", "-", "@", "\t", "\r", "\n")) else text
    )


def csv_bytes(heads: Sequence[str], rows: Iterable[Iterable[object]]) -> bytes:
    """Pass any text of the user's through `as_text`."""
    file = io.TextIOWrapper(content := io.BytesIO(), "utf-8", newline="")
    writer = csv.writer(file, lineterminator="\n")
    writer.writerow(heads)
    writer.writerows(rows)
    file.flush()
    return content.getvalue()


def table_bytes(rows: Iterable[Iterable[object]], delimiter: str = ",") -> bytes:
    """A table that the filer will open. Excel needs a byte-order mark for anything but ASCII."""
    csv.writer(file := io.StringIO(), delimiter=delimiter, lineterminator="\n").writerows(rows)
    return file.getvalue().encode("utf-8" if file.getvalue().isascii() else "utf-8-sig")


def csv_lines(columns: Sequence[str | Sequence[str]]) -> Iterator[bytes]:
    """Rows as `csv_bytes` writes them, but several times as fast. A column that is one text has
    that text in every row. Two or more columns must be given, and one must be a list."""
    cells = [repeat(_quoted([c])[0]) if isinstance(c, str) else _quoted(c) for c in columns]
    lines = map(",".join, zip(*cells, strict=False))
    while some := list(islice(lines, 5_000)):
        yield "\n".join([*some, ""]).encode()


def _quoted(cells: Sequence[str]) -> Sequence[str]:
    together = "".join(cells)
    if any(mark in together for mark in '"\r\n'):
        return ['"' + c.replace('"', '""') + '"' if _NEEDS_QUOTES.search(c) else c for c in cells]
    return [f'"{cell}"' if "," in cell else cell for cell in cells] if "," in together else cells

"""Writes CSV text that is safe to open in a spreadsheet."""

import csv
import io
from collections.abc import Iterable, Sequence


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

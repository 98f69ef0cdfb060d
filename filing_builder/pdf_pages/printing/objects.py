"""Reads PDF objects as leniently as a viewer does: an entry of the wrong type counts as absent."""

from decimal import Decimal
from typing import Any

from pikepdf import Array, Dictionary, Stream, String

Area = tuple[float, float, float, float]  # left, bottom, right, top
_PLAIN = str.maketrans("\u2010\u2011\u2012–—−‘’“”•", "------''\"\"·") | {ord("…"): "..."}


def entry(holder: Any, *keys: str) -> Any:
    """The entry at the end of a chain of keys, or None."""
    for key in keys:
        holder = holder.get(key) if isinstance(holder, Dictionary | Stream) else None
    return holder


def entries(holder: Any) -> dict[str, Any]:
    return dict(holder.items()) if isinstance(holder, Dictionary | Stream) else {}


def listed(value: Any) -> list[Any]:
    """A PDF often has a single object where it may have an array of them."""
    items = list(value.as_list()) if isinstance(value, Array) else [value]
    return [item for item in items if item is not None]


def numbers(value: Any) -> list[float]:
    return [float(item) for item in listed(value) if isinstance(item, int | float | Decimal)]


def area(value: Any) -> Area | None:
    """A rectangle, from any two opposite corners. None if it is malformed or empty."""
    if len(corners := numbers(value)) != 4:
        return None
    (left, right), (bottom, top) = sorted(corners[::2]), sorted(corners[1::2])
    return (left, bottom, right, top) if left < right and bottom < top else None


def _ancestry(field: Any) -> list[Any]:
    """A form field and then its parents, which in a damaged file may run in a circle."""
    line = [field]
    while len(line) < 50 and isinstance(parent := entry(line[-1], "/Parent"), Dictionary):
        line.append(parent)
    return line


def inherited(field: Any, key: str) -> Any:
    """A form field takes what it lacks from its parents."""
    values = (entry(each, key) for each in _ancestry(field))
    return next((value for value in values if value is not None), None)


def typed_text(value: Any) -> str:
    """A field's value. Its dashes and quotation marks are made plain, so that they can be drawn."""
    if isinstance(value, Stream):
        value = String(value.read_bytes())
    return "" if value is None else str(value).translate(_PLAIN)


def flags(value: Any) -> int:
    return value if isinstance(value, int) else 0


def annotations_on(page: Any) -> list[Any]:
    return [note for note in listed(page.obj.get("/Annots")) if isinstance(note, Dictionary)]

"""Notices when text is drawn in another font than the one that was asked for.

Fontconfig never fails. Where a font is missing, or lacks a character, it supplies another.
"""

import hashlib
import os
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from weasyprint.text.ffi import ffi, fontconfig

from filing_builder.render.font_names import FONT_FAMILY
from filing_builder.render.layout.form import Substitute

# These name no font, and leave the choice to the computer.
_GENERIC = ("serif", "sans-serif", "monospace", "cursive", "fantasy", "system-ui", "emoji", "math")


def installed_fonts(config: Any = None) -> str:
    """A digest that changes when a font is installed on this computer, changed or removed.

    Given a Fontconfig configuration, it is of the fonts that were there when that was loaded.
    """
    config = config or ffi.gc(fontconfig.FcInitLoadConfigAndFonts(), fontconfig.FcConfigDestroy)
    fonts, name = fontconfig.FcConfigGetFonts(config, fontconfig.FcSetSystem), ffi.new("FcChar8 **")
    files = set()
    for n in range(fonts.nfont if fonts else 0):
        if not fontconfig.FcPatternGetString(fonts.fonts[n], b"file", 0, name):
            with suppress(OSError, ValueError):
                status = os.stat(path := ffi.string(name[0]))  # noqa: PTH116
                files.add((path, status.st_size, status.st_mtime_ns))
    return hashlib.sha256(repr(sorted(files)).encode()).hexdigest()


class _Noting:
    """Stands in for a page's drawing, and notes the fonts that are used on it."""

    def __init__(self, stream: Any) -> None:
        self._stream = stream
        self.families: list[str] = []

    def add_font(self, pango_font: Any) -> tuple[Any, float]:
        font, size = self._stream.add_font(pango_font)
        self.families.append(font.family)
        return font, size

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


class FontWatch:
    """Watches the text of one document, that of its SVG pictures included, as it is drawn."""

    def __init__(self) -> None:
        self.only_built_in = True
        self._wanted: set[str] = set()  # the fonts that were both asked for and used
        self._others: dict[str, tuple[str, str]] = {}

    def draw(self, draw: Callable[..., Any], stream: Any, box: Any, *rest: Any) -> Any:
        pictures = draw(noting := _Noting(stream), box, *rest)
        asked = box.style["font_family"][0].strip()
        for used in noting.families:
            self.only_built_in &= asked == used == FONT_FAMILY
            if _plain(used) == _plain(asked):
                self._wanted.add(asked)
            elif asked.lower() not in _GENERIC:
                self._others.setdefault(asked, (used, box.pango_layout.text.strip()))
        return pictures

    def substitutes(self) -> list[Substitute]:
        return [
            Substitute(asked, used, text if asked in self._wanted else "")
            for asked, (used, text) in self._others.items()
        ]


def _plain(family: str) -> str:
    """Fontconfig ignores case and spaces in a font's name."""
    return family.replace(" ", "").casefold()

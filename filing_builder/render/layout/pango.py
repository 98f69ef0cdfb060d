"""Loads WeasyPrint, or says in one line how to install the Pango library that it needs."""

import io
from contextlib import redirect_stdout
from importlib import import_module

from filing_builder.problems import InputError, Place, refuse

HOW_TO_INSTALL = (
    "Linux: apt install libpango-1.0-0 libpangoft2-1.0-0 "
    "libharfbuzz-subset0 (or dnf install pango); "
    "macOS: brew install pango; "
    "Windows: install MSYS2, then pacman -S mingw-w64-x86_64-pango."
)


def require_pango() -> None:
    try:
        with redirect_stdout(io.StringIO()):  # WeasyPrint prints a long notice of its own
            import_module("weasyprint")
    except OSError:
        raise refuse(Place("filing-builder"), "Pango is not installed.", HOW_TO_INSTALL) from None


if __name__ == "__main__":  # for the Makefile
    try:
        require_pango()
    except InputError as error:
        raise SystemExit(str(error)) from None

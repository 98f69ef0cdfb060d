"""Loads WeasyPrint with the Pango library that it needs, or says how to install that.

On Windows and macOS, pip installs Pango as part of the GStreamer project's wheel of libraries.
"""

import io
import os
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

from filing_builder.problems import InputError, Place, refuse
from filing_builder.system.paths import short_path

HOW_TO_INSTALL = (
    "On Windows or macOS, run pip install --force-reinstall gstreamer-libs. "
    "On Linux, run apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0, "
    "or dnf install pango."
)
_LOADING = threading.Lock()


def require_pango() -> None:
    with _LOADING:
        for variables in _ways_to_find_it():
            try:
                # WeasyPrint prints a long notice of its own when it fails.
                with _environment(variables), redirect_stdout(io.StringIO()):
                    import_module("weasyprint")
            except OSError:
                continue
            if "FONTCONFIG_PATH" in variables:  # Fontconfig reads this one again later.
                os.environ["FONTCONFIG_PATH"] = variables["FONTCONFIG_PATH"]
            return
    raise refuse(Place("filing-builder"), "Pango is not installed.", HOW_TO_INSTALL)


def _ways_to_find_it() -> list[dict[str, str]]:
    """Each is the environment variables to try. With none, the system's own Pango is found."""
    wheel = None if "weasyprint" in sys.modules else _folder_of("gstreamer_libs")
    if wheel and sys.platform == "win32":
        # Only these folders are searched, since other programs put parts of Pango on the PATH.
        packages = filter(None, (wheel, _folder_of("gstreamer_ext_runtime")))
        folders = os.pathsep.join(str(package / "bin") for package in packages)
        variables = {"WEASYPRINT_DLL_DIRECTORIES": folders, "PATH": folders}
        if not str(wheel).isascii():  # Fontconfig may not be able to spell its own folder.
            variables["FONTCONFIG_PATH"] = short_path(str(wheel / "etc" / "fonts"))
        return [variables, {}]
    if wheel and sys.platform == "darwin":
        fonts = str(wheel / "etc" / "fonts")
        return [{}, {"DYLD_LIBRARY_PATH": str(wheel / "lib"), "FONTCONFIG_PATH": fonts}]
    return [{}]


def _folder_of(package: str) -> Path | None:
    found = find_spec(package)
    return Path(found.origin).parent if found and found.origin else None


@contextmanager
def _environment(variables: dict[str, str]) -> Iterator[None]:
    before = {name: os.environ.get(name) for name in variables}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name, value in before.items():
            if value is None:
                del os.environ[name]
            else:
                os.environ[name] = value


if __name__ == "__main__":  # for the Makefile
    try:
        require_pango()
    except InputError as error:
        raise SystemExit(str(error)) from None

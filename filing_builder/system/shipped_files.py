"""Where the built-in templates, style sheet and fonts are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
# Inside the package in a wheel; beside it in a checkout.
TEMPLATES = next(
    path for path in (_PACKAGE / "templates", _PACKAGE.parent / "templates") if path.is_dir()
)
FONT_FILES = [
    TEMPLATES / "fonts" / f"LiberationSans-{face}.ttf"
    for face in ("Regular", "Bold", "Italic", "BoldItalic")
]

"""Places as the preview shows them, without the path of the filing's own folder."""

import os
from pathlib import Path

from filing_builder.problems import Place


def within(folder: Path, text: str) -> str:
    return text.replace(f"{folder}{os.sep}", "")


def message(folder: Path, place: Place, *sentences: str) -> dict[str, str]:
    return {"place": place_in(folder, place), "text": within(folder, " ".join(sentences))}


def place_in(folder: Path, place: Place) -> str:
    file = within(folder, place.file)
    where = f"{file}, line {place.line}" if place.line else file
    return f"{where} ({place.cell})" if place.cell else where

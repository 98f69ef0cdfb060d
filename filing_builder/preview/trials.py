"""Says how to keep a value that was only tried."""

import json
import os
import re
from collections.abc import Iterator
from pathlib import Path

from filing_builder.preview.version import Version
from filing_builder.problems import Place
from filing_builder.spec.document import Typed


def place_in(folder: Path, place: Place) -> str:
    """A place in words, with its file named from the filing's folder."""
    file = place.file.removeprefix(f"{folder}{os.sep}")
    where = f"{file}, line {place.line}" if place.line else file
    return f"{where} ({place.cell})" if place.cell else where


def ways_to_keep(version: Version) -> Iterator[dict[str, str]]:
    filing, options = version.filing, []
    selected: dict[str, Typed] = {
        each.figure.lower(): each.value for each in filing.spec.selections
    }
    for name, value in version.trial.items():
        block, at = filing.cell(name)
        typed = value if re.fullmatch(r"[-+$]?[\w./%]+", value) else json.dumps(value)
        if name in selected:
            where = place_in(filing.folder.path, selected[name].place)
            yield {
                "how": f"To keep it, change the selection at {where}:",
                "text": f"value: {typed}",
            }
        elif block.unit and at not in block.references:
            where = place_in(filing.folder.path, block.place_at(at))
            yield {"how": f"To keep it, type this for {name} at {where}:", "text": value}
        else:
            entry = f"  - figure: {name}\n    value: {typed}\n    reason: Give your reason here."
            if filing.spec.selections:
                yield {
                    "how": "To keep it, add this under selections in filing.yaml:",
                    "text": entry,
                }
            else:
                yield {
                    "how": "To keep it, add this to filing.yaml:",
                    "text": f"selections:\n{entry}",
                }
        # A shell would take the $ for a variable, and the value means the same without it.
        options.append(f'--set "{name}={value.replace("$", "")}"')
    if options:
        yield {"how": "Or build it once with:", "text": " ".join(options)}

"""Every figure of a filing as a CSV table."""

from collections.abc import Iterator, Sequence

import numpy as np

from filing_builder.compiler.filing import Filing
from filing_builder.drafting.exhibit import Exhibit
from filing_builder.figures.blanks import is_blank
from filing_builder.system.csv_output import as_text, csv_bytes, csv_lines

HEADS = ("name", "value", "printed", "exhibit", "line", "label", "source")


def figures_csv(filing: Filing, exhibits: Sequence[Exhibit]) -> Iterator[bytes]:
    """The file in pieces, so that it is never all in memory."""
    labels = {exhibit.name: exhibit.label for exhibit in exhibits}
    yield csv_bytes(HEADS, [])
    for block in filing.figures.catalog.blocks:
        if block.exhibit not in labels and block.exhibit != "filing":
            continue
        texts = filing.figures.texts(block)
        numbers = filing.figures.evaluation.values(block).ravel()
        values = ("%.15g " * numbers.size % tuple((numbers + 0.0).tolist())).split()
        for offset in np.flatnonzero(is_blank(numbers)).tolist():
            values[offset] = ""
        sources = ["input" if block.unit else "computed"] * len(texts)
        for at in block.references:
            sources[block.offset(at)] = "reference"
        for at, override in block.overrides.items():
            sources[block.offset(at)] = override.kind
        lines = (
            [block.line_at(cell.at) for cell in block.cells()]
            if block.row_lines
            else as_text(block.line)
        )
        exhibit = as_text(labels.get(block.exhibit, ""))
        label = as_text(block.label)
        yield from csv_lines([block.names(), values, texts, exhibit, lines, label, sources])

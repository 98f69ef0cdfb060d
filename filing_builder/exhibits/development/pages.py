"""Sets a triangle out on the page. A wide one is cut into bands of ages that each fit."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from filing_builder.drafting.exhibit import Exhibit
from filing_builder.drafting.year_basis import year_head
from filing_builder.exhibits.development.choices import Average, Choices
from filing_builder.exhibits.development.keys import Development
from filing_builder.exhibits.development.reading.reader import HOLDS
from filing_builder.exhibits.development.tail import is_fitted
from filing_builder.exhibits.development.triangle import Triangle
from filing_builder.figures.formula_tree import Block
from filing_builder.problems import Problems, listed
from filing_builder.spec.document import Section
from filing_builder.spec.sources import table_file, values_by_head
from filing_builder.values.names import in_words
from filing_builder.values.periods import MONTHS_IN_A_QUARTER

# These are widths in points, at the size of a dense table's type.
PAGE_WIDTHS = {"portrait": 530, "landscape": 710}
DIGIT, PUNCTUATION, CELL_PADDING, YEAR_COLUMN, LABEL_COLUMN = 4.2, 2.1, 7, 38, 104


def add_page(exhibit: Exhibit, spec: Development, triangle: Triangle, choices: Choices) -> None:
    width = PAGE_WIDTHS[spec.orientation or "portrait"]
    headings = {
        "increment": "Incremental Amounts",
        "earlier": "Earlier Amount of Each Pair",
        "amount": "Later Amount of Each Pair" if triangle.holds == "pairs" else "Amounts to Date",
    }
    amounts = []
    for name, heading in headings.items():
        if columns := _columns(exhibit, name, triangle):
            size = _amount_width(triangle, next(iter(columns.values())))
            bands = _bands(columns, list(columns), (width - YEAR_COLUMN) // size)
            amounts.append({"name": name, "heading": heading, "bands": bands})

    links = _columns(exhibit, "link", triangle)
    head_digits = 2 * len(str(triangle.ages[-1]))
    places = max([spec.places, *(f.places for c in links.values() for f in c.formats.values())])
    size = max(head_digits, places + 2) * DIGIT + PUNCTUATION + CELL_PADDING
    ages = triangle.age_axis.keys
    about = [f"From {HOLDS[triangle.holds]}"]
    about += [f"of {spec.column}"] if spec.column and triangle.holds != "link_ratios" else []
    about += [f"less {spec.less}"] if spec.less else []
    about += [f"for {head} {listed(values, most=200)}" for head, values in _kept_rows(spec).items()]
    about += [f"in {triangle.unit}"] if triangle.unit else []
    exhibit.page(
        "page",
        str(spec.title or f"Development: {in_words(exhibit.name)}"),
        about=" ".join(about).replace("_", " "),
        in_months=min(b - a for a, b in pairwise(triangle.ages)) >= MONTHS_IN_A_QUARTER,
        year_head=year_head(triangle.basis),
        amounts=amounts,
        link_bands=_bands(links, ages, (width - LABEL_COLUMN) // size),
        spans=dict(triangle.spans.rows()) | {ages[-1]: f"{ages[-1]}-Ult."},
        averages=[f"average.{each.key}" for each in choices.printed],
        usual=choices.usual.label,
        exceptions={
            str(age): choice.label if isinstance(choice, Average) else "by judgment"
            for age, choice in choices.selected.items()
            if choice != choices.usual
        },
        excluded={f"{at.year}.{at.age}": reason for at, reason in choices.excluded.items()},
        tail="fitted" if is_fitted(spec) else "selected" if spec.tail else "",
        rounding=spec.rounding,
        stepwise=spec.stepwise,
    )


def _kept_rows(spec: Development) -> Mapping[Any, Sequence[str]]:
    """`where` may stand beside the triangle's file, or beside the triangle."""
    is_declared = isinstance(spec.triangle, Section) and "file" in spec.triangle
    beside_file = table_file(spec.triangle, Problems()).declared.where if is_declared else {}
    return {**values_by_head(spec.where), **beside_file}


def _columns(exhibit: Exhibit, name: str, triangle: Triangle) -> dict[str, Block]:
    blocks = {block.name: block for block in exhibit.blocks}
    named = ((age, f"{exhibit.name}.{name}.{age}") for age in triangle.age_axis.keys)
    return {age: blocks[whole] for age, whole in named if whole in blocks}


def _amount_width(triangle: Triangle, column: Block) -> float:
    values = [entry.value for entry in (triangle.entries | triangle.earlier).values()]
    if triangle.holds == "incremental":
        entries = triangle.entries.items()
        values += [sum(e.value for at, e in entries if at.year == y) for y in triangle.latest_ages]
    texts = (column.format.text(value) for value in (min(values), max(values)))
    return CELL_PADDING + max(
        sum(DIGIT if character.isdigit() else PUNCTUATION for character in text.rjust(4, "0"))
        for text in texts
    )


def _bands(columns: dict[str, Block], ages: Sequence[str], most: float) -> list[dict[str, Any]]:
    """Each band has its ages, and for each year that has a figure in it, the ages that do."""
    size = math.ceil(len(ages) / math.ceil(len(ages) / max(most, 1)))
    bands = []
    for start in range(0, len(ages), size):
        band, years = ages[start : start + size], dict[str, list[str]]()
        for age in band:
            for year in columns[age].axes[0].keys if age in columns else ():
                years.setdefault(year, []).append(age)
        bands.append({"ages": list(band), "years": sorted(years.items())})
    return bands

"""What can be selected by clicking a figure: a link ratio, an average, a tail or a trend.
A selection can be withdrawn there too."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from filing_builder.compiler.filing import Filing
from filing_builder.drafting.exhibit import Exhibit
from filing_builder.exhibits.development.keys import Development
from filing_builder.exhibits.indication.trend import ANNUAL_TREND
from filing_builder.figures.formula_tree import Cell
from filing_builder.preview.editing.typed_text import plain
from filing_builder.preview.editing.yaml_file import Keys, YamlFile, keys_by_place, values_in
from filing_builder.preview.moves import cell_named
from filing_builder.preview.work.keeping import entry_for
from filing_builder.results.printed_names import PrintedNames
from filing_builder.values.ages import read_age
from filing_builder.values.names import in_words
from filing_builder.values.years import parse_year


class Choice(NamedTuple):
    """No two of a figure's have the same `words`. `make` is given the file and a reason.
    `decides` names the figures that it is meant to set."""

    words: str
    make: Callable[[YamlFile, str], None]
    asks_reason: bool = False
    decides: tuple[str, ...] = ()


def choices_at(filing: Filing, cell: Cell) -> list[Choice]:
    choices = [_in_place_of_selections(filing, each) for each in _of_its_exhibit(filing, cell)]
    if (number := entry_for(filing, cell, filing.spec.selections)) is not None:
        keys = ("selections", number)
        choices.append(Choice("Withdraw the selection", lambda yaml, _: yaml.remove(keys)))
    return choices


def _in_place_of_selections(filing: Filing, choice: Choice) -> Choice:
    """A selection of a figure that the choice decides would go on hiding it."""
    cells = filter(None, (cell_named(filing.figures, name) for name in choice.decides))
    entries = (entry_for(filing, cell, filing.spec.selections) for cell in cells)
    numbers = sorted((number for number in entries if number is not None), reverse=True)

    def make(yaml: YamlFile, reason: str) -> None:
        choice.make(yaml, reason)
        for number in numbers:
            yaml.remove(("selections", number))

    withdrawing = f", and withdraw your selection{'s' * bool(numbers[1:])}" * bool(numbers)
    return choice._replace(words=choice.words + withdrawing, make=make)


def _of_its_exhibit(filing: Filing, cell: Cell) -> list[Choice]:
    exhibit = next((each for each in filing.exhibits if each.name == cell.block.exhibit), None)
    if exhibit is None:
        return []
    home, words = ("exhibits", exhibit.name), cell.name.split(".")[1:]
    if isinstance(spec := exhibit.spec, Development):
        match words:
            case ["link", year, age]:
                return [_link(spec, (*home, "exclude"), year, age)]
            case ["average", average, age]:
                average = re.sub(r"_(?=\d)", " latest ", average)
                ages = filing.cell(f"{exhibit.name}.selected.{age}").block.axes[-1].keys
                return _average(spec, home, average, age, ages)
            case ["fit", "tail"] if filing.cell(f"{exhibit.name}.tail").block.unit:
                tail = f"{exhibit.name}.tail"
                return [_putting("Select the fitted tail", (*home, "tail"), "fitted", tail)]
    elif exhibit.kind.name == "trend_fits" and words[1:2] in (["annual_change"], ["r_squared"]):
        return list(_trends(filing, exhibit, words[0], words[2]))
    selected = (*home, *words[:-2], "selected_trend")
    if words[-2:] == ["fit", "base"] and selected in values_in(filing.document):
        return [Choice("Use this fit as the trend", lambda yaml, _: yaml.remove(selected))]
    return []


def _putting(words: str, keys: Keys, value: str, figure: str) -> Choice:
    return Choice(words, lambda yaml, _: yaml.put(keys, value), decides=(figure,))


def _is_age(written: str, age: str) -> bool:
    return bool((read := read_age(written)) and str(read.number) == age)


def _link(spec: Development, keys: Keys, year: str, age: str) -> Choice:
    def exclude(yaml: YamlFile, reason: str) -> None:
        why = {"reason": plain(reason)} if reason.strip() else {}
        yaml.append(keys, {"year": year, "age": age} | why)

    def include(number: int, yaml: YamlFile, reason: str) -> None:
        yaml.remove((*keys, number))

    for number, each in enumerate(spec.exclude):
        if str(parse_year(each.year)) == year and _is_age(each.age, age):
            return Choice("Include it again", partial(include, number))
    return Choice("Exclude it", exclude, asks_reason=True)


def _average(
    spec: Development, home: Keys, average: str, age: str, ages: Sequence[str]
) -> list[Choice]:
    average, exceptions = average.replace("_", " "), (*home, "select_by_age")

    def for_all(yaml: YamlFile, reason: str) -> None:
        yaml.put((*home, "select"), average)
        if exceptions in yaml.nodes:
            yaml.remove(exceptions)

    key = next((str(each) for each in spec.select_by_age if _is_age(each, age)), age)
    dropping = ", with no exception" * bool(spec.select_by_age)
    selected = {each: f"{home[-1]}.selected.{each}" for each in ages}
    return [
        _putting("Select it for this age", (*exceptions, key), average, selected[age]),
        Choice(f"Select it for all ages{dropping}", for_all, decides=(*selected.values(),)),
    ]


def _trends(filing: Filing, fits: Exhibit, series: str, points: str) -> Iterator[Choice]:
    """The trend refers to the fit, and so follows it. A series that comes from a trend exhibit is
    offered to that exhibit alone."""
    fit, typed = f"{fits.name}.{series}.annual_change.{points}", values_in(filing.document)
    trends = [each for each in filing.exhibits if "selected_trend" in type(each.spec).model_fields]
    given = [text for keys, text in typed.items() if keys[1:4] == (fits.name, "series", series)]
    own = [each for each in trends if any(text.startswith(f"={each.name}.") for text in given)]
    for trend in own or trends:
        words, home = f"Adopt it in {in_words(trend.name)}", ("exhibits", trend.name)
        yield _putting(words, (*home, "selected_trend"), f"={fit}", f"{trend.name}.selected_trend")
        if getattr(trend.spec, "after_break", None):
            keys = (*home, "after_break", "selected_trend")
            yield _putting(f"{words}, after the break", keys, f"={fit}", ".".join(keys[1:]))
    keys_at = keys_by_place(filing.document)
    for block in [] if own else filing.figures.catalog.blocks:
        is_factor = block.name_in_exhibit.startswith("annual_trend_factor")
        if block.unit and (is_factor or block.unit.what == ANNUAL_TREND.what):
            for cell in block.cells():
                found = keys_at.get(id(block.place_at(cell.at)))
                if found and all(block.exhibit != trend.name for trend in trends):
                    line = PrintedNames(filing).of(cell).in_exhibit
                    words = f"Adopt it in {in_words(block.exhibit)}, as {line}"
                    yield _putting(words, found, f"={'1 + ' * is_factor}{fit}", cell.name)

"""Finds what each pair of braces in a narrative stands for, and chooses words by a figure.

Figures are compared as they are printed, so that the words agree with what the reader sees.
"""

import operator
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from filing_builder.drafting.draft import Draft
from filing_builder.drafting.prose import LIVE, Prose
from filing_builder.figures import functions
from filing_builder.figures.evaluation import Dependencies
from filing_builder.figures.figures import Figures
from filing_builder.figures.formula_tree import Apply, Block, Cell
from filing_builder.problems import Place, refuse, suggest
from filing_builder.spec.as_filed import figures_as_filed
from filing_builder.values.dates import parse_date, serial
from filing_builder.values.numbers import UnreadableValue, is_number, parse_number

COMPARISONS = {
    "<=": operator.le,
    ">=": operator.ge,
    "<>": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "=": operator.eq,
}
_CONDITION = re.compile(rf"(.+?) ?({'|'.join(COMPARISONS)}) ?(.+)")
_REST_OF_LINE = re.compile(r"[ \t]*\n")
_GOES_ON = re.compile("end|else|else if .+")
AS_FILED, WITHOUT_SIGN, IN_WORDS = " as filed", " without sign", " in words"


@dataclass
class _Choice:
    """An `if` whose `end` has not been reached."""

    place: Place
    is_made: bool = False
    is_this: bool = False  # The words that are being read are the chosen ones.
    had_else: bool = False


class LiveText:
    def __init__(self, draft: Draft, figures: Figures, words: Mapping[str, str]) -> None:
        self.draft, self.figures, self.words = draft, figures, words

    def bind(self, prose: Prose, exhibit: str) -> None:
        """Words that are not chosen are checked too, since next year they may be."""
        prose.words, pieces = {**self.words, **prose.words}, []
        with self.draft.problems.collecting():
            for text, place, is_chosen in self._pieces(prose, exhibit):
                with self.draft.problems.collecting():
                    if place:
                        text = self._quote(prose, text, exhibit, place, is_chosen)
                    pieces += [text] * is_chosen
        prose.markdown = "".join(pieces)

    def _pieces(self, prose: Prose, exhibit: str) -> Iterator[tuple[str, Place | None, bool]]:
        """Plain text, which has no place, and the contents of braces that print something."""
        text, done, choices = prose.as_typed, 0, list[_Choice]()
        for live in LIVE.finditer(text):
            said, place = " ".join(live[1].split()), prose.place_of(live.start())
            is_chosen = all(choice.is_this for choice in choices)
            yield text[done : live.start()], None, is_chosen
            done = live.end()
            if said.startswith("if "):
                choices.append(_Choice(place))
            elif not (choices and _GOES_ON.fullmatch(said)):
                yield said, place, is_chosen
                continue
            if said == "end":
                choices.pop()
            else:
                self._choose(choices, said, exhibit, place)
            is_first_on_line = text[live.start() - 1 : live.start()] in ("", "\n")
            if is_first_on_line and (rest := _REST_OF_LINE.match(text, done)):
                done = rest.end()  # An empty line would end the paragraph or table.
        if choices:
            raise refuse(
                choices[-1].place, "This `if` has no end.", "Add {{ end }} after its words."
            )
        yield text[done:], None, True

    def _choose(self, choices: list[_Choice], said: str, exhibit: str, place: Place) -> None:
        *outer, choice = choices
        if choice.had_else:
            found = f"`{said}` comes after `else`, so its words could never be chosen."
            raise refuse(place, found, "Put {{ else }} last, or add {{ end }} before this.")
        choice.had_else = said == "else"
        condition = said.partition("if ")[2]
        holds = choice.had_else or self._holds(condition, exhibit, place)
        is_open = not choice.is_made and all(each.is_this for each in outer)
        if holds is None and is_open:
            found = f"A figure in `{condition}` is blank, so the text cannot choose by it."
            raise refuse(place, found, "Give it a value, or choose by another figure.")
        choice.is_this = is_open and bool(holds)
        choice.is_made |= choice.is_this

    def _holds(self, condition: str, exhibit: str, place: Place) -> bool | None:
        """None if a figure is blank."""
        if not (parts := _CONDITION.fullmatch(condition)):
            remedy = f"Compare a figure by one of {' '.join(COMPARISONS)}, as in `if change > 0`."
            raise refuse(place, f"`{condition[:60]}` is not a comparison.", remedy)
        left, sign, right = parts.groups()
        printed = self._printed(left, exhibit, place)
        if not is_number(right):
            right = self._printed(right, exhibit, place)
        elif "%" in printed and "%" not in right and _value(right):
            found = f"{left} is a percentage, so {right} could be misread."
            raise refuse(place, found, "Write it with the % sign.")
        first, second = _value(printed), _value(right)
        return None if first is None or second is None else bool(COMPARISONS[sign](first, second))

    def _quote(self, prose: Prose, said: str, exhibit: str, place: Place, is_chosen: bool) -> str:
        """Notes what the braces print, and returns the text that takes their place."""
        if said in prose.words:
            return f"{{{{ {said} }}}}"
        name = said.removesuffix(IN_WORDS).removesuffix(WITHOUT_SIGN)
        printed, before = self._printed(name, exhibit, place), ""
        if not is_chosen:
            return ""
        if not printed:
            found = f"{name} is blank, so the text cannot quote it."
            raise refuse(place, found, "Give it a value, or quote another figure.")
        if said.endswith(IN_WORDS):
            if not re.search("[%$]", printed):
                found = f"{name} is {printed}, which is not a change in percent or in dollars."
                raise refuse(place, found, "Quote the change, or choose the words with `if`.")
            if not (value := _value(printed)):
                return "no change"
            before = "an increase of " if value > 0 else "a decrease of "
        if name.endswith(AS_FILED):
            return before + (printed if name == said else printed.strip("+-()"))
        cell = self.draft.references.cell(name, exhibit, place)
        prose.cells[said] = cell if name == said else self._without_sign(cell)
        return f"{before}{{{{ {said} }}}}"

    def _printed(self, name: str, exhibit: str, place: Place) -> str:
        if _GOES_ON.fullmatch(name) and not self.draft.catalog.find(f"{exhibit}.{name}"):
            raise refuse(place, f"`{name}` has no `if` before it.", "Add one, or remove this.")
        if not name.endswith(AS_FILED):
            cell = self.draft.references.cell(name, exhibit, place)
            return "" if self.figures.is_blank(cell) else self.figures.text(cell)
        name = name.removesuffix(AS_FILED).lower()
        if not self.draft.spec.amendments:
            found = f"The filing is not an amendment, so {name} has no value as filed."
            raise refuse(place, found, "Start one with `filing-builder amend`.")
        if name not in self._as_filed:
            near = self.draft.catalog.nearest(name)
            remedy = suggest(name, self._as_filed.keys() & near, "Give a figure's full name.")
            raise refuse(place, f"What was filed has no figure named {name}.", remedy)
        return self._as_filed[name]

    @cached_property
    def _as_filed(self) -> dict[str, str]:
        return figures_as_filed(list(self.draft.spec.amendments)[-1])

    def _without_sign(self, cell: Cell) -> Cell:
        """A figure of its own, so that the packet's record has what the page prints."""
        name, block, catalog = f"{cell.name}.without_sign", cell.block, self.draft.catalog
        if not catalog.find(name):
            size = Apply(functions.ABS, catalog.match(cell.name, block.place).expression())
            format = replace(block.format_at(cell.at), plus=False)
            label = f"{block.label}, without its sign"
            catalog.add(Block(name, label, size, format, block.place_at(cell.at), rounded=False))
            self.figures.evaluation.dependencies = Dependencies(catalog.blocks)
        return catalog.match(name, block.place).cell()


def _value(printed: str) -> float | None:
    """
    >>> [_value(text) for text in ("(1.5%)", "$1,200", "1/2/2000", "", "n/a")]
    [-0.015, 1200.0, 36527.0, None, None]
    """
    try:
        return parse_number(printed).value if is_number(printed) else serial(parse_date(printed))
    except UnreadableValue:
        return None

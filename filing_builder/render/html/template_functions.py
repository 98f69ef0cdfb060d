"""What a template calls to print figures. Each printed figure is noted with its name.

A figure in a table's cell leaves an empty `<data>` element, a blank, and its text is kept apart.
Pages that differ only in their figures thus have the same HTML, and are laid out once.
"""

import re
from collections.abc import Callable, Collection, Sequence
from functools import lru_cache
from itertools import takewhile
from typing import Any

from markupsafe import Markup, escape

from filing_builder.compiler.filing import Filing
from filing_builder.drafting.overrides import Replacement
from filing_builder.drafting.prose import Prose
from filing_builder.figures.catalog import Match
from filing_builder.figures.footnotes import in_words
from filing_builder.figures.formula_tree import Block, Cell
from filing_builder.problems import Place, refuse
from filing_builder.render.html import charts, diagrams
from filing_builder.render.html.columns import Column, RowPlan
from filing_builder.render.html.figure_names import BlockNames, Names
from filing_builder.render.html.markdown import narrative

PAGE_NUMBER = "#"  # starts the name of an index's page number; the page's key follows
NO_PAGE_YET = "0000"  # stands for a page number until the pages have been counted
WITHHELD = "a confidential exhibit"
MOST_PLANS = 8  # for one row; any further mixture of blocks is printed cell by cell
_NO_MARK = Markup("")
PLAIN = re.compile("[ -~\xa1-\xac\xae-\u017f–—‘’“”]*")  # Every built-in font has these.


@lru_cache(maxsize=10_000)
def _blanks(first: int, count: int, style: str) -> Markup:
    classes = Markup.escape(f"n {style}".strip())
    start = f'<td class="{classes}"><data value="'
    return Markup("".join(f'{start}{first + n}"></data></td>' for n in range(count)))


@lru_cache(maxsize=10_000)
def field_blank(number: int) -> Markup:
    return Markup('<data value="{}" class="field"></data>').format(number)


class Printer:
    """Serves one page at a time: call `start`, fill the template, then take `names` and `texts`."""

    def __init__(
        self, filing: Filing, withheld: Collection[str] = (), elsewhere: Collection[str] = ()
    ) -> None:
        """A figure of a `withheld` exhibit may be quoted, but brings no label or reason with it.
        `elsewhere` has the keys of the filing's pages that are not in this PDF."""
        self.filing, self.figures = filing, filing.figures
        self._withheld, self._elsewhere = withheld, elsewhere
        self.printed_blocks: dict[Block, BlockNames] = {}
        self._found: dict[tuple[str, str], list[Match]] = {}
        self._columns: dict[tuple[str, str], list[Column]] = {}
        self._plans: dict[tuple[str, ...], list[RowPlan]] = {}
        self._words = filing.words()
        self.start("")

    def start(self, exhibit: str) -> None:
        self.exhibit = exhibit
        self.names = Names()
        self.texts: list[str] = []
        self._marks: dict[str, Replacement] = {}

    def functions(self) -> dict[str, Callable[..., Any]]:
        names = (
            "cell cells row text_cell figure field page_number has label line "
            "formula footnote source rows marks prose chart bars diagram"
        )
        return {name: getattr(self, name) for name in names.split()}

    def _find(self, name: str) -> list[Match]:
        if (found := self._found.get((self.exhibit, name))) is None:
            catalog = self.figures.catalog
            found = catalog.find_all(f"{self.exhibit}.{name}") or catalog.find_all(name)
            self._found[self.exhibit, name] = found
        return found

    def _match(self, name: str) -> Match:
        found = self._find(name)
        return (
            found[0] if found else self.figures.catalog.match(f"{self.exhibit}.{name}", Place(""))
        )

    def _column(self, name: str, keys: Sequence[Any]) -> Column:
        """Chooses the block that has the first key, among those that share the name."""
        if (columns := self._columns.get((self.exhibit, name))) is None:
            columns = [self._resolved(match) for match in self._find(name) or [self._match(name)]]
            self._columns[self.exhibit, name] = columns
        for column in columns if keys and len(columns) > 1 else ():
            if column.steps and str(keys[0]) in column.steps[0][0].named:
                return column
        return columns[0]

    def _resolved(self, match: Match) -> Column:
        block = match.block
        if block not in self.printed_blocks:
            self.printed_blocks[block] = BlockNames(block)
        made = self.filing.replacements
        told = () if block.exhibit in self._withheld else block.overrides
        replaced = {block.offset(at): made[Cell(block, at)] for at in told}
        return Column(match, self.printed_blocks[block], self.figures.texts(block), replaced)

    def _note(self, name: str, text: str) -> int:
        self.names.append(name)
        self.texts.append(text)
        return len(self.texts) - 1

    def _mark(self, replacement: Replacement | None) -> Markup:
        if replacement is None:
            return _NO_MARK
        self._marks[replacement.mark] = replacement
        return Markup('<sup class="mark">{}</sup>').format(replacement.mark)

    def cells(self, name: str, *keys: Any, style: str = "") -> Markup:
        """A table cell for each figure that the name and keys leave."""
        column = self._column(name, keys)
        return self._cells(column, column.offsets(keys), style)

    def _cells(self, column: Column, offsets: list[int], style: str) -> Markup:
        first = len(self.texts)
        self.names.add(column.names, offsets)
        self.texts += map(column.texts.__getitem__, offsets)
        if not column.replaced or column.replaced.keys().isdisjoint(offsets):
            return _blanks(first, len(offsets), style)
        marked = Markup('<td class="n replaced {}">{}<data value="{}"></data></td>')
        return Markup("").join(
            marked.format(style, self._mark(column.replaced[offset]), number)
            if offset in column.replaced
            else _blanks(number, 1, style)
            for number, offset in enumerate(offsets, first)
        )

    def row(self, names: Sequence[str], *keys: Any, ending: str = "") -> Markup:
        """The cells of several names, each with the same keys and, if given, the same last word."""
        names = list(names)
        which = (self.exhibit, ending, *map(str, keys[1:]), "\0", *names)
        key = str(keys[0]) if keys else ""
        for plan in self._plans.get(which, ()) if keys else ():
            if key in plan.serves:
                first = len(self.texts)
                self.names.extend(plan.patterns, plan.serves[key])
                self.texts += plan.texts(key)
                return _blanks(first, len(plan.patterns), "")
        whole = [f"{name}.{ending}" if ending else name for name in names]
        cells = Markup("".join([self.cells(name, *keys) for name in whole]))
        columns = [self._column(name, keys) for name in whole]
        if keys and len(self._plans.get(which, ())) < MOST_PLANS and RowPlan.suits(columns, key):
            serves = dict(set.intersection(*map(self._keys_that_choose, whole, columns)))
            self._plans.setdefault(which, []).append(RowPlan(columns, keys, serves))
        return cells

    def _keys_that_choose(self, name: str, column: Column) -> set[tuple[str, str]]:
        """The column's first keys, less those that an earlier block of the same name has. Each
        comes with its spelling in the figures' names."""
        taken: set[str] = set()
        for earlier in takewhile(
            lambda each: each is not column, self._columns[self.exhibit, name]
        ):
            taken.update(earlier.steps[0][0].named if earlier.steps else ())
        pairs = zip(column.steps[0][0].keys, column.names.keys, strict=True)
        return {pair for pair in pairs if pair[0] not in taken}

    def _single(self, name: str, keys: Sequence[Any]) -> tuple[Column, int]:
        column = self._column(name, keys)
        if len(keys) < len(column.steps):
            found = f"{name} has a figure for each {column.steps[len(keys)][0].name}."
            raise refuse(Place(""), found, "Add the key, or use cells().")
        return column, column.offsets(keys)[0]

    def cell(self, name: str, *keys: Any, style: str = "") -> Markup:
        column, offset = self._single(name, keys)
        return self._cells(column, [offset], style)

    def figure(self, name: str, *keys: Any, marked: bool = True) -> Markup:
        """A figure within a sentence."""
        column, offset = self._single(name, keys)
        text = column.texts[offset]
        mark = self._mark(column.replaced.get(offset) if marked else None)
        if not any(map(str.isdigit, text)):  # The figure is blank, or a symbol stands for it.
            return Markup.escape(text or "blank") + mark
        self.names.add(column.names, [offset])
        self.texts.append(text)
        number = len(self.texts) - 1
        return Markup(f'<data value="{number}" class="inline">{escape(text)}</data>{mark}')

    def field(self, text: Any, longest: int = 50) -> Markup:
        """Text that is alone in its cell and differs between otherwise equal pages.

        It cannot wrap, so text of more than `longest` characters is laid out in the ordinary way.
        """
        text = " ".join(str(text).split())
        if len(text) > longest or not PLAIN.fullmatch(text):
            return Markup.escape(text)
        return field_blank(self._note("", text))

    def text_cell(self, text: str = "") -> Markup:
        """A cell with a word, or nothing, where other pages of the same shape have a figure."""
        if not PLAIN.fullmatch(text):
            return Markup('<td class="n">{}</td>').format(text)
        return _blanks(self._note("", " ".join(text.split())), 1, "")

    def page_number(self, key: str) -> Markup:
        """A cell with the packet page on which a page starts."""
        if key in self._elsewhere:
            return self.text_cell("–")
        return _blanks(self._note(PAGE_NUMBER + key, NO_PAGE_YET), 1, "")

    def has(self, name: str) -> bool:
        return bool(self._find(name))

    def rows(self, name: str, axis: str = "") -> list[tuple[str, str]]:
        """The keys and labels of a column's first axis, or of the one named."""
        match = self._match(name)
        along = match.block.axis(axis) if axis else match.free[0]
        keys = match.block.name_keys[match.block.axes.index(along)]
        return list(zip(keys, along.labels or along.keys, strict=True))

    def label(self, name: str) -> str:
        return str(self._match(name).block.label)

    def line(self, name: str, key: str = "") -> str:
        block = self._match(name).block
        number = block.row_lines.get(key, block.line)
        return f"({number})" if number else ""

    def formula(self, name: str) -> str:
        """The formula in terms of line numbers; nothing for an input."""
        block = self._match(name).block
        return "" if block.unit else block.formula.describe(self._naming).text

    def footnote(self, name: str) -> str:
        """The same as a filer would write it: with an x for a product, and functions in words."""
        return in_words(self.formula(name))

    def source(self, name: str) -> str:
        """The name of the exhibit from which a figure is simply taken; or nothing."""
        term = self._match(name).cell().term
        return term.block.exhibit if isinstance(term, Cell) else ""

    def _naming(self, block: Block) -> str:
        own = f"({block.line})" if block.line else block.label
        home = self._words.get(f"exhibit.{block.exhibit}", "")
        if block.exhibit in self._withheld:
            return home or WITHHELD
        if block.exhibit == self.exhibit or not home:
            return own
        sharing = {e.name: e for e in self.filing.exhibits if f"Exhibit {e.label}" == home}
        if len(sharing) > 1 and sharing[block.exhibit].pages:
            home += f" ({sharing[block.exhibit].pages[0].title})"
        return f"{home}, {block.label}"

    def marks(self) -> list[dict[str, str]]:
        """The selections, errata and settings that the page has printed so far."""
        return [replacement_entry(each) for each in self._marks.values()]

    def prose(self, prose: Prose) -> Markup:
        words = self._words | prose.words

        def live(name: str) -> Markup:
            return (
                Markup.escape(words[name]) if name in words else self.figure(prose.cells[name].name)
            )

        return narrative(prose.markdown, live)

    def _series(self, name: str, only: Sequence[str] | None = None) -> dict[str, float]:
        match = self._match(name)
        values = match.expression().evaluate(self.figures.evaluation).tolist()
        rows = zip(match.free[0].rows(), values, strict=True)
        return {label: value for (key, label), value in rows if only is None or key in only}

    def chart(self, dots: dict[str, str], lines: dict[str, str], **options: Any) -> Markup:
        """Columns, each under its legend, drawn as points and as lines."""
        return charts.line_chart(
            {legend: self._series(name) for legend, name in dots.items()},
            {legend: self._series(name) for legend, name in lines.items()},
            **options,
        )

    def bars(
        self, name: str, scale_with: str = "", only: Sequence[str] | None = None, **options: Any
    ) -> Markup:
        """The scale also spans the column `scale_with`, so that two charts can be compared.
        `only` has the keys of the rows to draw."""
        spanned = self._series(scale_with, only).values() if scale_with else ()
        return charts.bar_chart(self._series(name, only), spanned, **options)

    def diagram(self, kind: str, columns: dict[str, str], **options: Any) -> Markup:
        """A drawing of the named kind, from columns of figures."""
        series = {role: self._series(name) for role, name in columns.items()}
        return diagrams.drawn(kind, series, **options)


def replacement_entry(replacement: Replacement) -> dict[str, str]:
    """A replacement as plain text, for a template."""
    return {
        "kind": replacement.kind,
        "mark": replacement.mark,
        "name": replacement.cell.name,
        "computed": replacement.computed.name,
        "label": str(replacement.cell.block.label),
        "reason": replacement.reason,
    }

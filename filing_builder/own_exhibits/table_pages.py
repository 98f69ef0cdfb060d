"""Puts a filer's table on pages: a wide one in smaller type and then on further sheets, and a long
one in parts of one shape, which share a single layout."""

import re
from dataclasses import dataclass
from typing import Any, NamedTuple

from filing_builder.drafting.exhibit import CONTINUED, Exhibit
from filing_builder.drafting.prose import Prose
from filing_builder.drafting.rows import keys_in_names
from filing_builder.figures.figures import Figures
from filing_builder.figures.formula_tree import Block
from filing_builder.own_exhibits import table_fitting as fitting
from filing_builder.own_exhibits.summary_rows import PrintedRow
from filing_builder.own_exhibits.table_fitting import HEAD_SCALE, Need, Type
from filing_builder.own_exhibits.table_keys import OwnTable
from filing_builder.problems import listed
from filing_builder.spec.document import folder_of
from filing_builder.spec.folder import Folder
from filing_builder.spec.tables import column_key
from filing_builder.values.axis import Axis

LONG = 200  # A table with more rows than this is cut into pages before it is laid out.
LONGEST_PART = 2_000  # rows of a table whose pages cannot be measured, laid out at one time
TEMPLATE = "templates/table/page.html"
_SIZING = re.compile(
    rb"font|text-t|padding|margin|spacing|width|height|@page|@import", re.IGNORECASE
)
_OWN_CONTENT = re.compile(rb"block\s+content\b")
MARK_EMS = 2.6  # beside a selected figure
NOTE_LEADING, NOTE_SIZE, TITLE_LEADING, TITLE_SIZE = 11.75, 7.5, 17, 13
MARGINS = 30  # around the title, the table and the notes, with a little to spare


class PrintedColumn(NamedTuple):
    """It has either `words` or a `block`."""

    name: str
    label: str
    words: list[str] | None
    block: Block | None
    worked: bool  # Its formulas are printed.
    footnote: Prose | None


class _Fit(NamedTuple):
    landscape: bool
    type: Type
    panels: list[range]


@dataclass
class PrintedTable:
    spec: OwnTable
    rows: Axis
    columns: list[PrintedColumn]
    total: PrintedRow | None
    summary: list[PrintedRow]
    lines: dict[str, Any]

    def add_pages(self, exhibit: Exhibit, figures: Figures) -> None:
        labels = [label for _, label in self.rows.rows()]
        names = list(zip(keys_in_names(self.rows), labels, strict=True))
        stub = _text_need(str(self.spec.rows), labels, [row.label for row in self._under])
        needs = [self._need(column, figures) for column in self.columns]
        fit = self._fit(stub, needs)
        is_measured = len(names) > LONG and not _is_restyled(exhibit, self._folder)
        is_cut = is_measured or bool(self.spec.rows_per_page)
        rows_name, read = column_key(self.spec.rows), self._texts_read(exhibit)
        for panel in [range(len(needs))] if self._has_own_template() else fit.panels:
            columns, runs = [self.columns[n] for n in panel], [range(len(names))]
            ems = fitting.shared_out(
                [stub, *(needs[n] for n in panel)], fit.type, fitting.WIDTHS[fit.landscape]
            )
            texts = [labels, *(column.words for column in columns)]
            if is_cut:
                runs = self._runs(exhibit, fit, columns, texts, ems)
            elif self._prints_given_rows():
                runs = _in_runs(len(names), LONGEST_PART)
            widths = [fitting.width_of([each], fit.type) for each in ems]
            shape: dict[str, Any] = {
                "head": str(self.spec.rows),
                "classes": fit.type.classes,
                "widths": [f"{width / sum(widths):.2%}" for width in widths] if is_measured else [],
                "is_cut": is_cut,
                "read": [name in read for name in (rows_name, *(each.name for each in columns))],
                "wrapped": [_wrapped(*each) for each in zip(texts, ems, strict=True)],
            }
            for run in runs:
                is_end = run is runs[-1] and panel.stop == len(needs)
                exhibit.page(
                    "page",
                    key=f"page{CONTINUED}{len(exhibit.pages)}" if exhibit.pages else "",
                    landscape=fit.landscape,
                    indexed=not exhibit.pages,
                    continued=bool(exhibit.pages),
                    row_names=names[run.start : run.stop],
                    notes=exhibit.notes if is_end else [],
                    **shape,
                    **self._contents(columns, run),
                    **(self.lines if is_end else {"entries": [], "line_footnotes": {}}),
                )

    def _texts_read(self, exhibit: Exhibit) -> set[str]:
        """The columns of text that formulas depend on, which a workbook must watch."""
        texts = (name for name, text in exhibit.draft.references.texts.items() if text.is_read)
        return {name.partition(".")[2] for name in texts if name.startswith(f"{exhibit.name}.")}

    @property
    def _folder(self) -> Folder:
        return folder_of(self.spec.rows)

    @property
    def _template(self) -> bytes:
        """The filer's own, if there is one. Without its zero bytes, UTF-16 can be searched too."""
        folder, place = self._folder, self.spec.place
        return folder.read(TEMPLATE, place).replace(b"\0", b"") if folder.has(TEMPLATE) else b""

    def _has_own_template(self) -> bool:
        """A template that does not keep our content sets the columns out in its own way."""
        source = self._template
        has_own_content = bool(_OWN_CONTENT.search(source)) and b"super()" not in source
        return bool(source) and (has_own_content or b"builtin/table/" not in source)

    def _prints_given_rows(self) -> bool:
        """A template that loops over a whole column would print all the rows in every part."""
        source = self._template
        is_by_part = b"row_names" in source and not re.search(rb"\brows\(", source)
        return is_by_part or not self._has_own_template()

    @property
    def _under(self) -> list[PrintedRow]:
        return [*([self.total] if self.total else []), *self.summary]

    def _contents(self, columns: list[PrintedColumn], run: range) -> dict[str, Any]:
        """The totals and footnotes go with the last rows."""
        is_last, shown = run.stop == len(self.rows), [column.name for column in columns]
        under = [row for row in self._under if is_last and row.blocks.keys() & shown]
        return {
            "columns": [
                {
                    "name": column.name,
                    "label": column.label,
                    "words": column.words and column.words[run.start : run.stop],
                    "worked": is_last and column.worked,
                    "footnote": column.footnote if is_last else None,
                    "loose_total": bool(self.spec.columns[column.name].total_format),  # type: ignore[index]
                }
                for column in columns
            ],
            "has_total": any(row is self.total for row in under),
            "total_label": self.total.label if self.total else "",
            "summary": [_summary(row, columns) for row in under if row is not self.total],
        }

    def _need(self, column: PrintedColumn, figures: Figures) -> Need:
        if column.block is None:
            return _text_need(column.label, column.words or [])
        under = [row.blocks[column.name] for row in self._under if column.name in row.blocks]
        least = max(
            HEAD_SCALE * fitting.longest_word([column.label, f"({column.block.line})"], bold=True),
            *(
                fitting.widest(figures.texts(block)) + MARK_EMS * bool(block.overrides)
                for block in (column.block, *under)
            ),
        )
        return Need(least, least)

    def _fit(self, stub: Need, needs: list[Need]) -> _Fit:
        """The largest type that needs the fewest sheets. The page is turned before the type gets
        very small."""
        usual = fitting.COMPACT if len(self.rows) > 30 else fitting.ROOMY
        types = [*([usual] if len(needs) <= 8 else []), *fitting.SMALLER]
        if self.spec.orientation:
            choices = [(self.spec.orientation == "landscape", type) for type in types]
        else:
            upright = [(False, type) for type in types if type.size >= fitting.DENSE.size]
            choices = [*upright, *((True, type) for type in types)]
        if len(self.rows) > LONG:  # Rows of one line each make pages of one shape.
            for landscape, type in choices:
                width = fitting.width_of((need.unwrapped for need in (stub, *needs)), type)
                if width <= fitting.WIDTHS[landscape] and landscape == choices[0][0]:
                    return _Fit(landscape, type, [range(len(needs))])
        fits = (
            _Fit(landscape, type, fitting.panels(stub, needs, type, fitting.WIDTHS[landscape]))
            for landscape, type in choices
        )
        return min(fits, key=lambda fit: len(fit.panels))

    def _runs(
        self,
        exhibit: Exhibit,
        fit: _Fit,
        columns: list[PrintedColumn],
        texts: list[list[str] | None],
        ems: list[float],
    ) -> list[range]:
        count, type, width = len(self.rows), fit.type, fitting.WIDTHS[fit.landscape]
        if step := self.spec.rows_per_page:
            return _in_runs(count, step)
        lines = [1] * count
        for words, room in zip(texts, ems, strict=True):
            if words and (wrapped := _wrapped(words, room)):
                lines = list(map(max, lines, (wrapped.get(text, 1) for text in words)))
        heights = [each * type.leading + type.between_rows for each in lines]
        for block in filter(None, (column.block for column in columns)):
            for (row,), override in block.overrides.items():
                note = f"S00 Erratum, printed as filed; computed 000,000,000. {override.reason}"
                heights[row] += 6 + NOTE_LEADING * fitting.lines_taken(note, width / NOTE_SIZE)
        heads = [str(self.spec.rows), *(column.label for column in columns)]
        head_lines = max(
            fitting.lines_taken(head, room / HEAD_SCALE, bold=True)
            for head, room in zip(heads, ems, strict=True)
        )
        title = fitting.lines_taken(f"{exhibit.title} (continued)", width / TITLE_SIZE, bold=True)
        above = title * TITLE_LEADING + (head_lines + 1) * (type.leading + type.between_rows)
        return fitting.runs(heights, fitting.HEIGHTS[fit.landscape] - above - MARGINS)


def _in_runs(count: int, step: int) -> list[range]:
    return [range(first, min(first + step, count)) for first in range(0, count, step)]


def _wrapped(words: list[str] | None, room: float) -> dict[str, int]:
    """The texts that do not fit on one line, each with the lines that it takes."""
    if not words or fitting.widest(words) <= room + 0.001:
        return {}
    return {text: count for text in set(words) if (count := fitting.lines_taken(text, room)) > 1}


def _is_restyled(exhibit: Exhibit, folder: Folder) -> bool:
    """Whether the filer's templates or styles may change how many rows a page holds."""
    if any(map(folder.has, (TEMPLATE, "templates/page.html"))):
        return True
    css = exhibit.draft.spec.look and exhibit.draft.spec.look.css
    if not (css and folder.has(css)):
        return False
    return bool(_SIZING.search(folder.read(css, css.place).replace(b"\0", b"")))


def _summary(row: PrintedRow, columns: list[PrintedColumn]) -> dict[str, Any]:
    """A formula that several columns share is printed for the first of them only."""
    shown = {each.name: each.block for each in columns if each.block and each.name in row.blocks}
    repeats = [name for name in shown if name in row.alike][1:]
    numbers = [int(shown[name].line) for name in repeats]
    likewise = listed((f"({number})" for number in numbers), most=len(numbers))
    if len(numbers) > 2 and numbers[-1] - numbers[0] < len(numbers):
        likewise = f"({numbers[0]}) to ({numbers[-1]})"
    return {
        "key": row.key,
        "label": row.label,
        "style": row.style,
        "footnote": row.footnote,
        # A factor under amounts is not lined up with them on the decimal point.
        "cells": {
            name: "" if row.blocks[name].format == block.format else "loose"
            for name, block in shown.items()
        },
        "formulas": [
            (name, likewise if name in row.alike else "")
            for name in shown
            if row.worked and name not in repeats
        ],
    }


def _text_need(head: str, words: list[str], in_bold: list[str] | None = None) -> Need:
    whole = max(fitting.widest(words), fitting.widest(in_bold or [], bold=True))
    least = max(
        HEAD_SCALE * fitting.longest_word([head], bold=True),
        fitting.longest_word(words),
        fitting.longest_word(in_bold or [], bold=True),
        min(whole, fitting.WRAPPED_EMS),
    )
    return Need(least, max(least, whole))

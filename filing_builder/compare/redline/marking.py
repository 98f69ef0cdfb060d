"""Chooses the pages that the redline shows, pairs the old with the new, and finds their marks."""

from collections import defaultdict
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from itertools import zip_longest
from pathlib import Path

from filing_builder.compare.differences import DiffResult
from filing_builder.compare.outside.findings import RowMarks
from filing_builder.compare.page_marks import Mark, MarkedPage
from filing_builder.compare.sides.both_sides import Sides
from filing_builder.compare.sides.editions import Edition
from filing_builder.pdf_pages.pdfium import open_pdfium
from filing_builder.record.entries import Box
from filing_builder.record.paper import FOOT, HEAD

Word = tuple[str, int, Box]  # with the position of its page


@dataclass
class Marked:
    """The pages that changed, by their positions from 0."""

    new: dict[int, MarkedPage] = field(default_factory=dict)
    removed: dict[int, MarkedPage] = field(default_factory=dict)  # that only the old side has


def _changed(pages: dict[int, MarkedPage]) -> dict[int, MarkedPage]:
    return {
        position: page
        for position, page in sorted(pages.items())
        if page.marks or page.reworded or page.gone or page.was
    }


def marks_by_rows(result: DiffResult, found: RowMarks) -> Marked:
    """`found` is what the comparison of outside PDFs gave, before any threshold."""
    pages = found.new
    material = {(change.name, change.old) for change in result.changes}
    on_old_page = defaultdict[int | None, list[Box]](list)
    for change in result.changes:
        position, box = found.was[change.name]
        on_old_page[position].append(box)
    for old, new in result.look_different:
        page = pages.setdefault(new - 1, MarkedPage())
        page.old, page.reworded = old - 1, True
    for page in pages.values():
        page.marks = [m for m in page.marks if m.old is None or (m.name, m.old) in material]
        if page.marks or page.reworded or page.gone:
            page.was = on_old_page[page.old]
    paired = {page.old for page in pages.values()}
    removed = {n: page for n, page in sorted(found.removed.items()) if n not in paired}
    return Marked(_changed(pages), removed)


def marks_by_name(result: DiffResult, reworded: set[str], files: tuple[Path, Path]) -> Marked:
    """`reworded` has the keys of the pages that differ in more than their figures."""
    sides, marked = result.sides, Marked()
    assert sides is not None
    old_texts: dict[str, str | None] = {name: None for item in result.came for name in item.figures}
    old_texts |= {change.name: change.old for change in result.changes}
    went = {name for item in result.went for name in item.figures}
    for key in sides.new.passages | sides.old.passages:
        sheets = [
            side.passages[key].sheets if key in side.passages else []
            for side in (sides.old, sides.new)
        ]
        words = (
            _changed_words(sides, sheets, files) if key in reworded and all(sheets) else ([], [])
        )
        for old, new in zip_longest(*sheets):
            page = _titled(sides, sides.old, old) if new is None else _titled(sides, sides.new, new)
            page.old = old
            if old is not None:
                figures = list(
                    zip(sides.old.pages[old]["names"], sides.old.pages[old]["boxes"], strict=True)
                )
                page.was = [box for name, box in figures if old_texts.get(name)]
                page.gone = [box for name, box in figures if name in went]
                page.gone += [box for _, position, box in words[0] if position == old]
            if new is None:
                marked.removed[old] = page
                continue
            entry = sides.new.pages[new]
            page.marks = [
                Mark(name, box, old_texts[name])
                for name, box in zip(entry["names"], entry["boxes"], strict=True)
                if name in old_texts
            ]
            added = [Mark("", box, None) for _, position, box in words[1] if position == new]
            page.marks += added
            page.reworded = old is None or bool(added) or (key in reworded and not any(words))
            marked.new[new] = page
    _add_edited(marked, sides)
    return Marked(_changed(marked.new), dict(sorted(marked.removed.items())))


def _titled(sides: Sides, edition: Edition, position: int) -> MarkedPage:
    entry = edition.pages[position]
    return MarkedPage(title=entry["title"], exhibit=sides.exhibits.get(entry["exhibit"], ""))


def _add_edited(marked: Marked, sides: Sides) -> None:
    """A page that was edited after it was built is shown, although nothing on it can be marked."""
    for position, page in marked.new.items():
        if position in sides.new.edited or page.old in sides.old.edited:
            page.reworded = page.reworded or sides.old.edits != sides.new.edits


def _changed_words(
    sides: Sides, sheets: list[list[int]], files: tuple[Path, Path]
) -> tuple[list[Word], list[Word]]:
    """The words that only the old sheets of a passage have, and those that only the new have."""
    old, new = map(_words, (sides.old, sides.new), files, sheets)
    texts = [[text for text, _, _ in side] for side in (old, new)]
    matcher = SequenceMatcher(None, texts[0], texts[1], autojunk=len(old) > 3000)
    runs = [run for run in matcher.get_opcodes() if run[0] != "equal"]
    return (
        [word for _, first, last, _, _ in runs for word in _joined(old[first:last])],
        [word for _, _, _, start, end in runs for word in _joined(new[start:end])],
    )


def _words(edition: Edition, file: Path, sheets: list[int]) -> list[Word]:
    """All of the words on the sheets, other than the figures and the stamps."""
    words: list[Word] = []
    with open_pdfium(file) as document:
        for position in sheets:
            page, entry = document[position], edition.pages[position]
            height, characters = page.get_height(), page.get_textpage()
            figures = defaultdict(list)
            for box in (*entry["boxes"], *(box for _, _, box in entry["index"])):
                for y in range(int(box[1]), int(box[3]) + 1):
                    figures[y].append(box)
            letters: list[Word] = []
            for index in range(characters.count_chars()):
                left, bottom, right, top = characters.get_charbox(index, loose=True)
                x, y = (left + right) / 2, height - (top + bottom) / 2
                letter = characters.get_text_range(index, 1).strip()
                is_figure = any(box[0] <= x <= box[2] for box in figures.get(int(y), ()))
                if letter and not is_figure and HEAD < y < height - FOOT and top - bottom < 40:
                    letters.append((letter, position, (left, height - top, right, height - bottom)))
                else:
                    words += _joined(letters)
                    letters = []
            words += _joined(letters)
            page.close()
    return words


def _joined(pieces: list[Word]) -> list[Word]:
    """Joins neighboring words on one line of a page into one piece."""
    joined: list[Word] = []
    for text, position, box in pieces:
        if joined and joined[-1][1] == position:
            before, _, last = joined[-1]
            if abs(last[3] - box[3]) < 3 and -2 < box[0] - last[2] < 8:
                whole = (last[0], min(last[1], box[1]), box[2], max(last[3], box[3]))
                joined[-1] = (before + text, position, whole)
                continue
        joined.append((text, position, box))
    return joined

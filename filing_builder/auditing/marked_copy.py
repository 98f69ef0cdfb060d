"""A copy of the audited files with each finding circled, and a tick beside what was proved."""

import io
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

import pikepdf
from pikepdf import Dictionary, Name

from filing_builder.auditing.ledger import Ledger
from filing_builder.pdf_pages.opening import opened
from filing_builder.pdf_pages.reading.content import Page
from filing_builder.record.entries import Box

MARGIN = 2.5  # points around a circled figure
_ARC = 0.7  # of a radius, to a curve's control point. It is squarer than a circle, to clear digits.
_FONT = Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name("/Helvetica-Bold"))


def marked_copy(files: Sequence[tuple[Path, Ledger]]) -> bytes:
    """The files follow one another. A circle has its finding's number, and its words as a note."""
    number, saved = 0, io.BytesIO()
    with ExitStack() as sources, pikepdf.new() as copy:
        for path, ledger in files:
            first = len(copy.pages)
            copy.pages.extend(sources.enter_context(opened(path)).pages)
            findings = ledger.in_order()
            for page_number, page in ledger.shapes.items():
                sheet = copy.pages[first + page_number - 1]
                drawing = [_tick(box) for box in sorted(ledger.proved_on(page_number))]
                for finding in (each for each in findings if each.page == page_number):
                    number += 1
                    drawing.append(_circle(finding.box, number))
                    _note(sheet, _from_upright(sheet, page), finding.box, finding.message)
                if drawing:
                    _draw(sheet, _from_upright(sheet, page), drawing)
        copy.save(saved, deterministic_id=True)
    return saved.getvalue()


def _from_upright(sheet: pikepdf.Page, page: Page) -> pikepdf.Matrix:
    """From the page as it was read, with y running down, to the space in which it is drawn."""
    area = pikepdf.Rectangle(sheet.cropbox) & pikepdf.Rectangle(sheet.mediabox)
    a, b, c, d, x, y = {
        0: (1, 0, 0, -1, area.llx, area.ury),
        90: (0, 1, 1, 0, area.llx, area.lly),
        180: (-1, 0, 0, 1, area.urx, area.lly),
        270: (0, -1, -1, 0, area.urx, area.ury),
    }[(int(sheet.get("/Rotate", 0)) + page.turn) % 360]
    return pikepdf.Matrix(a / page.unit, b / page.unit, c / page.unit, d / page.unit, x, y)


def _tick(box: Box) -> str:
    _, top, right, bottom = box
    x, y, size = right + 0.8, (top + bottom) / 2, min(bottom - top, 9) / 5
    points = (x, y), (x + size * 0.7, y + size), (x + size * 2, y - size * 1.3)
    return "0 .5 .2 RG .6 w {:.1f} {:.1f} m {:.1f} {:.1f} l {:.1f} {:.1f} l S".format(
        *(each for point in points for each in point)
    )


def _circle(box: Box, number: int) -> str:
    left, top, right, bottom = box
    x, y = (left + right) / 2, (top + bottom) / 2
    across, down = right - x + 2 * MARGIN, bottom - y + MARGIN
    a, d = across * _ARC, down * _ARC
    curves = (
        (across, d, a, down, 0, down),
        (-a, down, -across, d, -across, 0),
        (-across, -d, -a, -down, 0, -down),
        (a, -down, across, -d, across, 0),
    )
    path = " ".join(" ".join(f"{each:.1f}" for each in curve) + " c" for curve in curves)
    label = f"BT /AuditMark 8 Tf 1 0 0 -1 {across:.1f} {2 - down:.1f} Tm ({number}) Tj ET"
    colors = ".8 0 0 RG .8 0 0 rg 1.2 w"
    return f"q 1 0 0 1 {x:.1f} {y:.1f} cm {colors} {across:.1f} 0 m {path} S {label} Q"


def _draw(sheet: pikepdf.Page, matrix: pikepdf.Matrix, drawing: list[str]) -> None:
    sheet.add_resource(_FONT.copy(), Name.Font, Name.AuditMark)
    sheet.contents_add(b"q\n", prepend=True)
    sheet.contents_add(b"\nQ q %b cm\n%b\nQ" % (matrix.encode(), "\n".join(drawing).encode()))


def _note(sheet: pikepdf.Page, matrix: pikepdf.Matrix, box: Box, words: str) -> None:
    area = matrix.transform(pikepdf.Rectangle(*box))
    note = Dictionary(
        Type=Name.Annot,
        Subtype=Name.Square,
        Rect=area.as_array(),
        Contents=words,
        T="Audit",
        BS=Dictionary(W=0),
    )
    sheet.Annots = pikepdf.Array([*sheet.get("/Annots", []), note])

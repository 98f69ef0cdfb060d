"""The redline: a summary, then the new pages with their changes boxed and the old values at hand.

A page with few changes is shrunk, to list them in a margin. One with many is followed by a copy
of itself that shows the old values. Boxes keep it readable without color.
"""

from collections import defaultdict
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

import pikepdf
from pikepdf import Dictionary, Matrix, Name, OutlineItem, Pdf

from filing_builder.compare.marks import Mark, MarkedPage
from filing_builder.compare.report import DiffResult
from filing_builder.compare.summary import sections, verdict
from filing_builder.problems import Place, refuse
from filing_builder.render.html.charts import waterfall
from filing_builder.render.html.sandbox import Templates
from filing_builder.render.layout.job import Job
from filing_builder.render.layout.outside_pages import extent_of
from filing_builder.render.layout.scheduler import lay_out
from filing_builder.render.pdf.font_embedding import embed_font
from filing_builder.render.resources import BOLD, REGULAR
from filing_builder.render.typeface import font_name, shown, typeface
from filing_builder.spec.folder import Folder

MARGIN = 104  # points, for the list of old values
LINE = 10.5
RED, BLUE, YELLOW = "0.7 0.05 0.05", "0.1 0.3 0.65", "1 0.93 0.55"


def redline(result: DiffResult, new: Path, marked: dict[int, MarkedPage]) -> bytes:
    with pikepdf.open(BytesIO(_summary(result))) as pdf, pikepdf.open(new) as source:
        sheets, bookmarks = _Sheets(pdf), [OutlineItem("Summary", 0)]
        for position, page in enumerate(source.pages):
            if (marks := marked.get(position, MarkedPage())).marks or marks.reworded:
                bookmarks.append(
                    OutlineItem(f"Page {position + 1}: {len(marks.marks)} marked", len(pdf.pages))
                )
            sheets.add(page, marks)
        sheets.embed_fonts()
        with pdf.open_outline() as outline:
            outline.root[:] = bookmarks
        pdf.save(saved := BytesIO(), deterministic_id=True)
    return saved.getvalue()


def _drawable(text: str) -> str:
    return "".join(c if c in typeface(REGULAR).widths or c == "\n" else "?" for c in text)


def _summary(result: DiffResult) -> bytes:
    why, place = result.why, Place("--redline")
    context = {
        "exhibit": {"kind": "redline"},
        "title": "Redline",
        "landscape": False,
        "notes": [],
        "old": Path(result.old).name,
        "new": Path(result.new).name,
        "verdict": verdict(result),
        "sections": list(map(vars, sections(result))),
        "chart": why
        and waterfall(
            why.old, [(s.topic, s.value, why.text(s.change, True)) for s in why.steps], why.text
        ),
    }
    with TemporaryDirectory() as empty:
        folder = Folder(Path(empty))
        html = Templates(folder).fill("redline.html", context, place)
        form = lay_out(Job(_drawable(html), "", "", folder, place))
    for fault in form.faults:
        raise refuse(
            place,
            f"In the summary, “{fault.text[:60]}” {fault.trouble}.",
            "Use --csv for the list.",
        )
    return form.pdf


class _Sheets:
    def __init__(self, pdf: Pdf) -> None:
        self.pdf, self.fonts = pdf, pdf.make_indirect(Dictionary())
        self.used: dict[int, set[str]] = defaultdict(set)

    def embed_fonts(self) -> None:
        for face, characters in sorted(self.used.items()):
            self.fonts[font_name(face)] = embed_font(self.pdf, face, characters)

    def add(self, page: pikepdf.Page, marked: MarkedPage) -> None:
        page.cropbox = page.trimbox = page.mediabox
        picture = self.pdf.copy_foreign(page.as_form_xobject())
        turned = Matrix().rotated(-marked.turn)
        extent = extent_of(picture, turned)
        width, height = round(extent.width, 2), round(extent.height, 2)
        upright = turned @ Matrix().translated(-extent.llx, -extent.lly)
        drawn = f"q {upright.encode().decode()} cm /New Do Q\n"
        changed = sorted(
            (mark for mark in marked.marks if mark.old is not None),
            key=lambda m: (round(m.box[3]), m.box[0]),
        )
        drawn += "".join(_outline(mark, height) for mark in marked.marks if mark.old is None)
        boxes = drawn + "".join(_outline(mark, height) for mark in changed)
        note = "Wording changed on this page: see the summary. " * marked.reworded
        if len(changed) > (height - 110) / LINE * 0.6:
            drawings = [
                boxes
                + self._banner(
                    f"{note}NEW VALUES: {len(changed)} changed. The old "
                    "ones are on the next sheet.",
                    height,
                ),
                drawn
                + self._old_in_place(changed, height)
                + self._banner("OLD VALUES, boxed in red, in the places of the new ones.", height),
            ]
        elif changed:
            drawings = [
                self._with_margin(boxes, changed, width, height) + self._banner(note, height)
            ]
        else:
            drawings = [boxes + self._banner(note, height)]
        for drawing in drawings:
            sheet = self.pdf.add_blank_page(page_size=(width, height))
            blend = Dictionary(Behind=Dictionary(BM=Name.Multiply))
            sheet.Resources = Dictionary(
                XObject=Dictionary(New=picture), Font=self.fonts, ExtGState=blend
            )
            sheet.Contents = self.pdf.make_stream(drawing.encode("latin-1"))

    def _text(
        self, text: str, x: float, y: float, size: float, face: int = REGULAR, anchor: float = 0
    ) -> str:
        text = _drawable(text)
        self.used[face].update(text)
        x -= anchor * typeface(face).width(text) * size
        return f"BT {RED} rg {font_name(face)} {size:.2f} Tf {x:.2f} {y:.2f} Td {shown(text)} ET\n"

    def _banner(self, text: str, height: float) -> str:
        return self._text(text, 40, height - 18, 8, BOLD) if text else ""

    def _with_margin(self, page: str, changed: list[Mark], width: float, height: float) -> str:
        scale, left = (width - MARGIN) / width, width - MARGIN - 8
        margin, y = self._text("Old values", left, height - 44, 8, BOLD), height - 48
        for number, mark in enumerate(changed, 1):
            page += self._text(
                str(number), mark.box[0] - 1, height - mark.box[1] - 0.5, 5.5, BOLD, anchor=1
            )
            beside = height - 20 - mark.box[3] * scale + 1.5
            y = min(y - LINE, max(beside, 30 + LINE * (len(changed) - number)))
            margin += self._text(str(number), left + 10, y, 7, BOLD, anchor=1)
            margin += self._text(f"was {mark.old}"[:22], left + 14, y, 8)
        return (
            f"q {scale:.4f} 0 0 {scale:.4f} 0 {height * (1 - scale) - 20:.2f} cm {page} Q\n{margin}"
        )

    def _old_in_place(self, changed: list[Mark], height: float) -> str:
        covers, texts = [], []
        for _, (left, top, right, bottom), old in changed:
            size, text = bottom - top, _drawable(str(old))
            needed = typeface(REGULAR).width(text) * size
            size *= min(1, max((right - left + 3 * size) / needed, 0.7))
            left = min(left, right - typeface(REGULAR).width(text) * size)
            covers.append(
                f"{left - 1:.1f} {height - bottom:.1f} "
                f"{right - left + 2:.1f} {bottom - top:.1f} re B\n"
            )
            texts.append(
                self._text(text, right, height - bottom + 0.2 * (bottom - top), size, anchor=1)
            )
        return f"q 1 g {RED} RG 0.3 w {''.join(covers)} Q\n{''.join(texts)}"


def _outline(mark: Mark, height: float) -> str:
    left, top, right, bottom = mark.box
    box = f"{left - 1:.1f} {height - bottom:.1f} {right - left + 2:.1f} {bottom - top:.1f} re"
    if mark.old is None:
        return f"q {BLUE} RG 0.5 w [1.5 1] 0 d {box} S Q\n"
    return f"q /Behind gs {YELLOW} rg {RED} RG 0.4 w {box} B Q\n"

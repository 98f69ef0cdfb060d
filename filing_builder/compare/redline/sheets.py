"""Draws the redline's sheets. Boxes, and not colors alone, tell the kinds of mark apart.

A page with a few changed figures is shrunk, to list their old values in a margin. Where more has
changed, the old page and the new stand side by side on a sheet of 17 by 11 inches.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from pikepdf import Dictionary, Matrix, Name, Object, Pdf

from filing_builder.compare.page_marks import Mark, MarkedPage
from filing_builder.record.entries import Box
from filing_builder.record.paper import LETTER
from filing_builder.render.font_names import BOLD, REGULAR
from filing_builder.render.layout.outside_pages import extent_of
from filing_builder.render.pdf.font_embedding import embed_font
from filing_builder.render.typeface import font_name, shown, typeface
from filing_builder.values.counts import counted

MOST_IN_MARGIN = 20
TABLOID = (1224, 792)
MARGIN, BANNER, FOOTER, LINE = 104, 26, 14, 10.5  # in points
RED, BLUE, YELLOW, GRAY = "0.7 0.05 0.05", "0.1 0.3 0.65", "1 0.93 0.55", "0.35 0.35 0.35"
CHANGED = f"/Behind gs {YELLOW} rg {RED} RG 0.4 w", "B"
CAME = f"{BLUE} RG 0.6 w [1.5 1] 0 d", "S"
WENT = f"{RED} RG 0.6 w [1.5 1] 0 d", "S"


def drawable(text: str) -> str:
    return "".join(c if c in typeface(REGULAR).widths or c == "\n" else "?" for c in text)


@dataclass
class _Picture:
    """A page, turned upright and measured in the units of its own boxes."""

    name: str
    form: Object
    width: float
    height: float
    drawing: str

    def mark(self, boxes: Iterable[Box], style: tuple[str, str]) -> None:
        paths = "".join(
            f"{left - 1:.1f} {self.height - bottom:.1f} "
            f"{right - left + 2:.1f} {bottom - top:.1f} re "
            for left, top, right, bottom in boxes
        )
        self.drawing += f"q {style[0]} {paths}{style[1]} Q\n" if paths else ""

    def placed(self, left: float, top: float, width: float, height: float) -> tuple[str, float]:
        """The page's drawing within that room and in a thin frame, together with its scale."""
        scale = min(width / self.width, height / self.height)
        x, y = left + (width - scale * self.width) / 2, top - scale * self.height
        frame = f"q 0.75 G 0.5 w 0 0 {self.width:.2f} {self.height:.2f} re S Q"
        return f"q {scale:.5f} 0 0 {scale:.5f} {x:.2f} {y:.2f} cm {self.drawing}{frame} Q\n", scale


class Sheets:
    def __init__(self, pdf: Pdf, old: Pdf, new: Pdf) -> None:
        self.pdf, self.sources = pdf, {"Old": old, "New": new}
        self.fonts = pdf.make_indirect(Dictionary())
        self.used: dict[int, set[str]] = defaultdict(set)

    def add_changed(self, position: int, page: MarkedPage) -> None:
        new = self._picture("New", position, page.turn)
        changed = [mark for mark in page.marks if mark.old is not None]
        new.mark((mark.box for mark in page.marks if mark.old is None), CAME)
        new.mark((mark.box for mark in changed), CHANGED)
        where = f"NEW, page {position + 1}{page.title and f': {page.title}'}"
        count = f" ({counted(len(changed), 'figure')} changed)" if changed else ""
        is_much = len(changed) > MOST_IN_MARGIN or page.reworded or page.gone or not page.marks
        if page.old is not None and is_much:
            self._side_by_side(self._old(page.old, page), page.old, new, where + count)
        elif changed:
            self._with_margin(new, changed, where + count)
        else:
            self._alone(new, where + " (only in the new)" * (page.old is None))

    def add_removed(self, position: int, page: MarkedPage) -> None:
        where = f"OLD, page {position + 1}{page.title and f': {page.title}'}"
        self._alone(self._old(position, page), f"{where} (only in the old)")

    def finish(self) -> None:
        """Numbers every sheet, with those of the summary, and embeds the fonts."""
        total = len(self.pdf.pages)
        for number, page in enumerate(self.pdf.pages, 1):
            middle = float(page.mediabox[2]) / 2
            text = self._text(
                f"Redline, page {number} of {total}", middle, 8, 7, color=GRAY, anchor=0.5
            )
            page.contents_add(b"q\n", prepend=True)
            page.contents_add(f"\nQ\n{text}".encode("latin-1"))
        for face, characters in sorted(self.used.items()):
            self.fonts[font_name(face)] = embed_font(self.pdf, face, characters)
        for page in self.pdf.pages:
            fonts = page.Resources.get("/Font", Dictionary())
            fonts[font_name(REGULAR)] = self.fonts[font_name(REGULAR)]
            page.Resources.Font = fonts

    def _old(self, position: int, page: MarkedPage) -> _Picture:
        old = self._picture("Old", position, page.old_turn)
        old.mark(page.gone, WENT)
        old.mark(page.was, CHANGED)
        return old

    def _picture(self, side: str, position: int, turn: int) -> _Picture:
        page = self.sources[side].pages[position]
        # Boxes are measured without /UserUnit, which pikepdf would apply to the picture.
        if "/UserUnit" in page.obj:
            del page.obj["/UserUnit"]
        page.trimbox = page.cropbox
        form = self.pdf.copy_foreign(page.as_form_xobject())
        turned = Matrix().rotated(-turn)
        extent = extent_of(form, turned)
        upright = turned @ Matrix().translated(-extent.llx, -extent.lly)
        drawing = f"q {upright.encode().decode()} cm /{side} Do Q\n"
        return _Picture(side, form, extent.width, extent.height, drawing)

    def _alone(self, picture: _Picture, banner: str) -> None:
        width, height = _paper(picture)
        drawing, _ = picture.placed(14, height - BANNER, width - 28, height - BANNER - FOOTER - 4)
        self._sheet((width, height), drawing + self._banner(banner, 14, height, width), picture)

    def _side_by_side(self, old: _Picture, old_position: int, new: _Picture, banner: str) -> None:
        width, height = TABLOID
        half, drawing = width / 2, ""
        for left, picture, text in ((0, old, f"OLD, page {old_position + 1}"), (half, new, banner)):
            drawing += picture.placed(
                left + 14, height - BANNER, half - 28, height - BANNER - FOOTER - 4
            )[0]
            drawing += self._banner(text, left + 14, height, half)
        self._sheet(TABLOID, drawing, old, new)

    def _with_margin(self, new: _Picture, changed: list[Mark], banner: str) -> None:
        width, height = _paper(new)
        changed = sorted(changed, key=lambda mark: (round(mark.box[3]), mark.box[0]))
        for number, (_, box, _) in enumerate(changed, 1):
            size = 0.65 * (box[3] - box[1])
            new.drawing += self._text(
                str(number), box[0] - 1.5, new.height - box[1] - size / 3, size, BOLD, 1
            )
        left, top = width - MARGIN, height - BANNER
        drawing, scale = new.placed(14, top, left - 20, top - FOOTER - 4)
        drawing += self._text("Old values", left, top - 10, 8, BOLD)
        y, step = top - 14.0, min(LINE, (top - 40) / len(changed))
        for number, mark in enumerate(changed, 1):
            beside = top - mark.box[3] * scale + 1.5
            y = min(y - step, max(beside, 24 + step * (len(changed) - number)))
            text = f"was {mark.old}"
            size = min(8 * step / LINE, (MARGIN - 24) / typeface(REGULAR).width(drawable(text)))
            drawing += self._text(str(number), left + 10, y, 7 * step / LINE, BOLD, anchor=1)
            drawing += self._text(text, left + 14, y, size)
        self._sheet((width, height), drawing + self._banner(banner, 14, height, width), new)

    def _sheet(self, size: tuple[int, int], drawing: str, *pictures: _Picture) -> None:
        sheet = self.pdf.add_blank_page(page_size=size)
        sheet.Resources = Dictionary(
            XObject=Dictionary({f"/{picture.name}": picture.form for picture in pictures}),
            Font=self.fonts,
            ExtGState=Dictionary(Behind=Dictionary(BM=Name.Multiply)),
        )
        sheet.Contents = self.pdf.make_stream(drawing.encode("latin-1"))

    def _banner(self, text: str, left: float, height: float, room: float) -> str:
        size = min(9, (room - 28) / typeface(BOLD).width(drawable(text)))
        return self._text(text, left, height - 20, size, BOLD)

    def _text(
        self,
        text: str,
        x: float,
        y: float,
        size: float,
        face: int = REGULAR,
        anchor: float = 0,
        color: str = RED,
    ) -> str:
        text = drawable(text)
        self.used[face].update(text)
        x -= anchor * typeface(face).width(text) * size
        return (
            f"BT {color} rg {font_name(face)} {size:.2f} Tf {x:.2f} {y:.2f} Td {shown(text)} ET\n"
        )


def _paper(picture: _Picture) -> tuple[int, int]:
    return LETTER[::-1] if picture.width > picture.height else LETTER

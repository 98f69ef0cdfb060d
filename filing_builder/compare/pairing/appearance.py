"""The last check of two packets in which nothing else differs: do their pages look the same?

It finds what a record does not describe, such as a chart or a logo in one of the first packets.
"""

import numpy as np
from numpy.typing import NDArray
from pypdfium2.raw import FPDF_PAGEOBJ_IMAGE

from filing_builder.compare.differences import Rewording
from filing_builder.compare.pixels import SCALE, VISIBLE
from filing_builder.compare.sides.both_sides import EFFECTIVE, Sides
from filing_builder.pdf_pages.pdfium import open_pdfium
from filing_builder.readback.pdf_file import PdfFile
from filing_builder.record.entries import PageEntry
from filing_builder.record.paper import FOOT
from filing_builder.system.progress import Progress

LOOK = "(the look of the page)"
COVER = "cover"  # the page's key
CLEARANCE = 6  # points


def unlike_pages(
    sides: Sides, old: PdfFile, new: PdfFile, progress: Progress
) -> tuple[list[Rewording], set[str]]:
    """The difference, if there is one, and the keys of its pages. Where figures have changed, by
    less than a threshold, the page is bound to look different, so only its images are compared,
    and the part of the cover above its results, where a logo may be drawn with lines."""
    passages = sides.new.passages
    sheets = {
        key: (sides.old.passages[key].sheets, passage.sheets)
        for key, passage in passages.items()
        if key in sides.old.passages
    }
    keys = [key for key, (was, now) in sheets.items() if len(was) != len(now)]
    before, after = sides.old.figures, sides.new.figures
    with_changes = {
        key for key in sheets if any(before.get(n) != after.get(n) for n in passages[key].names)
    }
    pairs = [
        (key, one, other)
        for key, (was, now) in sheets.items()
        for one, other in zip(was, now, strict=False)
        if old.drawings[one] != new.drawings[other]
    ]
    for done, (key, one, other) in enumerate(pairs, 1):
        progress("Looking at the pages", done, len(pairs))
        if key in keys:
            continue
        if key not in with_changes:
            is_unlike = _differ(_picture(old, one), _picture(new, other))
        else:
            is_unlike = _images(old, one) != _images(new, other)
            if key == COVER and not is_unlike:
                rows = min(_rows_above(sides.old.pages[one]), _rows_above(sides.new.pages[other]))
                is_unlike = _differ(_picture(old, one)[:rows], _picture(new, other)[:rows])
        keys += [key] * is_unlike
    titles = tuple(dict.fromkeys(passages[key].title for key in keys))
    return [Rewording(LOOK, "(another)", titles, "picture")] * bool(keys), set(keys)


def _picture(file: PdfFile, position: int) -> NDArray[np.int16]:
    """A picture of the page without its foot, whose page number depends on the other exhibits."""
    with open_pdfium(file.path) as document:
        bitmap = document[position].render(scale=SCALE, crop=(0, FOOT, 0, 0))
        picture: NDArray[np.int16] = bitmap.to_numpy()[..., :3].astype(np.int16)
        bitmap.close()
    return picture


def _rows_above(page: PageEntry) -> int:
    """The rows of pixels that are clear of the page's first result. There is at least one."""
    boxes = zip(page["names"], page["boxes"], strict=True)
    top = min((box[1] for name, box in boxes if name != EFFECTIVE), default=0)
    return max(int(SCALE * (top - CLEARANCE)), 1)


def _images(file: PdfFile, position: int) -> list[bytes]:
    """The pixels of each image on the page."""
    with open_pdfium(file.path) as document:
        images = document[position].get_objects(filter=[FPDF_PAGEOBJ_IMAGE])
        return [image.get_bitmap().to_pil().convert("RGB").tobytes() for image in images]


def _differ(old: NDArray[np.int16], new: NDArray[np.int16]) -> bool:
    return old.shape != new.shape or bool(np.abs(old - new).max() >= VISIBLE)

"""Cuts what lies on unprinted layers out of a page, so that it cannot be recovered."""

from typing import Any

from pikepdf import (
    ContentStreamInstruction,
    Dictionary,
    Name,
    Operator,
    Page,
    Pdf,
    Stream,
    parse_content_stream,
    unparse_content_stream,
)

from filing_builder.pdf_pages.printing.layers import Layers
from filing_builder.pdf_pages.printing.losses import Loss
from filing_builder.pdf_pages.printing.objects import entries, entry
from filing_builder.pdf_pages.printing.text_cursor import SHOWING, TextCursor
from filing_builder.problems.catalog.outside_pdfs import PDF_LAYER

_BUILDING = {"m", "l", "c", "v", "y", "h", "re", "W", "W*"}  # operators that build a path
_PAINTING = {"S", "s", "f", "F", "f*", "B", "B*", "b", "b*", "n"}  # operators that end a path
_OTHER_CONTENT = {"Do", "sh", "INLINE IMAGE", "MP", "DP"}
# Each kind of resource has names of its own, and these are the operators that use them.
_NAMED = {
    "/XObject": ("Do",),
    "/Pattern": ("scn", "SCN"),
    "/Shading": ("sh",),
    "/Properties": ("BDC", "DP"),
    "/Font": ("Tf",),
    "/ExtGState": ("gs",),
}


def _step(operator: str, *operands: Any) -> ContentStreamInstruction:
    return ContentStreamInstruction(list(operands), Operator(operator))


class HiddenContent:
    def __init__(self, pdf: Pdf, layers: Layers) -> None:
        self.pdf, self.layers = pdf, layers
        self._done: set[tuple[int, int]] = set()
        self._shifted = False

    def cut_from(self, page: Page, number: int) -> list[Loss]:
        if not self.layers.all:
            page.remove_unreferenced_resources()
            return []
        self._shifted = False
        drawing, page.obj.Resources = self._cut(page, entry(page.obj, "/Resources"))
        page.obj.Contents = self.pdf.make_stream(drawing)
        found = f"has hidden text within a printed line on page {number}."
        assumed = "The hidden text is left out, and the rest of the line may have moved."
        return [Loss(PDF_LAYER, found, assumed, about=f"page-{number}")] * self._shifted

    def _cut(self, drawn: Any, resources: Any) -> tuple[bytes, Dictionary]:
        """What is left of a drawing, and the resources that it still uses."""
        steps = self._printed_steps(parse_content_stream(drawn), resources)
        kept = entries(resources)
        for kind, operators in _NAMED.items():
            if kind in kept:
                using = (step for step in steps if str(step.operator) in operators)
                used = {
                    str(name) for step in using for name in step.operands if isinstance(name, Name)
                }
                named = {name: each for name, each in entries(kept[kind]).items() if name in used}
                kept[kind] = Dictionary(named)
                for each in named.values():
                    self._cut_within(each, resources)
        return unparse_content_stream(steps), Dictionary(kept)

    def _cut_within(self, resource: Any, outer: Any) -> None:
        """A picture or pattern may have layers of its own, and its editor's copy of them."""
        if not isinstance(resource, Stream) or resource.objgen in self._done:
            return
        self._done.add(resource.objgen)
        for key in ("/OC", "/PieceInfo", "/Alternates"):
            if key in resource:
                del resource[key]
        if "/BBox" in resource:
            drawing, resource.Resources = self._cut(resource, resource.get("/Resources", outer))
            resource.write(drawing)

    def _printed_steps(self, steps: list[Any], resources: Any) -> list[Any]:
        """Hidden content still sets colors, clips and moves the text cursor for what follows."""
        kept: list[Any] = []
        path: list[Any] = []
        marks: list[tuple[bool, bool]] = []  # for each open mark: it is kept; what it holds prints
        saves: list[int | None] = []  # for each open `q`: its position, until something prints
        cursor = TextCursor(entry(resources, "/Font"))
        for step in steps:
            operator, prints = str(step.operator), not marks or marks[-1][1]
            if operator in ("BDC", "BMC"):
                is_layer = len(step.operands) == 2 and step.operands[0] == "/OC"
                shown = not is_layer or self.layers.prints(_layer(step.operands[1], resources))
                marks.append((prints and not is_layer, prints and shown))
                kept += [step] * marks[-1][0]
                continue
            if operator == "EMC":
                kept += [step] * bool(marks and marks.pop()[0])
                continue
            cursor.follow(operator, step.operands)
            if prints and saves and saves[-1] is not None:
                saves = [None] * len(saves)
            if operator == "q":
                saves.append(None if prints else len(kept))
            elif operator == "Q" and saves and (start := saves.pop()) is not None:
                del kept[start:]
                continue
            if prints:
                if operator in SHOWING:
                    gap = cursor.take_gap()
                    self._shifted |= gap is None
                    kept += [_step("TJ", [gap])] if gap else []
                if operator != "Do" or self._picture_prints(step, resources):
                    kept.append(step)
            elif operator in _BUILDING:
                path.append(step)
            elif operator in _PAINTING:
                if any(str(each.operator) in ("W", "W*") for each in path):
                    kept += [*path, _step("n")]
                path = []
            elif operator in SHOWING:
                cursor.skip(step.operands[-1])
                if operator == '"':
                    kept += [_step("Tw", step.operands[0]), _step("Tc", step.operands[1])]
                kept += [_step("T*")] * (operator in ("'", '"'))
            elif operator not in _OTHER_CONTENT:
                kept.append(step)
        return kept

    def _picture_prints(self, step: Any, resources: Any) -> bool:
        return self.layers.prints(entry(resources, "/XObject", str(step.operands[0]), "/OC"))


def _layer(named: Any, resources: Any) -> Any:
    return entry(resources, "/Properties", str(named)) if isinstance(named, Name) else named

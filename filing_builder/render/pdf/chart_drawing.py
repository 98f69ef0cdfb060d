"""Draws one of our SVG charts into the room that its form left for it."""

from collections.abc import Sequence

from lxml import etree

from filing_builder.render.font_names import REGULAR
from filing_builder.render.layout.form import POINTS_PER_PIXEL
from filing_builder.render.pdf.stamps import Stamp
from filing_builder.render.typeface import font_name, shown, typeface

_CIRCLE = "1 0 m 1 .55 .55 1 0 1 c -.55 1 -1 .55 -1 0 c -1 -.55 -.55 -1 0 -1 c .55 -1 1 -.55 1 0 c"
_ANCHORS = {"start": 0, "middle": 0.5, "end": 1}


def drawn(svg: str, place: Sequence[float], page_height: float) -> Stamp:
    """`place` is the chart's left, top and width, in CSS pixels from the top left of the page."""
    chart = etree.fromstring(svg)
    left, top, width = (each * POINTS_PER_PIXEL for each in place)
    _, _, across, down = chart.get("viewBox").split()
    scale = width / float(across)
    frame = f"{scale:.4f} 0 0 {-scale:.4f} {left:.2f} {page_height - top:.2f} cm"
    shapes = "\n".join(map(_shape, chart))
    drawing = f"q {frame} 0 0 {across} {down} re W n 4 M\n{shapes}\nQ\n"
    return Stamp(drawing, REGULAR, "".join(chart.itertext()))


def _shape(shape: etree._Element) -> str:
    kind, its = etree.QName(shape).localname, dict(shape.attrib)
    fill, stroke = its.get("fill", "none"), its.get("stroke", "none")
    if kind == "text":
        text, size = shape.text or "", float(its["font-size"])
        x = float(its["x"]) - _ANCHORS[its["text-anchor"]] * size * typeface(REGULAR).width(text)
        start = f"{font_name(REGULAR)} {size:g} Tf 1 0 0 -1 {x:.2f} {its['y']} Tm"
        return f"BT {_color(fill)} rg {start} {shown(text)} ET"
    if kind == "circle":
        return f"q {_color(fill)} rg {'{r} 0 0 {r} {cx} {cy}'.format_map(its)} cm {_CIRCLE} f Q"
    if kind == "rect":
        path = "{x} {y} {width} {height} re".format_map(its)
    else:
        points = its.get("points") or "{x1},{y1} {x2},{y2}".format_map(its)
        first, *rest = (point.replace(",", " ") for point in points.split())
        path = " ".join([f"{first} m", *(f"{point} l" for point in rest)])
    if stroke == "none":
        return f"{_color(fill)} rg {path} f"
    dashes = its.get("stroke-dasharray", "").removeprefix("none")
    pen = f"{_color(stroke)} RG {its['stroke-width']} w [{dashes}] 0 d"
    return f"{pen} {path} S" if fill == "none" else f"{_color(fill)} rg {pen} {path} B"


def _color(color: str) -> str:
    """`color` is written as #1f3a5f."""
    return " ".join(f"{part / 255:.3f}" for part in bytes.fromhex(color[1:]))

"""Small SVG charts. They are drawn here because importing a plotting library takes longer than
a whole rebuild may."""

import math
from collections.abc import Callable, Iterable

from markupsafe import Markup, escape

INK, ACCENT, GRID = "#1b1f24", "#1f3a5f", "#d5dae0"
# These can be told apart in gray too.
LINE_STYLES = [(ACCENT, "none"), ("#b3541e", "4 2.5"), ("#5b6673", "1 2")]
Series = dict[str, float]


def _ticks(values: Iterable[float], whole: bool = False) -> tuple[list[float], int]:
    """Round numbers that span the values, and the places that they need."""
    values = list(values)
    low, high = min(values), max(values)
    span = high - low or abs(high) or 1
    power = 10 ** math.floor(math.log10(span / 5))
    step = max(next(power * m for m in (1, 2, 5, 10) if span / (power * m) <= 6), whole)
    first, last = math.floor(low / step), math.ceil(high / step)
    places = max(0, -math.floor(math.log10(step) + 1e-9))
    return [n * step for n in range(first, max(last, first + 1) + 1)], places


class Drawing:
    """Sizes are in points."""

    def __init__(self, width: int, height: int) -> None:
        self.width, self.height, self.shapes = width, height, list[Markup]()

    def add(self, tag: str, content: str = "", **attributes: float | str) -> None:
        written = " ".join(
            f'{name.replace("_", "-")}="{escape(v) if isinstance(v, str) else format(v, ".2f")}"'
            for name, v in attributes.items()
        )
        self.shapes.append(Markup(f"<{tag} {written}>{escape(content)}</{tag}>"))

    def text(self, text: str, x: float, y: float, anchor: str = "start") -> None:
        self.add(
            "text",
            text,
            x=x,
            y=y,
            text_anchor=anchor,
            fill=INK,
            font_size=7,
            font_family="Filing Sans",
        )

    def svg(self) -> Markup:
        start = '<svg class="chart" xmlns="http://www.w3.org/2000/svg" width="{0}pt" height="{1}pt"'
        whole = Markup(start + ' viewBox="0 0 {0} {1}">{2}</svg>')
        return whole.format(self.width, self.height, Markup("").join(self.shapes))


class _Plot(Drawing):
    """Axes with one slot for each category."""

    def __init__(
        self,
        categories: list[str],
        ticks: tuple[list[float], int],
        width: int,
        height: int,
        x_title: str,
        percent: bool = False,
    ) -> None:
        super().__init__(width, height)
        self.slots = {category: slot for slot, category in enumerate(categories)}
        values, places = ticks
        self.low, self.high = values[0], values[-1]
        style = f",.{max(places - 2, 0)}%" if percent else f",.{places}f"
        labels = [format(value, style) for value in values]
        self.left, self.top = 8 + 4 * max(map(len, labels)), 18
        self.bottom = height - (24 if x_title else 14)
        self.step = (width - 4 - self.left) / len(categories)
        for value, label in zip(values, labels, strict=True):
            color, y = INK if value == 0 else GRID, self.y(value)
            self.add("line", x1=self.left, x2=width - 4, y1=y, y2=y, stroke=color, stroke_width=0.5)
            self.text(label, self.left - 4, y + 2.4, "end")
        every = math.ceil((3.7 * max(map(len, categories)) + 4) / self.step)
        for category in categories[::every]:
            self.text(category, self.x(category), self.bottom + 10, "middle")
        if x_title:
            self.text(x_title, (self.left + width) / 2, height - 3, "middle")

    def x(self, category: str) -> float:
        return self.left + (self.slots[category] + 0.5) * self.step

    def y(self, value: float) -> float:
        return self.bottom - (value - self.low) / (self.high - self.low) * (self.bottom - self.top)


def line_chart(
    dots: dict[str, Series],
    lines: dict[str, Series],
    width: int = 500,
    height: int = 130,
    x_title: str = "",
    percent: bool = False,
) -> Markup:
    every = [*dots.values(), *lines.values()]
    categories = list(dict.fromkeys(category for series in every for category in series))
    ticks = _ticks(value for series in every for value in series.values())
    plot = _Plot(categories, ticks, width, height, x_title, percent)
    x = float(plot.left)
    for legend, series in dots.items():
        for cx, cy in [(x + 10, 6.0), *((plot.x(c), plot.y(v)) for c, v in series.items())]:
            plot.add("circle", cx=cx, cy=cy, r=2.1, fill=INK)
        plot.text(legend, x + 18, 8.4)
        x += 28 + 3.5 * len(legend)
    for number, (legend, series) in enumerate(lines.items()):
        color, dashes = LINE_STYLES[number % len(LINE_STYLES)]
        curve = " ".join(f"{plot.x(c):.2f},{plot.y(v):.2f}" for c, v in series.items())
        for points in (curve, f"{x:.2f},6 {x + 14:.2f},6"):
            plot.add(
                "polyline",
                points=points,
                fill="none",
                stroke=color,
                stroke_width=1.3,
                stroke_dasharray=dashes,
            )
        plot.text(legend, x + 18, 8.4)
        x += 28 + 3.5 * len(legend)
    return plot.svg()


def bar_chart(
    series: Series,
    spanned: Iterable[float] = (),
    width: int = 500,
    height: int = 170,
    x_title: str = "",
    y_title: str = "",
) -> Markup:
    ticks = _ticks([0, *series.values(), *spanned], whole=True)
    plot = _Plot(list(series), ticks, width, height, x_title)
    plot.text(y_title, plot.left, 8.4)
    for category, value in series.items():
        top, bottom = sorted((plot.y(value), plot.y(0)))
        left = plot.x(category) - 0.38 * plot.step
        plot.add("rect", x=left, y=top, width=0.76 * plot.step, height=bottom - top, fill=ACCENT)
    return plot.svg()


def waterfall(
    start: float, steps: list[tuple[str, float, str]], text: Callable[[float], str]
) -> Markup:
    """A waterfall chart that lies on its side, so that the steps' names fit. A step is its name,
    its result and its label."""
    values = [start, *(value for _, value, _ in steps)]
    low, span = min(values), max(values) - min(values) or 1
    plot = Drawing(530, 16 * (len(steps) + 2) + 4)

    def x(value: float) -> float:
        return 200 + 260 * (value - low) / span

    bars = [
        (name, before, value, label)
        for before, (name, value, label) in zip(values, steps, strict=False)
    ]
    rows = [
        ("Old", start, start, text(start)),
        *bars,
        ("New", values[-1], values[-1], text(values[-1])),
    ]
    for row, (name, before, after, label) in enumerate(rows):
        y, (left, right) = 16 * row + 2, sorted((x(before), x(after)))
        plot.text(name[:55], 188, y + 8.5, "end")
        if row < len(rows) - 1:
            plot.add(
                "line", x1=x(after), x2=x(after), y1=y + 12, y2=y + 16, stroke=INK, stroke_width=0.5
            )
        fill = "#ffffff" if after < before else ACCENT  # The bar of a fall is hollow.
        plot.add(
            "rect",
            x=left,
            y=y,
            width=max(right - left, 0.6),
            height=12,
            fill=fill,
            stroke=ACCENT,
            stroke_width=0.8,
        )
        plot.text(label, right + 5, y + 8.5)
    return plot.svg()

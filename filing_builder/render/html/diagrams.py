"""Drawings that explain a method. Their shapes follow the exhibit's figures."""

from typing import Any

from markupsafe import Markup

from filing_builder.problems import Place, refuse, suggest
from filing_builder.render.html.charts import ACCENT, INK, LINE_STYLES, Drawing, Series

SHADES = ("#dfe7f1", "#f0f3f8")
CHARACTER_WIDTH = 4  # in points, at the size of a chart's labels
MARGIN, TOP, BOTTOM, LABEL_ROW = 24, 14, 84, 9


def parallelogram(
    columns: dict[str, Series], periods: list[str], by_policy: bool, term: float, width: int = 530
) -> Markup:
    """Time runs across, and the share of a policy's term that has passed runs up.

    The columns are in months: each period's `start` and `end`, and the times of the changes for
    `new` policies and for those `in_force`.
    """
    starts, ends = list(columns["start"].values()), list(columns["end"].values())
    first, last = starts[0] - term * (not by_policy), ends[-1] + term * by_policy
    plot = Drawing(width, BOTTOM + 3 * LABEL_ROW + 4)

    def x(month: float) -> float:
        return MARGIN + (month - first) / (last - first) * (width - 2 * MARGIN)

    lean, free_from = term * by_policy, 0.0
    for number, (period, start, end) in enumerate(zip(periods, starts, ends, strict=True)):
        corners = ((start, BOTTOM), (end, BOTTOM), (end + lean, TOP), (start + lean, TOP))
        points = " ".join(f"{x(month):.2f},{y}" for month, y in corners)
        plot.add("polygon", points=points, fill=SHADES[number % 2])
        middle, half = x((start + end) / 2 + lean), CHARACTER_WIDTH * len(period) / 2 + 2
        if middle - half >= free_from:
            plot.text(period, middle, TOP - 4, "middle")
            free_from = middle + half
    box = {"x": MARGIN, "y": TOP, "width": width - 2 * MARGIN, "height": BOTTOM - TOP}
    plot.add("rect", "", **box, fill="none", stroke=INK, stroke_width=0.5)
    plot.text("100%", MARGIN - 3, TOP + 5, "end")
    plot.text("0%", MARGIN - 3, BOTTOM, "end")

    changes = [(month, term, label) for label, month in columns.get("new", {}).items()]
    changes += [(month, 0, label) for label, month in columns.get("in_force", {}).items()]
    rows_free_from, last_label = [0.0, 0.0, 0.0], ""
    for month, run, label in sorted(changes):
        left, right = max(month, first), min(month + run, last)
        if left > right or (run and left == right):
            continue
        low, high = ((left - month) / run, (right - month) / run) if run else (0, 1)
        y1, y2 = (BOTTOM - share * (BOTTOM - TOP) for share in (low, high))
        color = ACCENT if run else LINE_STYLES[1][0]
        plot.add("line", x1=x(left), y1=y1, x2=x(right), y2=y2, stroke=color, stroke_width=1.1)
        label = label.partition(",")[0]
        half = CHARACTER_WIDTH * len(label) / 2 + 2
        row = next((n for n, free in enumerate(rows_free_from) if x(left) - half >= free), None)
        if month >= first and row is not None and label != last_label:
            plot.text(label, x(left), BOTTOM + LABEL_ROW * (row + 1), "middle")
            rows_free_from[row], last_label = x(left) + half, label
    return plot.svg()


DIAGRAMS = {"parallelogram": parallelogram}


def drawn(kind: str, columns: dict[str, Series], **options: Any) -> Markup:
    if kind not in DIAGRAMS:
        raise refuse(Place(""), f"There is no diagram {kind}.", suggest(kind, DIAGRAMS))
    return DIAGRAMS[kind](columns, **options)

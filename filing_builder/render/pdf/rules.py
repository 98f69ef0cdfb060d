"""The rules of a marked copy: through what is struck, under what is new, and beside both."""

from collections.abc import Mapping, Sequence

from filing_builder.record.entries import Box
from filing_builder.render.pdf.stamps import SIDE

STRUCK, UNDERLINED = 0.47, 0.93  # how far down a figure's box its rule lies


def ruled(
    boxes: Sequence[tuple[int, Box]], rules: Mapping[int, float], width: float, height: float
) -> str:
    """A bar in the nearer margin leads the eye to a lone change among hundreds of figures."""
    lines, bars = [], {}
    for number, (left, top, right, bottom) in boxes:
        if number in rules:
            y = height - top - rules[number] * (bottom - top)
            lines.append(f"{left:.1f} {y:.2f} m {right:.1f} {y:.2f} l ")
            x = SIDE - 8 if right < width / 2 else width - SIDE + 8
            bars[x, top] = f"{x:.1f} {height - top + 1:.1f} m {x:.1f} {height - bottom - 1:.1f} l "
    return f"q 0 G 0.5 w {''.join(lines)}S 1.5 w {''.join(bars.values())}S Q\n" if lines else ""

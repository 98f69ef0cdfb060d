"""The paper of a packet, in points. Its writer and its readers must agree on these."""

LETTER = (612, 792)
HEAD, FOOT = 48, 44  # the bands, at top and bottom, that are kept for stamps
_OUTSIDE_MARGIN = 18  # at each side of a page from an outside PDF


def sheet_for(width: float, height: float) -> tuple[tuple[int, int], float]:
    """The sheet on which an outside page is set, and the scale at which it clears the stamps."""
    across, down = LETTER[::-1] if width > height else LETTER
    scale = min(1, (across - 2 * _OUTSIDE_MARGIN) / width, (down - HEAD - FOOT) / height)
    return (across, down), scale

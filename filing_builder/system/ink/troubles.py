"""Why a figure cannot be seen. Each is the rest of a sentence that starts with the figure."""

NO_INK = "leaves no ink on the page"
UNSEEN = "cannot be seen, since it is covered, transparent or the shade of its background"
FAINT = "is too faint against its background"
COVERED = "is partly covered"
CUT_OFF = "is partly cut off"
HIDDEN = "is hidden, or left out of the layout"
SQUEEZED = "has its digits printed over one another"
STAMPED = "lies where the page's stamps are printed"

SMALLEST_TYPE = 5  # points
TOO_SMALL = f"is too small to read, at less than {SMALLEST_TYPE} points"
_LARGEST_PAPER = 17 * 72  # the long side of a tabloid sheet


def smallest_type(width: float, height: float) -> float:
    """In points. Paper larger than an office has will be shrunk when it is printed."""
    return SMALLEST_TYPE * max(1, width / _LARGEST_PAPER, height / _LARGEST_PAPER)

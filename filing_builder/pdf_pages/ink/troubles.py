"""Why a figure cannot be seen. Each is the rest of a sentence that starts with the figure."""

NO_INK = "leaves no ink on the page"
UNSEEN = "cannot be seen, since it is covered, transparent or the shade of its background"
FAINT = "is too faint against its background"
COVERED = "is partly covered"
CUT_OFF = "is partly cut off"
HIDDEN = "is hidden, or left out of the layout"
SQUEEZED = "has its digits printed over one another"
STAMPED = "lies where the page's stamps are printed"
RUN_ON = "runs into the digits beside it, and reads as another number"
ADDED_TO = "has a digit or a sign added by CSS, and reads as another number"
OTHER_DIGITS = "is printed with other digits"
TRANSFORMED = "is moved by a CSS transform, so that it cannot be checked"

# These may be meant, and so are only warned of.
IN_HIDDEN_NOTE = "is in a paragraph that is hidden"
MAY_MISLEAD = "has text against it that may change its meaning"
REWRITTEN = "is rewritten by a template"
DOUBTS = (IN_HIDDEN_NOTE, MAY_MISLEAD, REWRITTEN)

SMALLEST_TYPE = 5  # points
TOO_SMALL = f"is too small to read, at less than {SMALLEST_TYPE} points"
_LARGEST_PAPER = 17 * 72  # the long side of a tabloid sheet


def smallest_type(width: float, height: float) -> float:
    """The smallest legible type, in points. It grows with paper that is larger than an office has,
    since such paper is shrunk when it is printed."""
    return SMALLEST_TYPE * max(1, width / _LARGEST_PAPER, height / _LARGEST_PAPER)

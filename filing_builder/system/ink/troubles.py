"""Why a figure cannot be seen. Each is the rest of a sentence that starts with the figure."""

NO_INK = "leaves no ink on the page"
UNSEEN = "cannot be seen, since it is covered, transparent or the shade of its background"
FAINT = "is too faint against its background"
COVERED = "is partly covered"
CUT_OFF = "is partly cut off"
HIDDEN = "is hidden, or left out of the layout"
STAMPED = "lies where the page's stamps are printed"

SMALLEST_TYPE = 5  # points
TOO_SMALL = f"is too small to read, at less than {SMALLEST_TYPE} points"

"""Tells when the text that touches a figure makes it read as another number."""

import re

# These are in type sizes. A space is 0.25 wide, and a footnote's mark is raised by 0.3 or more.
TOUCHING = 0.1
SAME_LINE = 0.1


def runs_on(before: str, figure: str, after: str) -> bool:
    """Whether other digits join the figure's own. More zeros after its decimals do no harm."""
    is_padded = "." in figure and re.match(r"0+(?!\d)", after)
    return (before[-1:].isdecimal() and figure[:1].isdecimal()) or (
        figure[-1:].isdecimal() and after[:1].isdecimal() and not is_padded
    )


def may_be_completed(figure: str) -> bool:
    """Digits that are typed against a whole number may be meant, as in 20|27 or 125|000."""
    return bool(re.fullmatch(r"[-+]?\$?[\d,]+", figure))

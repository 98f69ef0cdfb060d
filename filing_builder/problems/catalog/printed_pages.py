"""Printed pages.

These arise only when pages are made. See [A figure must be
seen](packets.md#a-figure-must-be-seen).
"""

from filing_builder.problems.warning_kind import WarningKind

HIDDEN_NOTE = WarningKind(
    "hidden-note",
    "A whole paragraph, list, formula or block of notes is hidden, with figures in it. Its words "
    "can still be read in the packet's record. Hiding a figure alone, a part of a sentence, a "
    "cell, a row or a table is an error.",
    while_printing=True,
)
BESIDE_FIGURE = WarningKind(
    "beside-figure",
    "CSS adds `,000` or `%` to a figure, or parentheses or a trailing minus in its cell; or a "
    "typed comma or point joins it to other digits; or digits are typed against a whole number, "
    "as in `20{{ cover.year }}`.",
    while_printing=True,
)
REWRITTEN_FIGURE = WarningKind(
    "rewritten-figure",
    'A template\'s filter changes a figure\'s sign or unit, as `replace("-", "")` does, drops '
    "zeros that can be left off, or rewrites a date. `verify` will not accept the page.",
    while_printing=True,
)
MISSING_FONT = WarningKind(
    "missing-font",
    "A font is not installed or lacks a character, so another was used. [Put its files in the "
    "folder](templates.md#a-logo-and-styles).",
    while_printing=True,
)

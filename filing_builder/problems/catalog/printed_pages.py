"""Printed pages.

These arise only when pages are made. See [A figure must be
seen](packets.md#a-figure-must-be-seen).
"""

from filing_builder.problems.warning_kind import WarningKind

HIDDEN_NOTE = WarningKind(
    "hidden-note",
    "A style hides a whole paragraph or note that has figures in it. Its words can still be read "
    "in the packet's record.",
    while_printing=True,
)
BESIDE_FIGURE = WarningKind(
    "beside-figure",
    "Text that touches a figure may be read as a part of it, such as a `,000` or `%` that CSS "
    "adds, or the digits in `20{{ cover.year }}`.",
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

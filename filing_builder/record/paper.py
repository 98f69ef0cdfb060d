"""The paper of a packet, in points. Its writer and its readers must agree on these."""

LETTER = (612, 792)
HEAD, FOOT = 48, 44  # the bands, at top and bottom, that are kept for stamps

"""How closely two pages are looked at, whether they are ours or from another program."""

SCALE = 1.5  # pixels to a point
VISIBLE = 24  # the least difference in a color, out of 255, that counts

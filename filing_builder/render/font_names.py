"""The built-in fonts, as the style sheet and the PDF know them."""

FONT_FAMILY = "Filing Sans"  # Liberation Sans, under a name that no installed font has
REGULAR, BOLD = 0, 1  # positions in FONT_FILES

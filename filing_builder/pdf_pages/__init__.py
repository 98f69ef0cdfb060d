"""The pages of any PDF: what a viewer would print, and whether a figure on them can be seen."""

"""Tells, from pictures of a page, whether each figure on it can be seen.

The page is drawn three times in shades of gray: as it is, without its figures, and with nothing but
its figures in black. The last says where ink should be, and the other two what it adds there.
"""

"""Marked copies of the manual: the changed pages, with what was struck out and what is new."""

"""Lays each distinct HTML part out once, as a form with blanks for its figures."""

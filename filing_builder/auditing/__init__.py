"""Checks the arithmetic that any PDF prints, from its pages alone."""

"""Compares two PDFs of which at least one is not ours, and so has no names for its figures."""

"""Reads a triangle as it was saved, and finds out what its shape means."""

"""Compiles a filing's folder into figures, by stating each of its exhibits in turn."""

"""Edits to a filing's files. Each keeps every other byte, and is made whole or not at all."""

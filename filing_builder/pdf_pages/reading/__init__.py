"""Reads the tables and other text of any PDF. `files` is the way in, and `content` the result."""

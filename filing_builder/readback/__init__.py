"""Reads PDFs back: our own packets by their record, and any other by its rows."""

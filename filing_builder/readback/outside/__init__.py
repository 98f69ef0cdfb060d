"""Reads a PDF that has no record: its tables, its paragraphs and the text of its charts."""

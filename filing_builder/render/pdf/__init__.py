"""Writes the figures into the forms, stamps the pages, and binds them into a PDF."""

"""Compares two filings: by the names of their figures, or by the rows on their pages."""

"""The report of a comparison: its sections, its summary and its JSON and CSV."""

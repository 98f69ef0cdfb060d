"""What a caller gets back from a compiled filing: its figures, their CSV and the tie-out."""
